package auto

import (
	"cmp"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/tune"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// startPlanning is for a problem that has counters which cannot be built in, or is too large for a graph for each team.
func (f *portfolio) startPlanning() error {
	prices := func() []float64 {
		if prices := f.prices.Load(); prices != nil {
			return *prices
		}
		return nil
	}
	planning, err := respond.NewPlanning(f.ctx, f.problem, f.board, f.options.Seed, prices)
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
	if f.probe.Load() == nil {
		return 1
	}
	return f.boundShare()
}

const effortPerAnd = 100 // to build a graph

// relaxAndBound gives each team a graph if they fit, and otherwise bounds the cost by pools of teams.
func (f *portfolio) relaxAndBound(spend board.Pace) {
	maxBoundAnds := int(tune.F("MAXB", 4_000_000))
	p := cmp.Or(f.folded, f.problem)
	pooled := f.folded == nil && p.Size() > maxBoundAnds
	if pooled {
		p = p.Pool(1 + p.Size()/int(tune.F("POOL", 1_000_000)))
	}
	if !spend(effortPerAnd * p.Size()) {
		return
	}
	var err error
	if !pooled && f.folded == nil {
		p, err = pricing.Fold(f.ctx, p)
	}
	if err != nil {
		return
	}
	if p.Hopeless {
		f.board.Prove(grammar.Infinite)
		return
	}
	f.root, err = pricing.Relax(f.ctx, p)
	if tune.F("LOG", 0) > 0 {
		fmt.Println("size", f.problem.Size(), "teams", len(p.Teams), "graph", f.root.Size(), "cells", len(p.Cells), "constraints", len(f.root.Constraints), "scale", f.root.Scale)
	}
	switch {
	case err != nil:
	case pooled:
		f.anneal(spend)
	default:
		f.bound(spend)
	}
}
