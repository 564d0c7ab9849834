package simplex

import (
	"math"
	"slices"
)

// A Snapshot is a basis to come back to. Until it is released, its columns are not forgotten.
type Snapshot[P comparable] struct {
	basis []basic[P]
	norms []float64
	kinks []int // at which each row's slack rests, if it does
	duals []float64
}

// Snapshot returns the present basis.
func (lp *LP[P]) Snapshot() *Snapshot[P] {
	s := &Snapshot[P]{slices.Clone(lp.basis), slices.Clone(lp.norms), make([]int, lp.Rows()), slices.Clone(lp.duals)}
	for _, b := range s.basis {
		b.snapshots++
	}
	for i := range lp.resting {
		if r := &lp.resting[i]; r.isSlack() {
			s.kinks[r.Rows[0]] = r.at
		}
	}
	lp.effort += 20 * lp.Rows()
	return s
}

// Release is called once, when the snapshot is no longer needed.
func (s *Snapshot[P]) Release() {
	for _, b := range s.basis {
		b.snapshots--
	}
}

// Revert goes back to a basis, with the slacks of any newer rows. Box and Repair must follow.
func (lp *LP[P]) Revert(s *Snapshot[P]) {
	columns := slices.AppendSeq(slices.Clone(lp.slacks), lp.columns)
	lp.basis = append(lp.basis[:0], s.basis...)
	lp.norms = append(lp.norms[:0], s.norms...)
	clear(lp.duals)
	copy(lp.duals, s.duals)
	for _, slack := range lp.slacks[len(s.basis):] {
		lp.basis = append(lp.basis, basic[P]{Column: slack})
		lp.norms = append(lp.norms, 1)
	}
	for place, b := range lp.basis {
		if b.isAimed && (math.Abs(lp.duals[b.Rows[0]]) <= dualTolerance || b.piece >= len(b.own)) {
			b.piece = slices.Index(b.own, 0) // it was Loose, and may since have been aimed the other way
		}
		lp.basis[place] = b.moveOn(b.piece)
		b.isPlaced = true
	}
	lp.resting = lp.resting[:0]
	for i, c := range columns {
		switch {
		case c.isPlaced:
			c.isPlaced = false
		case i < len(s.kinks) && !c.isAimed:
			lp.resting = append(lp.resting, c.restAt(s.kinks[i], lp.duals[i]))
		default:
			lp.resting = append(lp.resting, c.restAt(0, c.dot(lp.duals)))
		}
	}
	lp.isStale = true
	lp.effort += 40 * len(columns)
}
