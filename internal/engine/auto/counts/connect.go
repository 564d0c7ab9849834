package counts

// A whole solution of a circulation may fall apart into several rings. Take the spine's nodes that one of them uses.
// If rows begin both there and elsewhere, then in a single ring some row leaves those nodes, by an And that this
// solution does not use. The search tries each such And, and fails with that nogood once none is left.
// Where the counts leave no room for some Ands, whole regions of the spine may be cut off from each other, as when
// every block of work and rest must last just a week. The nogood is then about such a region.

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A cut says that if both entrances are used, so is one of the exits.
type cut struct {
	entrances [2]pricing.Feature
	exits     []pricing.Feature
}

// connect is for a solution that has nothing fractional. It finds a nogood that this breaks, and returns one of its
// literals that is still open, or else lcg.False with the nogood as the reason. It returns lcg.True if the rows hang
// together, or if rounding errors have let the solution pass a branch in force.
func (s *Search) connect() lcg.Lit {
	for team := range s.relaxation.Graphs {
		if !s.relaxation.Problem.Circulates(team) {
			continue
		}
		if c := newCircuit(s, team); len(c.entrances) > 1 {
			return s.openLiteral(s.findCut(c))
		}
	}
	return lcg.True
}

func (s *Search) openLiteral(c *cut) lcg.Lit {
	s.reason = s.reason[:0]
	for _, exit := range c.exits {
		switch rows := s.integer(s.countOf(exit)); {
		case rows.Min() > 0:
			return lcg.True
		case rows.Max() > 0:
			return rows.AtLeast(1)
		}
		s.reason = append(s.reason, s.literal(pricing.Branch{Feature: exit, AtMost: true}))
	}
	for _, entrance := range c.entrances {
		switch rows := s.integer(s.countOf(entrance)); {
		case rows.Max() == 0:
			return lcg.True
		case rows.Min() == 0:
			return rows.AtMost(0)
		}
		s.reason = append(s.reason, s.literal(pricing.Branch{Feature: entrance}))
	}
	return lcg.False
}

// findCut prefers one that no open step leaves, and then the one with the fewest exits.
func (s *Search) findCut(c *circuit) (smallest *cut) {
	isOpen := func(one step) bool {
		count := s.counts[one.Feature]
		return (count == nil || count.k == nil || count.k.Max() > 0) && s.isPossible(one.Feature)
	}
	for i, entrance := range c.entrances {
		other := c.entrances[(i+1)%len(c.entrances)]
		inside := c.reach(entrance, other, isOpen)
		isShut := inside != nil
		if !isShut {
			inside = c.reach(entrance, other, func(step) bool { return false })
		}
		around := &cut{entrances: [2]pricing.Feature{entrance.Feature, other.Feature}}
		for _, exit := range c.exits(inside) {
			if !s.tried[exit.Feature].isRefuted {
				around.exits = append(around.exits, exit.Feature)
			}
		}
		if isShut {
			return around
		}
		if smallest == nil || len(around.exits) < len(smallest.exits) {
			smallest = around
		}
	}
	return smallest
}

// A trial is what the master has said of one row through an And, under no other branch.
type trial struct {
	isRefuted bool
	limit     int64
}

// isPossible leaves the master under other branches than those in force.
func (s *Search) isPossible(and pricing.Feature) bool {
	limit := s.limit()
	if known, ok := s.tried[and]; ok && (known.isRefuted || known.limit == limit) {
		return !known.isRefuted
	}
	s.master.impose([]pricing.Branch{{Feature: and, Count: 1}})
	s.tried[and] = trial{s.master.solve(limit), limit}
	return !s.tried[and].isRefuted
}
