package counts

// The master is the linear program over whole rows, solved by column generation. It has a row for each constraint of
// the relaxation, each team and each branch. Its costs are reduced by the root's prices, which keeps them small beside
// any penalty, and count in a scale of its own.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A column is one derivation of one team.
type column struct {
	team   int
	leaves []grammar.Node // one for each slot
	ands   []int32        // sorted
}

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
	branches   []pricing.Branch // one for each further row; those out of force have a bound that always holds
	derivation pricing.Derivation
}

func newMaster(r *pricing.Relaxation, prices []float64, seed uint64, spend board.Pace) *master {
	const overkill, greatestBigM = 100, 1e6
	m := &master{relaxation: r, pricer: r.NewPricer(), lp: simplex.New[*column](seed), spend: spend}
	m.prices = slices.Clone(prices)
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
		m.lp.AddRow(simplex.Row{Need: float64(r.Members(team)), Below: hard, Above: hard})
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

// cost returns what the master's solution costs, in the problem's units.
func (m *master) cost() float64 { return m.rootBound + m.scale*m.lp.Objective() }

// entry returns how often a column has a feature.
func (m *master) entry(c *column, f pricing.Feature) (count int) {
	p := m.relaxation.Problem
	switch f.Kind {
	case pricing.OfAnds:
		at, _ := slices.BinarySearch(c.ands, f.First)
		if c.team == int(f.Index) && at < len(c.ands) && c.ands[at] < f.End {
			count++
		}
	case pricing.OfAndSet:
		for _, and := range c.ands {
			if _, isIn := slices.BinarySearch(*f.Set, and); isIn && c.team == int(f.Index) {
				count++
			}
		}
	case pricing.OfLeaf:
		leaf := grammar.Node(f.Index)
		if slot, _ := p.Split(leaf); c.leaves[slot] == leaf {
			count++
		}
	case pricing.OfSymbol:
		for slot, leaf := range c.leaves {
			if leaf == p.Leaf(slot, grammar.Symbol(f.Index)) {
				count++
			}
		}
	}
	return count
}

// lifted returns the branch with a bound that always holds.
func (m *master) lifted(b pricing.Branch) pricing.Branch {
	b.Count = 0
	if b.AtMost {
		b.Count = m.relaxation.Most(b.Feature)
	}
	return b
}

// impose puts exactly these branches in force.
func (m *master) impose(branches []pricing.Branch) {
	for i, b := range m.branches {
		m.branches[i] = m.lifted(b)
	}
	var added []pricing.Branch
	for _, b := range branches {
		sameRow := func(old pricing.Branch) bool { return old.Feature == b.Feature && old.AtMost == b.AtMost }
		if i := slices.IndexFunc(m.branches, sameRow); i >= 0 {
			m.branches[i] = b
		} else {
			added = append(added, b)
		}
	}
	for _, b := range added {
		m.aim(m.spareBranch(b.Feature), b)
	}
	for i, b := range m.branches {
		m.lp.SetNeed(m.branchRow(i), float64(b.Count))
	}
}

// spareBranch finds or makes a row that has no effect, and has it count a feature.
func (m *master) spareBranch(f pricing.Feature) int {
	i := 0
	for i < len(m.branches) && (m.branches[i] != m.lifted(m.branches[i]) || !m.lp.Loose(m.branchRow(i))) {
		i++
	}
	if i == len(m.branches) {
		m.lp.AddRow(simplex.Row{})
		m.branches = append(m.branches, pricing.Branch{})
	}
	m.lp.Fill(m.branchRow(i), func(c *column) int { return m.entry(c, f) })
	return i
}

func (m *master) aim(i int, b pricing.Branch) {
	m.branches[i] = b
	row := simplex.Row{Need: float64(b.Count)}
	if b.AtMost {
		row.Above.Rate = m.bigM
	} else {
		row.Below.Rate = m.bigM
	}
	m.lp.Aim(m.branchRow(i), row)
}

// strongBranch estimates how far the cost rises under each of two bounds on one feature.
func (m *master) strongBranch(sides [2]pricing.Branch, enough float64) (rises [2]float64) {
	const pivots = 15
	i := m.spareBranch(sides[0].Feature)
	for side, b := range sides {
		m.aim(i, b)
		rises[side] = min(m.lp.Estimate(pivots, enough), enough)
	}
	m.aim(i, m.lifted(m.branches[i]))
	return rises
}

func (m *master) goOn() bool { return m.spend(m.lp.TakeEffort()) }

// solve reports whether the prices prove that no roster within the limit keeps to the branches in force.
func (m *master) solve(limit int64) (refuted bool) {
	m.lp.Forget(m.lp.Rows())
	price := func() bool {
		added := m.generate()
		refuted = m.pricer.Room(limit) < 0
		return added && !refuted
	}
	// With only the columns at hand the cost may run far past the limit, so the repair pauses there for new ones.
	room := (float64(limit) - m.rootBound) / m.scale
	for margin := 1.0; margin < 1e18 && m.goOn(); margin *= 2 {
		finished := m.lp.Repair(room+margin, m.goOn)
		m.lp.Improve(price, m.goOn)
		if finished || refuted {
			break
		}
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
	m.spend(r.Size() + 30*len(r.Constraints))
	return added
}

func (m *master) newColumn(team int, d *pricing.Derivation) *simplex.Column[*column] {
	r := m.relaxation
	g := r.Graphs[team]
	derived := &column{team: team, leaves: make([]grammar.Node, r.Problem.Slots), ands: slices.Clone(d.Ands)}
	slices.Sort(derived.ands)
	c := &simplex.Column[*column]{Payload: derived, Rows: []int32{int32(m.teamRow(team))}}
	c.Cost = float64(g.Weight(d.Terminals)) - m.rootValues[team]
	for _, t := range d.Terminals {
		terminal := &g.Terminals[t]
		if terminal.Leaf != grammar.None {
			slot, _ := r.Problem.Split(terminal.Leaf)
			derived.leaves[slot] = terminal.Leaf
		}
		c.Cost -= terminal.Pay(m.rootPrices)
		for _, entry := range terminal.Entries {
			m.addEntry(c, entry)
		}
	}
	for i, b := range m.branches {
		for range m.entry(derived, b.Feature) {
			c.Rows = append(c.Rows, int32(m.branchRow(i)))
		}
	}
	c.Cost /= m.scale
	return c
}

func (m *master) addEntry(c *simplex.Column[*column], entry pricing.Entry) {
	r := m.relaxation
	if int(entry.Constraint) < len(r.Problem.Cells) && entry.Amount == 1 {
		c.Rows = append(c.Rows, entry.Constraint)
		return
	}
	at := slices.IndexFunc(c.Others, func(other simplex.Entry) bool { return other.Row == entry.Constraint })
	if at < 0 {
		at = len(c.Others)
		c.Others = append(c.Others, simplex.Entry{Row: entry.Constraint})
	}
	c.Others[at].Value += float64(entry.Amount) / float64(r.Constraints[entry.Constraint].Unit)
}
