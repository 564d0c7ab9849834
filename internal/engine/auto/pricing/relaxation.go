// Package pricing is the Lagrangian relaxation of a problem.
//
// Each cell gets a price, and so does each counter that is not built into its team's DAG. The employees then no longer
// interact: each takes the row of least weight less pay, which is one l pass. Any prices give a lower bound.
// What a row or a count costs beyond the best is its reduced cost, and what has too much of that is removed.
package pricing

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// maxAnds bounds the graphs of all teams together.
const maxAnds = 40_000_000

// A Relaxation is a problem whose rows are tied only by prices. It never changes.
type Relaxation struct {
	Ties
	// Whole says what a roster costs. Problem may lack some of its rows, which are then Fixed.
	Whole  *compile.Problem
	Fixed  roster.Roster
	Graphs []*Graph // of each team
	// Within is the cost up to which every roster's rows are in the graphs.
	Within int64

	merged [][]int32 // for each team, the Ands of its DAG that its graph has no need of
}

// Ties are the part of a relaxation that has prices.
type Ties struct {
	Problem *compile.Problem
	// Constraints has the problem's cells in their order, and then the counters of each team.
	Constraints []Constraint
	// Scale is a typical cost of one slot, for the tolerances and steps of what works in floats.
	Scale  float64
	Tuning *tuning.Values
	// Base is what the rows cost that are in no team.
	Base int64

	centre []float64 // nil unless they are from Around
	reach  float64
}

// A Constraint is a total over the rows that has a price: a cell, or a counter summed over its team.
type Constraint struct {
	Cost convex.Cost
	// Unit is a typical amount of one terminal, and PerRow the most that one row adds.
	Unit, PerRow int64

	team     int
	sum      *compile.Sum // nil for a cell
	each     convex.Cost  // of one member's sum
	premiums []int64      // for each row, if the team is a pool
}

// Relax is for a problem that is not Hopeless.
func Relax(ctx context.Context, p *compile.Problem) (*Relaxation, error) {
	r := &Relaxation{Ties: cellTies(p, tuning.Of(ctx)), Whole: p, Within: p.Ceiling}
	size := 0
	for i := range p.Teams {
		b := newBuilder(p, i, len(r.Constraints))
		for _, counter := range b.team.AllCounters() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			r.Constraints = append(r.Constraints, counterConstraint(p, i, counter))
		}
		g, err := b.build(ctx)
		if err != nil {
			return nil, err
		}
		size += len(g.Ands)
		if size > maxAnds {
			return nil, fmt.Errorf("%d distinct groups would take more than the limit of %d AND nodes together",
				len(p.Teams), maxAnds)
		}
		r.Graphs = append(r.Graphs, g)
		r.merged = append(r.merged, b.merged)
	}
	return r, nil
}

func cellTies(p *compile.Problem, values *tuning.Values) Ties {
	t := Ties{Problem: p, Tuning: values, Scale: TypicalCost(p)}
	for _, cell := range p.Cells {
		t.Constraints = append(t.Constraints, Constraint{Cost: cell.CostOfTerms(), Unit: 1, PerRow: cell.PerRow()})
	}
	return t
}

func counterConstraint(p *compile.Problem, index int, counter compile.Counter) Constraint {
	team := &p.Teams[index]
	amounts := team.Amounts(counter.Sum)
	return Constraint{
		Cost:   team.TotalCost(counter),
		Unit:   median(slices.Clone(amounts.Leaves)),
		PerRow: amounts.Ranges(team.DAG)[team.DAG.Root()].Most,
		team:   index,
		sum:    counter.Sum,
		each:   counter.Cost,
	}
}

