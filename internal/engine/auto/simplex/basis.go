package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/lu"
)

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-6
)

// express puts a column in terms of the basis.
func (lp *LP[P]) express(c *Column[P]) {
	clear(lp.byRow)
	c.addTo(lp.byRow, 1)
	lp.factors.Solve(lp.entering, lp.byRow)
}

// spread works out the pivot row of a place.
func (lp *LP[P]) spread(place int) {
	clear(lp.byPlace)
	lp.byPlace[place] = 1
	lp.factors.SolveTransposed(lp.pivotRow, lp.byPlace)
	lp.norms[place] = floats.Dot(lp.pivotRow, lp.pivotRow)
	line, entries := lp.pivotRow, 0
	for i := range lp.resting {
		r := &lp.resting[i]
		if r.hasOthers {
			r.entry = r.dot(line)
		} else {
			r.entry = sumAt(line, r.rows)
		}
		entries += len(r.rows)
	}
	lp.effort += entries/2 + 10*len(lp.resting)
}

// sumAt keeps two sums, since each addition must wait for the last.
func sumAt(values []float64, indices []int32) float64 {
	var even, odd float64
	for ; len(indices) >= 2; indices = indices[2:] {
		even += values[indices[0]]
		odd += values[indices[1]]
	}
	if len(indices) > 0 {
		even += values[indices[0]]
	}
	return even + odd
}

// shiftDuals moves them by a multiple of the pivot row, as far as the worths show.
func (lp *LP[P]) shiftDuals(step float64) {
	for i := range lp.resting {
		r := &lp.resting[i]
		r.worth += step * r.entry
	}
}

// pivot exchanges a column that has been expressed for one whose place has been spread. The first sets out in one
// direction, and the second goes to the end of its piece in another.
func (lp *LP[P]) pivot(r *resting[P], enters direction, place int, leaves direction) {
	in, out := r.enter(enters), &lp.basis[place]
	dualStep := (in.slope() - r.worth) / r.entry
	lp.shiftDuals(dualStep)
	step := (lp.values[place] - out.end(leaves)) / lp.entering[place]
	floats.AddScaled(lp.values, -step, lp.entering)
	lp.values[place] = r.value() + step
	lp.updateNorms(place)
	lp.factors.Replace(place, lp.entering)
	*r = out.leave(leaves, out.slope()+dualStep)
	*out = in
	lp.pivots++
	lp.effort += 6 * len(lp.basis)
}

// updateNorms is that of Forrest and Goldfarb, for dual steepest edges.
func (lp *LP[P]) updateNorms(place int) {
	const least = 1e-4
	lp.factors.Solve(lp.edges, lp.pivotRow)
	reciprocal, norm := 1/lp.entering[place], lp.norms[place]
	for i, entry := range lp.entering {
		ratio := entry * reciprocal
		if lp.norms[i] += ratio * (ratio*norm - 2*lp.edges[i]); !(lp.norms[i] > least) {
			lp.norms[i] = 1
		}
	}
	lp.norms[place] = norm * reciprocal * reciprocal
}

// isAccurate compares the pivot as the row and as the column have it. Fresh factors cannot do better.
func (lp *LP[P]) isAccurate(r *resting[P], place int) bool {
	const tolerance = 1e-5
	miss := math.Abs(r.entry - lp.entering[place])
	return miss <= tolerance*math.Abs(r.entry) || lp.factors.IsFresh() && miss < math.Abs(r.entry)/2
}

func (lp *LP[P]) refactorIfDue() {
	if lp.isStale || lp.factors.Settle() {
		lp.refactor()
	}
}

// refactor reorders the basis. A column that has become dependent gives way to a slack.
func (lp *LP[P]) refactor() {
	lp.isStale = false
	old := &lp.saved
	old.basis, old.values, old.norms = slices.Clone(lp.basis), slices.Clone(lp.values), slices.Clone(lp.norms)
	var missing []int
	for place, j := range lp.factors.Factor(lp.basisMatrix()) {
		if j < 0 {
			missing = append(missing, place)
			continue
		}
		lp.basis[place], lp.values[place], lp.norms[place] = old.basis[j], old.values[j], old.norms[j]
		old.basis[j].Column = nil
	}
	if missing == nil {
		return
	}
	for _, b := range old.basis {
		if b.Column != nil {
			lp.resting = append(lp.resting, b.restAt(max(b.piece-1, 0), 0))
		}
	}
	for _, place := range missing {
		slack := lp.slacks[lp.factors.Row(place)]
		lp.resting = slices.DeleteFunc(lp.resting, func(r resting[P]) bool { return r.Column == slack })
		lp.basis[place], lp.norms[place] = slack.moveOn(slack.pieceAt(0)), 1
	}
	lp.refreshValues()
	lp.refreshDuals()
}

func (lp *LP[P]) basisMatrix() [][]lu.Entry {
	lp.matrix = slices.Grow(lp.matrix[:0], len(lp.basis))[:len(lp.basis)]
	clear(lp.byRow)
	for place, b := range lp.basis {
		entries := lp.matrix[place][:0]
		b.addTo(lp.byRow, 1)
		collect := func(row int32) {
			if lp.byRow[row] != 0 {
				entries = append(entries, lu.Entry{Index: row, Value: lp.byRow[row]})
				lp.byRow[row] = 0
			}
		}
		for _, row := range b.Rows {
			collect(row)
		}
		for _, other := range b.Others {
			collect(other.Index)
		}
		lp.matrix[place] = entries
	}
	return lp.matrix
}

// refreshValues drops the rounding errors and perturbations of the basic values.
func (lp *LP[P]) refreshValues() {
	copy(lp.byRow, lp.needs)
	for i := range lp.resting {
		if r := &lp.resting[i]; r.isSlack() {
			r.addTo(lp.byRow, -r.value())
		}
	}
	lp.factors.Solve(lp.values, lp.byRow)
	lp.effort += 5 * len(lp.resting)
}

// refreshDuals does the same for the duals and worths.
// It corrects the duals that it has, so their error shrinks with each call.
func (lp *LP[P]) refreshDuals() {
	for place, b := range lp.basis {
		lp.byPlace[place] = b.slope() - b.dot(lp.duals)
	}
	lp.factors.SolveTransposed(lp.byRow, lp.byPlace)
	floats.Add(lp.duals, lp.byRow)
	for i := range lp.resting {
		lp.resting[i].worth = lp.resting[i].dot(lp.duals)
	}
	lp.effort += 30 * (len(lp.basis) + len(lp.resting))
}
