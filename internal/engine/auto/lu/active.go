package lu

import (
	"math"
	"slices"
)

// active is the part of a matrix that has no pivots yet.
type active struct {
	columns [][]Entry
	rows    [][]int32 // the columns that have an entry there; some may be done
	lengths []int32   // of each row, without those; -1 once it has its pivot
	isDone  []bool    // of each column
	entries int

	openRows, openColumns []int32 // as of the last dropDone
	order                 []int32 // the columns that are done

	found  []int32 // for each row, one more than its place in the column at hand, or 0
	dense  []float64
	effort int
}

func (a *active) load(columns [][]Entry) {
	size := len(columns)
	a.columns = columns
	a.rows = slices.Grow(a.rows[:0], size)[:size]
	a.isDone = append(a.isDone[:0], make([]bool, size)...)
	a.lengths, a.found = resized(a.lengths, size), resized(a.found, size)
	a.openRows, a.openColumns, a.order = a.openRows[:0], a.openColumns[:0], a.order[:0]
	for i := range int32(size) {
		a.rows[i] = a.rows[i][:0]
		a.openRows = append(a.openRows, i)
		a.openColumns = append(a.openColumns, i)
	}
	a.entries = 0
	for j, column := range columns {
		for _, e := range column {
			a.note(e.Index, int32(j))
		}
	}
	a.effort = 50*size + 10*a.entries
}

func (a *active) note(row, column int32) {
	a.rows[row] = append(a.rows[row], column)
	a.lengths[row]++
	a.entries++
}

func (a *active) dropDone() {
	a.openRows = slices.DeleteFunc(a.openRows, func(row int32) bool { return a.lengths[row] < 0 })
	a.openColumns = slices.DeleteFunc(a.openColumns, func(column int32) bool { return a.isDone[column] })
	a.effort += 4 * len(a.openRows)
}

func (a *active) isFull() bool {
	const fullShare = 0.3
	size := float64(len(a.openRows))
	return float64(a.entries) >= fullShare*size*size
}

// choosePivot looks in the shortest column and the shortest row. It returns -1 if neither has a pivot.
func (a *active) choosePivot() (row, column int32) {
	shortRow, shortColumn := int32(-1), int32(-1)
	rowLength, columnLength := int32(math.MaxInt32), math.MaxInt
	for k, i := range a.openRows {
		if length := a.lengths[i]; 0 < length && length < rowLength {
			shortRow, rowLength = i, length
		}
		if length := len(a.columns[a.openColumns[k]]); 0 < length && length < columnLength {
			shortColumn, columnLength = a.openColumns[k], length
		}
	}
	row, column = -1, -1
	if shortColumn < 0 {
		return row, column
	}
	leastFill := math.MaxInt
	consider := func(j int32) {
		entries := a.columns[j]
		enough := singular
		for _, e := range entries {
			enough = max(enough, threshold*math.Abs(e.Value))
		}
		for _, e := range entries {
			if fill := int(a.lengths[e.Index]-1) * (len(entries) - 1); fill < leastFill && math.Abs(e.Value) > enough {
				row, column, leastFill = e.Index, j, fill
			}
		}
		a.effort += 3 * len(entries)
	}
	consider(shortColumn)
	for _, j := range a.rows[shortRow] {
		if !a.isDone[j] && int(rowLength-1)*(len(a.columns[j])-1) < leastFill {
			consider(j)
		}
	}
	return row, column
}

// take removes an entry from its column, and returns it.
func (a *active) take(row, column int32) float64 {
	entries := a.columns[column]
	at := 0
	for entries[at].Index != row {
		at++
	}
	value := entries[at].Value
	entries[at] = entries[len(entries)-1]
	a.columns[column] = entries[:len(entries)-1]
	a.entries--
	a.effort += 10 + at
	return value
}

func (a *active) retire(row, column int32) {
	for _, e := range a.columns[column] {
		a.lengths[e.Index]--
	}
	a.entries -= len(a.columns[column])
	a.columns[column] = a.columns[column][:0]
	a.lengths[row] = -1
	a.isDone[column] = true
	a.order = append(a.order, column)
}

// subtract takes a multiple of some entries from a column.
func (a *active) subtract(column int32, times float64, others []Entry) {
	if len(others) == 0 {
		return
	}
	entries := a.columns[column]
	for at, e := range entries {
		a.found[e.Index] = int32(at + 1)
	}
	for _, other := range others {
		if at := a.found[other.Index]; at > 0 {
			entries[at-1].Value -= times * other.Value
		} else {
			entries = append(entries, Entry{other.Index, -times * other.Value})
			a.note(other.Index, column)
		}
	}
	for _, e := range entries {
		a.found[e.Index] = 0
	}
	a.columns[column] = entries
	a.effort += 2*len(entries) + 4*len(others)
}

// spread returns the open columns in full, over the open rows.
func (a *active) spread() (columns [][]float64) {
	size := len(a.openRows)
	for at, row := range a.openRows {
		a.found[row] = int32(at)
	}
	a.dense = resized(a.dense, size*size)
	for at, j := range a.openColumns {
		column := a.dense[at*size:][:size]
		for _, e := range a.columns[j] {
			column[a.found[e.Index]] = e.Value
		}
		columns = append(columns, column)
	}
	return columns
}
