package product

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// Amounts says what each part of a derivation adds to a sum. None is negative.
type Amounts struct {
	Leaves  []int64 // grammar.Infinite for one that is not to be used
	Marks   []int64 // may stop short, where the rest add nothing
	Weights bool    // whether the Ands add their weights
}

// OfAnd returns what an And of a node adds, apart from its children.
func (a *Amounts) OfAnd(d *grammar.DAG, n grammar.Node, and grammar.And) (amount int64) {
	if a.Weights {
		amount = and.Weight
	}
	if len(a.Marks) > 0 {
		if mark := MarkOf(d.Span(n)); int(mark) < len(a.Marks) {
			amount += a.Marks[mark]
		}
	}
	return amount
}

// A Range has the least and the most that the derivations of a node add. Least is grammar.Infinite if it has none.
type Range struct{ Least, Most int64 }

// Ranges returns the range of each node.
func (a *Amounts) Ranges(d *grammar.DAG) []Range {
	ranges := make([]Range, d.Nodes())
	for leaf, amount := range a.Leaves {
		ranges[leaf] = Range{amount, amount}
	}
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		r := Range{Least: grammar.Infinite}
		for _, and := range d.Ands(n) {
			left, right := ranges[and.Left], ranges[and.Right]
			if left.Least < grammar.Infinite && right.Least < grammar.Infinite {
				own := a.OfAnd(d, n, and)
				r.Least = min(r.Least, own+left.Least+right.Least)
				r.Most = min(max(r.Most, own+left.Most+right.Most), grammar.Infinite)
			}
		}
		ranges[n] = r
	}
	return ranges
}

// WithCounter returns the DAG whose rows also pay for a sum, and keep within its hard ends; nil if no row does.
func WithCounter(ctx context.Context, d *grammar.DAG, a *Amounts, cost *convex.Cost, budget int) (*grammar.DAG, error) {
	return multiply(ctx, d, &counter{adder{d, a, cost.Max()}, cost, a.Ranges(d)}, budget)
}

// WithFixedPieces returns a DAG in which all derivations of a piece add the same amount.
func WithFixedPieces(ctx context.Context, d *grammar.DAG, a *Amounts, budget int) (*grammar.DAG, error) {
	return multiply(ctx, d, &adder{d, a, grammar.MaxWeight}, budget)
}

// An adder is the rule whose effects are amounts, and which remembers nothing.
type adder struct {
	dag     *grammar.DAG
	amounts *Amounts
	most    int64
}

func (a *adder) within(amount int64) effect {
	if amount > a.most || amount >= grammar.Infinite {
		return dead
	}
	return effect(amount)
}

func (a *adder) ofLeaf(leaf grammar.Node) effect { return a.within(a.amounts.Leaves[leaf]) }

func (a *adder) join(n grammar.Node, and grammar.And, left, right effect) effect {
	return a.within(a.amounts.OfAnd(a.dag, n, and) + int64(left+right))
}

func (*adder) step(state, effect, grammar.Node) (move, bool) { return move{}, true }

// A counter is the rule whose state is the sum so far, until the rest of the row can no longer change its cost.
type counter struct {
	adder
	cost   *convex.Cost
	ranges []Range
}

const settled state = -1

func (c *counter) step(from state, e effect, next grammar.Node) (move, bool) {
	if from == settled {
		return move{to: settled}, true
	}
	sum := int64(from) + int64(e)
	least, most := sum+c.ranges[next].Least, sum+c.ranges[next].Most
	cheapest := c.cost.At(min(max(c.cost.Ideal, least), most))
	switch {
	case cheapest >= convex.Infinite:
		return move{}, false
	case c.cost.At(least) == cheapest && c.cost.At(most) == cheapest:
		return move{to: settled, weight: cheapest}, true
	}
	return move{to: state(sum)}, true
}
