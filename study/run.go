package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/staged"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A run is what one contender did on one model with one seed.
type run struct {
	instance, contender string
	seed                uint64
	status              solver.Status
	cost                *roster.Cost
	conflicts           int64
	refusal             string // why the contender cannot run the model; the run then has no measures
	// ands and linearTotals count over all rows: the AND nodes of their DAGs, and the sums that are kept beside those.
	ands, linearTotals float64
	tally
}

func (r *run) refused() bool { return r.refusal != "" }

func (r *run) label() string { return fmt.Sprintf("%s, seed %d", r.instance, r.seed) }

func (r *run) summary() string {
	outcome := fmt.Sprintf("%s in %.2fs, %d conflicts", r.status, r.seconds, r.conflicts)
	return fmt.Sprintf("%s, %s, seed %d: %s", r.instance, r.contender, r.seed, cmp.Or(r.refusal, outcome))
}

func (r *run) measureSize(p *compile.Problem) {
	r.ands, r.linearTotals = 0, 0
	for _, team := range p.Teams {
		r.ands += float64(len(team.Rows) * team.DAG.Size())
		r.linearTotals += float64(len(team.Rows) * len(team.Counters))
	}
}

func (r *run) proved() bool { return r.status == solver.Optimal || r.status == solver.Infeasible }

// observe makes one run, and returns it with a sample of the events that were explained in it.
func observe(
	ctx context.Context, plan *Plan, m *roster.Model, c Contender, seed uint64,
) (*run, []*explain.Event, error) {
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return nil, nil, err
	}
	r := &run{instance: m.Source, contender: c.Name, seed: seed, ands: absent, linearTotals: absent}
	watch := &observer{
		tally:  &r.tally,
		random: rand.New(rand.NewPCG(seed, 0)),
		sample: make([]*explain.Event, 0, min(plan.Samples, 1<<20)),
		uses:   map[uint64]int{},
	}
	start := time.Now()
	if plan.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, start.Add(plan.TimeLimit))
		defer cancel()
	}
	shared := board.New(p.Ceiling, func(board.Standing) {})
	// The model has compiled, so an engine fails only by its limits on size, or because the time is up.
	if err := r.search(ctx, p, c, watch, shared); err != nil && !errors.Is(err, ctx.Err()) {
		r.refusal = err.Error()
	}
	end := shared.Standing()
	r.seconds = time.Since(start).Seconds()
	r.conflicts = end.Work.Conflicts
	r.status = solver.Status(end.Status())
	if end.Found() {
		r.cost = new(p.Decimal(end.Cost))
	}
	watch.countUses()
	r.runs = 1
	r.nodeLiterals = watch.subjects.nodeLiterals()
	return r, watch.sample, nil
}

func (r *run) search(
	ctx context.Context, p *compile.Problem, c Contender, watch *observer, shared *board.Board,
) (err error) {
	if c.TotalsInDAG && !p.Hopeless {
		p, err = p.FoldAll(ctx)
		if err != nil {
			return err
		}
	}
	if p.Hopeless {
		shared.Prove(grammar.Infinite)
		return nil
	}
	r.measureSize(p)
	config := lcg.Config{
		Seed:           r.seed,
		EagerReasons:   c.EagerReasons,
		DiscardReasons: c.DiscardReasons,
		Learnt:         watch.learnt,
		Used:           watch.used,
	}
	if c.Decomposition {
		stages := staged.Search{Problem: p, Board: shared, Entailment: true, Emitted: watch.subjects.followFormula}
		return stages.Run(ctx, stages.Descend(func() lcg.Config {
			watch.countUses()
			return config
		}))
	}
	model, err := native.Build(ctx, p, native.Options{
		Strategy: watch.watching(c.Explain()), Config: config, FlatCost: c.FlatCost, NoProbing: c.NoProbing,
	})
	if err != nil {
		return err
	}
	watch.subjects.followModel(model)
	model.Descent().Run(ctx, shared, math.MaxInt64)
	return nil
}
