package counts

// A solution of a circulation may fall apart into several rings. Take the nodes of the spine that one of them uses.
// In a single ring, no row begins at those nodes, or all do, or some row leaves them. That is a cut. The search denies
// its three branches in turn and fails, so that the solver learns it as a nogood.
//
// Where the counts leave no room for some Ands, whole regions of the spine may be cut off from each other, as when
// every block of work and rest must last just a week. So on a small graph each way out is first tried alone,
// and the cut is made around all that the possible ones lead to.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A cut is some branches, of which every single ring within the limit keeps one.
type cut []pricing.Branch

// connect returns the next decision towards a cut that the master's solution breaks. Once all are made it returns
// lcg.False, with the cut as the reason. It returns lcg.True if the rows hang together.
func (s *Search) connect() lcg.Lit {
	for team := range s.relaxation.Graphs {
		if !s.relaxation.Problem.Circulates(team) {
			continue
		}
		if c := newCircuit(s, team); len(c.entrances) > 1 {
			return s.deny(s.findCut(c))
		}
	}
	return lcg.True
}

func (s *Search) deny(c cut) lcg.Lit {
	s.reason = s.reason[:0]
	for _, b := range c {
		rows := s.integer(s.countOf(b.Feature))
		least := b.Count // it is about whether there are so many
		if b.AtMost {
			least++
		}
		switch areEnough := rows.Min() >= least; {
		case !areEnough && rows.Max() >= least && b.AtMost:
			return rows.AtLeast(least)
		case !areEnough && rows.Max() >= least:
			return rows.AtLeast(least).Not()
		case areEnough != b.AtMost:
			return lcg.True // the branch is in force, and only rounding errors have let the solution pass it
		}
		s.reason = append(s.reason, s.literal(pricing.Branch{Feature: b.Feature, AtMost: !b.AtMost}))
	}
	return lcg.False
}

func (s *Search) findCut(c *circuit) cut {
	inside, exits := s.region(c)
	begin := s.anyOf(c.team, c.entrancesOf(inside))
	return list.Only(cut{
		{Feature: begin, Count: int64(s.relaxation.Members(c.team))},
		{Feature: begin, AtMost: true},
		{Feature: s.anyOf(c.team, exits), Count: 1},
	}, s.isPossible)
}

// region returns the nodes around one part, but not another, that have the fewest exits.
func (s *Search) region(c *circuit) (inside []bool, exits []step) {
	isLarge := s.relaxation.Size() > s.relaxation.Tuning.Counts.TriedSize
	isPassable := func(one step) bool { return isLarge || s.isPossible(one.taken()) }
	isRefuted := func(one step) bool { return s.tried[one.taken()].isRefuted }
	for i, entrance := range c.entrances {
		other := c.entrances[(i+1)%len(c.entrances)]
		nodes := c.reach(entrance, other, isPassable)
		if nodes == nil {
			nodes = c.reach(entrance, other, func(step) bool { return false })
		}
		if own := slices.DeleteFunc(c.exits(nodes), isRefuted); inside == nil || len(own) < len(exits) {
			inside, exits = nodes, own
		}
	}
	return inside, exits
}

// anyOf returns the same feature for the same steps.
func (s *Search) anyOf(team int, steps []step) pricing.Feature {
	set := pricing.AndSet(list.Map(steps, func(one step) int32 { return one.First }))
	slices.Sort(set)
	key := fmt.Sprint(set)
	if s.sets[key] == nil {
		s.sets[key] = &set
	}
	return pricing.Feature{Kind: pricing.OfAndSet, Team: int32(team), Set: s.sets[key]}
}

// A trial is what the master has said of one branch, under no other.
type trial struct {
	isRefuted bool
	limit     int64
}

// isPossible leaves the master under other branches than those in force.
func (s *Search) isPossible(b pricing.Branch) bool {
	limit := s.limit()
	if known, ok := s.tried[b]; !ok || !known.isRefuted && known.limit != limit {
		s.master.impose([]pricing.Branch{b})
		s.tried[b] = trial{s.master.solve(limit), limit}
	}
	return !s.tried[b].isRefuted
}
