// Package counts is branch and price with clause learning, over how many rows have each feature, not over who has them.
// Identical employees therefore bring no symmetry, and cost neither time nor memory.
//
// Its one propagator is the cost bound. When the prices prove a node too dear, the reason is
// the branches whose duals that proof needs.
package counts

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Search looks for rosters that cost at most a relaxation's Within.
type Search struct {
	ctx        context.Context // of Run
	relaxation *pricing.Relaxation
	master     *master
	memory     *Memory
	board      *board.Board
	spend      board.Pace
	solver     *lcg.Solver
	handle     lcg.Handle
	journal    Journal // may be nil

	counts   map[pricing.Feature]*count
	branched []*count
	reason   []lcg.Lit
	// towardsRing is the decision for a solution that falls apart into several rings, or else lcg.True.
	towardsRing lcg.Lit
	tried       map[pricing.Branch]trial
	sets        map[string]*pricing.AndSet

	solvedAt  int64 // the limit under which the master was last solved
	undone    bool  // the branches that it was solved under no longer hold
	accounted lcg.Stats

	saved []*simplex.Snapshot[*column] // the basis before each level
	back  *simplex.Snapshot[*column]   // to which the search has jumped
}

// Options are the choices in a search.
type Options struct {
	Seed       uint64
	NoLearning bool
	Journal    Journal // may be nil
	Memory     *Memory // may be nil
}

// New starts from prices that are near the best ones.
func New(r *pricing.Relaxation, prices []float64, shared *board.Board, options Options, spend board.Pace) *Search {
	s := &Search{
		relaxation: r,
		master:     newMaster(r, prices, options.Seed, spend),
		memory:     cmp.Or(options.Memory, &Memory{}),
		board:      shared,
		spend:      spend,
		journal:    options.Journal,
		tried:      map[pricing.Branch]trial{},
		sets:       map[string]*pricing.AndSet{},
		counts:     map[pricing.Feature]*count{},
	}
	s.memory.restore(s.master)
	config := lcg.Config{NoLearning: options.NoLearning}
	if s.journal != nil {
		config.Learnt = s.noteLearnt
	}
	s.solver = lcg.New(config)
	s.handle = s.solver.AddPropagator(s, lcg.Last)
	s.solver.SetBrancher(s)
	return s
}

// Run offers the rosters that it finds, and reports whether it has proved that no cheaper one is Within. It fails to
// if it is stopped, or if rounding errors or a counter that the graphs lack leave it nothing to branch on.
func (s *Search) Run(ctx context.Context) (proved bool) {
	s.ctx = ctx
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
	s.board.Credit(func(w *board.Work) { w.Pivots += s.master.pivots })
	s.master.pivots = 0
}

// limit only ever falls, so a nogood stays true.
func (s *Search) limit() int64 { return min(s.relaxation.Within, s.board.Limit()) }

func (s *Search) outdated() bool { return s.undone || s.limit() < s.solvedAt }

// A count is the integer k for a feature whose total is Offset + k·Step.
type count struct {
	feature pricing.Feature
	lattice pricing.Lattice
	most    int64
	k       *lcg.Int // made when it is first branched on
}

func (c *count) branch(k int64, atMost bool) pricing.Branch {
	return pricing.Branch{Feature: c.feature, AtMost: atMost, Count: c.lattice.Offset + k*c.lattice.Step}
}

func (s *Search) countOf(f pricing.Feature) *count {
	if s.counts[f] == nil {
		lattice := s.relaxation.Lattice(f)
		most := (s.relaxation.Most(f) - lattice.Offset) / lattice.Step
		s.counts[f] = &count{feature: f, lattice: lattice, most: most}
	}
	return s.counts[f]
}

func (s *Search) integer(c *count) *lcg.Int {
	if c.k == nil {
		c.k = s.solver.NewInt(0, c.most, lcg.Auxiliary)
		c.k.WatchMin(s.handle, 0)
		c.k.WatchMax(s.handle, 0)
		s.branched = append(s.branched, c)
	}
	return c.k
}

func (s *Search) branchesInForce() (branches []pricing.Branch) {
	for _, c := range s.branched {
		if c.k.Min() > 0 {
			branches = append(branches, c.branch(c.k.Min(), false))
		}
		if c.k.Max() < c.most {
			branches = append(branches, c.branch(c.k.Max(), true))
		}
	}
	return branches
}

// Propagate implements lcg.Propagator.
func (s *Search) Propagate(solver *lcg.Solver, _ []int32) bool {
	s.account()
	if s.back != nil {
		s.master.lp.Revert(s.back)
		s.back.Release()
		s.back = nil
	}
	s.master.impose(s.branchesInForce())
	s.undone = true
	for s.outdated() {
		s.undone = false
		s.solvedAt = s.limit()
		if refuted := s.master.solve(s.solvedAt); refuted {
			s.findReason()
			return solver.Fail(0)
		}
		s.round()
		if solver.Level() == 0 && len(s.branched) == 0 {
			s.memory.save(s.master)
		}
	}
	s.towardsRing = lcg.True
	if s.relaxation.Problem.IsFramed() && s.spend(0) {
		s.towardsRing = s.connect()
	}
	return s.towardsRing != lcg.False || solver.Fail(0)
}

// findReason drops each branch that the proof can do without, those with the smallest duals first.
func (s *Search) findReason() {
	m := s.master
	order := list.Only(list.UpTo(len(m.branches)), func(i int) bool { return m.branches[i].Dual != 0 })
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(math.Abs(m.branches[i].Dual), math.Abs(m.branches[j].Dual))
	})
	s.reason = s.reason[:0]
	var needed []pricing.Branch
	for _, i := range order {
		b := m.branches[i]
		if b == m.lifted(b) {
			m.pricer.Drop(i, s.solvedAt) // which cannot lower the bound
		} else if !s.spend(m.pricer.TakeEffort()) || !m.pricer.Drop(i, s.solvedAt) {
			needed = append(needed, b)
			s.reason = append(s.reason, s.literal(b))
		}
	}
	if s.journal != nil {
		s.journal.Refuted(m.prices, needed)
	}
}

// literal is for a branch in force.
func (s *Search) literal(b pricing.Branch) (lit lcg.Lit) {
	const now = math.MaxInt
	k := s.counts[b.Feature].k
	if b.AtMost {
		lit, _ = k.MaxReason(k.Max(), now)
	} else {
		lit, _ = k.MinReason(k.Min(), now)
	}
	return lit
}

// Explain implements lcg.Propagator.
func (s *Search) Explain(_ *lcg.Solver, _ lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	return append(reason, s.reason...)
}

// Save implements lcg.Reversible.
func (s *Search) Save() { s.saved = append(s.saved, s.master.lp.Snapshot()) }

// Restore implements lcg.Reversible.
func (s *Search) Restore() {
	s.undone = true
	if s.back != nil {
		s.back.Release()
	}
	s.back, s.saved = s.saved[len(s.saved)-1], s.saved[:len(s.saved)-1]
}
