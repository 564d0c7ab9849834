// Package simplex solves small linear programs whose rows and columns change between solves.
//
// Each row asks that its columns, whose entries are small whole numbers, add up to a need, and has a rate for each
// unit short and each unit too many. So there is always a solution. The inverse of the basis is kept dense.
// Answers are floats, and good only as proposals.
package simplex

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Column is a variable that is never negative.
type Column[P comparable] struct {
	Payload P // the zero value for the two slacks of a row
	Cost    float64
	Rows    []int32 // each as often as its entry says

	sign    float64 // of its entries; -1 only for a row's excess
	place   int     // in the basis, or -1
	reduced float64 // cost
	entry   float64 // in the pivot row
	weight  float64 // for Devex pricing
}

// A Row is a need with its rates.
type Row struct{ Need, Under, Over float64 }

type row[P comparable] struct {
	need          float64
	short, excess *Column[P]
}

// An LP holds a program and its basis. Costs should be near 1.
type LP[P comparable] struct {
	rows    []row[P]
	columns []*Column[P]
	basis   []*Column[P]
	inverse [][]float64 // a row for each place in the basis
	values  []float64   // of the basis
	duals   []float64

	entering []float64 // the entering column in terms of the basis
	pivots   int       // since the inverse was last rebuilt
	effort   int
	random   *rand.Rand
	saved    snapshot[P]
}

// New returns a program without rows.
func New[P comparable]() *LP[P] { return &LP[P]{random: rand.New(rand.NewPCG(1, 1))} }

// Rows returns the number of rows.
func (lp *LP[P]) Rows() int { return len(lp.rows) }

// Duals returns the price of each row after a solve.
func (lp *LP[P]) Duals() []float64 { return lp.duals }

// TakeEffort returns the work since the last call, in about nanoseconds.
func (lp *LP[P]) TakeEffort() (effort int) {
	effort, lp.effort = lp.effort, 0
	return effort
}

// Objective returns the cost of the basic solution.
func (lp *LP[P]) Objective() (cost float64) {
	for i, c := range lp.basis {
		cost += c.Cost * lp.values[i]
	}
	return cost
}

// Solution yields the columns in use with their values, but no slacks.
func (lp *LP[P]) Solution(yield func(P, float64) bool) {
	var slack P
	for i, c := range lp.basis {
		if c.Payload != slack && lp.values[i] > primalTolerance && !yield(c.Payload, lp.values[i]) {
			return
		}
	}
}

// Add adds a column if it would lower the cost, and reports whether it did.
func (lp *LP[P]) Add(c *Column[P]) bool {
	c.sign, c.place, c.weight = 1, -1, 1
	if c.reduced = c.Cost - c.dot(lp.duals); c.reduced >= -dualTolerance {
		return false
	}
	lp.columns = append(lp.columns, c)
	return true
}

func (c *Column[P]) dot(byRow []float64) (sum float64) {
	for _, r := range c.Rows {
		sum += byRow[r]
	}
	return c.sign * sum
}

// Forget keeps only that many of the cheapest columns outside the basis, once there are half as many again.
func (lp *LP[P]) Forget(keep int) {
	var slack P
	var costs []float64
	idle := func(c *Column[P]) bool { return c.place < 0 && c.Payload != slack }
	for _, c := range lp.columns {
		if idle(c) {
			costs = append(costs, c.reduced)
		}
	}
	if len(costs) <= keep+keep/2 {
		return
	}
	slices.Sort(costs)
	ties := keep - slices.Index(costs, costs[keep])
	slices.Reverse(lp.columns) // of equal ones, the newest stay
	lp.columns = slices.DeleteFunc(lp.columns, func(c *Column[P]) bool {
		if idle(c) && c.reduced == costs[keep] {
			ties--
			return ties < 0
		}
		return idle(c) && c.reduced > costs[keep]
	})
	slices.Reverse(lp.columns)
}

// AddRow appends a row that no column has yet. It is Loose.
func (lp *LP[P]) AddRow(r Row) {
	at := len(lp.rows)
	short := &Column[P]{Cost: r.Under, Rows: []int32{int32(at)}, sign: 1, place: at, weight: 1}
	excess := &Column[P]{Cost: r.Over, Rows: short.Rows, sign: -1, place: -1, weight: 1, reduced: r.Under + r.Over}
	lp.rows, lp.columns, lp.basis = append(lp.rows, row[P]{r.Need, short, excess}), append(lp.columns, short, excess), append(lp.basis, short)
	for i := range lp.inverse {
		lp.inverse[i] = append(lp.inverse[i], 0)
	}
	lp.inverse = append(lp.inverse, append(make([]float64, at), 1))
	lp.values, lp.duals, lp.entering = append(lp.values, r.Need), append(lp.duals, r.Under), append(lp.entering, 0)
}

// Loose reports whether a slack of the row is in the basis at no cost, so that the row has no effect.
func (lp *LP[P]) Loose(at int) bool {
	r := lp.rows[at]
	return r.short.place >= 0 && r.short.Cost == 0 || r.excess.place >= 0 && r.excess.Cost == 0
}

// Fill gives a Loose row new entries. Aim must follow.
func (lp *LP[P]) Fill(at int, entry func(P) int) {
	var slack P
	for _, c := range lp.columns {
		if c.Payload == slack {
			continue
		}
		c.Rows = slices.DeleteFunc(c.Rows, func(r int32) bool { return int(r) == at })
		for range entry(c.Payload) {
			c.Rows = append(c.Rows, int32(at))
		}
	}
	lp.effort += 100 * len(lp.columns)
}

// Aim gives a Loose row a new need and rates, one of which must be 0.
func (lp *LP[P]) Aim(at int, to Row) {
	r := &lp.rows[at]
	place, free, other := max(r.short.place, r.excess.place), r.short, r.excess
	if to.Under != 0 {
		free, other = other, free
	}
	r.need, r.short.Cost, r.excess.Cost = to.Need, to.Under, to.Over
	lp.basis[place], free.place, other.place, free.reduced, other.reduced = free, place, -1, 0, other.Cost
	line, value := lp.inverse[place], to.Need
	clear(line)
	for i, c := range lp.basis {
		for _, r := range c.Rows {
			if i != place && int(r) == at {
				floats.Sub(line, lp.inverse[i])
				value -= lp.values[i]
			}
		}
	}
	line[at] = 1
	floats.Scale(free.sign, line)
	lp.values[place] = free.sign * value
	lp.effort += 20 * len(lp.rows)
}

// SetNeed changes a row's need. It takes effect at the next Repair.
func (lp *LP[P]) SetNeed(at int, need float64) { lp.rows[at].need = need }
