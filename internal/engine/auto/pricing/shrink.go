package pricing

import (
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
	p.cutCosts(shrunk.Constraints, room)
	shrunk.Graphs = slices.Clone(r.Graphs)
	for team, g := range r.Graphs {
		dearest := p.lower(team) + room
		shrunk.Graphs[team] = g.within(p.values, dearest)
	}
	return &shrunk
}

// cutCosts takes from the first constraints the pieces of which one step would use up the room.
func (p *Pricer) cutCosts(constraints []Constraint, room int64) {
	if room >= grammar.Infinite {
		return
	}
	for i := range constraints {
		cost := &constraints[i].Cost
		cost.Below = p.affordable(cost.Below, p.prices[i]+room)
		cost.Above = p.affordable(cost.Above, room-p.prices[i])
	}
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
