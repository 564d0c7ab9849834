// Package auto runs the cost bound, best responses and the native engine side by side.
//
// Once it has prices, it raises the bound by probes. A probe asks for a roster a little above the bound,
// which leaves only a small part of the DAG, and all the searches work on that part.
package auto

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// Options are the choices in a search.
type Options struct {
	Threads int
	Seed    uint64
	Native  func() native.Options // called once for each native search

	beside func(*schedule) // adds other tasks; may be nil
}

// A portfolio is the searches on one problem, and what they share.
type portfolio struct {
	ctx      context.Context
	board    *board.Board
	schedule *schedule
	options  Options
	problem  *compile.Problem

	root   *pricing.Relaxation       // with a graph for each team; set before the first probe
	flows  []pricing.Flow            // at its best prices; likewise
	prices atomic.Pointer[[]float64] // its best so far
	guide  atomic.Pointer[[]float64] // prices that are near the best ones; nil until there are such
	probe  atomic.Pointer[probe]     // nil while the prices are still improving

	littleToGain atomic.Bool  // from the bound under way, beside the gap
	lead         atomic.Int64 // how many more hard probes the search on counts has answered than the native engine
	stalls       int          // how often the search on counts has given up
	patience     int          // the effort that it last waited then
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
	inner := board.New(tiers.Lower(shared.Limit()), relay)
	err := search(ctx, lowered, inner, options)
	relay(inner.Standing())
	return err
}

func search(ctx context.Context, p *compile.Problem, shared *board.Board, options Options) error {
	f := &portfolio{ctx: ctx, board: shared, options: options, problem: p}
	f.schedule = newSchedule(f.over)
	if err := f.start(); err != nil {
		return err
	}
	if options.beside != nil {
		options.beside(f.schedule)
	}
	f.schedule.run(options.Threads)
	return nil
}

const (
	// quickFold is the size up to which counters are built in before anything else starts.
	quickFold = 400_000
	// maxLaneAnds is the size up to which every team can have a graph of its own for best responses.
	maxLaneAnds = 20_000_000
)

// start chooses the searches by the problem's structure.
func (f *portfolio) start() (err error) {
	p := f.problem
	f.board.Prove(p.SimpleBound())
	if p.HasCounters() && p.Size() <= quickFold/2 {
		p, err = p.FoldLeading(f.ctx, quickFold)
		if err != nil {
			return err
		}
	}
	switch {
	case p.Hopeless:
		f.board.Prove(grammar.Infinite)
		return nil
	case p.HasCounters() || p.Size() > maxLaneAnds || slices.ContainsFunc(p.Teams, followsItself):
		return f.startPlanning(p)
	}
	f.root, err = pricing.Relax(f.ctx, p)
	if err != nil {
		return err
	}
	f.prices.Store(new(f.root.FirstPrices()))
	f.schedule.add(f.boundShare, func(spend board.Pace) { f.bound(f.root.FirstPrices(), spend) })
	f.startResponders(min(f.options.Threads, 1+maxLaneAnds/(f.root.Size()+1))) // each shrinks the graphs for itself
	return nil
}

func followsItself(team compile.Team) bool { return team.FollowsItself }

func (f *portfolio) startResponders(responders int) {
	for i := range responders {
		r := &responder{portfolio: f, seed: f.options.Seed + uint64(i)}
		f.schedule.add(func() float64 { return r.share() / float64(responders) }, r.run)
	}
}

func (f *portfolio) over() bool { return f.ctx.Err() != nil || f.board.Standing().Closed() }
