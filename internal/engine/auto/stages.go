package auto

// Where teams are many, their counters are first priced on graphs that they share: for pools, and then for the teams.

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	// maxBundled bounds the Ands of the teams' shared graphs. A climb on more takes minutes and a gigabyte.
	maxBundled = 20_000_000
	// A stage pays if its pass is so many times quicker than one of the next. Pools that are not alike teach less.
	quicker, muchQuicker = 2, 10
	// These are shares of the bound that are still to be proved.
	guideSlack   = 0.1    // the prices are good enough to guide the planning
	leisureSlack = 0.002  // the rest is sought at leisure, unless probes wait for it
	poolSlack    = 0.0005 // pools hand over to the teams, since colder prices are slow to adapt
)

// A stage is a problem to be priced in bundles.
type stage struct {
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

// stages returns those that are worth their time.
func (f *portfolio) stages() (stages []stage) {
	size := f.problem.Size()
	if size <= quickFold {
		return nil
	}
	pools, alike := f.problem.Pool(pricing.Width)
	pooled, bundled := pricing.BundledSize(pools), pricing.BundledSize(f.problem)
	if bundled > maxBundled || bundled >= muchQuicker*pooled || alike && bundled >= quicker*pooled {
		stages = append(stages, stage{pools, alike})
	}
	if bundled <= maxBundled && (!f.canProbe() || size >= quicker*bundled) {
		stages = append(stages, stage{f.problem, true})
	}
	return stages
}

// climbStages starts each from the prices and the temperature at which the one before has ended.
func (f *portfolio) climbStages(spend board.Pace) (best summit) {
	stages := f.stages()
	for i, s := range stages {
		if !spend(effortPerAnd * pricing.BundledSize(s.problem)) {
			break
		}
		r, err := pricing.RelaxBundled(f.ctx, s.problem, f.schedule.spread)
		if err != nil {
			break
		}
		climb := f.climb(spend)
		climb.Temperature = best.Temperature
		if i < len(stages)-1 {
			climb.Slack = poolSlack
		}
		endsTheBound := i == len(stages)-1 && !f.canProbe()
		f.littleToGain.Store(endsTheBound && !s.guides)
		climb.AnnealBundled(r, best.pricesFor(&r.Ties), func(step smooth.Step) {
			best = summit{&r.Ties, step}
			f.board.Prove(step.Bound)
			if s.guides && step.IsWithin(guideSlack) {
				f.guide.Store(&step.Prices)
			}
			if endsTheBound && step.IsWithin(leisureSlack) {
				f.littleToGain.Store(true)
			}
		})
	}
	return best
}
