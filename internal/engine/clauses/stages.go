package clauses

// A row that can have very many weights makes a huge formula, though a good roster needs only the lightest few.
// So a search goes in stages. A stage admits only rows up to a weight, which is chosen to keep the formula small.
// A roster found there lowers the limit, and with it every later formula; a refutation raises the bound.

import (
	"context"
	"errors"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// NewStage is like New, but may leave out rosters that cost more than the encoding's Within.
// Stages count from 0. Each may be four times as large as the one before, so that in the end none is left out.
func NewStage(ctx context.Context, p *compile.Problem, options Options, stage int) (*Encoding, error) {
	const partialShare = 8 // a formula that settles nothing for good should be the cheaper one
	return encode(ctx, p, options, MaxClauses, func(team *compile.Team, limit int64, budget int) (*plan, int64, error) {
		allowed := leanPairs(team)
		for range stage {
			allowed = min(4*allowed, partialShare*budget)
		}
		whole, err := newPlan(ctx, team, limit, min(allowed, budget))
		if !errors.Is(err, ErrTooLarge) || allowed/partialShare >= budget {
			return whole, limit, err
		}
		return widestPlan(ctx, team, limit, allowed/partialShare)
	})
}

// widestPlan bisects for the greatest weight whose plan fits the budget, given one that does not.
func widestPlan(ctx context.Context, team *compile.Team, tooHeavy int64, budget int) (*plan, int64, error) {
	fits := team.Lightest
	widest, err := newPlan(ctx, team, fits, budget)
	if err != nil {
		return nil, 0, err
	}
	for fits+1 < tooHeavy {
		middle := fits + (tooHeavy-fits)/2
		wider, err := newPlan(ctx, team, middle, budget)
		switch {
		case errors.Is(err, ErrTooLarge):
			tooHeavy = middle
		case err != nil:
			return nil, 0, err
		default:
			widest = wider
			fits = middle
		}
	}
	return widest, fits, nil
}
