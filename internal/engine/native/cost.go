package native

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

// A costSum is a constant plus a linear sum that no roster costs less than.
type costSum struct {
	*propagator.Linear
	constant int64
}

type terms []propagator.Term

func (t *terms) add(coefficient int64, x *lcg.Int) {
	if x != nil && coefficient > 0 {
		*t = append(*t, propagator.Term{Coefficient: coefficient, X: x})
	}
}

// addCost bounds the cost twice: exactly by rows, and from below by cells. The second sum starts at
// the unit costs of all demand, and rises with each row too many long before any row's weight does.
func (m *Model) addCost() {
	var byRow, byCell terms
	var floor int64
	for _, z := range m.Z {
		byRow.add(1, z)
	}
	for i := range m.Cells {
		c := &m.Cells[i]
		below, above := c.Cost.Below.Rate(0), c.Cost.Above.Rate(0)
		byRow.add(below, m.Short[i])
		byRow.add(above, m.Excess[i])
		byCell.add(below-c.UnitCost, m.Short[i])
		byCell.add(above+c.UnitCost, m.Excess[i])
		floor += c.UnitCost * c.Need()
	}
	m.sums = []costSum{{propagator.AddLinear(m.Solver, byRow, m.Ceiling), 0}}
	if floor > 0 {
		m.sums = append(m.sums, costSum{propagator.AddLinear(m.Solver, byCell, m.Ceiling-floor), floor})
	}
}

// Tighten admits only rosters that cost at most the limit.
func (m *Model) Tighten(limit int64) {
	for _, sum := range m.sums {
		sum.Tighten(limit - sum.constant)
	}
}

// Floor returns a cost that no admitted roster is below.
func (m *Model) Floor() (bound int64) {
	for _, sum := range m.sums {
		bound = max(bound, sum.constant+sum.Floor())
	}
	return bound
}

// Descent returns the search for the cheapest roster.
func (m *Model) Descent() board.Descent {
	return board.Descent{Problem: m.Problem, Solver: m.Solver, Grid: m.Grid, Objective: m, Within: m.Ceiling}
}
