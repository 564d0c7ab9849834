package certificate

import (
	"math/big"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// A combination adds up constraints to bound some terms from above. It holds that
//
//	the terms aimed at + Σ reduced[v]·v ≤ bound,
//
// and the bounds of the variables take up the second sum. With no terms, a limit below 0 is absurd.
type combination struct {
	*system
	times   []big.Int // of each row; a positive one takes its upper bound
	assumed []multiple
	reduced []big.Int // of each live variable
	bound   big.Int

	factor, product, pivot big.Int // scratch
}

func newCombination(s *system) *combination {
	rows, variables := len(s.rows), len(s.model.Variables)
	return &combination{system: s, times: make([]big.Int, rows), reduced: make([]big.Int, variables)}
}

func (c *combination) reset() {
	for i := range c.times {
		c.times[i].SetInt64(0)
	}
	for _, v := range c.live {
		c.reduced[v].SetInt64(0)
	}
	c.assumed = c.assumed[:0]
	c.bound.SetInt64(0)
}

// aim adds a multiple of some terms to what is to be bounded.
func (c *combination) aim(terms []flow.Term, times int64) { c.include(terms, 0, big.NewInt(-times)) }

func (c *combination) include(terms []flow.Term, bound int64, times *big.Int) {
	for _, term := range terms {
		reduced := &c.reduced[term.Var]
		switch term.Coefficient {
		case 1:
			reduced.Add(reduced, times)
		case -1:
			reduced.Sub(reduced, times)
		default:
			reduced.Add(reduced, c.product.Mul(times, c.factor.SetInt64(term.Coefficient)))
		}
	}
	c.bound.Add(&c.bound, c.product.Mul(times, c.factor.SetInt64(bound)))
}

func (c *combination) add(i int, times *big.Int) {
	if r := &c.rows[i]; times.Sign() != 0 && !r.saysNothing() {
		c.times[i].Add(&c.times[i], times)
		c.include(r.terms, r.bound, times)
	}
}

// price starts afresh with the cost less the charges at their prices.
func (c *combination) price(duals *Duals) {
	c.reset()
	c.add(c.costRow(), c.pivot.SetInt64(1<<duals.Places))
	for i, price := range duals.Charges {
		c.add(c.charges[i].Constraint, c.pivot.SetInt64(-price))
	}
}

// assume adds a branch with its dual.
func (c *combination) assume(branch line, s statement, dual int64) {
	c.assumed = append(c.assumed, multiple{branch, -dual})
	c.include(s.terms, s.bound, c.pivot.SetInt64(-dual))
}

// settle moves the costs of the leaves to the arcs, and then is the l pass: each node's cheapest arc
// comes to 0, and its parents take on what it cost.
func (c *combination) settle() {
	for _, d := range c.model.Definitions {
		c.add(d.Constraint, c.pivot.Neg(&c.reduced[d.Var]))
	}
	for _, f := range c.model.Flows {
		for node := f.FirstNode + f.Network.Nodes - 1; node >= f.FirstNode; node-- {
			var least *big.Int
			for _, term := range c.rows[node].terms {
				isOwnArc := term.Coefficient > 0
				if reduced := &c.reduced[term.Var]; isOwnArc && (least == nil || reduced.Cmp(least) < 0) {
					least = reduced
				}
			}
			if least != nil {
				c.add(node, c.pivot.Neg(least))
			}
		}
	}
}

// limit returns what the terms aimed at cannot exceed.
func (c *combination) limit() *big.Int {
	limit := new(big.Int).Set(&c.bound)
	for _, v := range c.live {
		if reduced := &c.reduced[v]; reduced.Sign() < 0 {
			limit.Sub(limit, c.product.Mul(reduced, c.factor.SetInt64(c.model.Variables[v].Upper)))
		}
	}
	return limit
}

// multiples yields the lines that are added up, with their multipliers, which it reuses.
func (c *combination) multiples(yield func(line, *big.Int)) {
	for i := range c.times {
		switch times := &c.times[i]; times.Sign() {
		case 1:
			yield(c.rows[i].atMost, times)
		case -1:
			yield(c.rows[i].atLeast, times)
		}
	}
	for _, m := range c.assumed {
		yield(m.line, c.factor.SetInt64(m.times))
	}
	for _, v := range c.live {
		switch reduced := &c.reduced[v]; reduced.Sign() {
		case 1:
			yield(lowerLine(v), c.factor.Neg(reduced))
		case -1:
			yield(upperLine(v), c.factor.Neg(reduced))
		}
	}
}
