// Package compile turns a model to the form that every engine reads: whole numbers, one DAG for
// each team of identical employees, and one cell for each count across rows.
package compile

import (
	"context"
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Problem never changes once it is compiled. Its costs count in Units.
type Problem struct {
	Model *roster.Model
	Unit  roster.Cost // divides every weight, cost and rate
	// Slots and Symbols are the model's, unless the problem has a Frame.
	Slots, Symbols int
	Frame          product.Frame
	Staff          int
	Teams          []Team
	Cells          []Cell
	Ceiling        int64 // no roster costs more
	// Hopeless says that some employee has no legal row. Teams is then incomplete.
	Hopeless bool

	stakes     [][]stake // of each leaf
	rings      []*ring   // those that are chained
	circulates bool      // the lines of each are one team

	uncut map[*grammar.DAG]*grammar.DAG // for a DAG that is cut down to one team's leaves, the shared one
}

// A Team is all employees under the same rules and costs. A row costs its weight in the DAG, which has the
// penalties of patterns and of small totals, plus what its counters charge.
type Team struct {
	Rows    []int
	DAG     *grammar.DAG
	Weights []int64 // of each leaf; grammar.Infinite exactly for those on no legal row
	// Lightest is the least weight of a row, Limit the most that one can or may have,
	// and Heaviest the most of any derivation.
	Lightest, Limit, Heaviest int64
	Capped                    bool // whether max_weight rules out any derivation
	Counters                  []Counter
	RuleWeights               bool // whether the rules have weights; otherwise all derivations of a row cost the same
	FollowsItself             bool // whether it is a chained ring of one row
	Pooled                    bool // whether the counters' costs are those of all rows' total, as after Pool
	// Ranking has the symbols that fill most of the lightest row first. In a shift grammar that is rest.
	Ranking []grammar.Symbol
	// Premiums has, for each counter and row of a pool, the part of the row's wage that went into the counter's cost.
	Premiums [][]int64

	marks     *product.Marks
	group     *roster.Group // one of its groups
	lead      roster.Row    // spells the start to which its pasts lead
	isChained bool
	kind      int // is the same for chained lines that are alike
}

// Has reports whether a leaf lies on some legal row.
func (t *Team) Has(leaf grammar.Node) bool { return t.Weights[leaf] < grammar.Infinite }

// Leaves returns the number of leaves of each DAG.
func (p *Problem) Leaves() int { return p.Slots * p.Symbols }

// Leaf returns the number that every DAG gives to a slot's symbol.
func (p *Problem) Leaf(slot int, symbol grammar.Symbol) grammar.Node {
	return grammar.Node(slot*p.Symbols) + grammar.Node(symbol)
}

// Split is the inverse of Leaf.
func (p *Problem) Split(leaf grammar.Node) (slot int, symbol grammar.Symbol) {
	return int(leaf) / p.Symbols, grammar.Symbol(int(leaf) % p.Symbols)
}

// Units returns the most units that fit within a cost, or -1 if it is negative.
func (p *Problem) Units(cost roster.Cost) int64 {
	if cost < 0 {
		return -1
	}
	return int64(cost / p.Unit)
}

// Limit returns the most that a roster may cost, given the user's limit or nil.
func (p *Problem) Limit(maxCost *roster.Cost) int64 {
	if maxCost == nil {
		return p.Ceiling
	}
	return min(p.Ceiling, p.Units(*maxCost))
}

// Decimal is the inverse of Units.
func (p *Problem) Decimal(units int64) roster.Cost { return roster.Cost(units) * p.Unit }

// QuickWeighing is how many AND nodes Weigh gets through in about a tenth of a second.
const QuickWeighing = 50_000_000

// Weigh returns what a row of the team costs, with its counters, or grammar.Infinite if it is not legal.
// lower is scratch space, and may be nil.
func (t *Team) Weigh(row roster.Row, lower []int64) int64 {
	lower = slices.Grow(lower[:0], t.DAG.Nodes())[:t.DAG.Nodes()]
	for leaf := range t.DAG.Leaves() {
		lower[leaf] = grammar.Infinite
	}
	for slot, symbol := range row {
		lower[t.DAG.Leaf(slot, symbol)] = t.Weights[t.DAG.Leaf(slot, symbol)]
	}
	cost := t.DAG.Lower(lower)
	if cost > t.Limit {
		return grammar.Infinite
	}
	for _, c := range t.Counters {
		cost = min(cost+c.Cost.At(c.Sum.Of(t.DAG, row)), grammar.Infinite)
	}
	return cost
}

// Cost returns what a roster costs, or grammar.Infinite if it breaks a rule.
func (p *Problem) Cost(r roster.Roster) int64 {
	cost, _ := p.CostInTime(context.Background(), r)
	return cost
}

// CostInTime is Cost, unless the context ends while there is still much to do. A small roster is always costed,
// so one that was found at the last moment is not lost.
func (p *Problem) CostInTime(ctx context.Context, r roster.Roster) (cost int64, err error) {
	work := 0
	counts := make([]int64, len(p.Cells))
	var lower []int64
	for i := range p.Teams {
		team := &p.Teams[i]
		lower = slices.Grow(lower, team.DAG.Nodes())
		var weight int64
		for k, row := range team.Rows {
			if k == 0 || !slices.Equal(r[row], r[team.Rows[k-1]]) {
				weight = team.Weigh(r[row], lower)
				work += team.DAG.Size()
			}
			if work > QuickWeighing && ctx.Err() != nil {
				return grammar.Infinite, ctx.Err()
			}
			cost = min(cost+weight, grammar.Infinite)
			for slot, symbol := range r[row] {
				for share := range p.SharesOf(i, p.Leaf(slot, symbol)) {
					counts[share.Cell] += int64(share.Amount)
				}
			}
		}
	}
	for i, count := range counts {
		cost = min(cost+p.Cells[i].Cost.At(p.Cells[i].Offset+count), grammar.Infinite)
	}
	return cost, nil
}

// SharesOfRow returns what a team's row adds to cells.
func (p *Problem) SharesOfRow(team int, row roster.Row) (shares []Share) {
	for slot, symbol := range row {
		shares = slices.AppendSeq(shares, p.SharesOf(team, p.Leaf(slot, symbol)))
	}
	return shares
}

// SharesOf yields what a team's leaf adds to cells.
func (p *Problem) SharesOf(team int, leaf grammar.Node) iter.Seq[Share] {
	return func(yield func(Share) bool) {
		for i := range p.stakes[leaf] {
			stake := &p.stakes[leaf][i]
			if (stake.teams == nil || stake.teams[team]) && !yield(stake.Share) {
				return
			}
		}
	}
}
