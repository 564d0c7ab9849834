package compile

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Narrow returns the problem with a part of each team's DAG. It serves to search; only p can say what a roster costs.
func (p *Problem) Narrow(part func(team int) *grammar.DAG) *Problem {
	narrowed := *p
	narrowed.Teams = slices.Clone(p.Teams)
	for i := range narrowed.Teams {
		team := &narrowed.Teams[i]
		team.DAG = part(i)
		team.Weights = slices.Clone(team.Weights)
		if !team.measure() {
			narrowed.Hopeless = true
		}
	}
	return &narrowed
}

// Relisted returns the problem with cells that know who is still able to hold them, after Narrow or Fold.
func (p *Problem) Relisted() *Problem {
	relisted := *p
	relisted.clearCells()
	for _, old := range p.Cells {
		cell := relisted.newCell(old.Terms...)
		cell.Cost = old.Cost
		relisted.addCell(cell)
	}
	return &relisted
}

// Passes returns for each node of a DAG its l, and the least weight of the rest of a row through it.
func Passes(d *grammar.DAG, leaves []int64) (lower, outside []int64) {
	lower = make([]int64, d.Nodes())
	outside = make([]int64, d.Nodes())
	copy(lower, leaves)
	d.Lower(lower)
	d.Outside(lower, outside)
	return lower, outside
}

// Passes is the function Passes for the team's DAG and weights.
func (t *Team) Passes() (lower, outside []int64) { return Passes(t.DAG, t.Weights) }

// measure finds the lightest row and drops the leaves that no legal row uses. It returns false if there is no row.
func (t *Team) measure() bool {
	d := t.DAG
	lower, outside := t.Passes()
	t.Lightest = lower[d.Root()]
	if t.Lightest > t.Limit {
		return false
	}
	for leaf := range t.Weights {
		if lower[leaf]+outside[leaf] > t.Limit {
			t.Weights[leaf] = grammar.Infinite
		}
	}
	uses := make([]int, d.Symbols)
	for _, symbol := range d.Cheapest(lower) {
		uses[symbol]++
	}
	t.Ranking = make([]grammar.Symbol, d.Symbols)
	for symbol := range t.Ranking {
		t.Ranking[symbol] = grammar.Symbol(symbol)
	}
	slices.SortStableFunc(t.Ranking, func(a, b grammar.Symbol) int { return uses[b] - uses[a] })
	return true
}
