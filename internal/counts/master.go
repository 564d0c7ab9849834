package counts

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/problem"
	"github.com/wcfg-lcg/wcfg-lcg/internal/simplex"
)

// A shift is a column of the master: one derivation of one team.
type shift struct {
	team            int
	graph           *pricing.Graph
	terminals, ands []int32 // sorted
}

func (s *shift) has(f pricing.Feature) bool {
	switch {
	case !f.Counts(s.team):
		return false
	case f.Leaf == grammar.None:
		at, _ := slices.BinarySearch(s.ands, f.First)
		return at < len(s.ands) && s.ands[at] < f.End
	}
	terminal, present := s.graph.Find(f.Leaf)
	_, used := slices.BinarySearch(s.terminals, int32(terminal))
	return present && used
}

// A master is the linear program over shifts, solved by column generation. Its rows are the cells, the teams and the tolls.
// Its costs are in grains, less what the root's prices make of them, which keeps them small beside any penalty.
type master struct {
	*pricing.Pricer
	lp    *simplex.LP[*shift]
	spend problem.Pace

	rootPrices []float64
	rootValues []float64 // of each team's best row
	rootBound  float64
	forbidding float64 // a rate that no roster within the limit can pay

	prices     []float64
	tolls      []pricing.Toll // one for each further row; those out of force have a bound that always holds
	derivation pricing.Derivation
}

const overkill, mostForbidding = 100, 1e9

func newMaster(r *pricing.Relaxation, prices []float64, spend problem.Pace) *master {
	m := &master{Pricer: r.NewPricer(), lp: simplex.New[*shift](), spend: spend, rootPrices: slices.Clone(prices), prices: slices.Clone(prices)}
	for i, price := range prices {
		least, most := r.PriceRange(i)
		m.rootPrices[i] = min(max(price, least), most)
	}
	m.Price(m.rootPrices, nil, func(_ int, value float64) { m.rootValues = append(m.rootValues, value) })
	m.rootBound = m.Value()
	m.forbidding = min(overkill*(1+max(float64(r.Within)-m.rootBound, 0)/r.Grain), mostForbidding)
	for i, price := range m.rootPrices {
		least, most := r.PriceRange(i)
		m.lp.AddRow(simplex.Row{Need: float64(r.Cells[i].Need), Under: min((most-price)/r.Grain, m.forbidding), Over: min((price-least)/r.Grain, m.forbidding)})
	}
	for _, team := range r.Teams {
		m.lp.AddRow(simplex.Row{Need: float64(len(team.Rows)), Under: m.forbidding, Over: m.forbidding})
	}
	return m
}

func (m *master) tollRow(i int) int { return len(m.Cells) + len(m.Teams) + i }

// cost returns what the master's solution costs, in the problem's units.
func (m *master) cost() float64 { return m.rootBound + m.Grain*m.lp.Objective() }

// most returns how many rows can have a feature.
func (m *master) most(f pricing.Feature) int64 {
	if f.Team == pricing.AllTeams {
		return int64(m.Staff)
	}
	return int64(len(m.Teams[f.Team].Rows))
}

func (m *master) lifted(t pricing.Toll) pricing.Toll {
	if t.Count = 0; t.AtMost {
		t.Count = m.most(t.Feature)
	}
	return t
}

// impose puts exactly these bounds in force.
func (m *master) impose(bounds []pricing.Toll) {
	for i, toll := range m.tolls {
		m.tolls[i] = m.lifted(toll)
	}
	var added []pricing.Toll
	for _, bound := range bounds {
		if i := slices.IndexFunc(m.tolls, func(t pricing.Toll) bool { return t.Feature == bound.Feature && t.AtMost == bound.AtMost }); i >= 0 {
			m.tolls[i] = bound
		} else {
			added = append(added, bound)
		}
	}
	for _, bound := range added {
		m.aim(m.spareToll(bound.Feature), bound)
	}
	for i, toll := range m.tolls {
		m.lp.SetNeed(m.tollRow(i), float64(toll.Count))
	}
}

