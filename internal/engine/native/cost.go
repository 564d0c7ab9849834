package native

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

// A bill is a constant plus a sum that no roster costs less than.
type bill struct {
	name     string
	constant int64
	charges  []charge
}

// A charge is a rate times an integer, or a curve of it.
type charge struct {
	x     *lcg.Int
	rate  int64
	curve func(int64) int64 // or nil
}

func (c charge) at(value int64) int64 {
	if c.curve != nil {
		return c.curve(value)
	}
	return c.rate * value
}

// add charges for x steps along a side, with an extra for each. x may be nil.
func (b *bill) add(side convex.Side, extra int64, x *lcg.Int) {
	switch {
	case x == nil || len(side) == 0:
	case len(side) > 1:
		curve := func(steps int64) int64 { return side.At(steps) + extra*steps }
		b.charges = append(b.charges, charge{x: x, curve: curve})
	case side[0].Rate+extra > 0:
		b.charges = append(b.charges, charge{x: x, rate: side[0].Rate + extra})
	}
}

// A Subtotal is the sum of a bill's charges from First to Last.
type Subtotal struct {
	X           *lcg.Int
	Bill        string
	First, Last int
}

// addBill keeps the cost at or above a bill. The charges come in the order of the rows and slots, and are summed
// in a binary tree. So a nogood can say that some hours cost at least so much, whichever way they are staffed.
func (m *Model) addBill(b *bill) {
	charges := b.charges
	if !m.options.FlatCost && len(charges) > 2 {
		charges = m.halves(b, 0, len(charges))
	}
	m.addSum(charges, b.constant, m.Cost)
}

// halves returns two charges that stand for those from first up to end.
func (m *Model) halves(b *bill, first, end int) []charge {
	middle := (first + end) / 2
	return []charge{m.subtotal(b, first, middle), m.subtotal(b, middle, end)}
}

func (m *Model) subtotal(b *bill, first, end int) charge {
	if end-first == 1 {
		return b.charges[first]
	}
	halves := m.halves(b, first, end)
	var least, most int64
	for _, half := range halves {
		least += half.at(half.x.Min())
		most += half.at(half.x.Max())
	}
	total := m.Solver.NewInt(least, most, m.sumRole())
	m.addSum(halves, 0, total)
	m.Subtotals = append(m.Subtotals, Subtotal{total, b.name, first, end - 1})
	return charge{x: total, rate: 1}
}

// sumRole lets search branch on counts and subtotals, which say nothing of who does the work.
func (m *Model) sumRole() lcg.Role {
	if m.options.FlatCost || m.options.NoLearning {
		return lcg.Auxiliary
	}
	return lcg.Optional
}

func (m *Model) addSum(charges []charge, constant int64, total *lcg.Int) {
	var terms []propagator.Term
	for _, c := range charges {
		if c.curve == nil {
			terms = append(terms, propagator.Term{Coefficient: c.rate, X: c.x})
		}
	}
	sum := propagator.AddSubtotal(m.Solver, terms, -constant, total)
	for _, c := range charges {
		if c.curve != nil {
			sum.AddCurve(c.x, c.curve)
		}
	}
}

// addCost bounds the cost twice: exactly by rows, and from below by cells. The second sum starts at
// the unit costs of all demand, and rises with each row too many long before any row's weight does.
func (m *Model) addCost() {
	m.Cost = m.Solver.NewInt(0, m.Ceiling, lcg.Auxiliary)
	byRow, byCell := bill{name: "rows"}, bill{name: "cells"}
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
	m.addBill(&byRow)
	if unitCosts > 0 {
		byCell.constant = byRow.constant + unitCosts
		m.addBill(&byCell)
	}
}

// Tighten admits only rosters that cost at most the limit.
func (m *Model) Tighten(limit int64) {
	if limit < m.Cost.RootMax() {
		m.Solver.Reset()
		m.Solver.AddClause(m.Cost.AtMost(limit))
	}
}

// Floor returns a cost that no admitted roster is below.
func (m *Model) Floor() int64 { return m.Cost.RootMin() }

// Descent returns the search for the cheapest roster.
func (m *Model) Descent() board.Descent {
	return board.Descent{Problem: m.Problem, Solver: m.Solver, Grid: m.Grid, Objective: m, Within: m.Ceiling}
}
