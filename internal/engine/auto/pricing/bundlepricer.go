package pricing

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/spare"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A BundlePricer works out the Lagrangian bounds of a Bundled relaxation, as exactly as a Pricer.
type BundlePricer struct {
	relaxation *Bundled
	ties       *Pricer // prices the constraints, and keeps the total
	spread     board.Spread
	values     spare.Slices[int64]
}

// NewPricer returns scratch space for one task.
func (r *Bundled) NewPricer(spread board.Spread) *BundlePricer {
	ties := (&Relaxation{Ties: r.Ties}).NewPricer()
	for _, team := range r.Problem.Teams {
		ties.heaviest = max(ties.heaviest, float64(team.Heaviest))
	}
	return &BundlePricer{relaxation: r, ties: ties, spread: spread}
}

// Prove returns a cost that no roster is below, before and after it is rounded up. Any prices will do.
func (p *BundlePricer) Prove(prices []float64) (value float64, bound int64) {
	r := p.relaxation
	p.ties.Price(prices, nil, nil)
	best := make([]int64, len(r.Problem.Teams))
	p.spread(len(r.Bundles), func(i int) {
		b := r.Bundles[i]
		values := p.values.Take(b.Nodes())
		defer p.values.Return(values)
		for lane, team := range b.Teams {
			p.priceTerminals(b, lane, values)
			best[team] = b.lowerClamped(values)
		}
	})
	for team, value := range best {
		p.ties.add(value, int64(r.Members(team)))
	}
	return p.ties.Value(), p.ties.Bound()
}

func (p *BundlePricer) priceTerminals(b *Bundle, lane int, values []int64) {
	problem, prices := p.relaxation.Problem, p.ties.prices
	cells := int32(len(problem.Cells))
	ofSums := make([]int64, b.Sums)
	for _, c := range b.Counters {
		if c.Lane == lane {
			ofSums[c.Sum] += prices[c.Constraint]
		}
	}
	for i := range b.Terminals {
		t := &b.Terminals[i]
		value := p.ties.fixedRate(t.CostTo(&problem.Teams[b.Teams[lane]]))
		for _, entry := range t.Entries {
			if entry.Constraint < cells {
				value -= prices[entry.Constraint] * entry.Amount
			} else {
				value -= ofSums[entry.Constraint-cells] * entry.Amount
			}
		}
		values[i] = clamped(value)
	}
}

// lowerClamped is the l pass for a team that lacks some terminals, and returns the root's value.
// No part of a legal row is clamped, so that value is at most the row's, whatever happens in the rest of the graph.
func (g *Graph) lowerClamped(values []int64) int64 {
	ands, results := g.Ands, values[len(g.Terminals):]
	at := 0
	for i, end := range g.Ends {
		least := values[ands[at].Left] + values[ands[at].Right]
		for at++; at < int(end); at++ {
			least = min(least, values[ands[at].Left]+values[ands[at].Right])
		}
		results[i] = clamped(least)
	}
	return values[g.Root()]
}

func clamped(value int64) int64 { return min(max(value, -grammar.Infinite), grammar.Infinite) }
