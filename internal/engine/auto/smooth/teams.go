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
	teams      []*team
	parts      [][]*team
	numbers    spare.Slices[int32]
	space      spare.Slices[float64]
}

func newTeamRows(r *pricing.Relaxation, c *crew) *teamRows {
	rows := &teamRows{crew: c, relaxation: r, exact: r.NewPricer(), units: units(&r.Ties)}
	partAnds := r.Tuning.Climb.PartSize
	ands := partAnds
	for i, g := range r.Graphs {
		if ands >= partAnds {
			rows.parts = append(rows.parts, nil)
			ands = 0
		}
		last := &rows.parts[len(rows.parts)-1]
		rows.teams = append(rows.teams, &team{graph: g, size: float64(r.Members(i))})
		*last = append(*last, rows.teams[i])
		ands += len(g.Ands)
	}
	return rows
}

// limits keeps the Ands that were cut at the centre negligible.
func (r *teamRows) limits() limits { return limits{furthest: r.relaxation.Tuning.Climb.Trusted} }

func (r *teamRows) centre(prices []float64, temperature float64) {
	r.do(len(r.parts), func(part int) (effort int) {
		for _, t := range r.parts[part] {
			effort += r.centreTeam(t, prices, temperature)
		}
		return effort
	}, nil)
}

func (r *teamRows) centreTeam(t *team, prices []float64, temperature float64) (effort int) {
	space := r.space.Take(t.graph.Nodes() + len(t.graph.Ands))
	defer r.space.Return(space)
	numbers := r.numbers.Take(t.graph.Nodes())
	defer r.numbers.Return(numbers)
	ofNodes, chances := space[:t.graph.Nodes()], space[t.graph.Nodes():]
	weigh(t.graph, prices, temperature, ofNodes, chances)
	t.keepLive(chances, ofNodes, numbers)
	t.listEntries(r.units)
	return 20*len(t.graph.Ands) + 20*len(t.ands) + 20*len(t.graph.Terminals)
}

func (r *teamRows) choose(offsets []float64) choice {
	tilt := &tilt{offsets: offsets, factors: make([]float64, len(offsets))}
	for i, offset := range offsets {
		tilt.factors[i] = math.Exp(offset)
	}
	return r.crew.choose(len(r.parts), len(offsets), func(part int, c *choice) (effort int) {
		for _, t := range r.parts[part] {
			t.choose(tilt, c)
			effort += 8*len(t.ands) + 6*len(t.terminals)
		}
		return effort
	})
}

func (r *teamRows) prove(prices []float64) (value float64, bound int64) {
	r.exact.Price(prices, nil, nil)
	r.spend(r.relaxation.Size() / 4)
	return r.exact.Value(), r.exact.Bound()
}

// flows returns the expected rows through each And of each team.
func (r *teamRows) flows(prices []float64, temperature float64) (flows []pricing.Flow) {
	for _, t := range r.teams {
		g := t.graph
		reach, rows := make([]float64, g.Nodes()), make([]float64, len(g.Ands))
		weigh(g, prices, temperature, reach, rows)
		clear(reach)
		reach[g.Root()] = t.size
		for n := g.Root(); int(n) >= len(g.Terminals); n-- {
			for at, end := g.Span(n); at < end; at++ {
				rows[at] *= reach[n]
				reach[g.Ands[at].Left] += rows[at]
				reach[g.Ands[at].Right] += rows[at]
			}
		}
		flows = append(flows, pricing.Flow{Graph: g, Rows: rows})
	}
	return flows
}
