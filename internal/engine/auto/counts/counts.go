// Package counts searches by clause learning over how many rows have each feature, not over who has them.
// Identical employees therefore bring no symmetry, and cost neither time nor memory.
//
// Its one propagator is the cost bound. When the prices prove a node too dear, the reason is
// the bounds on counts whose tolls that proof needs.
package counts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Search looks for rosters that cost at most a relaxation's Within.
type Search struct {
	*master
	brancher
	board  *board.Board
	solver *lcg.Solver
	handle lcg.Handle

	counts   map[pricing.Feature]*count
	branched []*count
	reason   []lcg.Lit

	solvedAt  int64 // the limit under which the master was last solved
	undone    bool  // the bounds that it was solved under no longer hold
	accounted lcg.Stats
}

// New starts from prices that are near the best ones.
func New(r *pricing.Relaxation, prices []float64, shared *board.Board, spend board.Pace) *Search {
	s := &Search{
		master: newMaster(r, prices, spend), brancher: brancher{history: map[pricing.Feature]*record{}},
		board: shared, solver: lcg.New(lcg.Config{}), counts: map[pricing.Feature]*count{},
	}
	s.handle = s.solver.AddPropagator(s, lcg.Last)
	s.solver.SetBrancher(s)
	return s
}

// Run offers the rosters that it finds, and reports whether it has proved that no cheaper one is Within.
// It fails to if it is stopped, or if rounding errors or a max_weight that the graphs lack leave it nothing to branch on.
func (s *Search) Run(ctx context.Context) (proved bool) {
	defer s.account()
	for {
		// No variable is for the solver to decide, so it returns whenever Branch has nothing.
		if s.solver.Solve(ctx) == lcg.Unsatisfiable {
			return true
		}
		if !s.outdated() || !s.spend(0) || ctx.Err() != nil {
			return false
		}
		s.solver.Wake(s.handle)
	}
}

func (s *Search) account() {
	s.board.Account(s.accounted, s.solver.Stats())
	s.accounted = s.solver.Stats()
}

// limit only ever falls, so a nogood stays true.
func (s *Search) limit() int64 { return min(s.Within, s.board.Limit()) }

func (s *Search) outdated() bool { return s.undone || s.limit() < s.solvedAt }

// A count is the integer k for a feature whose total is Offset + k·Step.
type count struct {
	pricing.Feature
	pricing.Lattice
	most int64
	x    *lcg.Int // made when it is first branched on
}

func (c *count) bound(k int64, atMost bool) pricing.Toll {
	return pricing.Toll{Feature: c.Feature, AtMost: atMost, Count: c.Offset + k*c.Step}
}

func (s *Search) countOf(f pricing.Feature) *count {
	if s.counts[f] == nil {
		lattice := s.Lattice(f)
		s.counts[f] = &count{Feature: f, Lattice: lattice, most: (s.Most(f) - lattice.Offset) / lattice.Step}
	}
	return s.counts[f]
}

func (s *Search) integer(c *count) *lcg.Int {
	if c.x == nil {
		c.x, s.branched = s.solver.NewInt(0, c.most, lcg.Auxiliary), append(s.branched, c)
		c.x.WatchMin(s.handle, 0)
		c.x.WatchMax(s.handle, 0)
	}
	return c.x
}

func (s *Search) bounds() (bounds []pricing.Toll) {
	for _, c := range s.branched {
		if c.x.Min() > 0 {
			bounds = append(bounds, c.bound(c.x.Min(), false))
		}
		if c.x.Max() < c.most {
			bounds = append(bounds, c.bound(c.x.Max(), true))
		}
	}
	return bounds
}

// Propagate implements lcg.Propagator.
func (s *Search) Propagate(solver *lcg.Solver, _ []int32) bool {
	s.account()
	s.impose(s.bounds())
	for s.undone = true; s.outdated(); s.round() {
		if s.undone, s.solvedAt = false, s.limit(); s.solve(s.solvedAt) {
			s.findReason()
			return solver.Fail(0)
		}
	}
	return true
}

// findReason drops each toll that the proof can do without, the smallest first.
func (s *Search) findReason() {
	tolls := slices.DeleteFunc(slices.Clone(s.tolls), func(t pricing.Toll) bool { return t.Price == 0 || t == s.lifted(t) })
	slices.SortStableFunc(tolls, func(a, b pricing.Toll) int { return cmp.Compare(math.Abs(a.Price), math.Abs(b.Price)) })
	s.reason = s.reason[:0]
	for i, toll := range tolls {
		if tolls[i].Price = 0; s.spend(s.Size()) {
			if s.Price(s.prices, tolls, nil); s.Room(s.limit()) < 0 {
				continue
			}
		}
		tolls[i] = toll
		x := s.counts[toll.Feature].x
		lit, _ := x.MinReason(x.Min(), math.MaxInt)
		if toll.AtMost {
			lit, _ = x.MaxReason(x.Max(), math.MaxInt)
		}
		s.reason = append(s.reason, lit)
	}
}

// Explain implements lcg.Propagator.
func (s *Search) Explain(_ *lcg.Solver, _ lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	return append(reason, s.reason...)
}

// Save implements lcg.Reversible.
func (s *Search) Save() {}

// Restore implements lcg.Reversible.
func (s *Search) Restore() { s.undone = true }
