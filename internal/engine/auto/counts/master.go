package counts

// The master is the linear program over whole rows, solved by column generation. It has a row for each constraint of
// the relaxation, each team and each branch. Its costs are reduced by the root's prices, which keeps them small beside
// any penalty, and count in a scale of its own.

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

type master struct {
	relaxation *pricing.Relaxation
	pricer     *pricing.Pricer
	lp         *simplex.LP[*column]
	spend      board.Pace

	scale      float64 // the relaxation's, unless the room below the limit would be too many of that
	bigM       float64 // a rate that no roster within the limit can pay
	rootPrices []float64
	rootValues []float64 // of each team's best row
	rootBound  float64

	prices     []float64
	bound      float64          // the best that they have proved in the last solve
	box        float64          // that the next solve starts with
	branches   []pricing.Branch // one for each further row; those out of force have a bound that always holds
	derivation pricing.Derivation
	pivots     int64 // that the board has not heard of
}

func newMaster(r *pricing.Relaxation, prices []float64, seed uint64, spend board.Pace) *master {
	const overkill, greatestBigM = 100, 1e6
	m := &master{relaxation: r, pricer: r.NewPricer(), lp: simplex.New[*column](seed), spend: spend}
	m.prices, m.box = slices.Clone(prices), r.Tuning.Counts.FirstBox
	for i, price := range prices {
		least, most := r.PriceRange(i)
		m.rootPrices = append(m.rootPrices, min(max(price, least), most))
	}
	m.pricer.Price(m.rootPrices, nil, func(_ int, value float64) { m.rootValues = append(m.rootValues, value) })
	m.rootBound = m.pricer.Value()
	room := max(float64(r.Within)-m.rootBound, 0)
	m.scale = max(r.Scale, overkill*room/greatestBigM)
	m.bigM = overkill * (1 + room/m.scale)
	for i := range r.Constraints {
		m.lp.AddRow(m.constraintRow(i))
	}
	hard := simplex.Side{Rate: m.bigM}
	for team := range r.Graphs {
		m.lp.AddRow(simplex.Row{Need: float64(r.Members(team)), Below: hard, Above: hard, IsCap: true})
	}
	return m
}

// constraintRow asks for the count that is best at the root's price, so that no slack has a negative cost.
func (m *master) constraintRow(i int) simplex.Row {
	c := &m.relaxation.Constraints[i]
	price, unit := m.rootPrices[i], float64(c.Unit)
	best := c.Cost.Best(price)
	below, above := c.Cost.Around(best)
	side := func(pieces []convex.Piece, pay float64) (side simplex.Side) {
		side.Rate = m.bigM
		for _, piece := range pieces {
			rate := (float64(piece.Rate) + pay) * unit / m.scale
			if piece.Length == convex.Endless || rate >= m.bigM {
				side.Rate = min(rate, m.bigM)
				break
			}
			side.Pieces = append(side.Pieces, simplex.Piece{Length: float64(piece.Length) / unit, Rate: rate})
		}
		return side
	}
	return simplex.Row{Need: float64(best) / unit, Below: side(below, -price), Above: side(above, price)}
}

func (m *master) teamRow(team int) int { return len(m.rootPrices) + team }

func (m *master) branchRow(i int) int { return m.teamRow(len(m.rootValues)) + i }

func (m *master) goOn() bool {
	effort, pivots := m.lp.TakeWork()
	m.pivots += pivots
	return m.spend(effort)
}

// solve reports whether the prices prove that no roster within the limit keeps to the branches in force.
func (m *master) solve(limit int64) (refuted bool) {
	t := &m.relaxation.Tuning.Counts
	m.lp.Forget(m.lp.Rows())
	m.bound = math.Inf(-1)
	price := func() bool {
		added := m.generate()
		refuted = m.pricer.Room(limit) < 0
		m.bound = max(m.bound, m.pricer.Value())
		return added && !refuted
	}
	for box := m.box; box < m.bigM*t.BoxGrowth*t.BoxGrowth && m.goOn(); box *= t.BoxGrowth {
		m.lp.Box(box)
		m.lp.Repair(m.goOn)
		if bounded := m.lp.Improve(price, m.goOn); refuted || bounded && !m.lp.IsPressed() {
			break
		}
	}
	m.box = t.Box
	if !refuted {
		m.lp.Box(math.Inf(1)) // or strong branching would see only its near wall
	}
	return refuted
}

// generate prices the rows with the master's duals, and adds those that lower its cost.
func (m *master) generate() (added bool) {
	const negligible = 1e-9
	r := m.relaxation
	duals := m.lp.Duals()
	for i, price := range m.rootPrices {
		m.prices[i] = price + m.scale*duals[i]/float64(r.Constraints[i].Unit)
	}
	for i := range m.branches {
		m.branches[i].Dual = m.scale * duals[m.branchRow(i)]
	}
	m.pricer.Price(m.prices, m.branches, func(team int, value float64) {
		if (value-m.rootValues[team])/m.scale < duals[m.teamRow(team)]-negligible {
			m.pricer.Best(team, &m.derivation)
			added = m.lp.Add(m.newColumn(team, &m.derivation)) || added
		}
	})
	m.spend(m.pricer.TakeEffort())
	return added
}
