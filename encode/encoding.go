package encode

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Sink receives a formula. It never sees lcg.True or lcg.False, or a variable twice in a clause.
// An *lcg.Solver is one.
type Sink interface {
	NewLit(role lcg.Role) lcg.Lit
	// AddClause must not keep the slice.
	AddClause(lits ...lcg.Lit)
}

// A Muter is a Sink that can leave the clauses of an entailed node asleep. See [lcg.Solver.Mute].
type Muter interface {
	Mute(lit, guard lcg.Lit)
}

// ErrTooLarge is wrapped by the refusal of a formula that would pass the limit on clauses.
var ErrTooLarge = clauses.ErrTooLarge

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
	planned *clauses.Encoding
}

// New plans and counts the formula of a model. If it is too large, nothing of that size has been built.
func New(ctx context.Context, m *roster.Model, options Options) (*Encoding, error) {
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return nil, err
	}
	planned, err := clauses.New(ctx, p, clauses.Options{
		Limit: p.Limit(options.MaxCost), Symmetric: options.Symmetric, Entailment: options.Entailment,
	})
	if err != nil {
		return nil, err
	}
	return &Encoding{Variables: planned.Variables, Clauses: planned.Clauses, problem: p, planned: planned}, nil
}

// Emit streams the formula into a sink. The same Encoding always gives the same clauses.
func (e *Encoding) Emit(ctx context.Context, sink Sink) (*Formula, error) {
	emitted, err := e.planned.Emit(ctx, sink)
	return &Formula{Lits: compile.Grid(emitted.Lits).Unframed(e.problem), problem: e.problem, emitted: emitted}, err
}

// A Formula is an encoding inside a sink.
type Formula struct {
	// Lits has for each row, at slot × symbols + symbol, the literal that the slot holds the symbol.
	// It may be lcg.True or lcg.False. Lits is nil if some employee has no legal row.
	Lits [][]lcg.Lit

	problem *compile.Problem
	emitted *clauses.Formula
}

// Tighten adds clauses that admit only rosters that cost at most the limit.
// It does nothing once the context of Emit has ended.
func (f *Formula) Tighten(limit roster.Cost) { f.emitted.Tighten(f.problem.Units(limit)) }

// Floor returns a cost that no roster is below.
func (f *Formula) Floor() roster.Cost { return f.problem.Decimal(f.emitted.Floor()) }
