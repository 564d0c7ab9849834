package soak

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// runFromBest takes the steps that need a roster.
func (r *trial) runFromBest(ctx context.Context) error {
	if r.best == nil {
		return nil
	}
	for _, engine := range []solver.Engine{solver.Native, solver.Decomposition} {
		if err := r.runPropagation(ctx, engine); err != nil {
			return err
		}
	}
	return r.runRestart(ctx)
}

// runPropagation demands that the best roster survives its own cost as a limit.
func (r *trial) runPropagation(ctx context.Context, engine solver.Engine) error {
	r.step = fmt.Sprint("propagation by ", engine)
	domains, err := solver.Propagate(ctx, r.model, solver.Options{Engine: engine, MaxCost: &r.best.Report.Cost})
	if err != nil {
		return r.judgeRefusal(err)
	}
	for i, row := range r.best.Roster {
		for slot, symbol := range row {
			if domains == nil || !slices.Contains(domains[i][slot], symbol) {
				return fmt.Errorf("the domains %v rule out %v", domains, r.best.Roster)
			}
		}
	}
	return nil
}

// runRestart may shuffle the rows. That can make a start dearer or illegal, as it parts them from pasts and rings.
func (r *trial) runRestart(ctx context.Context) error {
	start := slices.Clone(r.best.Roster)
	if r.shuffle > 0 {
		swap := func(i, j int) { start[i], start[j] = start[j], start[i] }
		rand.New(rand.NewPCG(r.shuffle, 0)).Shuffle(len(start), swap)
	}
	e := r.restart
	e.options.Start = start
	if err := r.runEngine(ctx, e); err != nil {
		return err
	}
	if cost := testkit.Cost(r.model, start); cost < r.best.Report.Cost && isWithin(cost, r.maxCost) {
		return fmt.Errorf("it ends at %v, but %v costs %v", r.best.Report.Cost, start, cost)
	}
	return nil
}

func isWithin(cost roster.Cost, limit *roster.Cost) bool { return limit == nil || cost <= *limit }
