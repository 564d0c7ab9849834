package certificate

// The search's nogoods are either refuted by duals, or learnt from earlier ones. A learnt one is replayed: its bounds
// are assumed, the earlier ones propagate to a conflict, and the trail gives the order in which to resolve them.
// Going back from the last, this leaves out all that the proof does not need.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// A Bound is a branch on a count.
type Bound struct {
	Count  int
	AtMost bool
	Value  int64
}

func (b Bound) not() Bound {
	if b.AtMost {
		return Bound{b.Count, false, b.Value + 1}
	}
	return Bound{b.Count, true, b.Value - 1}
}

func (b Bound) implies(weaker Bound) bool {
	if b.Count != weaker.Count || b.AtMost != weaker.AtMost {
		return false
	}
	return b.Value == weaker.Value || b.Value < weaker.Value == b.AtMost
}

// A Nogood is some bounds that no solution within the limit keeps.
type Nogood struct {
	Bounds []Bound
	// Duals finds those that refute it, and is called only if the proof needs them. It is nil for a learnt one.
	Duals func() (duals Duals, found bool)
}

// A step derives a nogood by duals, or else from an earlier step and some resolutions.
type step struct {
	bounds      []Bound
	duals       *Duals
	conflict    int
	resolutions []resolution
}

// A resolution replaces a bound by what implied it: the other bounds of a step, or a stronger one.
type resolution struct {
	bound    Bound
	step     int // or noStep
	stronger Bound
}

const noStep = -1

// Refute returns the proof from a search's nogoods in their order, or nil if they do not make one.
func Refute(limit int64, pruning *Pruning, counts [][]flow.Term, nogoods []Nogood) *Proof {
	r := &replay{
		nogoods:  append(slices.Clip(nogoods), Nogood{}),
		mentions: make([][]int, len(counts)),
		entries:  make([][]int, len(counts)),
	}
	for i, n := range nogoods {
		for _, b := range n.Bounds {
			r.mentions[b.Count] = append(r.mentions[b.Count], i)
		}
		if len(n.Bounds) <= 1 {
			r.units = append(r.units, i)
		}
	}
	steps := r.neededSteps()
	if steps == nil {
		return nil
	}
	return &Proof{Limit: limit, pruning: pruning, counts: counts, steps: steps}
}

type replay struct {
	nogoods  []Nogood
	mentions [][]int // for each count, the nogoods that bound it
	units    []int   // the nogoods that propagate from the start
	trail    []entry
	entries  [][]int // for each count, its places in the trail
}

type entry struct {
	bound  Bound
	reason int // a nogood, or noStep for an assumption
}

// neededSteps returns a step for each nogood. Those that are not needed have neither duals nor a conflict.
func (r *replay) neededSteps() []step {
	steps := slices.Repeat([]step{{conflict: noStep}}, len(r.nogoods))
	needed := make([]bool, len(r.nogoods))
	needed[len(needed)-1] = true
	for i, n := range slices.Backward(r.nogoods) {
		if !needed[i] {
			continue
		}
		s := &steps[i]
		s.bounds = n.Bounds
		if n.Duals != nil {
			duals, found := n.Duals()
			if !found {
				return nil
			}
			s.duals = &duals
			continue
		}
		s.conflict = r.propagate(i)
		if s.conflict == noStep {
			return nil
		}
		s.resolutions = r.analyse(s.conflict)
		needed[s.conflict] = true
		for _, resolved := range s.resolutions {
			if resolved.step != noStep {
				needed[resolved.step] = true
			}
		}
	}
	return steps
}

// place returns where in the trail a bound first holds, or -1.
func (r *replay) place(b Bound) int {
	for _, at := range r.entries[b.Count] {
		if r.trail[at].bound.implies(b) {
			return at
		}
	}
	return -1
}

func (r *replay) assign(b Bound, reason int) {
	r.entries[b.Count] = append(r.entries[b.Count], len(r.trail))
	r.trail = append(r.trail, entry{b, reason})
}

// propagate assumes the bounds of a nogood, and returns an earlier one whose bounds then all hold.
func (r *replay) propagate(goal int) (conflict int) {
	for _, e := range r.trail {
		r.entries[e.bound.Count] = r.entries[e.bound.Count][:0]
	}
	r.trail = r.trail[:0]
	for _, b := range r.nogoods[goal].Bounds {
		r.assign(b, noStep)
	}
	candidates := r.units
	for head := 0; ; head++ {
		for _, i := range candidates {
			if i < goal && r.fails(i) {
				return i
			}
		}
		if head == len(r.trail) {
			return noStep
		}
		candidates = r.mentions[r.trail[head].bound.Count]
	}
}

// fails reports whether all bounds of a nogood hold. If all but one do, it assigns that one's opposite.
func (r *replay) fails(nogood int) bool {
	var open *Bound
	bounds := r.nogoods[nogood].Bounds
	for i, b := range bounds {
		switch {
		case r.place(b) >= 0:
		case open != nil || r.place(b.not()) >= 0:
			return false
		default:
			open = &bounds[i]
		}
	}
	if open != nil {
		r.assign(open.not(), nogood)
	}
	return open == nil
}

// analyse resolves a conflict back to the assumptions.
func (r *replay) analyse(conflict int) (resolutions []resolution) {
	wanted := make([][]Bound, len(r.trail)) // for each entry, the bounds that rest on it
	want := func(b Bound) {
		if at := r.place(b); !slices.Contains(wanted[at], b) {
			wanted[at] = append(wanted[at], b)
		}
	}
	for _, b := range r.nogoods[conflict].Bounds {
		want(b)
	}
	for at, e := range slices.Backward(r.trail) {
		for _, b := range wanted[at] {
			if b != e.bound {
				resolutions = append(resolutions, resolution{b, noStep, e.bound})
			}
		}
		if wanted[at] == nil || e.reason == noStep {
			continue
		}
		resolutions = append(resolutions, resolution{bound: e.bound, step: e.reason})
		for _, b := range r.nogoods[e.reason].Bounds {
			if b != e.bound.not() {
				want(b)
			}
		}
	}
	return resolutions
}
