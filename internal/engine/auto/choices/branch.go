package choices

// The search branches on the choice that has most to do with the cost, or that recent conflicts have blamed most.
// It first takes the likelier side.

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A candidate is a person's best choice to branch on.
type candidate struct {
	smooth.Marginal
	person int
	score  float64
}

func (c *candidate) feature() pricing.Feature {
	return pricing.Feature{Kind: pricing.OfLeaf, Team: int32(c.person), Index: int32(c.Leaf)}
}

// plan queues the next decisions, and reports whether any choice is in doubt. While the bound stands still,
// more and more of them share one climb.
func (s *Search) plan(estimate float64) bool {
	s.queue = s.queue[:0]
	for i := range s.people {
		if best := s.bestCandidate(i); best.score > 0 {
			s.queue = append(s.queue, best)
		}
	}
	slices.SortStableFunc(s.queue, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	if estimate-s.estimate > s.tuning.Rise*s.relaxation.Scale {
		s.batch = 0
	}
	s.estimate = estimate
	s.batch = min(s.batch+1, max(len(s.people)/s.tuning.PeoplePerDecision, 1))
	s.queue = s.queue[:min(len(s.queue), s.batch)]
	return len(s.queue) > 0
}

func (s *Search) bestCandidate(person int) (best candidate) {
	t, scale := s.tuning, s.relaxation.Scale
	for m := range s.tracker.Marginals(person) {
		if !(t.Sure < m.Chance && m.Chance < 1-t.Sure) {
			continue
		}
		c := candidate{Marginal: m, person: person}
		doubt := m.Chance * (1 - m.Chance)
		c.score = m.Covariance + doubt*scale*(t.Doubt+t.Activity*s.memory.activity(c.feature()))
		if c.score > best.score {
			best = c
		}
	}
	best.score *= 1 + t.PersonActivity*s.memory.activity(personOf(best.feature()))
	return best
}

// planAnything queues a choice that is still open, however unlikely, and reports whether there is one.
func (s *Search) planAnything() bool {
	p := s.relaxation.Problem
	for i, person := range s.people {
		taken := make([]bool, p.Slots)
		for _, t := range person.graph.Terminals {
			if t.Leaf == grammar.None {
				continue
			}
			slot, _ := p.Split(t.Leaf)
			if taken[slot] {
				s.queue = append(s.queue, candidate{Marginal: smooth.Marginal{Leaf: t.Leaf, Chance: 1}, person: i})
				return true
			}
			taken[slot] = true
		}
	}
	return false
}

// Branch implements lcg.Brancher.
func (s *Search) Branch(solver *lcg.Solver) (lcg.Lit, bool) {
	if s.learns && s.conflicts >= s.tuning.Restart+s.restarts && solver.Level() > 0 {
		s.conflicts = 0
		s.restarts++
		return lcg.False, false // Run then starts again from the root
	}
	if len(s.queue) == 0 || s.undone {
		return lcg.False, false
	}
	next := s.queue[0]
	s.queue = s.queue[1:]
	lit := s.choiceOf(next.feature()).lit
	if next.Chance < 0.5 {
		return lit.Not(), true
	}
	return lit, true
}

// isDecided is for a candidate in the queue, which a nogood may have settled since.
func (s *Search) isDecided(c candidate) bool {
	known := s.known[c.feature()]
	return known != nil && !s.isOpen(known)
}

func (s *Search) choiceOf(f pricing.Feature) *choice {
	if s.known[f] == nil {
		c := &choice{Feature: f, lit: s.solver.NewLit(lcg.Auxiliary)}
		s.solver.Watch(c.lit, s.handle, 0)
		s.solver.Watch(c.lit.Not(), s.handle, 0)
		s.known[f] = c
		s.choices = append(s.choices, c)
	}
	return s.known[f]
}
