package auto

// A problem whose counters cannot all be built in, or that is too large for a graph for each team, gets its rosters
// from planning on the spine. The bound is built up beside that, in stages that each start from the prices of the last:
// from pools of teams, from teams that share graphs, and from a graph for each team.

import (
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

// planningBoundShare hurries to the prices that guide the planning, once there is a roster to show.
func (f *portfolio) planningBoundShare() float64 {
	const little, hurried = 0.1, 3
	const smallGap = 0.01 // below it, a better roster is worth more than a better bound
	standing := f.board.Standing()
	rosterComesFirst := !standing.Found() || float64(standing.Cost-standing.Bound) < smallGap*float64(standing.Cost)
	switch {
	case f.littleToGain.Load(), rosterComesFirst && f.guide.Load() != nil && !f.canProbe():
		return little
	case f.probe.Load() != nil:
		return f.boundShare()
	case f.guide.Load() == nil && standing.Found():
		return hurried
	}
	return 1
}

// canProbe reports whether a graph for each team fits. Otherwise the bound cannot close the gap.
func (f *portfolio) canProbe() bool { return f.problem.Size() <= fullFold }

func (f *portfolio) relaxAndBound(folded *compile.Problem, spend board.Pace) {
	last := f.climbStages(spend)
	if !f.canProbe() || !spend(0) {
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
	f.littleToGain.Store(last.ties != nil && p.HasCounters() && counters(p) == counters(folded))
	if f.root = f.relax(p, spend); f.root == nil {
		return
	}
	prices := last.pricesFor(&f.root.Ties)
	f.prices.Store(new(prices))
	if !p.HasCounters() {
		f.startResponders(1)
	}
	f.bound(prices, spend)
}

func counters(p *compile.Problem) (n int) {
	for _, team := range p.Teams {
		n += len(team.Counters)
	}
	return n
}

func (f *portfolio) climb(spend board.Pace) smooth.Climb {
	return smooth.Climb{Spend: spend, Spread: f.schedule.spread}
}

// relax returns nil if the search is over or the graphs would be too large.
func (f *portfolio) relax(p *compile.Problem, spend board.Pace) *pricing.Relaxation {
	if !spend(effortPerAnd * p.Size()) {
		return nil
	}
	r, _ := pricing.Relax(f.ctx, p)
	return r
}
