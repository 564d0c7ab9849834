// Package choices is branch and price with clause learning, over who holds which symbol in which slot.
// It is for people who differ. It needs no simplex, so it has no limit on the cells.
//
// At each node it climbs the soft bound from the prices of the parent. The soft minimum also says how likely each
// choice is, over all the rows that tie, and what the choice has to do with the cost.
// Its one propagator is the exact bound at those prices, and the reason is the choices that the proof needs.
package choices

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Search looks for rosters that cost at most a relaxation's Within.
type Search struct {
	ctx        context.Context // of Run
	relaxation *pricing.Relaxation
	tracker    *smooth.Tracker
	pricer     *pricing.Pricer
	board      *board.Board
	spend      board.Pace
	solver     *lcg.Solver
	handle     lcg.Handle
	tuning     *tuning.Choices

	memory *Memory
	learns bool

	rootPrices []float64
	people     []person
	choices    []*choice // those that have a literal
	known      map[pricing.Feature]*choice

	bars                []pricing.Branch // the choices in force, in the order in which they were made
	reason              []lcg.Lit
	queue               []candidate // decisions that are made before the next climb
	batch               int         // how many that may be
	conflicts, restarts int         // the first since the last of the second
	estimate            float64     // of the bound, at the last climb

	places    []smooth.Place // at each level
	back      *smooth.Place  // to which the search has jumped
	undone    bool           // the choices of the last climb no longer hold
	accounted lcg.Stats
}

// A choice is that a person has a leaf.
type choice struct {
	pricing.Feature
	lit lcg.Lit
}

// Options are the choices in a search.
type Options struct {
	NoLearning bool
	Memory     *Memory // may be nil
}

// New is for a relaxation of individuals, and prices that are near its best ones.
func New(r *pricing.Relaxation, prices []float64, shared *board.Board, options Options, spend board.Pace) *Search {
	s := &Search{
		relaxation: r, rootPrices: prices, pricer: r.NewPricer(), board: shared, spend: spend,
		tracker: smooth.NewTracker(r, prices, spend),
		solver:  lcg.New(lcg.Config{NoLearning: options.NoLearning}),
		tuning:  &r.Tuning.Choices,
		learns:  !options.NoLearning,
		memory:  cmp.Or(options.Memory, &Memory{}),
		known:   map[pricing.Feature]*choice{},
	}
	for _, g := range r.Graphs {
		s.people = append(s.people, person{graph: g})
	}
	s.handle = s.solver.AddPropagator(s, lcg.Last)
	s.solver.SetBrancher(s)
	return s
}

// Run offers the rosters that it finds, and reports whether it has proved that no cheaper one is Within.
// It fails to only if it is stopped.
func (s *Search) Run(ctx context.Context) (proved bool) {
	s.ctx = ctx
	defer s.account()
	for s.solver.Solve(ctx) != lcg.Unsatisfiable {
		if !s.goOn() {
			return false
		}
		s.solver.Wake(s.handle)
	}
	return true
}

func (s *Search) goOn() bool { return s.spend(s.pricer.TakeEffort()) && s.ctx.Err() == nil }

func (s *Search) account() {
	s.board.Account(s.accounted, s.solver.Stats())
	s.accounted = s.solver.Stats()
}

// limit only ever falls, so a nogood stays true.
func (s *Search) limit() int64 { return min(s.relaxation.Within, s.board.Limit()) }

// Propagate implements lcg.Propagator.
func (s *Search) Propagate(solver *lcg.Solver, _ []int32) bool {
	if s.undone {
		s.queue = s.queue[:0]
	}
	s.queue = slices.DeleteFunc(s.queue, s.isDecided)
	if len(s.queue) > 0 {
		return true
	}
	s.account()
	if s.isRefuted() {
		s.batch = 0
		s.conflicts++
		return solver.Fail(0)
	}
	return true
}

// isRefuted otherwise leaves the next decisions in the queue, unless it is stopped.
func (s *Search) isRefuted() bool {
	if s.back != nil {
		s.tracker.MoveTo(*s.back)
		s.back = nil
	}
	s.undone = false
	s.listBars()
	if stranded := s.holdGraphs(); stranded != nil {
		if !s.refutes(s.rootPrices) {
			s.blame(stranded.bars)
		}
		return true
	}
	for s.goOn() {
		limit := s.limit()
		estimate, refuted := s.tracker.Decide(float64(limit), s.refutes)
		if refuted || !s.goOn() {
			return refuted
		}
		if s.plan(estimate) {
			return false
		}
		if s.offer(); s.limit() < limit {
			continue
		}
		if !s.goOn() || s.planAnything() {
			return false
		}
		s.blame(s.bars) // they leave one roster, which has just been offered
		return true
	}
	return false
}

// refutes reports whether prices prove the choices in force too dear. If so, it finds the reason: it drops each
// choice that the proof can do without, the latest first.
func (s *Search) refutes(prices []float64) bool {
	limit := s.limit()
	penalty := s.penalty(prices)
	bars := slices.Clone(s.bars)
	for i, bar := range bars {
		bars[i].Dual = bar.Dual * penalty
	}
	s.pricer.Price(prices, bars, nil)
	if s.pricer.Room(limit) >= 0 {
		return false
	}
	var needed []pricing.Branch
	for i, bar := range slices.Backward(s.bars) {
		if !s.goOn() || !s.pricer.Drop(i, limit) {
			needed = append(needed, bar)
		}
	}
	s.blame(needed)
	return true
}

// penalty is more than a row can gain by going against a choice, or else more than any roster within the limit costs.
func (s *Search) penalty(prices []float64) float64 {
	penalty := float64(s.limit()) + s.relaxation.Scale
	for i, price := range prices {
		penalty += 2 * math.Abs(price) * float64(s.relaxation.Constraints[i].PerRow)
	}
	return penalty
}

func (s *Search) blame(bars []pricing.Branch) {
	s.reason = s.reason[:0]
	for _, bar := range bars {
		lit := s.known[bar.Feature].lit
		if bar.AtMost {
			lit = lit.Not()
		}
		s.reason = append(s.reason, lit)
	}
	s.memory.note(bars, s.tuning.Decay)
}

// offer hands over the roster in which everyone has their best row at the present prices.
func (s *Search) offer() {
	held := *s.relaxation
	held.Graphs = list.Map(s.people, func(p person) *pricing.Graph { return p.graph })
	pricer := held.NewPricer()
	best := make([]pricing.Derivation, len(s.people))
	pricer.Price(s.tracker.Place().Prices, nil, func(i int, _ float64) { pricer.Best(i, &best[i]) })
	rows := held.Roster(func(i int) []int32 { return best[i].Terminals })
	s.spend(2*held.Whole.Size() + pricer.TakeEffort())
	if cost, err := held.Whole.CostInTime(s.ctx, rows); err == nil {
		s.board.Offer(rows, cost)
	}
}

// Explain implements lcg.Propagator.
func (s *Search) Explain(_ *lcg.Solver, _ lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	return append(reason, s.reason...)
}

// Save implements lcg.Reversible.
func (s *Search) Save() { s.places = append(s.places, s.tracker.Place()) }

// Restore implements lcg.Reversible.
func (s *Search) Restore() {
	last := len(s.places) - 1
	s.back, s.places = new(s.places[last]), s.places[:last]
	s.undone = true
}
