// Package lu keeps a basis of the simplex method as sparse triangular factors, and solves systems with it.
//
// A change of the basis is appended as one more factor. So changes are taken back by dropping factors,
// which strong branching does all the time.
package lu

import (
	"math"
	"slices"
)

// A Basis is a square matrix. Its columns are in places, and its rows have the caller's numbers.
type Basis struct {
	rowAt, placeOf []int32 // the row of each pivot, and the inverse of that
	// These are in the order of the pivots, and so are their indices.
	lower, upper []line
	reciprocals  []float64 // of the pivots

	inverse       [][]float64 // a column for each row, or none
	inverseValues []float64
	takenUp       int // how many changes it has

	changes []change
	store   store
	work    []float64
	active  active

	factorEffort, solveEffort int // of factoring, and of one solve just after that
	changesEffort             int // what the changes add to a solve
	wasted                    int // what they have added to all solves so far
	effort                    int
}

// A line is a column of L or a row of U that has entries beside its pivot.
type line struct {
	vector
	pivot int
}

// A change replaces a place's column, or with isRow adds to the row in which that column has its only entry.
type change struct {
	line
	reciprocal float64
	isRow      bool
}

// TakeEffort returns the work since the last call, in about nanoseconds.
func (b *Basis) TakeEffort() int {
	effort := b.effort
	b.effort = 0
	return effort
}

// Solve sets byPlace to the multiples of the columns that add up to byRow.
func (b *Basis) Solve(byPlace, byRow []float64) {
	if len(b.inverse) > 0 {
		b.solveByInverse(byPlace, byRow)
	} else {
		b.solveByFactors(byPlace, byRow)
	}
	for i := range b.changes {
		b.changes[i].apply(byPlace)
	}
	b.countSolve()
}

func (c *change) apply(x []float64) {
	switch {
	case c.isRow:
		x[c.pivot] -= c.dot(x)
	case math.Abs(x[c.pivot]) > zero:
		x[c.pivot] *= c.reciprocal
		c.subtractFrom(x, x[c.pivot])
	}
}

func (b *Basis) solveByFactors(x, byRow []float64) {
	for place, row := range b.rowAt {
		x[place] = byRow[row]
	}
	for i := range b.lower {
		if column := &b.lower[i]; math.Abs(x[column.pivot]) > zero {
			column.subtractFrom(x, x[column.pivot])
		}
	}
	for place, reciprocal := range b.reciprocals {
		x[place] *= reciprocal
	}
	for i := len(b.upper) - 1; i >= 0; i-- {
		row := &b.upper[i]
		x[row.pivot] -= row.dot(x)
	}
}

// SolveTransposed sets byRow to the multiples of the rows that add up to byPlace.
func (b *Basis) SolveTransposed(byRow, byPlace []float64) {
	x := b.work
	copy(x, byPlace)
	for i := len(b.changes) - 1; i >= 0; i-- {
		if c := &b.changes[i]; c.isRow {
			c.subtractFrom(x, x[c.pivot])
		} else {
			x[c.pivot] = (x[c.pivot] - c.dot(x)) * c.reciprocal
		}
	}
	if len(b.inverse) > 0 {
		b.solveTransposedByInverse(byRow, x)
	} else {
		b.solveTransposedByFactors(byRow, x)
	}
	b.countSolve()
}

func (b *Basis) solveTransposedByFactors(byRow, x []float64) {
	for i := range b.upper {
		if row := &b.upper[i]; math.Abs(x[row.pivot]) > zero {
			row.subtractFrom(x, x[row.pivot])
		}
	}
	for place, reciprocal := range b.reciprocals {
		x[place] *= reciprocal
	}
	for i := len(b.lower) - 1; i >= 0; i-- {
		column := &b.lower[i]
		x[column.pivot] -= column.dot(x)
	}
	for place, row := range b.rowAt {
		byRow[row] = x[place]
	}
}

func (b *Basis) countSolve() {
	b.effort += b.solveEffort + b.changesEffort
	b.wasted += b.changesEffort
}

// Replace puts a column in a place. It is given what Solve has made of that column.
func (b *Basis) Replace(place int, solved []float64) {
	pivot := solved[place]
	solved[place] = 0
	b.add(change{line: line{b.store.pack(solved, 0), place}, reciprocal: 1 / pivot})
	solved[place] = pivot
}

// AddToRow changes the row in which the column of a place has its only entry, a 1. That entry stays.
func (b *Basis) AddToRow(place int, byPlace []float64) {
	b.add(change{line: line{b.store.pack(byPlace, 0), place}, isRow: true})
}

func (b *Basis) add(c change) {
	b.changes = append(b.changes, c)
	b.changesEffort += c.effort()
	b.effort += len(b.rowAt)
}

// A Mark is a moment since the last Factor.
type Mark struct{ changes, entries, values, effort int }

// Mark returns the present moment.
func (b *Basis) Mark() Mark {
	return Mark{len(b.changes), len(b.store.entries), len(b.store.values), b.changesEffort}
}

// Undo takes back the changes since a moment.
func (b *Basis) Undo(m Mark) {
	b.changes = b.changes[:m.changes]
	b.store.entries = b.store.entries[:m.entries]
	b.store.values = b.store.values[:m.values]
	b.changesEffort = m.effort
}

// IsFresh reports whether nothing has changed since Factor.
func (b *Basis) IsFresh() bool { return len(b.changes)+b.takenUp == 0 }

// Settle makes the changes final, so no earlier Mark holds. It reports whether it is time to Factor again: the changes
// have cost more than that would, or are too many to be accurate.
func (b *Basis) Settle() (isWorn bool) {
	const mostChanges = 500
	if len(b.inverse) > 0 {
		b.takeUp()
		b.wasted = 0
	}
	return b.wasted > b.factorEffort || len(b.changes)+b.takenUp >= mostChanges
}

func resized[E int32 | float64](list []E, length int) []E {
	list = slices.Grow(list[:0], length)[:length]
	clear(list)
	return list
}
