package auto

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/tune"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// startPlanning is for a problem that has counters which cannot be built in, or is too large for a graph for each team.
func (f *portfolio) startPlanning() error {
	prices := func() []float64 {
		if prices := f.guide.Load(); prices != nil {
			return *prices
		}
		return nil
	}
	options := respond.PlanningOptions{Seed: f.options.Seed, Prices: prices}
	if f.options.Threads > 1 { // one thread always gives the same run
		options.Deadline, _ = f.ctx.Deadline()
	}
	planning, err := respond.NewPlanning(f.ctx, f.problem, f.board, options)
	if err != nil {
		return err
	}
	workers := min(f.options.Threads, f.problem.Staff)
	for range workers {
		f.schedule.add(func() float64 { return tune.F("PS", 1) / float64(workers) }, planning.Work)
	}
	if tune.F("BOUND", 1) > 0 {
		f.schedule.add(f.planningBoundShare, f.relaxAndBound)
	}
	return nil
}

func (f *portfolio) planningBoundShare() float64 {
	if f.roughBound.Load() {
		return 0.1
	}
	if f.probe.Load() == nil {
		return 1
	}
	return f.boundShare()
}

const effortPerAnd = 100 // to build a graph

func foldBudget() int { return int(tune.F("FOLD", 4_000_000)) }

// relaxAndBound first bounds the cost by pools of teams, if that is much quicker, and then by a graph for each team.
func (f *portfolio) relaxAndBound(spend board.Pace) {
	var pooled *pricing.Relaxation
	var prices []float64
	fits := f.problem.Size() <= int(tune.F("MAXB", 4e6))
	if p, alike := f.problem.Pool(); !fits || alike && 2*p.Size() < f.problem.Size() && f.problem.Size() > quickFold {
		f.roughBound.Store(!alike)
		pooled = f.relax(p, spend)
	}
	if pooled != nil {
		prices, _ = f.anneal(pooled, pooled.FirstPrices(), spend)
		f.roughBound.Store(true)
	}
	if !fits || !spend(0) {
		return
	}
	p, err := pricing.Fold(f.ctx, f.problem, foldBudget())
	if err != nil {
		return
	}
	if p.Hopeless {
		f.board.Prove(grammar.Infinite)
		return
	}
	f.root = f.relax(p, spend)
	if f.root == nil {
		return
	}
	if f.root.Size() > f.problem.Size() {
		f.roughBound.Store(false)
	}
	if pooled == nil {
		prices = f.root.FirstPrices()
	} else {
		prices = f.root.PricesFrom(pooled, prices)
	}
	f.prices.Store(new(prices))
	if !p.HasCounters() && tune.F("LANES", 1) > 0 {
		f.startResponders(1)
	}
	f.bound(prices, spend)
}

// relax returns nil if the search is over or the graphs would be too large.
func (f *portfolio) relax(p *compile.Problem, spend board.Pace) *pricing.Relaxation {
	if !spend(effortPerAnd * p.Size()) {
		return nil
	}
	r, _ := pricing.Relax(f.ctx, p)
	if tune.F("LOG", 0) > 0 {
		fmt.Println("size", f.problem.Size(), "teams", len(p.Teams), "graph", r.Size(), "cells", len(p.Cells), "constraints", len(r.Constraints), "scale", r.Scale)
	}
	return r
}
