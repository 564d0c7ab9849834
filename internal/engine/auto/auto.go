// Package auto runs the cost bound, best responses and the native engine side by side.
//
// Once it has prices, it raises the bound by probes. A probe asks for a roster a little above the bound,
// which leaves only a small part of the DAG, and all the searches work on that part.
package auto

import (
	"cmp"
	"context"
	"sync/atomic"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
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
	schedule
	Options
	responders int
	lead       atomic.Int64 // how many more hard probes the search on counts has answered than the native engine
	root       *pricing.Relaxation
	prices     atomic.Pointer[[]float64]
	probe      atomic.Pointer[probe] // nil while the prices are still improving
	flows      []pricing.Flow        // at the best prices; set before the first probe
}

// Search runs until the board is closed or the context ends. The problem must not be Hopeless.
func Search(ctx context.Context, p *compile.Problem, shared *board.Board, options Options) error {
	root, err := pricing.Relax(ctx, p)
	if err != nil {
		return err
	}
	f := &portfolio{schedule: schedule{ctx: ctx, board: shared}, Options: options, root: root}
	f.prices.Store(new(root.Wages()))
	f.add(f.boundShare, f.bound)
	const copiedAnds = 20_000_000 // each responder shrinks the graphs for itself
	f.responders = min(options.Threads, 1+copiedAnds/(root.Size()+1))
	for i := range f.responders {
		r := &responder{portfolio: f, seed: options.Seed + uint64(i)}
		f.add(r.share, r.run)
	}
	f.run(options.Threads)
	return nil
}

// A responder runs best responses.
type responder struct {
	*portfolio
	seed uint64
	idle float64 // effort since the best roster last changed
}

// share falls while no better roster turns up, and sooner for a small staff, whose rosters are quickly tried.
func (r *responder) share() float64 {
	const patience, least = 1e6, 0.1
	staff := float64(r.root.Staff + 1)
	return max(1/(1+r.idle/(patience*staff*staff)), least) / float64(r.responders)
}

// run makes cycles that grow longer, in turn on the probe and on all rows that could beat the best roster.
func (r *responder) run(pace board.Pace) {
	spend := func(effort int) bool {
		r.idle += float64(effort)
		return pace(effort)
	}
	search, limit := respond.New(r.root, r.board, r.seed, spend), r.board.Limit()
	const growth, longest = 1.5, 1000
	sweeps := 5.0
	for cycle := 0; spend(r.root.Size()); {
		if now := r.board.Limit(); now < limit {
			limit, r.idle = now, 0
		}
		prices, probe := *r.prices.Load(), r.probe.Load()
		if probe == nil {
			search.Cycle(r.root, prices, int(sweeps))
			continue
		}
		if cycle++; cycle == 1 {
			search.Adopt(r.flows)
		}
		within := probe.Relaxation
		if cycle%2 == 0 || within.Within > limit {
			spend(shrinkEffort * r.root.Size())
			within = cmp.Or(r.root.Shrink(prices, limit), within)
		}
		search.Cycle(within, prices, int(sweeps))
		sweeps = min(sweeps*growth, longest)
	}
}
