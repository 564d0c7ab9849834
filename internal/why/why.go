// Package why says, in the user's own statements, why no roster exists or why a value is gone.
package why

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// An Answer says why a model has no roster.
type Answer struct {
	Model    *roster.Model
	Feasible bool // nothing else is then filled in
	// Stuck is a group in which someone has no legal row, or nil. The conflict is then among their own rules.
	Stuck       *int
	stuckMember int
	// Unreachable has the demand and cover for values that are on no legal row.
	Unreachable []Statement
	// Conflict cannot hold, given the grammar and the staff. If it is Minimal, it can without any one member.
	// It fails both with and without the pasts and the cycle that it does not name. Its rules are needed with them.
	Conflict []Statement
	Minimal  bool
	Hire     *Hire      // nil if none was found
	Short    *Shortfall // nil if none was found
}

// An inquiry puts variants of one model to the solver.
type inquiry struct {
	model      *roster.Model
	options    solver.Options
	columns    []Statement // demand, cover and together
	rules      []Statement
	background []Statement
}

func newInquiry(m *roster.Model, options solver.Options) (*inquiry, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(m.Groups, func(g roster.Group) bool { return g.Continues }) {
		return nil, errors.New("a ring of several groups cannot be taken apart; ask about the instance as written")
	}
	return &inquiry{
		model: m, options: options, columns: columnStatements(m), rules: rowStatements(m), background: Background(m),
	}, nil
}

// Infeasible returns the context's error if that ends before it is known whether there is a roster.
func Infeasible(ctx context.Context, m *roster.Model, options solver.Options) (*Answer, error) {
	q, err := newInquiry(m, options)
	if err != nil {
		return nil, err
	}
	if a, err := q.stuck(ctx); a != nil || err != nil {
		if err == nil && a.isStuckInRing() {
			a.Hire = q.longerRing(ctx, *a.Stuck)
		}
		return a, err
	}
	unreachable, err := q.unreachable(ctx)
	if err != nil {
		return nil, err
	}
	a := &Answer{Model: m, Unreachable: unreachable}
	refuted := func(kept []Statement) (bool, error) { return q.refuted(ctx, Keeping(m, kept)) }
	if a.Unreachable != nil {
		a.Conflict, a.Minimal = blame(ctx, m, refuted, q.rules, a.Unreachable[:1])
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
	a.Conflict, a.Minimal = blame(ctx, m, refuted, q.columns, q.rules)
	return a, nil
}

func (q *inquiry) all() []Statement { return slices.Concat(q.columns, q.rules, q.background) }

// isStuckInRing reports whether someone is stuck, and the size of their ring may be the cause.
func (a *Answer) isStuckInRing() bool {
	isCycle := func(s Statement) bool { return s.Key == Cycle }
	return a.Stuck != nil && a.Model.Cycle == roster.Rotate && slices.ContainsFunc(a.Conflict, isCycle)
}

// needs returns the columns' lower bounds.
func (q *inquiry) needs() []Statement {
	return slices.DeleteFunc(slices.Clone(q.columns), func(s Statement) bool { return s.Bound != Min })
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
