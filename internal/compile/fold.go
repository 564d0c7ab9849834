package compile

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// Fold returns the problem with as many counters built into the DAGs as keep each within its budget of AND nodes.
// Its cells and its rosters' costs are the same.
func (p *Problem) Fold(ctx context.Context, budget func(*Team) int) (*Problem, error) {
	return p.fold(ctx, budget, whatFits)
}

// FoldWithin is Fold with one budget of AND nodes for all DAGs together.
func (p *Problem) FoldWithin(ctx context.Context, budget int) (*Problem, error) {
	return p.fold(ctx, p.shareOf(budget), whatFits)
}

// FoldLeading is like FoldWithin, but stops at the first team of which a counter does not fit. That team and those
// after it stay as they are, so a later fold under a greater budget can go on from there.
func (p *Problem) FoldLeading(ctx context.Context, budget int) (*Problem, error) {
	return p.fold(ctx, p.shareOf(budget), allOrNone)
}

func (p *Problem) shareOf(budget int) func(*Team) int {
	const smallAnyway, maxGrowth = 200_000, 20
	return func(team *Team) int { return min(smallAnyway+maxGrowth*team.DAG.Size(), budget/len(p.Teams)) }
}

// An extent says which of a team's counters are folded if some do not fit.
type extent int

const (
	whatFits extent = iota
	allOrNone
)

func (p *Problem) fold(ctx context.Context, budget func(*Team) int, e extent) (*Problem, error) {
	folded := *p
	folded.Teams = slices.Clone(p.Teams)
	for i := range folded.Teams {
		team := &folded.Teams[i]
		legal, err := team.fold(ctx, budget(team), e)
		if err != nil {
			return nil, err
		}
		if !legal {
			folded.Hopeless = true
			break
		}
		if e == allOrNone && team.HasCounters() {
			break
		}
	}
	return &folded, nil
}

// fold reports whether the team still has a row.
func (t *Team) fold(ctx context.Context, budget int, e extent) (legal bool, err error) {
	folded := t.DAG
	var left []Counter
	for _, c := range t.AllCounters() {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		d, err := product.WithCounter(ctx, folded, t.Amounts(c.Sum), &c.Cost, budget)
		switch tooLarge := errors.Is(err, product.ErrTooLarge); {
		case tooLarge && e == allOrNone:
			return true, nil
		case tooLarge && c.Sum.Weight:
			return true, nil // the costs of other counters would count as weight
		case tooLarge:
			left = append(left, c)
		case d == nil:
			return false, err
		default:
			folded = d
		}
	}
	if folded == t.DAG {
		return true, nil
	}
	t.DAG = folded
	t.Counters = left
	t.Capped = false
	t.Weights = slices.Clone(t.Weights)
	t.Heaviest = t.DAG.Heaviest(t.Weights)
	t.Limit = min(t.Heaviest, grammar.MaxWeight)
	return t.Heaviest >= 0 && t.measure(), nil
}

// HasCounters reports whether any team has a counter or a max_weight that is not built into its DAG.
func (p *Problem) HasCounters() bool {
	return slices.ContainsFunc(p.Teams, func(t Team) bool { return t.HasCounters() })
}

// HasCounters is that for one team.
func (t *Team) HasCounters() bool { return t.Capped || len(t.Counters) > 0 }
