package smooth

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/spare"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// teamRows have a graph for each team. They work near a centre, where each team's distribution over rows has been
// worked out in logarithms and cut down to the Ands that matter. So they are precise, and quick when it is cold.
type teamRows struct {
	*crew
	relaxation *pricing.Relaxation
	exact      *pricing.Pricer
	units      []int64
	parts      [][]team
	space      spare.Slices[float64]
}

// partAnds is the least work that is worth handing to another thread.
const partAnds = 100_000

func newTeamRows(r *pricing.Relaxation, c *crew) *teamRows {
	rows := &teamRows{crew: c, relaxation: r, exact: r.NewPricer(), units: units(&r.Ties)}
	ands := partAnds
	for i, g := range r.Graphs {
		if ands >= partAnds {
			rows.parts = append(rows.parts, nil)
			ands = 0
		}
		last := &rows.parts[len(rows.parts)-1]
		*last = append(*last, team{full: g, size: float64(r.Members(i))})
		ands += len(g.Ands)
	}
	return rows
}

// limits keeps the Ands that were cut at the centre negligible.
func (r *teamRows) limits() limits { return limits{furthest: 5} }

// withScratch lends space for a graph.
func (r *teamRows) withScratch(g *pricing.Graph, use func(*scratch)) {
	nodes, ands := g.Nodes(), len(g.Ands)
	space := r.space.Take(2*nodes + 2*ands)
	defer r.space.Return(space)
	ofAnds := space[2*nodes:]
	use(&scratch{inside: space[:nodes], outside: space[nodes:][:nodes], chances: ofAnds[:ands], flows: ofAnds[ands:]})
}

func (r *teamRows) centre(prices []float64, temperature float64) {
	r.do(len(r.parts), func(part int) (effort int) {
		for i := range r.parts[part] {
			t := &r.parts[part][i]
			r.withScratch(t.full, func(s *scratch) { t.centre(prices, temperature, s) })
			effort += 20 * len(t.full.Ands)
		}
		return effort
	}, nil)
}

func (r *teamRows) choose(offsets []float64) choice {
	tilt := &tilt{offsets: offsets, factors: make([]float64, len(offsets)), units: r.units}
	for i, offset := range offsets {
		tilt.factors[i] = math.Exp(offset)
	}
	return r.crew.choose(len(r.parts), len(offsets), func(part int, c *choice) (effort int) {
		for i := range r.parts[part] {
			t := &r.parts[part][i]
			r.withScratch(t.live, func(s *scratch) { t.choose(tilt, c, s) })
			effort += 4 * len(t.live.Ands)
		}
		return effort
	})
}

func (r *teamRows) prove(prices []float64) (value float64, bound int64) {
	r.exact.Price(prices, nil, nil)
	r.spend(r.relaxation.Size() / 4)
	return r.exact.Value(), r.exact.Bound()
}

// flows returns those of each team at the centre.
func (r *teamRows) flows() (flows []pricing.Flow) {
	for _, part := range r.parts {
		for _, t := range part {
			r.withScratch(t.live, func(s *scratch) { flows = append(flows, t.flow(s)) })
		}
	}
	return flows
}
