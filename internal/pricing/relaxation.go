package pricing

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/problem"
)

// maxAnds bounds the graphs of all teams together.
const maxAnds = 40_000_000

// A Relaxation is a problem whose rows are tied only by prices on its cells. It never changes.
type Relaxation struct {
	*problem.Problem
	Graphs []*Graph // of each team
	// Within is the cost up to which every roster's rows are in the graphs.
	Within int64
	// Grain is a typical cost of one slot, for the tolerances and steps of what works in floats.
	Grain float64

	rates  []rate    // of each cell
	merged [][]int32 // of each team
}

// A rate is what each row short or too many costs; grammar.Infinite if no roster Within has one.
type rate struct{ under, over int64 }

// Relax is for a problem that is not Hopeless.
func Relax(ctx context.Context, p *problem.Problem) (*Relaxation, error) {
	r := &Relaxation{Problem: p, Within: p.Ceiling}
	cellOf, size := slices.Repeat([]int32{-1}, p.Leaves()), 0
	for i, c := range p.Cells {
		if cellOf[c.Leaf] = int32(i); c.Hard && c.Need > 0 {
			c.Under = grammar.Infinite
		}
		r.rates = append(r.rates, rate{c.Under, c.Over})
	}
	for i := range p.Teams {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		g, merged := newGraph(&p.Teams[i], cellOf)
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
		rates = append(rates, c.Under, c.Over)
	}
	for _, costs := range [][]int64{weights, slices.DeleteFunc(rates, func(rate int64) bool { return rate == 0 })} {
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

// Shrink returns the relaxation without the Ands, shortfalls and excesses that the prices rule out for rosters within a limit,
// or nil if they rule out all such rosters.
func (r *Relaxation) Shrink(prices []float64, limit int64) *Relaxation {
	limit = min(limit, r.Within)
	p := r.NewPricer()
	p.Price(prices, nil, nil)
	room := p.Room(limit)
	if room < 0 {
		return nil
	}
	shrunk := *r
	shrunk.Within, shrunk.Graphs = limit, slices.Clone(r.Graphs)
	if room >= grammar.Infinite {
		return &shrunk
	}
	shrunk.rates = slices.Clone(r.rates)
	for i, price := range p.cells {
		rate := &shrunk.rates[i]
		if p.fixedRate(rate.under)-price > room && r.Cells[i].Need > 0 {
			rate.under = grammar.Infinite
		}
		if p.fixedRate(rate.over)+price > room {
			rate.over = grammar.Infinite
		}
	}
	for team, g := range r.Graphs {
		best := p.lower(team)
		through := g.through(p.values)
		if slices.Max(through)-best > room {
			shrunk.Graphs[team] = g.narrow(func(and int32) bool { return through[and]-best <= room })
		}
	}
	return &shrunk
}

// Narrowed returns the problem with DAGs that have lost what the graphs have.
func (r *Relaxation) Narrowed() *problem.Problem {
	return r.Narrow(func(team int) *grammar.DAG {
		d := r.Teams[team].DAG
		kept := make([]bool, d.Size())
		for _, and := range r.Graphs[team].sources {
			if and >= 0 {
				kept[and] = true
			}
		}
		for _, and := range r.merged[team] {
			kept[and] = true
		}
		return d.Select(func(and int) bool { return kept[and] })
	})
}
