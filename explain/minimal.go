package explain

// A minimal reason is found by deletion: each removed value is given back, and stays back if every derivation
// still weighs more than the limit. What cannot be given back is the reason. The sweep here does that in the
// order of the slots, and the relaxation of relax.go in the order of the trail.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Minimal returns the strategy whose reasons are irreducible: no literal can be dropped,
// and z's bound is as weak as it can be.
func Minimal(options Options) Strategy {
	if options.Order == BySlot {
		return &sweep{options: options, plans: map[*grammar.DAG]*sweepPlan{}}
	}
	return &relaxation{options: options}
}

// A sweep gives removed values back slot by slot, for the price of two passes over the DAG in all.
//
// A derivation has one leaf in each slot, so a value may come back if its weight and its outside
// stay above the limit. The outside of a node depends on l to its left, which the sweep has
// already brought up to date, and on l to its right, which it has not yet touched.
type sweep struct {
	options        Options
	plans          map[*grammar.DAG]*sweepPlan
	lower, outside []int64
}

type sweepPlan struct {
	starting [][]grammar.Node // the OR nodes that start at each slot, parents first; not the root
	ending   []grammar.Node   // the first OR node that ends after each boundary
}

func newSweepPlan(d *grammar.DAG) *sweepPlan {
	nodes := make([]grammar.Node, 0, d.Root()-d.Empty())
	p := &sweepPlan{
		starting: make([][]grammar.Node, d.Slots),
		ending:   slices.Repeat([]grammar.Node{d.Root() + 1}, d.Slots+1),
	}
	for n := d.Root(); n > d.Empty(); n-- {
		nodes = append(nodes, n)
		p.ending[d.Span(n).End-1] = n
	}
	for slot := d.Slots - 1; slot >= 0; slot-- {
		p.ending[slot] = min(p.ending[slot], p.ending[slot+1])
	}
	for _, n := range nodes[1:] {
		p.starting[d.Span(n).Start] = append(p.starting[d.Span(n).Start], n)
	}
	return p
}

func (s *sweep) Explain(e *Event, r *Reason) {
	d := e.DAG
	plan := s.plans[d]
	if plan == nil {
		plan = newSweepPlan(d)
		s.plans[d] = plan
	}
	s.lower = e.Lower(s.lower)
	s.outside = resize(s.outside, d.Nodes())
	s.outside[d.Root()] = 0
	parents := d.Parents()
	rest := e.Removed
	for slot := range d.Slots {
		if len(rest) > 0 {
			for _, n := range plan.starting[slot] {
				s.outside[n] = s.around(parents.Of(n))
			}
		}
		if len(rest) > 0 && d.Slot(rest[0].Leaf) == slot {
			var here []Removal
			here, rest = sameSlot(d, rest)
			s.giveBack(e, r, here)
		}
		d.LowerBetween(s.lower, plan.ending[slot], plan.ending[slot+1])
	}
	if !s.options.ExactLimit {
		r.Limit = e.weakest(s.lower[d.Root()])
	}
}

// around returns the outside of the node that has these edges to its parents.
func (s *sweep) around(edges []grammar.Edge) int64 {
	lower, outside := s.lower, s.outside
	least := int64(grammar.Infinite)
	for i := range edges {
		edge := &edges[i]
		least = min(least, outside[edge.Parent]+edge.Weight+lower[edge.Sibling])
	}
	return least
}

func (s *sweep) giveBack(e *Event, r *Reason, slot []Removal) {
	first := len(r.Removed)
	for _, removal := range slot {
		leaf := removal.Leaf
		if e.Weights[leaf]+s.around(e.DAG.Parents().Of(leaf)) <= r.Limit {
			r.Removed = append(r.Removed, leaf)
		} else {
			s.lower[leaf] = e.Weights[leaf]
		}
	}
	if merged := s.options.merge(e, r, first); merged {
		for _, removal := range slot {
			s.lower[removal.Leaf] = grammar.Infinite
		}
	}
}
