package roster

import (
	"cmp"
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// stretches returns the unbroken stretches of some slots, in order. Nil is the whole row.
func (m *Model) stretches(slots grammar.Ranges) grammar.Ranges {
	if slots == nil {
		return grammar.Ranges{{Min: 0, Max: m.Slots - 1}}
	}
	if len(slots) < 2 {
		return slots
	}
	sorted := slices.Clone(slots)
	slices.SortFunc(sorted, func(a, b grammar.Range) int { return cmp.Compare(a.Min, b.Min) })
	joined := sorted[:1]
	for _, r := range sorted[1:] {
		if last := &joined[len(joined)-1]; r.Min <= last.Max+1 {
			last.Max = max(last.Max, r.Max)
		} else {
			joined = append(joined, r)
		}
	}
	return joined
}

func slotsOf(stretches grammar.Ranges) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, stretch := range stretches {
			for slot := stretch.Min; slot <= stretch.Max; slot++ {
				if !yield(slot) {
					return
				}
			}
		}
	}
}

// periods returns the slots of each period that counts, in order. Those before the last to begin by slot 0 lie
// within it, and so do those after the first to reach the row's end.
func (m *Model) periods(p Periods) (periods grammar.Ranges) {
	if p.Length == 0 {
		return m.stretches(nil)
	}
	step := cmp.Or(p.Step, p.Length)
	first := p.From % step
	if first > 0 {
		first -= step
	}
	for ; first < m.Slots; first += step {
		end := first + p.Length
		if end > 0 {
			periods = append(periods, grammar.Range{Min: max(first, 0), Max: min(end, m.Slots) - 1})
		}
		if end >= m.Slots {
			break
		}
	}
	return periods
}
