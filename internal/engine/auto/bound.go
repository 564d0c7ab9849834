package auto

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/around"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
)

const (
	shrinkEffort = 15  // for each And
	effortPerAnd = 100 // to build a graph
)

// boundByStages is given the problem with the counters that were quick to fold.
func (f *portfolio) boundByStages(folded *compile.Problem, w *worker) {
	last := f.climbStages(w)
	w.turnTo(prices)
	if !f.plan.probes || !w.spend(effortPerAnd*folded.Size()) {
		return
	}
	if root, err := pricing.Relax(f.ctx, folded); err == nil {
		f.bound(root, last.pricesFor(&root.Ties), w)
	}
}

// bound finds the prices on a graph for each team, starts the searches that need them, and then sets the probes.
func (f *portfolio) bound(root *pricing.Relaxation, start []float64, w *worker) {
	best := start
	flows := f.climb(w).Anneal(root, start, func(step smooth.Step) {
		best = step.Prices
		w.board.Prove(step.Bound)
		if step.IsWithin(f.tuning.Climb.GuideSlack) {
			f.guide.Store(&step.Prices)
		}
		if !f.plan.plans {
			f.core.Store(&core{Relaxation: root, prices: best})
		}
	})
	if !w.spend(0) {
		return
	}
	s := &ascent{root: root, prices: best, folder: root.NewFolder(best, w.spend, f.schedule.spread), flows: flows}
	c := &core{Relaxation: root, prices: best}
	if root.HasCounters() {
		w.turnTo(folding)
		f.climbFolded(s, w)
		c = f.widestCore(s)
	}
	if w.spend(0) {
		c.flows = s.flows()
		f.core.Store(c)
		if f.plan.mends {
			f.startAround(c)
		}
	}
	f.setProbes(root, s.folder, w)
}

func (f *portfolio) startAround(c *core) {
	f.addCopies(f.options.Threads, aroundBest, func(number int) (func() float64, func(*worker)) {
		var idle idleness
		return func() float64 { return f.aroundShare(&idle) }, func(w *worker) {
			f.waitOnDays(w, f.tuning.Shares.AroundDays/float64(f.options.Threads))
			options := around.Options{Seed: f.options.Seed + uint64(number), NoLearning: f.options.NoLearning}
			around.New(c.Relaxation, c.prices, c.flows, w.board, options).Run(f.ctx, idle.pace(w))
		}
	})
}
