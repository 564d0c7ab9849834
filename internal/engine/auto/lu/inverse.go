package lu

// The factors of a small basis are nearly full, and their lines are too short for vector instructions.
// Its inverse is then quicker, so that is worked out from the factors and takes up each change.

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/dense"
)

// invertIfQuicker reckons that a pivot takes four solves by the factors, or two passes over the inverse.
func (b *Basis) invertIfQuicker() {
	size := len(b.rowAt)
	passEffort := size * dense.Effort(size)
	b.inverse = b.inverse[:0]
	if passEffort > 2*b.solveEffort {
		return
	}
	b.inverseValues = resized(b.inverseValues, size*size)
	unit := make([]float64, size)
	for row := range size {
		unit[row] = 1
		b.solveByFactors(b.inverseValues[row*size:][:size], unit)
		unit[row] = 0
	}
	for row := range size {
		b.inverse = append(b.inverse, b.inverseValues[row*size:][:size])
	}
	b.effort += size * b.solveEffort
	b.solveEffort = passEffort / 2
}

func (b *Basis) solveByInverse(byPlace, byRow []float64) {
	clear(byPlace)
	for row, value := range byRow {
		if math.Abs(value) > zero {
			dense.AddScaled(byPlace, value, b.inverse[row])
		}
	}
}

func (b *Basis) solveTransposedByInverse(byRow, byPlace []float64) {
	mark := b.Mark()
	v := b.store.pack(byPlace, 0)
	for row, column := range b.inverse {
		byRow[row] = v.dot(column)
	}
	b.Undo(mark)
}

// takeUp builds the changes into the inverse.
func (b *Basis) takeUp() {
	for i := range b.changes {
		for _, column := range b.inverse {
			b.changes[i].apply(column)
		}
		b.effort += len(b.inverse) * b.changes[i].effort()
	}
	b.takenUp += len(b.changes)
	b.Undo(Mark{})
}
