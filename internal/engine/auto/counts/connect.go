package counts

// A whole solution of a circulation may fall apart into several rings. Take the spine's nodes that one of them uses.
// If rows begin both there and elsewhere, then in a single ring some row leaves those nodes, by an And that this
// solution does not use. The search tries each such And, and fails with that nogood once none is left.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A cut says that if both entrances are used, so is one of the exits.
type cut struct {
	entrances [2]pricing.Feature
	exits     []pricing.Feature
}

// connect is for a solution that has nothing fractional. It returns a literal that is still open of a nogood which that
// breaks, or else has that nogood as the reason. It has found none if the rows hang together.
func (s *Search) connect() (open lcg.Lit, found bool) {
	for team := range s.relaxation.Graphs {
		if !s.relaxation.Problem.Circulates(team) {
			continue
		}
		if c := newCircuit(s, team).findCut(); c != nil {
			return s.openLiteral(c), true
		}
	}
	return lcg.False, false
}

func (s *Search) openLiteral(c *cut) lcg.Lit {
	isUsed := func(f pricing.Feature) lcg.Lit { return s.integer(s.countOf(f)).AtLeast(1) }
	s.reason = s.reason[:0]
	for _, exit := range c.exits {
		if !s.solver.IsFalse(isUsed(exit)) {
			return isUsed(exit)
		}
		s.reason = append(s.reason, isUsed(exit).Not())
	}
	for _, entrance := range c.entrances {
		if !s.solver.IsTrue(isUsed(entrance)) {
			return isUsed(entrance).Not()
		}
		s.reason = append(s.reason, isUsed(entrance))
	}
	return lcg.False
}

// A circuit is the spine of a team's graph, on which each last state is one node with the same first state.
type circuit struct {
	team  int32
	graph *pricing.Graph
	steps []step
	parts graph.Parts // by the steps in use
}

// A step is an And that leads from a first state or a node of the spine to the next such node.
type step struct {
	and      int32
	from, to int
	enters   bool // from a first state
	isUsed   bool
}

func newCircuit(s *Search, team int) *circuit {
	p, g := s.relaxation.Problem, s.relaxation.Graphs[team]
	c := &circuit{team: int32(team), graph: g, parts: graph.NewParts(g.Nodes() + p.Symbols)}
	head, tail := p.Border()
	stateOf := func(n int32, at int) (node int, holds bool) {
		if int(n) >= len(g.Terminals) || g.Terminals[n].Leaf == grammar.None {
			return 0, false
		}
		slot, state := p.Split(g.Terminals[n].Leaf)
		return g.Nodes() + int(state), slot == at
	}
	onSpine := make([]bool, g.Nodes()) // it has the last state, but not the first
	for n := range int32(len(g.Terminals)) {
		if state, isLast := stateOf(n, tail); isLast {
			onSpine[n] = true
			c.parts.Unite(int(n), state)
		}
	}
	through := s.throughAnds(team)
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		for at, end := g.Span(n); at < end; at++ {
			piece, next := g.Ands[at].Left, g.Ands[at].Right
			if onSpine[piece] {
				piece, next = next, piece
			}
			if !onSpine[next] {
				continue
			}
			one := step{and: at, from: int(n), to: int(next), isUsed: through[at].rows > 0.5}
			if state, isFirst := stateOf(piece, head); isFirst {
				one.from, one.enters = state, true
			}
			onSpine[n] = !one.enters
			c.steps = append(c.steps, one)
		}
	}
	for _, one := range c.steps {
		if one.isUsed {
			c.parts.Unite(one.from, one.to)
		}
	}
	return c
}

// findCut returns the one with the fewest exits, or nil if all rows are in one part.
func (c *circuit) findCut() (smallest *cut) {
	var entrances []step // one for each part
	for _, one := range c.steps {
		isKnown := func(other step) bool { return c.parts.Of(other.from) == c.parts.Of(one.from) }
		if one.enters && one.isUsed && !slices.ContainsFunc(entrances, isKnown) {
			entrances = append(entrances, one)
		}
	}
	if len(entrances) < 2 {
		return nil
	}
	for i, entrance := range entrances {
		around := &cut{entrances: [2]pricing.Feature{c.feature(entrance), c.feature(entrances[(i+1)%len(entrances)])}}
		part := c.parts.Of(entrance.from)
		for _, one := range c.steps {
			if c.parts.Of(one.from) == part && c.parts.Of(one.to) != part {
				around.exits = append(around.exits, c.feature(one))
			}
		}
		if smallest == nil || len(around.exits) < len(smallest.exits) {
			smallest = around
		}
	}
	return smallest
}

func (c *circuit) feature(one step) pricing.Feature {
	return pricing.Feature{Kind: pricing.OfAnds, Index: c.team, First: one.and, End: one.and + 1}
}
