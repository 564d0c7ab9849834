// Package clauses is the paper's decomposition of a compiled problem.
//
// A plan lists the weights that each node can attain. A decomposer gives each row order literals for just those,
// and a formula adds counters, cells and the total cost. All is counted before anything is built.
package clauses

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// MaxClauses is the limit on a formula. That many take about 2 GB in a solver.
const MaxClauses = 20_000_000

// Options are the choices in an encoding.
type Options struct {
	Limit int64 // admits only rosters that cost at most this
	// Symmetric leaves out the lexicographic order among identical employees.
	Symmetric bool
	// Entailment mutes the nodes whose l is above their u, if the sink is a Muter.
	Entailment bool
}

// An Encoding is a planned formula.
type Encoding struct {
	// Variables and Clauses are its size, without what Entailment and Formula.Tighten add.
	Variables, Clauses int
	// Within is the cost up to which no roster is left out. Only in a stage can it be below the limit.
	Within int64

	problem *compile.Problem
	options Options
	most    int // clauses
	plans   []*plan
	counted *Formula // has the variables' numbers, from 1
}

// New plans and counts the formula of a problem. If it is too large, nothing of that size has been built.
func New(ctx context.Context, p *compile.Problem, options Options) (*Encoding, error) {
	return encode(ctx, p, options, MaxClauses, func(team *compile.Team, limit int64, budget int) (*plan, int64, error) {
		whole, err := newPlan(ctx, team, limit, budget)
		return whole, limit, err
	})
}

// A planner plans a team's rows up to a weight, which it returns, and which may be below the limit.
type planner func(team *compile.Team, limit int64, budget int) (*plan, int64, error)

func encode(ctx context.Context, p *compile.Problem, options Options, most int, planTeam planner) (*Encoding, error) {
	e := &Encoding{Within: options.Limit, problem: p, options: options, most: most}
	err := e.plan(planTeam)
	if err == nil {
		err = e.count(ctx)
	}
	if errors.Is(err, ErrTooLarge) {
		return nil, fmt.Errorf("%w: %s would take more than the limit of %d clauses; "+
			"use --engine auto, or export --to lp", err, e.blame(), most)
	}
	return e, err
}

func (e *Encoding) count(ctx context.Context) (err error) {
	counter := &Numberer{}
	e.counted, err = e.emit(newBuilder(ctx, counter, e.most))
	e.Variables = counter.Variables
	e.Clauses = e.counted.builder.clauses
	return err
}

// Grid returns the rows' literals as a Numberer gets them.
func (e *Encoding) Grid() compile.Grid { return e.counted.Lits }

// One returns the variable that is always true, as a Numberer gets it.
func (e *Encoding) One() lcg.Lit { return e.counted.builder.one }

// Objective returns the cost, with each literal once, as a Numberer gets them.
func (e *Encoding) Objective() []Term { return e.counted.cost.terms(e.One()) }

// leastClauses is a low estimate, which makes most refusals immediate.
func (e *Encoding) leastClauses() (clauses int) {
	const perAnd = 3
	for _, team := range e.problem.Teams {
		clauses += perAnd * len(team.Rows) * team.DAG.Size()
	}
	return clauses
}

func (e *Encoding) blame() string {
	if p := e.problem; len(e.plans) < len(p.Teams) && e.leastClauses() <= e.most {
		return "the many different weights that a row can have"
	}
	if f := e.counted; f != nil && 2*f.counterClauses > f.builder.clauses {
		return fmt.Sprintf("the totals of %d rows", e.problem.Staff)
	}
	largest := 0
	for _, team := range e.problem.Teams {
		largest = max(largest, team.DAG.Size())
	}
	return fmt.Sprintf("%d rows of up to %d AND nodes each", e.problem.Staff, largest)
}

func (e *Encoding) plan(planTeam planner) error {
	p := e.problem
	if p.Hopeless {
		return nil
	}
	if e.leastClauses() > e.most {
		return ErrTooLarge
	}
	floor := leastCost(p)
	for i := range p.Teams {
		const clausesPerPair = 3
		team := &p.Teams[i]
		limit := min(team.Limit, team.Lightest+e.options.Limit-floor)
		plan, reached, err := planTeam(team, limit, e.most/clausesPerPair/p.Staff)
		if err != nil {
			return err
		}
		if reached < limit {
			e.Within = min(e.Within, floor+reached-team.Lightest)
		}
		e.plans = append(e.plans, plan)
	}
	return nil
}

// leastCost is that of the lightest rows, with each counter and each cell at its best.
// A row that is heavier than the lightest adds the difference to it.
func leastCost(p *compile.Problem) (cost int64) {
	for _, team := range p.Teams {
		cost += int64(len(team.Rows)) * team.Lightest
		for _, counter := range team.Counters {
			cost += int64(len(team.Rows)) * counter.Cost.Base
		}
	}
	for _, cell := range p.Cells {
		if least := cell.Cost.At(min(cell.Need(), cell.Able)); least < convex.Infinite {
			cost += least
		}
	}
	return cost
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
		for _, row := range plan.team.Rows {
			f.Lits[row] = plan.team.NewRow(func() lcg.Lit { return b.sink.NewLit(lcg.Decision) })
		}
	}
	f.gates = compile.NewGates(p, f.Lits, b.fresh, b.clause)
	f.perOverrun = clausesPerOverrun(p)
	var muter Muter
	if e.options.Entailment {
		muter, _ = b.sink.(Muter)
	}
	for _, plan := range e.plans {
		f.addTeam(newDecomposer(b, plan, muter), e.options.Symmetric)
	}
	for i := 0; i < len(p.Cells) && !b.stopped(); i++ {
		f.addCell(i)
	}
	f.Tighten(e.options.Limit)
	return f, b.err
}
