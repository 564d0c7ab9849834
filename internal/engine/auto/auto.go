// Package auto runs the cost bound, best responses and the native engine side by side.
//
// Once it has prices, it raises the bound by probes. A probe asks for a roster a little above the bound,
// which leaves only a small part of the DAG, and all the searches work on that part.
package auto

import (
	"context"
	"sync/atomic"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
)

// Options are the choices in a search.
type Options struct {
	Threads int
	Seed    uint64
	Native  func() native.Options // called once for each native search
}

// A portfolio is the searches on one problem, and what they share besides the board.
type portfolio struct {
	ctx      context.Context
	board    *board.Board
	schedule *schedule
	options  Options
	problem  *compile.Problem

	lead   atomic.Int64 // how many more hard probes the search on counts has answered than the native engine
	root   *pricing.Relaxation
	prices atomic.Pointer[[]float64]
	probe  atomic.Pointer[probe] // nil while the prices are still improving
	flows  []pricing.Flow        // at the best prices; set before the first probe
}

// Search runs until the board is closed or the context ends. The problem must not be Hopeless.
func Search(ctx context.Context, p *compile.Problem, shared *board.Board, options Options) error {
	folded, err := pricing.Fold(ctx, p)
	if err != nil {
		return err
	}
	if folded.Hopeless {
		shared.Prove(grammar.Infinite)
		return nil
	}
	root, err := pricing.Relax(ctx, folded)
	if err != nil {
		return err
	}
	f := &portfolio{ctx: ctx, board: shared, options: options, problem: p, root: root}
	f.schedule = &schedule{over: f.over}
	f.prices.Store(new(root.FirstPrices()))
	f.schedule.add(f.boundShare, f.bound)
	const copiedAnds = 20_000_000 // each responder shrinks the graphs for itself
	responders := min(options.Threads, 1+copiedAnds/(root.Size()+1))
	for i := range responders {
		r := &responder{portfolio: f, seed: options.Seed + uint64(i)}
		f.schedule.add(func() float64 { return r.share() / float64(responders) }, r.run)
	}
	f.schedule.run(options.Threads)
	return nil
}

func (f *portfolio) over() bool { return f.ctx.Err() != nil || f.board.Standing().Closed() }
