// Package simplex solves small linear programs whose rows and columns change between solves.
//
// Each row asks that its columns add up to a need, and has a convex cost for missing that on either side. So there is
// always a solution. Each piece of that cost is a slack. One that reaches the end of its piece is replaced by its
// complement, so every variable outside the basis is 0. The inverse of the basis is kept dense.
// Answers are floats, and good only as proposals.
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A Column is a variable that is never negative.
type Column[P comparable] struct {
	Payload P // the zero value for a slack
	Cost    float64
	Rows    []int32 // each as often as its entry says
	Others  []Entry // entries that are not small whole numbers

	sign    float64 // of its entries; -1 only for a slack
	upper   float64 // finite only for a slack
	place   int     // in the basis, or outside
	reduced float64 // cost
	entry   float64 // in the pivot row
	weight  float64 // for Devex pricing
}

const outside = -1

// An Entry is a coefficient of a column.
type Entry struct {
	Row   int32
	Value float64
}

// A Row is a need with the cost of missing it. Each side has its Pieces first, and then its endless rate.
type Row struct {
	Need         float64
	Below, Above Side
}

// A Side is the cost of moving away from a need. Its rates rise.
type Side struct {
	Pieces []Piece
	Rate   float64
}

// A Piece is a stretch of a side with one rate.
type Piece struct{ Length, Rate float64 }

type row[P comparable] struct {
	need          float64
	complemented  float64    // what the slacks at their ends add to the row
	short, excess *Column[P] // the endless slacks
}

// An LP holds a program and its basis. Costs should be near 1.
type LP[P comparable] struct {
	rows     []row[P]
	columns  []*Column[P]
	constant float64 // what the slacks at their ends cost
	basis    []*Column[P]
	inverse  [][]float64 // a row for each place in the basis
	values   []float64   // of the basis
	duals    []float64

	entering []float64 // the entering column in terms of the basis
	pivots   int       // since the inverse was last rebuilt
	effort   int
	random   *rand.Rand
	saved    snapshot[P]
}

// New returns a program without rows. The seed is for breaking ties.
func New[P comparable](seed uint64) *LP[P] { return &LP[P]{random: rand.New(rand.NewPCG(1+seed, 1))} }

// Rows returns the number of rows.
func (lp *LP[P]) Rows() int { return len(lp.rows) }

// Duals returns the price of each row after a solve.
func (lp *LP[P]) Duals() []float64 { return lp.duals }

// TakeEffort returns the work since the last call, in about nanoseconds.
func (lp *LP[P]) TakeEffort() int {
	effort := lp.effort
	lp.effort = 0
	return effort
}

// Objective returns the cost of the basic solution.
func (lp *LP[P]) Objective() float64 {
	cost := lp.constant
	for i, c := range lp.basis {
		cost += c.Cost * lp.values[i]
	}
	return cost
}

// Solution yields the columns in use with their values, but no slacks.
func (lp *LP[P]) Solution(yield func(P, float64) bool) {
	for i, c := range lp.basis {
		if c.isSlack() || lp.values[i] <= primalTolerance {
			continue
		}
		if !yield(c.Payload, lp.values[i]) {
			return
		}
	}
}

// Add adds a column if it would lower the cost, and reports whether it did.
func (lp *LP[P]) Add(c *Column[P]) bool {
	c.sign = 1
	c.reduced = c.Cost - c.dot(lp.duals)
	if c.reduced >= -dualTolerance {
		return false
	}
	c.upper = math.Inf(1)
	c.place = outside
	c.weight = 1
	lp.columns = append(lp.columns, c)
	return true
}

func (c *Column[P]) isSlack() bool {
	var none P
	return c.Payload == none
}

func (c *Column[P]) dot(byRow []float64) (sum float64) {
	for _, r := range c.Rows {
		sum += byRow[r]
	}
	for _, entry := range c.Others {
		sum += byRow[entry.Row] * entry.Value
	}
	return c.sign * sum
}

// Forget keeps only that many of the cheapest columns outside the basis, once there are half as many again.
func (lp *LP[P]) Forget(keep int) {
	idle := func(c *Column[P]) bool { return c.place == outside && !c.isSlack() }
	var costs []float64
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

// AddRow appends a row that no column has yet. If it has no costs, it is Loose.
func (lp *LP[P]) AddRow(r Row) {
	at := len(lp.rows)
	short := lp.addSlacks(at, 1, r.Below, r.Below.Rate)
	excess := lp.addSlacks(at, -1, r.Above, r.Below.Rate)
	short.place = at
	lp.rows = append(lp.rows, row[P]{need: r.Need, short: short, excess: excess})
	lp.basis = append(lp.basis, short)
	for i := range lp.inverse {
		lp.inverse[i] = append(lp.inverse[i], 0)
	}
	lp.inverse = append(lp.inverse, append(make([]float64, at), 1))
	lp.values = append(lp.values, r.Need)
	lp.duals = append(lp.duals, r.Below.Rate)
	lp.entering = append(lp.entering, 0)
}

// addSlacks returns the endless one.
func (lp *LP[P]) addSlacks(at int, sign float64, side Side, dual float64) *Column[P] {
	rows := []int32{int32(at)}
	for _, piece := range append(slices.Clip(side.Pieces), Piece{math.Inf(1), side.Rate}) {
		lp.columns = append(lp.columns, &Column[P]{
			Cost: piece.Rate, Rows: rows,
			sign: sign, upper: piece.Length, place: outside, weight: 1, reduced: piece.Rate - sign*dual,
		})
	}
	return lp.columns[len(lp.columns)-1]
}

// Loose reports whether a slack of the row is in the basis at no cost, so that the row has no effect.
func (lp *LP[P]) Loose(at int) bool {
	free := func(slack *Column[P]) bool { return slack.place != outside && slack.Cost == 0 }
	return free(lp.rows[at].short) || free(lp.rows[at].excess)
}

// Fill gives a Loose row new entries. Aim must follow.
func (lp *LP[P]) Fill(at int, entry func(P) int) {
	for _, c := range lp.columns {
		if c.isSlack() {
			continue
		}
		c.Rows = slices.DeleteFunc(c.Rows, func(r int32) bool { return int(r) == at })
		for range entry(c.Payload) {
			c.Rows = append(c.Rows, int32(at))
		}
	}
	lp.effort += 100 * len(lp.columns)
}

// Aim gives a Loose row without pieces a new need and new rates, one of which must be 0.
func (lp *LP[P]) Aim(at int, to Row) {
	r := &lp.rows[at]
	r.need = to.Need
	r.short.Cost = to.Below.Rate
	r.excess.Cost = to.Above.Rate

	// The slack that costs nothing takes the row's place in the basis.
	place := max(r.short.place, r.excess.place)
	free, other := r.short, r.excess
	if free.Cost != 0 {
		free, other = other, free
	}
	lp.basis[place] = free
	free.place = place
	free.reduced = 0
	other.place = outside
	other.reduced = other.Cost

	// It makes up what the other basic columns leave of the need.
	line := lp.inverse[place]
	value := to.Need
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
