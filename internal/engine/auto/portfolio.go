package auto

import (
	"context"
	"sync/atomic"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A portfolio is the searches on one part of a problem, and what they share.
type portfolio struct {
	ctx      context.Context
	name     string
	problem  *compile.Problem
	board    *board.Board
	schedule *schedule
	options  Options
	tuning   *tuning.Values
	over     func() bool
	plan     plan

	guide atomic.Pointer[[]float64] // prices that are near the best ones; nil until there are such
	core  atomic.Pointer[core]      // nil until each team has a graph that serves for rosters
	probe atomic.Pointer[probe]     // nil while the prices are still improving

	littleToGain atomic.Bool              // from the bound under way, beside the gap
	leads        map[string]*atomic.Int64 // for each exact search, how many more hard probes it has won than lost
}

// A core has the rows among which good rosters are sought, with the best prices so far.
type core struct {
	*pricing.Relaxation
	prices []float64
	flows  []pricing.Flow // at those prices; nil while they are still improving
}

func newPortfolio(ctx context.Context, p *part, s *schedule, options Options) *portfolio {
	return &portfolio{
		ctx: ctx, name: p.name, problem: p.Problem, board: p.board,
		schedule: s, options: options, tuning: tuning.Of(ctx),
		leads: map[string]*atomic.Int64{byCounts: {}, byChoices: {}, learning: {}},
	}
}

// start makes the plan, and adds the searches that need no prices.
func (f *portfolio) start() (err error) {
	folded := f.problem
	f.board.For(simpleBound).Prove(folded.SimpleBound())
	if folded.HasCounters() && folded.Size() <= f.tuning.Plan.QuickFold/2 {
		if folded, err = folded.FoldLeading(f.ctx, f.tuning.Plan.QuickFold); err != nil {
			return err
		}
	}
	if folded.Hopeless {
		f.board.For(folding).Prove(grammar.Infinite)
		return nil
	}
	f.plan = choose(f.problem, folded, &f.tuning.Plan)
	f.board.Explain(list.Map(f.plan.why, func(why string) string { return f.name + why })...)
	if f.plan.plans {
		f.add(prices, f.boundShare, func(w *worker) { f.boundByStages(folded, w) })
		return f.startPlanning()
	}
	root, err := pricing.Relax(f.ctx, folded)
	if err != nil {
		return err
	}
	f.add(prices, f.boundShare, func(w *worker) { f.bound(root, root.FirstPrices(), w) })
	f.core.Store(&core{Relaxation: root, prices: root.FirstPrices()})
	f.startResponders(root)
	return nil
}

func (f *portfolio) add(search string, share func() float64, work func(*worker)) {
	f.schedule.add(f.board.For(search), f.over, share, work)
}

// addCopies adds tasks that have one share between them.
func (f *portfolio) addCopies(copies int, search string, task func(number int) (func() float64, func(*worker))) {
	for number := range copies {
		share, work := task(number)
		f.add(search, func() float64 { return share() / float64(copies) }, work)
	}
}

func (f *portfolio) climb(w *worker) smooth.Climb {
	return smooth.Climb{Spend: w.spend, Spread: f.schedule.spread}
}

func (f *portfolio) startPlanning() error {
	options := respond.PlanningOptions{Seed: f.options.Seed, Prices: f.guidingPrices}
	if f.options.Threads > 1 { // one thread always gives the same run
		options.Deadline, _ = f.ctx.Deadline()
	}
	search, err := respond.NewPlanning(f.ctx, f.problem, f.board.For(planning), options)
	if err != nil {
		return err
	}
	f.addCopies(min(f.options.Threads, f.problem.Staff), planning, func(int) (func() float64, func(*worker)) {
		return f.planningShare, func(w *worker) { search.Work(w.spend) }
	})
	return nil
}

func (f *portfolio) guidingPrices() []float64 {
	if prices := f.guide.Load(); prices != nil {
		return *prices
	}
	return nil
}
