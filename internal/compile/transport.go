package compile

// These bounds read no DAG, so they are there at once however large the DAGs are.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// SimpleBound returns a cost that no roster is below, which may be grammar.Infinite. The problem is not Hopeless.
func (p *Problem) SimpleBound() int64 {
	teams := list.UpTo(len(p.Teams))
	hours := p.disjoint(p.commonCounters(teams))
	return max(p.lightestRows(), p.transport(teams, nil), p.transport(teams, hours))
}

func (p *Problem) lightestRows() (bound int64) {
	for _, team := range p.Teams {
		bound = min(bound+convex.Linear(team.Lightest).At(int64(len(team.Rows))), grammar.Infinite)
	}
	return bound
}

// disjoint returns counters on leaves alone, of which no two have the same leaf.
func (p *Problem) disjoint(keys []counterKey) []counterKey {
	taken := make(claims, p.Leaves())
	return list.Only(keys, func(key counterKey) bool {
		var leaves []grammar.Node
		for at, amount := range key.sum.Leaves {
			if amount > 0 {
				leaves = append(leaves, key.sum.FirstLeaf+grammar.Node(at))
			}
		}
		return len(key.sum.Events) == 0 && taken.claim(leaves)
	})
}

// claims say which leaves are taken.
type claims []bool

// claim takes all of the leaves, or none if one is taken.
func (c claims) claim(leaves []grammar.Node) bool {
	if slices.ContainsFunc(leaves, func(leaf grammar.Node) bool { return c[leaf] }) {
		return false
	}
	for _, leaf := range leaves {
		c[leaf] = true
	}
	return true
}

// A supply is the ways to come by the hours that one sum counts: from the staff, or by leaving a cell short.
type supply struct {
	sum     *Sum
	sources []convex.Cost
	wanted  int64
}

// transport buys the hours that the cells need from the cheapest sources. What a leaf weighs beyond its wage is
// charged to its cell. Without any hours, that is each need times its least cost.
func (p *Problem) transport(teams []int, hours []counterKey) (bound int64) {
	add := func(cost int64) { bound = min(bound+cost, grammar.Infinite) }
	pool, _ := p.poolTeams(teams, hours)
	var supplies []supply
	for _, c := range pool.Counters {
		staff := c.Cost.Tilted(c.Sum.takeWage(pool.Weights), convex.Endless)
		supplies = append(supplies, supply{sum: c.Sum, sources: []convex.Cost{staff}})
	}
	taken := make(claims, p.Leaves())
	for i := range p.Cells {
		cell := &p.Cells[i]
		add(cell.Cost.Base)
		countsRows := len(cell.Terms) == 1 && cell.Terms[0].Amount == 1
		if countsRows && cell.Need() > 0 && taken.claim(cell.Terms[0].Leaves) {
			add(cell.order(pool.Weights, supplies))
		}
	}
	for _, s := range supplies {
		cheapest := convex.Shared(s.sources)
		add(cheapest.At(max(s.wanted, cheapest.Ideal)))
	}
	return bound
}

// order adds the need of a cell with one term to the supply that has all its leaves, if any.
// It returns what the need costs apart from that, whether it is met or not.
func (c *Cell) order(weights []int64, supplies []supply) int64 {
	leaves := c.Terms[0].Leaves
	each := c.Cost.Below.Rate(0)
	for _, leaf := range leaves {
		each = min(each, weights[leaf])
	}
	for i := range supplies {
		s := &supplies[i]
		amount := int64(grammar.Infinite)
		for _, leaf := range leaves {
			amount = min(amount, s.sum.OfLeaf(leaf))
		}
		if amount == 0 {
			continue
		}
		var short convex.Cost
		for _, piece := range c.Shortfall() {
			short.Above = append(short.Above, convex.Piece{Length: piece.Length, Rate: (piece.Rate - each) / amount})
		}
		s.sources = append(s.sources, short.Times(amount))
		s.wanted = min(s.wanted+convex.Linear(amount).At(c.Need()), grammar.Infinite)
	}
	return convex.Linear(each).At(c.Need())
}
