package rota

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Strictest returns the Needs, with those that count the same people joined into one that has the tightest bound
// of each slot. So a person who is missing is missed once.
func (r *Rota) Strictest() (needs []Need) {
	for _, n := range r.Needs() {
		same := slices.IndexFunc(needs, func(other Need) bool { return other.Name == n.Name && other.IsMax == n.IsMax })
		if same < 0 {
			needs = append(needs, n)
		} else {
			needs[same] = needs[same].joined(n)
		}
	}
	return needs
}

func (n Need) joined(other Need) Need {
	both := n
	both.Bound = slices.Clone(n.Bound)
	both.Rostered = slices.Clone(n.Rostered)
	both.during = nil
	if n.during != nil && other.during != nil {
		both.during = slices.Concat(n.during, other.during)
	}
	for slot, bound := range other.Bound {
		isTighter := bound > n.Bound[slot]
		if n.IsMax {
			isTighter = bound < n.Bound[slot]
		}
		if other.Holds(slot) && (isTighter || !n.Holds(slot)) {
			both.Bound[slot] = bound
			both.Rostered[slot] = other.Rostered[slot]
		}
	}
	return both
}

// A Miss is a stretch of slots in which a need is missed by the same number of people.
type Miss struct{ First, End, People int }

// Misses returns where the need is missed, among the slots from first to before end.
func (n Need) Misses(first, end int) (misses []Miss) {
	for run := range text.Runs(end-first, func(at int) int { return n.Missed(first + at) }) {
		misses = append(misses, Miss{First: first + run.First, End: first + run.Last + 1, People: run.Value})
	}
	return misses
}
