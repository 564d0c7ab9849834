package pricing

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// Shrink returns the relaxation without the Ands and the pieces of cost whose reduced cost is too high for a roster
// within a limit, or nil if the prices rule out all such rosters.
func (r *Relaxation) Shrink(prices []float64, limit int64) *Relaxation {
	limit = min(limit, r.Within)
	p := r.NewPricer()
	p.Price(prices, nil, nil)
	room := p.Room(limit)
	if room < 0 {
		return nil
	}
	shrunk := *r
	shrunk.Within = limit
	if room >= grammar.Infinite {
		return &shrunk
	}
	shrunk.Constraints = slices.Clone(r.Constraints)
	for i, price := range p.prices {
		cost := &shrunk.Constraints[i].Cost
		cost.Below = p.affordable(cost.Below, price+room)
		cost.Above = p.affordable(cost.Above, room-price)
	}
	shrunk.Graphs = slices.Clone(r.Graphs)
	for team, g := range r.Graphs {
		dearest := p.lower(team) + room
		through := g.through(p.values)
		if slices.Max(through) > dearest {
			shrunk.Graphs[team] = g.narrow(func(and int32) bool { return through[and] <= dearest })
		}
	}
	return &shrunk
}

// affordable returns the pieces whose rate is at most the given one.
func (p *Pricer) affordable(side convex.Side, rate int64) convex.Side {
	for i, piece := range side {
		if p.fixedRate(piece.Rate) > rate {
			return side[:i]
		}
	}
	return side
}

// keptDAG returns what a team's graph has left of its DAG.
func (r *Relaxation) keptDAG(team int) *grammar.DAG {
	d := r.Problem.Teams[team].DAG
	kept := make([]bool, d.Size())
	for _, and := range r.Graphs[team].sources {
		if and != absent {
			kept[and] = true
		}
	}
	for _, and := range r.merged[team] {
		kept[and] = true
	}
	return d.Select(func(and int) bool { return kept[and] })
}

// Narrowed returns the problem with DAGs that have lost what the graphs have. It may have fewer cells.
func (r *Relaxation) Narrowed() *compile.Problem { return r.Problem.Narrow(r.keptDAG).Relisted() }

// Tightened tries again to build the counters into the graphs, now that those have shrunk.
// It returns nil if no roster is Within, and otherwise the prices for the constraints that are left.
func (r *Relaxation) Tightened(ctx context.Context, prices []float64, budget int) (*Relaxation, []float64, error) {
	cells := len(r.Problem.Cells)
	if len(r.Constraints) == cells {
		return r, prices, nil
	}
	p := r.Problem.Narrow(r.keptDAG)
	if p.Hopeless {
		return nil, nil, nil
	}
	p, err := p.FoldWithin(ctx, budget)
	if err != nil || p.Hopeless {
		return nil, nil, err
	}
	tight, err := Relax(ctx, p)
	if err != nil {
		return nil, nil, err
	}
	tight.Whole = r.Whole
	tight.Scale = r.Scale
	left := tight.PricesFrom(&r.Ties, prices)
	return tight.Shrink(left, r.Within), left, nil
}
