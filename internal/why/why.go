// Package why says, in the user's own statements, why no roster exists or why a value is gone.
package why

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// An Answer says why a model has no roster.
type Answer struct {
	Model    *roster.Model
	Feasible bool // nothing else is then filled in
	// Unreachable has the demands for values that are on no legal row.
	Unreachable []Statement
	// Conflict cannot hold, given the grammar and the staff. If it is Minimal, it can without any one member.
	Conflict []Statement
	Minimal  bool
	Hire     *Hire      // nil if none was found
	Short    *Shortfall // nil if none was found
}

// An inquiry puts variants of one model to the solver.
type inquiry struct {
	model          *roster.Model
	options        solver.Options
	demands, rules []Statement
}

// Infeasible returns the context's error if that ends before it is known whether there is a roster.
func Infeasible(ctx context.Context, m *roster.Model, options solver.Options) (*Answer, error) {
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return nil, err
	}
	q := &inquiry{model: m, options: options}
	q.demands, q.rules = statements(m)
	a := &Answer{Model: m, Unreachable: q.unreachable(p)}
	refuted := func(kept []Statement) (bool, error) { return q.refuted(ctx, Keeping(m, kept)) }
	switch {
	case p.Hopeless:
		a.Conflict, a.Minimal = shrink(ctx, refuted, q.rules)
		return a, nil
	case a.Unreachable != nil:
		a.Conflict, a.Minimal = shrink(ctx, refuted, q.rules, a.Unreachable[:1])
		const afterthought = time.Second // the cause is known, and should not wait for a long search
		briefly, cancel := context.WithTimeout(ctx, afterthought)
		defer cancel()
		a.Short = q.leastShortfall(briefly)
		return a, nil
	}
	if none, err := refuted(q.all()); err != nil || !none {
		return &Answer{Model: m, Feasible: true}, err
	}
	// The mends come first, since a conflict that is cut short is still worth having. They get half the time.
	mending := ctx
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		mending, cancel = context.WithTimeout(ctx, time.Until(deadline)/2)
		defer cancel()
	}
	a.Hire = q.leastHire(mending)
	a.Short = q.leastShortfall(mending)
	a.Conflict, a.Minimal = shrink(ctx, refuted, q.demands, q.rules)
	return a, nil
}

func (q *inquiry) all() []Statement { return slices.Concat(q.demands, q.rules) }

func (q *inquiry) unreachable(p *compile.Problem) []Statement {
	if p.Hopeless || p.Staff == 0 {
		return nil
	}
	var found []Statement
	for _, d := range q.demands {
		leaf := p.Leaf(d.Slots[0].Min, d.Symbol)
		if !slices.ContainsFunc(p.Teams, func(t compile.Team) bool { return t.Has(leaf) }) {
			found = append(found, d)
		}
	}
	return found
}

// solveUntil stops the search once it has come far enough.
func (q *inquiry) solveUntil(
	ctx context.Context, m *roster.Model, enough func(solver.Progress) bool,
) (*solver.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options := q.options
	options.Progress = func(p solver.Progress) {
		if p.Found && enough(p) {
			stop()
		}
	}
	return solver.Solve(ctx, m, options)
}

func (q *inquiry) refuted(ctx context.Context, m *roster.Model) (bool, error) {
	result, err := q.solveUntil(ctx, m, func(solver.Progress) bool { return true })
	switch {
	case err != nil:
		return false, err
	case result.Status == solver.Unknown:
		return false, errors.Join(ctx.Err(), errors.New("the search stopped without an answer"))
	}
	return result.Status == solver.Infeasible, nil
}
