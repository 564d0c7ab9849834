package native

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

// A Miss is how far a row's counter lies under or over the values that cost least.
type Miss struct {
	X       *lcg.Int
	Row     int
	Counter int // among those of the row's team
	Under   bool

	cost convex.Side
}

// addOverrun is given a Miss that says where it belongs. A side that is hard at once needs no variable.
func (m *Model) addOverrun(o *compile.Overrun, miss Miss) {
	if !o.Binds() {
		return
	}
	if len(o.Cost) > 0 {
		miss.X = m.Solver.NewInt(0, o.Cost.Reach(), lcg.Auxiliary)
		miss.cost = o.Cost
		m.Misses = append(m.Misses, miss)
	}
	AddLadders(m.Solver, o.Ladders, o.Free, miss.X)
}

// AddLadders requires that some ladders add up to at most limit plus slack, which may be nil.
func AddLadders(s *lcg.Solver, ladders []compile.Ladder, limit int64, slack *lcg.Int) {
	rungs := make([][]propagator.Rung, len(ladders))
	for i, ladder := range ladders {
		for _, rung := range ladder {
			rungs[i] = append(rungs[i], propagator.Rung(rung))
		}
	}
	propagator.AddSum(s, rungs, limit, slack)
}

func (m *Model) addCell(i int) {
	s, c := m.Solver, &m.Cells[i]
	holders := m.Gates.Holders(c)
	shortfall, excess := c.Shortfall(), c.Excess()
	if shortfall.Reach() > 0 {
		m.Short[i] = s.NewInt(0, shortfall.Reach(), m.sumRole())
	}
	if c.Need() > 0 {
		propagator.AddAtLeast(s, holders, int(c.Need()), m.Short[i])
	}
	// A narrowed problem may have fewer holders than the cell counts as able.
	if spare := int64(len(holders)) - c.Need(); spare > 0 && (c.UnitCost > 0 || excess.Free() < spare) {
		others := make([]lcg.Lit, len(holders))
		for k, lit := range holders {
			others[k] = lit.Not()
		}
		m.Excess[i] = s.NewInt(0, excess.Reach(), m.sumRole())
		propagator.AddAtLeast(s, others, int(spare), m.Excess[i])
	}
}
