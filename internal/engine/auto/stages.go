package auto

// Where teams are many, their counters are first priced on graphs that they share: for pools, and then for the teams.

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
)

// A stage is a problem to be priced in bundles.
type stage struct {
	search  string
	problem *compile.Problem
	guides  bool // the prices of pools that are not alike would mislead
}

// A summit is the best prices of a stage. The zero value stands before the first.
type summit struct {
	ties *pricing.Ties
	smooth.Step
}

func (s *summit) pricesFor(next *pricing.Ties) []float64 {
	if s.ties == nil {
		return next.FirstPrices()
	}
	return next.PricesFrom(s.ties, s.Prices)
}

// climbStages starts each from the prices and the temperature at which the one before has ended.
func (f *portfolio) climbStages(w *worker) (best summit) {
	stages := f.plan.stages
	for i, s := range stages {
		shared := w.turnTo(s.search)
		if !w.spend(effortPerAnd * pricing.BundledSize(s.problem)) {
			break
		}
		r, err := pricing.RelaxBundled(f.ctx, s.problem, f.schedule.spread)
		if err != nil {
			break
		}
		climb := f.climb(w)
		climb.Temperature = best.Temperature
		if i < len(stages)-1 {
			climb.Slack = f.tuning.Climb.PoolSlack
		}
		endsTheBound := i == len(stages)-1 && !f.plan.probes
		f.littleToGain.Store(endsTheBound && !s.guides)
		climb.AnnealBundled(r, best.pricesFor(&r.Ties), func(step smooth.Step) {
			best = summit{&r.Ties, step}
			shared.Prove(step.Bound)
			if s.guides && step.IsWithin(f.tuning.Climb.GuideSlack) {
				f.guide.Store(&step.Prices)
			}
			if endsTheBound && step.IsWithin(f.tuning.Climb.LeisureSlack) {
				f.littleToGain.Store(true)
			}
		})
	}
	return best
}
