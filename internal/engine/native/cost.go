package native

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

// A costSum is a constant plus a linear sum that no roster costs less than.
type costSum struct {
	*propagator.Linear
	constant int64
}

// A bill is a costSum in the making.
type bill struct {
	constant int64
	terms    []propagator.Term
	curves   []curve
}

type curve struct {
	x  *lcg.Int
	at func(int64) int64
}

// add charges for x steps along a side, with an extra for each. x may be nil.
func (b *bill) add(side convex.Side, extra int64, x *lcg.Int) {
	switch {
	case x == nil || len(side) == 0:
	case len(side) > 1:
		b.curves = append(b.curves, curve{x, func(steps int64) int64 { return side.At(steps) + extra*steps }})
	case side[0].Rate+extra > 0:
		b.terms = append(b.terms, propagator.Term{Coefficient: side[0].Rate + extra, X: x})
	}
}

func (m *Model) addSum(b *bill) {
	sum := propagator.AddLinear(m.Solver, b.terms, m.Ceiling-b.constant)
	for _, c := range b.curves {
		sum.AddCurve(c.x, c.at)
	}
	m.sums = append(m.sums, costSum{sum, b.constant})
}

// addCost bounds the cost twice: exactly by rows, and from below by cells. The second sum starts at
// the unit costs of all demand, and rises with each row too many long before any row's weight does.
func (m *Model) addCost() {
	var byRow, byCell bill
	for _, z := range m.Z {
		byRow.add(convex.Linear(1), 0, z)
	}
	var unitCosts int64
	for i := range m.Cells {
		c := &m.Cells[i]
		shortfall, excess := c.Shortfall(), c.Excess()
		byRow.add(shortfall, 0, m.Short[i])
		byRow.add(excess, 0, m.Excess[i])
		byCell.add(shortfall, -c.UnitCost, m.Short[i])
		byCell.add(excess, c.UnitCost, m.Excess[i])
		byRow.constant += c.Cost.Base
		unitCosts += c.UnitCost * c.Need()
	}
	for _, team := range m.Teams {
		for _, counter := range team.Counters {
			byRow.constant += int64(len(team.Rows)) * counter.Cost.Base
		}
	}
	for _, miss := range m.Misses {
		byRow.add(miss.cost, 0, miss.X)
		byCell.add(miss.cost, 0, miss.X)
	}
	m.addSum(&byRow)
	if unitCosts > 0 {
		byCell.constant = byRow.constant + unitCosts
		m.addSum(&byCell)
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
