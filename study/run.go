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

// An observer is a strategy that measures another, and the search around it.
type observer struct {
	tally    *tally
	strategy explain.Strategy
	random   *rand.Rand
	sample   []*explain.Event // a reservoir
	seen     int
	uses     map[uint64]int // of each nogood, by its hash
}

func (o *observer) Explain(e *explain.Event, r *explain.Reason) {
	start := time.Now()
	o.strategy.Explain(e, r)
	o.tally.explaining += time.Since(start).Seconds()
	o.tally.lengths.add(r.Len(e), 1)
	o.seen++
	if len(o.sample) < cap(o.sample) {
		o.sample = append(o.sample, e.Clone())
	} else if at := o.random.IntN(o.seen); at < len(o.sample) {
		o.sample[at] = e.Clone()
	}
}

// hash ignores the order of the literals, which watching changes.
func hash(clause []lcg.Lit) (sum uint64) {
	for _, lit := range clause {
		sum += rand.NewPCG(uint64(lit), 0).Uint64()
	}
	return sum
}

func (o *observer) learnt(n lcg.Nogood) {
	o.tally.nogoods.add(len(n.Clause), 1)
	o.tally.lbds.add(n.LBD, 1)
	o.tally.backjumps.add(n.Backjump, 1)
	key := hash(n.Clause)
	if _, known := o.uses[key]; !known {
		o.uses[key] = 0
	}
}

func (o *observer) used(clause []lcg.Lit) {
	key := hash(clause)
	if uses, isNogood := o.uses[key]; isNogood {
		o.uses[key] = uses + 1
	}
}

// countUses ends the watch on the nogoods of one core. The next may number its literals differently.
func (o *observer) countUses() {
	for _, uses := range o.uses {
		o.tally.reuses.add(uses, 1)
	}
	clear(o.uses)
}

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
		stages := staged.Search{Problem: p, Board: shared, Entailment: true}
		return stages.Run(ctx, stages.Descend(func() lcg.Config {
			watch.countUses()
			return config
		}))
	}
	watch.strategy = c.Explain()
	model, err := native.Build(ctx, p, native.Options{Strategy: watch, Config: config})
	if err != nil {
		return err
	}
	model.Descent().Run(ctx, shared, math.MaxInt64)
	return nil
}
