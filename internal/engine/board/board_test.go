package board_test

// .ci/run runs the tests of this package under the race detector too.

import (
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// costing returns a roster that tells its cost.
func costing(cost int64) roster.Roster { return roster.Roster{{grammar.Symbol(cost)}} }

func TestWhatOffersAndProofsLeave(t *testing.T) {
	const none = -1
	type step struct{ offer, prove int64 }
	for _, c := range []struct {
		limit       int64
		steps       []step
		status      string
		cost, bound int64
		changes     int
	}{
		{9, nil, "unknown", none, 0, 0},
		{-1, nil, "infeasible", none, 0, 0},
		{9, []step{{10, 9}}, "unknown", none, 9, 1},
		{9, []step{{10, grammar.Infinite}}, "infeasible", none, 10, 1},
		{9, []step{{9, 8}}, "feasible", 9, 8, 2},
		{9, []step{{5, 3}, {5, 3}, {6, 2}}, "feasible", 5, 3, 2},
		{9, []step{{5, 3}, {3, 0}}, "optimal", 3, 3, 3},
		{9, []step{{5, grammar.Infinite}}, "optimal", 5, 5, 2},
		{9, []step{{0, 0}}, "optimal", 0, 0, 1},
	} {
		changes := 0
		b := board.New(c.limit, func(board.Standing) { changes++ })
		for _, s := range c.steps {
			b.Offer(costing(s.offer), s.offer)
			b.Prove(s.prove)
		}
		s := b.Standing()
		if s.Status() != c.status || s.Cost != c.cost || s.Bound != c.bound || changes != c.changes {
			t.Errorf("%+v: got %s, %+v after %d changes", c, s.Status(), s, changes)
		}
		if s.Found() && (int64(s.Best[0][0]) != c.cost || b.Limit() != c.cost-1) {
			t.Errorf("%+v: the roster is %v, and the limit %d", c, s.Best, b.Limit())
		}
	}
}

func TestSeveralThreadsAreHeardOneAtATimeAndLoseNothing(t *testing.T) {
	const threads, optimum, limit = 4, 50, 100
	last := board.Standing{Cost: -1, Limit: limit}
	b := board.New(limit, func(s board.Standing) {
		cheaper := s.Limit < last.Limit && s.Bound == last.Bound
		higher := s.Limit == last.Limit && s.Bound > last.Bound
		if !cheaper && !higher || s.Found() && int64(s.Best[0][0]) != s.Cost {
			t.Errorf("%+v follows %+v", s, last)
		}
		last = s
	})
	var group sync.WaitGroup
	for seed := range uint64(threads) {
		group.Go(func() {
			for _, gap := range rand.New(rand.NewPCG(seed, 0)).Perm(optimum) {
				b.Offer(costing(optimum+int64(gap)), optimum+int64(gap))
				b.Prove(optimum - int64(gap))
				b.Account(lcg.Stats{Conflicts: 1, Decisions: 1}, lcg.Stats{Conflicts: 2, Decisions: 3, Propagations: 3})
			}
		})
	}
	group.Wait()
	const turns = threads * optimum
	work := lcg.Stats{Conflicts: turns, Decisions: 2 * turns, Propagations: 3 * turns}
	if s := b.Standing(); s.Status() != "optimal" || s.Cost != optimum || s.Work != work {
		t.Errorf("got %+v", s)
	}
}