// spareToll finds or makes a row that has no effect, and has it count a feature.
func (m *master) spareToll(f pricing.Feature) int {
	i := 0
	for i < len(m.tolls) && (m.tolls[i] != m.lifted(m.tolls[i]) || !m.lp.Loose(m.tollRow(i))) {
		i++
	}
	if i == len(m.tolls) {
		m.lp.AddRow(simplex.Row{})
		m.tolls = append(m.tolls, pricing.Toll{})
	}
	m.lp.Fill(m.tollRow(i), func(s *shift) bool { return s.has(f) })
	return i
}

func (m *master) aim(i int, bound pricing.Toll) {
	row := simplex.Row{Need: float64(bound.Count), Under: m.forbidding}
	if m.tolls[i] = bound; bound.AtMost {
		row.Under, row.Over = 0, m.forbidding
	}
	m.lp.Aim(m.tollRow(i), row)
}

// peek estimates by how many grains the cost rises if a count is at most below, and if it is above that.
func (m *master) peek(f pricing.Feature, below int64, enough float64) (rises [2]float64) {
	const pivots = 15
	i := m.spareToll(f)
	for side := range rises {
		m.aim(i, pricing.Toll{Feature: f, AtMost: side == down, Count: below + int64(side)})
		rises[side] = min(m.lp.Peek(pivots, enough), enough)
	}
	m.aim(i, m.lifted(m.tolls[i]))
	return rises
}

func (m *master) goOn() bool { return m.spend(m.lp.TakeEffort()) }

// solve reports whether the prices prove that no roster within the limit keeps to the bounds in force.
func (m *master) solve(limit int64) (refuted bool) {
	m.lp.Forget(m.lp.Rows())
	// With only the columns at hand the cost may run far past the limit, so the repair pauses there for new ones.
	for finished, margin := false, 1.0; !finished && !refuted && margin < 1e18 && m.goOn(); margin *= 2 {
		finished = m.lp.Repair((float64(limit)-m.rootBound)/m.Grain+margin, m.goOn)
		m.lp.Improve(func() bool {
			added := m.generate()
			refuted = m.Room(limit) < 0
			return added && !refuted
		}, m.goOn)
	}
	return refuted
}

// generate prices the rows with the master's duals, and adds those that lower its cost.
func (m *master) generate() (added bool) {
	duals := m.lp.Duals()
	for i, price := range m.rootPrices {
		m.prices[i] = price + m.Grain*duals[i]
	}
	for i := range m.tolls {
		m.tolls[i].Price = m.Grain * duals[m.tollRow(i)]
	}
	m.Price(m.prices, m.tolls, func(team int, value float64) {
		const tolerance = 1e-9
		if (value-m.rootValues[team])/m.Grain < duals[len(m.Cells)+team]-tolerance {
			m.Best(team, &m.derivation)
			added = m.lp.Add(m.column(team, &m.derivation)) || added
		}
	})
	m.spend(m.Size() + 30*len(m.Cells))
	return added
}

func (m *master) column(team int, d *pricing.Derivation) *simplex.Column[*shift] {
	g := m.Graphs[team]
	s := &shift{team, g, slices.Clone(d.Terminals), slices.Clone(d.Ands)}
	slices.Sort(s.terminals)
	slices.Sort(s.ands)
	c := &simplex.Column[*shift]{Payload: s, Cost: float64(g.Weight(d.Terminals)) - m.rootValues[team], Rows: []int32{int32(len(m.Cells) + team)}}
	for _, t := range s.terminals {
		if cell := g.Terminals[t].Cell; cell >= 0 {
			c.Rows, c.Cost = append(c.Rows, cell), c.Cost-m.rootPrices[cell]
		}
	}
	for i, toll := range m.tolls {
		if s.has(toll.Feature) {
			c.Rows = append(c.Rows, int32(m.tollRow(i)))
		}
	}
	c.Cost /= m.Grain
	return c
}
