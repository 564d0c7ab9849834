// Package auto runs the cost bound, searches for rosters and exact searches side by side.
//
// Once it has prices, it raises the bound by probes. A probe asks for a roster a little above the bound,
// which leaves only a small part of the DAG, and the exact searches work on that part.
package auto

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// Options are the choices in a search.
type Options struct {
	Threads int
	Seed    uint64
	// NoLearning makes the exact searches backtrack chronologically.
	NoLearning bool
	Native     func() native.Options // called once for each native search

	beside func(*schedule) // adds other tasks; may be nil
}

// Search runs until the board is closed or the context ends. The problem must not be Hopeless.
func Search(ctx context.Context, p *compile.Problem, shared *board.Board, options Options) error {
	if options.beside == nil { // a prover's prices are for the cells as they are
		var err error
		if p, err = p.Circulation(ctx); err != nil {
			return err
		}
	}
	lowered, tiers := p.Lowered()
	if lowered == nil || shared.Limit() < 0 {
		return search(ctx, p, shared, options)
	}
	var accounted lcg.Stats
	relay := func(s board.Standing) {
		shared.Account(accounted, s.Work)
		accounted = s.Work
		if s.Found() {
			shared.Offer(s.Best, tiers.Raise(s.Cost))
		}
		shared.Prove(tiers.Raise(s.Bound))
	}
	inner := shared.Inner(tiers.Lower(shared.Limit()), relay)
	if start := shared.Standing(); start.Found() && !p.HasRings() {
		cost := lowered.Cost(start.Best)
		inner = shared.Inner(cost, relay)
		inner.Offer(start.Best, cost)
	}
	err := search(ctx, lowered, inner, options)
	relay(inner.Standing())
	return err
}

func search(ctx context.Context, p *compile.Problem, shared *board.Board, options Options) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newSchedule(tuning.Of(ctx).Shares.Turn)
	over := func() bool { return ctx.Err() != nil || shared.Standing().Closed() }
	whole := split(ctx, p, shared)
	defer whole.relayAll()
	for _, part := range whole.parts {
		f := newPortfolio(ctx, part, s, options)
		f.over = func() bool { return over() || part.board.Standing().Closed() }
		if err := f.start(); err != nil {
			stop()
			s.run(1) // so that the tasks of the earlier parts end
			return err
		}
	}
	if options.beside != nil {
		options.beside(s)
	}
	s.run(options.Threads)
	return nil
}
