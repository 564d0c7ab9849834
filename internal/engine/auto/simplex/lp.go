// Package simplex solves linear programs whose rows and columns change between solves.
//
// Each row asks that its columns add up to a need, and has a convex cost for missing that on either side. So there is
// always a solution. What is missed is the row's slack, one variable with a piecewise linear cost.
// Answers are floats, and good only as proposals.
package simplex

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/lu"
)

// A Row is a need with the cost of missing it. Each side has its Pieces first, and then its endless rate.
type Row struct {
	Need         float64
	Below, Above Side
	// IsCap keeps the rates above the need whatever the Box.
	// Each column must be in such a row, or it could grow for ever.
	IsCap bool
}

// A Side is the cost of moving away from a need. Its rates rise.
type Side struct {
	Pieces []Piece
	Rate   float64
}

// A Piece is a stretch of a side with one rate.
type Piece struct{ Length, Rate float64 }

// An LP holds a program and its basis. Costs should be near 1.
type LP[P comparable] struct {
	needs  []float64
	slacks []*Column[P]
	state[P]
	factors lu.Basis
	isStale bool // the factors lack a row
	duals   []float64
	reach   float64 // of the box

	entering, edges, byPlace []float64
	pivotRow, byRow          []float64
	matrix                   [][]lu.Entry
	near                     []*resting[P] // to entering
	saved                    state[P]
	random                   *rand.Rand
	effort                   int
	pivots                   int64
}

// state is all that a pivot changes, but for the factors.
type state[P comparable] struct {
	basis   []basic[P]
	values  []float64 // of the basis
	norms   []float64 // the squared length of each row of its inverse, roughly
	resting []resting[P]
}

func (s *state[P]) set(to *state[P]) {
	s.basis = append(s.basis[:0], to.basis...)
	s.values = append(s.values[:0], to.values...)
	s.norms = append(s.norms[:0], to.norms...)
	s.resting = append(s.resting[:0], to.resting...)
}

// New returns a program without rows. The seed is for breaking ties.
func New[P comparable](seed uint64) *LP[P] {
	return &LP[P]{reach: math.Inf(1), random: rand.New(rand.NewPCG(1+seed, 1))}
}

// Rows returns the number of rows.
func (lp *LP[P]) Rows() int { return len(lp.needs) }

// Duals returns the price of each row after a solve.
func (lp *LP[P]) Duals() []float64 { return lp.duals }

// TakeWork returns the work since the last call, in about nanoseconds and in pivots.
func (lp *LP[P]) TakeWork() (effort int, pivots int64) {
	effort, pivots = lp.effort+lp.factors.TakeEffort(), lp.pivots
	lp.effort, lp.pivots = 0, 0
	return effort, pivots
}

// Solution yields the columns in use with their values, but no slacks.
func (lp *LP[P]) Solution(yield func(P, float64) bool) {
	for place, b := range lp.basis {
		if !b.isSlack() && lp.values[place] > primalTolerance && !yield(b.Payload, lp.values[place]) {
			return
		}
	}
}

// Add adds a column if it would lower the cost, and reports whether it did.
func (lp *LP[P]) Add(c *Column[P]) bool {
	if c.Cost-c.dot(lp.duals) >= -dualTolerance {
		return false
	}
	lp.Keep(c)
	return true
}

// Keep adds a column in any case.
func (lp *LP[P]) Keep(c *Column[P]) {
	c.curve = nonNegative(c.Cost)
	lp.resting = append(lp.resting, c.restAt(0, c.dot(lp.duals)))
}

func (lp *LP[P]) columns(yield func(*Column[P]) bool) {
	for _, b := range lp.basis {
		if !b.isSlack() && !yield(b.Column) {
			return
		}
	}
	for i := range lp.resting {
		if c := lp.resting[i].Column; !c.isSlack() && !yield(c) {
			return
		}
	}
}

// Forget keeps only that many of the cheapest columns outside the basis, once there are half as many again.
func (lp *LP[P]) Forget(keep int) {
	isIdle := func(c *Column[P]) bool { return !c.isSlack() && c.snapshots == 0 }
	var costs []float64
	for i := range lp.resting {
		if r := &lp.resting[i]; isIdle(r.Column) {
			costs = append(costs, r.Cost-r.worth)
		}
	}
	if len(costs) <= keep+keep/2 {
		return
	}
	slices.Sort(costs)
	ties := keep - slices.Index(costs, costs[keep])
	slices.Reverse(lp.resting) // of equal ones, the newest stay
	lp.resting = slices.DeleteFunc(lp.resting, func(r resting[P]) bool {
		if isIdle(r.Column) && r.Cost-r.worth == costs[keep] {
			ties--
			return ties < 0
		}
		return isIdle(r.Column) && r.Cost-r.worth > costs[keep]
	})
	slices.Reverse(lp.resting)
}
