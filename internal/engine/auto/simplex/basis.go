package simplex

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	primalTolerance = 1e-7
	dualTolerance   = 1e-9
	pivotTolerance  = 1e-6
	zeroTolerance   = 1e-12
	betweenRebuilds = 1000 // pivots
)

// express puts a column in terms of the basis.
func (lp *LP[P]) express(c *Column[P]) {
	for i, line := range lp.inverse {
		lp.entering[i] = c.dot(line)
	}
	lp.effort += len(lp.rows) * len(c.Rows)
}

// spread works out the pivot row of a place.
func (lp *LP[P]) spread(place int) {
	line := lp.inverse[place]
	entries := 0
	for _, c := range lp.columns {
		c.entry = 0
		if c.place == outside {
			c.entry = c.dot(line)
			entries += len(c.Rows)
		}
	}
	lp.effort += entries + 12*len(lp.columns)
}

// exchange puts the column last expressed into a place of the basis.
func (lp *LP[P]) exchange(c *Column[P], place int) {
	line := lp.inverse[place]
	scale := 1 / lp.entering[place]
	floats.Scale(scale, line)
	lp.values[place] *= scale
	for i, entry := range lp.entering {
		if i != place && math.Abs(entry) > zeroTolerance {
			floats.AddScaled(lp.inverse[i], -entry, line)
			lp.values[i] -= entry * lp.values[place]
			lp.effort += len(line) / 2
		}
	}
	lp.basis[place].place = outside
	lp.basis[place] = c
	c.place = place
	lp.pivots++
}

// pivot is exchange for a place that has been spread. It keeps the reduced costs up to date.
func (lp *LP[P]) pivot(c *Column[P], place int) {
	step := c.reduced / c.entry
	growth := c.weight / (c.entry * c.entry)
	lp.basis[place].entry = 1
	lp.basis[place].weight = 1
	for _, other := range lp.columns {
		other.reduced -= step * other.entry
		if weight := growth * other.entry * other.entry; weight > other.weight {
			other.weight = weight
		}
	}
	lp.exchange(c, place)
}

// rebuild inverts the basis afresh. A column that has become dependent gives way to a slack.
func (lp *LP[P]) rebuild() {
	wanted := slices.Clone(lp.basis)
	for _, c := range wanted {
		c.place = outside
	}
	for i, r := range lp.rows {
		clear(lp.inverse[i])
		lp.inverse[i][i] = 1
		lp.basis[i] = r.short
		r.short.place = i
	}
	settled := make([]bool, len(lp.rows))
	slices.SortStableFunc(wanted, func(a, b *Column[P]) int { return len(a.Rows) - len(b.Rows) })
	for _, c := range wanted {
		lp.express(c)
		best, largest := outside, pivotTolerance
		for i, entry := range lp.entering {
			if !settled[i] && math.Abs(entry) > largest {
				best, largest = i, math.Abs(entry)
			}
		}
		if best != outside {
			lp.exchange(c, best)
			settled[best] = true
		}
	}
	lp.pivots = 0
}

// refreshValues drops the rounding errors and perturbations of the basic values.
func (lp *LP[P]) refreshValues() {
	if lp.pivots >= betweenRebuilds {
		lp.rebuild()
		lp.refreshDuals()
	}
	for i, r := range lp.rows {
		lp.entering[i] = r.need - r.complemented
	}
	for i, line := range lp.inverse {
		lp.values[i] = floats.Dot(line, lp.entering)
	}
	lp.effort += len(lp.rows) * len(lp.rows) / 4
}

// refreshDuals does the same for the duals and reduced costs.
// It corrects the duals that it has, so their error shrinks with each call.
func (lp *LP[P]) refreshDuals() {
	for i, c := range lp.basis {
		lp.entering[i] = c.Cost - c.dot(lp.duals)
	}
	for i, miss := range lp.entering {
		if miss != 0 {
			floats.AddScaled(lp.duals, miss, lp.inverse[i])
		}
	}
	for _, c := range lp.columns {
		c.reduced = 0
		if c.place == outside {
			c.reduced = c.Cost - c.dot(lp.duals)
		}
	}
	lp.effort += len(lp.rows)*len(lp.rows)/4 + 12*len(lp.columns)
}

// complement replaces a slack by its distance from the end of its piece.
func (lp *LP[P]) complement(c *Column[P]) {
	lp.rows[c.Rows[0]].complemented += c.sign * c.upper
	lp.constant += c.Cost * c.upper
	c.sign *= -1
	c.Cost *= -1
	c.reduced *= -1
}

func (lp *LP[P]) complementBasic(place int) {
	c := lp.basis[place]
	lp.complement(c)
	floats.Scale(-1, lp.inverse[place])
	lp.values[place] = c.upper - lp.values[place]
}