// median is of the values that are positive and finite, or 1 if there is none. It reorders them.
func median(values []int64) int64 {
	values = positive(values)
	if len(values) == 0 {
		return 1
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// TypicalCost is the median of the leaves' positive weights, or else of the rules' weights and the cells' rates.
func TypicalCost(p *compile.Problem) float64 {
	const sample = 20
	var costs []int64
	for i := 0; i < len(p.Teams); i += 1 + len(p.Teams)/sample {
		costs = append(costs, p.Teams[i].Weights...)
	}
	costs = positive(costs)
	if len(costs) == 0 && len(p.Teams) > 0 && p.Teams[0].RuleWeights {
		d := p.Teams[0].DAG
		for n := range d.Root() + 1 {
			for _, and := range d.Ands(n) {
				costs = append(costs, and.Weight)
			}
		}
		costs = slices.Compact(slices.Sorted(slices.Values(positive(costs))))
	}
	if len(costs) == 0 {
		for _, cell := range p.Cells {
			costs = append(costs, cell.Cost.Below.FirstRate(), cell.Cost.Above.FirstRate())
		}
	}
	return float64(median(costs))
}

// positive keeps the values that are above 0 and finite.
func positive(values []int64) []int64 {
	return slices.DeleteFunc(values, func(value int64) bool { return value <= 0 || value >= grammar.Infinite })
}

// Size returns the number of Ands in all graphs.
func (r *Relaxation) Size() (ands int) {
	for _, g := range r.Graphs {
		ands += len(g.Ands)
	}
	return ands
}

// MostNodes returns those of the largest graph.
func (r *Relaxation) MostNodes() (nodes int) {
	for _, g := range r.Graphs {
		nodes = max(nodes, g.Nodes())
	}
	return nodes
}

// Members returns the head count of a team.
func (t *Ties) Members(team int) int { return len(t.Problem.Teams[team].Rows) }

// PriceRange returns the prices of a constraint that give a bound.
func (t *Ties) PriceRange(constraint int) (least, most float64) {
	low, high := t.Constraints[constraint].Cost.PriceRange()
	least, most = float64(low), float64(high)
	if t.centre == nil {
		return least, most
	}
	centre, reach := min(max(t.centre[constraint], least), most), t.reach/float64(t.Constraints[constraint].Unit)
	return max(least, centre-reach), min(most, centre+reach)
}

// Around returns the relaxation whose PriceRange is at most so far from some prices, for one unit of a constraint.
func (r *Relaxation) Around(prices []float64, reach float64) *Relaxation {
	near := *r
	near.centre, near.reach = prices, reach
	return &near
}

// HasCounters reports whether any counter has a price.
func (t *Ties) HasCounters() bool { return len(t.Constraints) > len(t.Problem.Cells) }

// FirstPrices returns the prices at which no cell pays more than it costs.
func (t *Ties) FirstPrices() []float64 {
	prices := make([]float64, len(t.Constraints))
	for i, cell := range t.Problem.Cells {
		prices[i] = float64(cell.UnitCost)
	}
	return prices
}

// PricesFrom carries prices over from another relaxation of the same rosters. A counter keeps its price if it has one.
// That of a pool is raised by the team's premium, which the team has on its leaves.
func (t *Ties) PricesFrom(other *Ties, prices []float64) []float64 {
	type key struct {
		employee int
		sum      *compile.Sum
	}
	cells := len(t.Problem.Cells)
	known := map[key][]float64{}
	for i, c := range other.Constraints[cells:] {
		for member, employee := range other.Problem.Teams[c.team].Rows {
			price := prices[cells+i]
			if c.premiums != nil {
				price += float64(c.premiums[member])
			}
			known[key{employee, c.sum}] = append(known[key{employee, c.sum}], price)
		}
	}
	carried := make([]float64, len(t.Constraints))
	copy(carried[:cells], prices)
	for i, c := range t.Constraints[cells:] {
		k := key{t.Problem.Teams[c.team].Rows[0], c.sum}
		if list := known[k]; len(list) > 0 {
			least, most := t.PriceRange(cells + i)
			carried[cells+i] = min(max(list[0], least), most)
			known[k] = list[1:]
		}
	}
	return carried
}
