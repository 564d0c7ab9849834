package counts

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A shift is a column of the master: one derivation of one team.
type shift struct {
	team   int
	leaves []grammar.Node // one for each slot
	ands   []int32        // sorted
}

// A master is the linear program over shifts, solved by column generation. Its rows are the cells, the teams and the tolls.
// Its costs are in grains, less what the root's prices make of them, which keeps them small beside any penalty.
type master struct {
	*pricing.Pricer
	lp    *simplex.LP[*shift]
	spend board.Pace

	// Grain hides the relaxation's. It is larger where the room below the limit would be too many of those.
	Grain float64

	rootPrices []float64
	rootValues []float64 // of each team's best row
	rootBound  float64
	forbidding float64 // a rate that no roster within the limit can pay

	prices     []float64
	tolls      []pricing.Toll // one for each further row; those out of force have a bound that always holds
	derivation pricing.Derivation
}

const overkill, mostForbidding = 100, 1e6

func newMaster(r *pricing.Relaxation, prices []float64, spend board.Pace) *master {
	m := &master{Pricer: r.NewPricer(), lp: simplex.New[*shift](), spend: spend, rootPrices: slices.Clone(prices), prices: slices.Clone(prices)}
	for i, price := range prices {
		least, most := r.PriceRange(i)
		m.rootPrices[i] = min(max(price, least), most)
	}
	m.Price(m.rootPrices, nil, func(_ int, value float64) { m.rootValues = append(m.rootValues, value) })
	m.rootBound = m.Value()
	room := max(float64(r.Within)-m.rootBound, 0)
	m.Grain = max(r.Grain, overkill*room/mostForbidding)
	m.forbidding = overkill * (1 + room/m.Grain)
	for i, price := range m.rootPrices {
		least, most := r.PriceRange(i)
		m.lp.AddRow(simplex.Row{Need: float64(r.Cells[i].Need()), Under: min((most-price)/m.Grain, m.forbidding), Over: min((price-least)/m.Grain, m.forbidding)})
	}
	for _, team := range r.Teams {
		m.lp.AddRow(simplex.Row{Need: float64(len(team.Rows)), Under: m.forbidding, Over: m.forbidding})
	}
	return m
}

func (m *master) tollRow(i int) int { return len(m.Cells) + len(m.Teams) + i }

// cost returns what the master's solution costs, in the problem's units.
func (m *master) cost() float64 { return m.rootBound + m.Grain*m.lp.Objective() }

// entry returns how often a shift has a feature.
func (m *master) entry(s *shift, f pricing.Feature) (count int) {
	leaves := s.leaves
	switch f.Kind {
	case pricing.OfAnds:
		if at, _ := slices.BinarySearch(s.ands, f.First); s.team == int(f.Index) && at < len(s.ands) && s.ands[at] < f.End {
			return 1
		}
		return 0
	case pricing.OfLeaf:
		leaves = leaves[int(f.Index)/m.Symbols:][:1]
	}
	for _, leaf := range leaves {
		if m.Marks(f, leaf) {
			count++
		}
	}
	return count
}

func (m *master) lifted(t pricing.Toll) pricing.Toll {
	if t.Count = 0; t.AtMost {
		t.Count = m.Most(t.Feature)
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
	m.lp.Fill(m.tollRow(i), func(s *shift) int { return m.entry(s, f) })
	return i
}

func (m *master) aim(i int, bound pricing.Toll) {
	row := simplex.Row{Need: float64(bound.Count), Under: m.forbidding}
	if m.tolls[i] = bound; bound.AtMost {
		row.Under, row.Over = 0, m.forbidding
	}
	m.lp.Aim(m.tollRow(i), row)
}

// peek estimates by how many grains the cost rises under each of two bounds on one feature.
func (m *master) peek(bounds [2]pricing.Toll, enough float64) (rises [2]float64) {
	const pivots = 15
	i := m.spareToll(bounds[0].Feature)
	for side, bound := range bounds {
		m.aim(i, bound)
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
	s := &shift{team, make([]grammar.Node, m.Model.Slots), slices.Clone(d.Ands)}
	slices.Sort(s.ands)
	c := &simplex.Column[*shift]{Payload: s, Cost: float64(g.Weight(d.Terminals)) - m.rootValues[team], Rows: []int32{int32(len(m.Cells) + team)}}
	for _, t := range d.Terminals {
		if leaf := g.Terminals[t].Leaf; leaf != grammar.None {
			s.leaves[int(leaf)/m.Symbols] = leaf
		}
		if cell := g.Terminals[t].Cell; cell >= 0 {
			c.Rows, c.Cost = append(c.Rows, cell), c.Cost-m.rootPrices[cell]
		}
	}
	for i, toll := range m.tolls {
		for range m.entry(s, toll.Feature) {
			c.Rows = append(c.Rows, int32(m.tollRow(i)))
		}
	}
	c.Cost /= m.Grain
	return c
}
