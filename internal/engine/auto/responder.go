package auto

import (
	"cmp"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
)

// A responder runs best responses.
type responder struct {
	*portfolio
	seed     uint64
	idleness idleness
}

func (f *portfolio) startResponders(r *pricing.Relaxation) {
	copies := min(f.options.Threads, 1+f.tuning.Plan.LaneSize/(r.Size()+1)) // each shrinks the graphs for itself
	f.addCopies(copies, responses, func(number int) (func() float64, func(*worker)) {
		r := &responder{portfolio: f, seed: f.options.Seed + uint64(number)}
		return func() float64 { return f.fading(f.tuning.Shares.Responses, &r.idleness) }, r.run
	})
}

// run makes cycles that grow longer, in turn on the probe and on all rows that could beat the best roster.
func (r *responder) run(w *worker) {
	f, t := r.portfolio, &r.tuning.Lanes
	spend := r.idleness.pace(w)
	c := f.core.Load()
	search := respond.New(c.Relaxation, w.board, r.seed, spend)
	sweeps := t.FirstSweeps
	for cycle := 0; spend(c.Size()); {
		limit := f.board.Limit()
		c = f.core.Load()
		probe := f.probe.Load()
		if probe == nil {
			search.Cycle(c.Relaxation, c.prices, int(sweeps))
			continue
		}
		cycle++
		if cycle == 1 {
			search.Adopt(c.flows)
		}
		within := probe.relaxation
		if cycle%2 == 0 || within.Within > limit {
			if !spend(shrinkEffort * c.Size()) {
				return
			}
			within = cmp.Or(c.Shrink(c.prices, limit), c.Relaxation)
		}
		search.Cycle(within, c.prices, int(sweeps))
		sweeps = min(sweeps*t.Growth, t.MostSweeps)
	}
}
