package auto

import (
	"cmp"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A responder runs best responses.
type responder struct {
	portfolio *portfolio
	seed      uint64
	idle      float64 // effort since the best roster last changed
}

// share falls while no better roster turns up, and sooner for a small staff, whose rosters are quickly tried.
func (r *responder) share() float64 {
	const patience, least = 1e6, 0.1
	staff := float64(r.portfolio.problem.Staff + 1)
	return max(1/(1+r.idle/(patience*staff*staff)), least)
}

// run makes cycles that grow longer, in turn on the probe and on all rows that could beat the best roster.
func (r *responder) run(pace board.Pace) {
	const growth, longest = 1.5, 1000
	f := r.portfolio
	spend := func(effort int) bool {
		r.idle += float64(effort)
		return pace(effort)
	}
	search := respond.New(f.root, f.board, r.seed, spend)
	limit := f.board.Limit()
	sweeps := 5.0
	for cycle := 0; spend(f.root.Size()); {
		if now := f.board.Limit(); now < limit {
			limit = now
			r.idle = 0
		}
		prices := *f.prices.Load()
		probe := f.probe.Load()
		if probe == nil {
			search.Cycle(f.root, prices, int(sweeps))
			continue
		}
		cycle++
		if cycle == 1 {
			search.Adopt(f.flows)
		}
		within := probe.relaxation
		if cycle%2 == 0 || within.Within > limit {
			if !spend(shrinkEffort * f.root.Size()) {
				return
			}
			within = cmp.Or(f.root.Shrink(prices, limit), within)
		}
		search.Cycle(within, prices, int(sweeps))
		sweeps = min(sweeps*growth, longest)
	}
}
