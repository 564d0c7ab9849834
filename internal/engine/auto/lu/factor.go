package lu

// Gaussian elimination takes the pivots that cause least fill, after Markowitz, until what is left is so full that
// dense elimination is quicker.

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/dense"
)

const (
	// threshold is how small a pivot may be beside the largest entry of its column.
	threshold = 0.1
	// singular is the size below which all that is left of a column counts as nothing.
	singular = 1e-9
)

// Factor begins afresh with some columns, which it takes apart. It returns the column that each place has.
// If they are dependent, some of those are -1, and stand for the unit column of that place's Row.
func (b *Basis) Factor(columns [][]Entry) (order []int32) {
	b.store.clear()
	b.lower, b.upper, b.changes = b.lower[:0], b.upper[:0], b.changes[:0]
	b.rowAt, b.reciprocals = b.rowAt[:0], b.reciprocals[:0]
	b.work = resized(b.work, len(columns))
	a := &b.active
	a.load(columns)
	for j, column := range columns {
		if len(column) == 1 && math.Abs(column[0].Value) > singular {
			b.eliminate(column[0].Index, int32(j))
		}
	}
	for a.dropDone(); !a.isFull(); a.dropDone() {
		row, column := a.choosePivot()
		if row < 0 {
			break
		}
		b.eliminate(row, column)
	}
	sparseLower, sparseUpper := len(b.lower), len(b.upper)
	b.eliminateDensely()
	b.renumber(b.lower[:sparseLower], b.upper[:sparseUpper])
	b.measure()
	b.invertIfQuicker()
	return a.order
}

// Row returns the row of a place's pivot.
func (b *Basis) Row(place int) int { return int(b.rowAt[place]) }

// eliminate takes one pivot. Until renumber, the lines that it makes have the caller's indices.
func (b *Basis) eliminate(row, column int32) {
	a, s := &b.active, &b.store
	pivot := a.take(row, column)
	start := len(s.entries)
	for _, e := range a.columns[column] {
		s.entries = append(s.entries, Entry{e.Index, e.Value / pivot})
	}
	multipliers := s.entries[start:]
	a.retire(row, column)
	start = len(s.entries)
	for _, j := range a.rows[row] {
		if a.isDone[j] {
			continue
		}
		if value := a.take(row, j); math.Abs(value) > zero {
			s.entries = append(s.entries, Entry{j, value / pivot})
			a.subtract(j, value, multipliers)
		}
	}
	b.addPivot(row, pivot, vector{sparse: multipliers}, vector{sparse: s.entries[start:]})
}

func (b *Basis) addPivot(row int32, pivot float64, lower, upper vector) {
	place := len(b.rowAt)
	b.rowAt = append(b.rowAt, row)
	b.reciprocals = append(b.reciprocals, 1/pivot)
	if len(lower.sparse)+len(lower.dense) > 0 {
		b.lower = append(b.lower, line{lower, place})
	}
	if len(upper.sparse)+len(upper.dense) > 0 {
		b.upper = append(b.upper, line{upper, place})
	}
}

// eliminateDensely takes all the pivots that are left.
func (b *Basis) eliminateDensely() {
	a := &b.active
	columns := a.spread()
	size, first := len(columns), len(b.rowAt)
	rank := 0
	for j, column := range columns {
		for k, earlier := range columns[:rank] {
			if math.Abs(column[k]) > zero {
				dense.AddScaled(column[k+1:], -column[k], earlier[k+1:])
				a.effort += dense.Effort(size - k)
			}
		}
		largest := rank + largestOf(column[rank:])
		if math.Abs(column[largest]) <= singular {
			continue
		}
		for _, other := range columns {
			other[rank], other[largest] = other[largest], other[rank]
		}
		a.openRows[rank], a.openRows[largest] = a.openRows[largest], a.openRows[rank]
		reciprocal := 1 / column[rank]
		for i := rank + 1; i < size; i++ {
			column[i] *= reciprocal
		}
		columns[rank], columns[j] = column, columns[rank]
		a.order = append(a.order, a.openColumns[j])
		rank++
	}
	for k, column := range columns[:rank] {
		row := b.work[:0]
		for _, later := range columns[k+1 : rank] {
			row = append(row, later[k]/column[k])
		}
		b.addPivot(a.openRows[k], column[k], b.store.pack(column[k+1:], first+k+1), b.store.pack(row, first+k+1))
	}
	for _, row := range a.openRows[rank:] {
		b.addPivot(row, 1, vector{}, vector{})
		a.order = append(a.order, -1)
	}
	a.effort += 6 * size * size
}

func largestOf(values []float64) (at int) {
	largest := 0.0
	for i, value := range values {
		if math.Abs(value) > largest {
			at, largest = i, math.Abs(value)
		}
	}
	return at
}

// renumber gives lines the indices of the pivots. A dependent column has none, and is taken out.
func (b *Basis) renumber(lower, upper []line) {
	b.placeOf = resized(b.placeOf, len(b.rowAt))
	for place, row := range b.rowAt {
		b.placeOf[row] = int32(place)
	}
	for _, column := range lower {
		for i, e := range column.sparse {
			column.sparse[i].Index = b.placeOf[e.Index]
		}
	}
	for j := range b.placeOf {
		b.placeOf[j] = -1
	}
	for place, j := range b.active.order {
		if j >= 0 {
			b.placeOf[j] = int32(place)
		}
	}
	for k, row := range upper {
		for i, e := range row.sparse {
			row.sparse[i].Index = b.placeOf[e.Index]
		}
		upper[k].sparse = slices.DeleteFunc(row.sparse, func(e Entry) bool { return e.Index < 0 })
	}
}

func (b *Basis) measure() {
	b.solveEffort = 2 * len(b.rowAt)
	for _, lines := range [][]line{b.lower, b.upper} {
		for i := range lines {
			b.solveEffort += lines[i].effort()
		}
	}
	b.factorEffort = b.active.effort + 3*b.solveEffort
	b.effort += b.factorEffort
	b.changesEffort, b.wasted, b.takenUp = 0, 0, 0
}
