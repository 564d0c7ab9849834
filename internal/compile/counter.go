package compile

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// A Counter is one sum along a row, with what each value of it costs.
type Counter struct {
	Sum  *Sum
	Cost convex.Cost
}

// A Sum says what a counter adds up. Teams that add up the same share it.
type Sum struct {
	// Weight says that it is the row's weight.
	Weight bool
}

var rowWeight = &Sum{Weight: true}

// AllCounters returns the team's counters, with its max_weight as the first if that binds.
func (t *Team) AllCounters() []Counter {
	if !t.Capped {
		return t.Counters
	}
	return append([]Counter{{rowWeight, convex.AtMost(t.Limit)}}, t.Counters...)
}

// Amounts returns what the parts of the team's DAG add to a sum.
func (t *Team) Amounts(*Sum) *product.Amounts {
	return &product.Amounts{Leaves: t.Weights, Weights: true}
}

// Fold returns the problem with as many counters built into the DAGs as keep each within its budget of AND nodes.
// Its cells and its rosters' costs are the same.
func (p *Problem) Fold(ctx context.Context, budget func(*Team) int) (*Problem, error) {
	folded := *p
	folded.Teams = slices.Clone(p.Teams)
	for i := range folded.Teams {
		team := &folded.Teams[i]
		legal, err := team.fold(ctx, budget(team))
		if err != nil {
			return nil, err
		}
		if !legal {
			folded.Hopeless = true
			break
		}
	}
	return &folded, nil
}

// fold reports whether the team still has a row.
func (t *Team) fold(ctx context.Context, budget int) (legal bool, err error) {
	before := t.DAG
	var left []Counter
	for _, c := range t.AllCounters() {
		d, err := product.WithCounter(ctx, t.DAG, t.Amounts(c.Sum), &c.Cost, budget)
		switch {
		case errors.Is(err, product.ErrTooLarge) && c.Sum.Weight:
			return true, nil // the costs of other counters would count as weight
		case errors.Is(err, product.ErrTooLarge):
			left = append(left, c)
		case d == nil:
			return false, err
		default:
			t.DAG = d
		}
	}
	if t.DAG == before {
		return true, nil
	}
	t.Counters = left
	t.Capped = false
	t.Weights = slices.Clone(t.Weights)
	t.Heaviest = t.DAG.Heaviest(t.Weights)
	t.Limit = min(t.Heaviest, grammar.MaxWeight)
	return t.Heaviest >= 0 && t.measure(), nil
}
