package clauses

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// A plan holds, for one team, the weights that each node can attain within its root-level window [l, u].
type plan struct {
	team   *compile.Team
	values [][]int64 // of each node, rising
	// costsOutside says that slot costs go straight into the total, and the DAG holds only the rules' weights.
	costsOutside bool
	weightless   bool // every weight counts as 0
}

// maxPairsPerAnd is when slot costs leave the DAG, as decimals that differ from slot to slot soon make them.
const maxPairsPerAnd = 30

// leanPairs is how many pairs of children's weights a team may have before they dominate its formula.
func leanPairs(team *compile.Team) int {
	const smallAnyway = 10_000
	return smallAnyway + maxPairsPerAnd*team.DAG.Size()
}

// newPlan is for rows that weigh at most the limit.
// Each pair of children's weights takes clauses, so it stops at a budget of pairs.
func newPlan(ctx context.Context, team *compile.Team, limit int64, budget int) (*plan, error) {
	p := &plan{team: team}
	if team.Capped {
		return p, p.attain(ctx, team, limit, budget)
	}
	if p.attain(ctx, team, limit, min(budget, leanPairs(team))) == nil {
		return p, nil
	}
	p.costsOutside = true
	free := *team
	free.Weights = slices.Clone(team.Weights)
	for leaf := range team.DAG.Empty() {
		if team.Has(leaf) {
			free.Weights[leaf] = 0
		}
	}
	return p, p.attain(ctx, &free, limit, budget)
}

// attain lists the values, from the leaves up, under the slot costs of the given team.
func (p *plan) attain(ctx context.Context, team *compile.Team, limit int64, budget int) error {
	d := team.DAG
	lower, outside := team.Passes()
	p.values = make([][]int64, d.Nodes())
	var sums []int64
	for n := range d.Root() + 1 {
		upper := limit - outside[n]
		sums = sums[:0]
		if n == d.Empty() || n < d.Empty() && lower[n] <= upper {
			sums = append(sums, lower[n])
		}
		for _, and := range d.Ands(n) {
			budget -= len(p.values[and.Left]) * len(p.values[and.Right])
			if budget < 0 {
				return ErrTooLarge
			}
			for _, left := range p.values[and.Left] {
				for _, right := range p.values[and.Right] {
					if sum := and.Weight + left + right; sum <= upper {
						sums = append(sums, sum)
					}
				}
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		slices.Sort(sums)
		p.values[n] = slices.Clone(slices.Compact(sums))
	}
	return nil
}

// rank returns how many of a node's values are below a weight.
func (p *plan) rank(n grammar.Node, weight int64) int {
	if p.weightless {
		return 0
	}
	at, _ := slices.BinarySearch(p.values[n], weight)
	return at
}
