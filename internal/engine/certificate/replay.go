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
	steps := neededSteps(append(slices.Clip(nogoods), Nogood{}), len(counts))
	if steps == nil {
		return nil
	}
	return &Proof{Limit: limit, pruning: pruning, counts: counts, steps: steps}
}

// neededSteps returns a step for each nogood. Those that are not needed have neither duals nor a conflict.
func neededSteps(nogoods []Nogood, counts int) []step {
	r := newPropagation(nogoods, counts)
	steps := slices.Repeat([]step{{conflict: noStep}}, len(nogoods))
	needed := make([]bool, len(nogoods))
	needed[len(needed)-1] = true
	for i, n := range slices.Backward(nogoods) {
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
