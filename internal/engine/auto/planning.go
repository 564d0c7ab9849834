package auto

// A problem whose counters cannot all be built in, or that is too large for a graph for each team, gets its rosters
// from planning on the spine. The bound is built up beside that: first from pools of teams, if that is much quicker,
// and then from a graph for each team, if those fit.

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	fullFold     = 4_000_000 // the Ands of all teams' graphs together
	effortPerAnd = 100       // to build a graph
)

// startPlanning is given the problem with the counters that are folded so far.
func (f *portfolio) startPlanning(folded *compile.Problem) error {
	options := respond.PlanningOptions{Seed: f.options.Seed, Prices: f.guidingPrices}
	if f.options.Threads > 1 { // one thread always gives the same run
		options.Deadline, _ = f.ctx.Deadline()
	}
	planning, err := respond.NewPlanning(f.ctx, f.problem, f.board, options)
	if err != nil {
		return err
	}
	workers := min(f.options.Threads, f.problem.Staff)
	for range workers {
		f.schedule.add(func() float64 { return 1 / float64(workers) }, planning.Work)
	}
	f.schedule.add(f.planningBoundShare, func(spend board.Pace) { f.relaxAndBound(folded, spend) })
	return nil
}

func (f *portfolio) guidingPrices() []float64 {
	if prices := f.guide.Load(); prices != nil {
		return *prices
	}
	return nil
}

func (f *portfolio) planningBoundShare() float64 {
	const little = 0.1
	switch {
	case f.littleToGain.Load():
		return little
	case f.probe.Load() == nil:
		return 1
	}
	return f.boundShare()
}

func (f *portfolio) relaxAndBound(folded *compile.Problem, spend board.Pace) {
	size := f.problem.Size()
	var pooled *pricing.Relaxation
	var prices []float64
	if size > quickFold {
		if pools, alike := f.problem.Pool(); size > fullFold || alike && size > 2*pools.Size() {
			pooled, prices = f.boundByPools(pools, alike, spend)
		}
	}
	if size > fullFold || !spend(0) {
		return
	}
	p, err := folded.FoldWithin(f.ctx, fullFold)
	if err != nil {
		return
	}
	if p.Hopeless {
		f.board.Prove(grammar.Infinite)
		return
	}
	f.littleToGain.Store(pooled != nil && p.HasCounters())
	f.root = f.relax(p, spend)
	switch {
	case f.root == nil:
		return
	case pooled == nil:
		prices = f.root.FirstPrices()
	default:
		prices = f.root.PricesFrom(pooled, prices)
	}
	f.prices.Store(new(prices))
	if !p.HasCounters() {
		f.startResponders(1)
	}
	f.bound(prices, spend)
}

// boundByPools returns their relaxation with its best prices, or nil.
// Pools of teams that are not alike give a weak bound, whose prices would mislead.
func (f *portfolio) boundByPools(p *compile.Problem, alike bool, spend board.Pace) (*pricing.Relaxation, []float64) {
	f.littleToGain.Store(!alike)
	r := f.relax(p, spend)
	if r == nil {
		return nil, nil
	}
	prices := r.FirstPrices()
	smooth.Anneal(r, prices, spend, func(step smooth.Step) {
		prices = step.Prices
		f.board.Prove(step.Bound)
		if !alike {
			return
		}
		f.note(step)
		standing := f.board.Standing()
		f.littleToGain.Store(math.Abs(step.Top-float64(step.Bound)) < float64(standing.Cost-standing.Bound)/100)
	})
	return r, prices
}

// relax returns nil if the search is over or the graphs would be too large.
func (f *portfolio) relax(p *compile.Problem, spend board.Pace) *pricing.Relaxation {
	if !spend(effortPerAnd * p.Size()) {
		return nil
	}
	r, _ := pricing.Relax(f.ctx, p)
	return r
}
