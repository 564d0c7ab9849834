package encode

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// maxClauses is the limit on a formula. That many take about 2 GB in a solver.
const maxClauses = 20_000_000

// Options are the choices in an encoding.
type Options struct {
	MaxCost *roster.Cost // admits only rosters that cost at most this
	// Symmetric leaves out the lexicographic order among identical employees.
	Symmetric bool
	// Entailment mutes the nodes whose l is above their u, if the sink is a Muter.
	Entailment bool
}

// An Encoding is a planned formula.
type Encoding struct {
	// Variables and Clauses are its size, without what Entailment and Formula.Tighten add.
	Variables, Clauses int

	problem *compile.Problem
	options Options
	plans   []*plan
	counted *Formula // has the variables' numbers, from 1
}

// New plans and counts the formula of a model. If it is too large, nothing of that size has been built.
func New(ctx context.Context, m *roster.Model, options Options) (*Encoding, error) {
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return nil, err
	}
	e := &Encoding{problem: p, options: options}
	if err = e.plan(ctx); err == nil {
		counter := &numberer{}
		e.counted, err = e.emit(newBuilder(ctx, counter, maxClauses))
		e.Variables, e.Clauses = counter.variables, e.counted.clauses
	}
	if errors.Is(err, ErrTooLarge) {
		return nil, fmt.Errorf("%w: %s would take more than the limit of %d clauses; use --engine auto, or export --to lp", err, e.blame(), maxClauses)
	}
	return e, err
}

// leastClauses is a low estimate, which makes most refusals immediate.
func (e *Encoding) leastClauses() (clauses int) {
	const perAnd = 3
	for _, team := range e.problem.Teams {
		clauses += perAnd * len(team.Rows) * team.DAG.Size()
	}
	return clauses
}

func (e *Encoding) blame() string {
	if p := e.problem; len(e.plans) < len(p.Teams) && e.leastClauses() <= maxClauses {
		return "the many different weights that a row can have"
	}
	return fmt.Sprintf("%d rows of up to %d AND nodes each", e.problem.Staff,
		slices.MaxFunc(e.problem.Teams, func(a, b compile.Team) int { return a.DAG.Size() - b.DAG.Size() }).DAG.Size())
}

func (e *Encoding) plan(ctx context.Context) error {
	p := e.problem
	if p.Hopeless {
		return nil
	}
	if e.leastClauses() > maxClauses {
		return ErrTooLarge
	}
	spare := p.Limit(e.options.MaxCost)
	for _, team := range p.Teams {
		spare -= int64(len(team.Rows)) * team.Lightest
	}
	for i := range p.Teams {
		const clausesPerPair = 3
		team := &p.Teams[i]
		plan, err := newPlan(ctx, team, min(team.Limit, team.Lightest+spare), maxClauses/clausesPerPair/p.Staff)
		if err != nil {
			return err
		}
		e.plans = append(e.plans, plan)
	}
	return nil
}

// Emit streams the formula into a sink. The same Encoding always gives the same clauses.
func (e *Encoding) Emit(ctx context.Context, sink Sink) (*Formula, error) {
	return e.emit(newBuilder(ctx, sink, math.MaxInt))
}

func (e *Encoding) emit(b *builder) (*Formula, error) {
	p := e.problem
	f := &Formula{builder: b, problem: p, limit: p.Ceiling, excess: make([][]lcg.Lit, len(p.Cells))}
	if p.Hopeless {
		b.clause()
		return f, nil
	}
	f.Lits = make([][]lcg.Lit, p.Staff)
	for _, plan := range e.plans {
		for _, row := range plan.Rows {
			f.Lits[row] = plan.NewRow(func() lcg.Lit { return b.sink.NewLit(lcg.Decision) })
		}
	}
	var muter Muter
	if e.options.Entailment {
		muter, _ = b.sink.(Muter)
	}
	for _, plan := range e.plans {
		f.addTeam(newDecomposer(b, plan, muter), e.options.Symmetric)
	}
	for i := 0; i < len(p.Cells) && b.err == nil; i++ {
		f.addCell(i)
	}
	f.tighten(p.Limit(e.options.MaxCost))
	return f, b.err
}
