package pricing

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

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
		if p.fixedRate(rate.under)-price > room && r.Cells[i].Need() > 0 {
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
func (r *Relaxation) Narrowed() *compile.Problem {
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

// Tightened tries again to build max_weight into the graphs that lack it, now that they have shrunk.
// It returns nil if no roster is Within. The result must not be Narrowed.
func (r *Relaxation) Tightened(prices []float64) *Relaxation {
	if !slices.ContainsFunc(r.Graphs, func(g *Graph) bool { return g.loose }) {
		return r
	}
	narrowed := r.Narrowed()
	if narrowed.Hopeless {
		return nil
	}
	tight := *r
	tight.Graphs = slices.Clone(r.Graphs)
	for i, g := range r.Graphs {
		if g.loose {
			if split, _ := newGraph(&narrowed.Teams[i], r.cellOf); !split.loose {
				tight.Graphs[i] = split
			}
		}
	}
	return tight.Shrink(prices, r.Within)
}
