package clauses

// Whether there is any roster does not depend on the weights, unless a max_weight binds. Without them each node has
// one value, so that formula is small however many weights a row can have.

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// SecondTry is the limit on the clauses of a formula that is tried after a refusal, which must not come much later.
const SecondTry = MaxClauses / 10

// NewDecision is New for those who ask only whether the formula has a solution. If the limit cannot bind, it leaves out
// the weights sooner than refuse.
func NewDecision(ctx context.Context, p *compile.Problem, options Options) (*Encoding, error) {
	whole, refusal := New(ctx, p, options)
	if !errors.Is(refusal, ErrTooLarge) || options != (Options{Limit: p.Ceiling}) {
		return whole, refusal
	}
	e, err := NewExistence(ctx, p, SecondTry)
	lacksCap := func(p *plan) bool { return p.weightless && p.team.Capped }
	if errors.Is(err, ErrTooLarge) || err == nil && slices.ContainsFunc(e.plans, lacksCap) {
		return nil, refusal
	}
	return e, err
}

// NewExistence plans a formula that every roster satisfies, whatever it costs. It knows nothing of that cost, and it
// leaves out a max_weight that would take many clauses. So a solution is a roster only if the problem says so.
func NewExistence(ctx context.Context, p *compile.Problem, maxClauses int) (*Encoding, error) {
	options := Options{Limit: p.Ceiling}
	return encode(ctx, p, options, maxClauses, func(team *compile.Team, limit int64, budget int) (*plan, int64, error) {
		if team.Capped {
			exact, err := newPlan(ctx, team, limit, min(budget, leanPairs(team)))
			if !errors.Is(err, ErrTooLarge) {
				return exact, limit, err
			}
		}
		return weightlessPlan(team, limit), limit, nil
	})
}

// weightlessPlan gives the value 0 to each node that lies on a derivation within the limit, and none to the others.
func weightlessPlan(team *compile.Team, limit int64) *plan {
	p := &plan{team: team, values: make([][]int64, team.DAG.Nodes()), weightless: true}
	lower, outside := team.Passes()
	zero := []int64{0}
	for n := range p.values {
		if grammar.Node(n) == team.DAG.Empty() || lower[n]+outside[n] <= limit {
			p.values[n] = zero
		}
	}
	return p
}
