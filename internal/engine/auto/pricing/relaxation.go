package pricing

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// maxAnds bounds the graphs of all teams together.
const maxAnds = 40_000_000

// A Relaxation is a problem whose rows are tied only by prices on its cells. It never changes.
type Relaxation struct {
	*compile.Problem
	Graphs []*Graph // of each team
	// Within is the cost up to which every roster's rows are in the graphs.
	Within int64
	// Grain is a typical cost of one slot, for the tolerances and steps of what works in floats.
	Grain float64

	cellOf []int32   // of each leaf, or -1
	rates  []rate    // of each cell
	merged [][]int32 // of each team
}

// A rate is what each row short or too many costs; grammar.Infinite if no roster Within has one.
type rate struct{ under, over int64 }

// Relax is for a problem that is not Hopeless.
func Relax(ctx context.Context, p *compile.Problem) (*Relaxation, error) {
	r, size := &Relaxation{Problem: p, Within: p.Ceiling, cellOf: slices.Repeat([]int32{-1}, p.Leaves())}, 0
	for i, c := range p.Cells {
		r.cellOf[c.Leaf] = int32(i)
		r.rates = append(r.rates, rate{c.Cost.Below.Steepest() * min(c.Need(), 1), c.Cost.Above.Steepest()})
	}
	for i := range p.Teams {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g, merged := newGraph(&p.Teams[i], r.cellOf)
		if size += len(g.Ands); size > maxAnds {
			return nil, fmt.Errorf("%d distinct groups would take more than the limit of %d AND nodes together", len(p.Teams), maxAnds)
		}
		r.Graphs, r.merged = append(r.Graphs, g), append(r.merged, merged)
	}
	r.Grain = r.typicalCost()
	return r, nil
}

// typicalCost is the median of the positive weights, or else of the rates.
func (r *Relaxation) typicalCost() float64 {
	var weights, rates []int64
	for _, g := range r.Graphs {
		for _, t := range g.Terminals {
			if t.Cost > 0 {
				weights = append(weights, t.Cost)
			}
		}
	}
	for _, c := range r.Cells {
		rates = append(rates, c.Cost.Below.Steepest(), c.Cost.Above.Steepest())
	}
	for _, costs := range [][]int64{weights, slices.DeleteFunc(rates, func(rate int64) bool { return rate == 0 || rate == grammar.Infinite })} {
		if slices.Sort(costs); len(costs) > 0 {
			return float64(costs[(len(costs)-1)/2])
		}
	}
	return 1
}

// Size returns the number of Ands in all graphs.
func (r *Relaxation) Size() (ands int) {
	for _, g := range r.Graphs {
		ands += len(g.Ands)
	}
	return ands
}

// PriceRange returns the prices of a cell that give a bound.
func (r *Relaxation) PriceRange(cell int) (least, most float64) {
	return -float64(r.rates[cell].over), float64(r.rates[cell].under)
}

// Wages returns the prices at which no cell pays more than it costs.
func (r *Relaxation) Wages() []float64 {
	prices := make([]float64, len(r.Cells))
	for i, c := range r.Cells {
		prices[i] = float64(c.Wage)
	}
	return prices
}
