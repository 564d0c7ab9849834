package simplex

import "math"

// Improve is the primal simplex method. Whenever no column lowers the cost it calls price, which may
// read the Duals and Add some, and reports whether it did. It asks goOn before each pivot.
func (lp *LP[P]) Improve(price, goOn func() bool) {
	lp.perturbValues()
	for _, c := range lp.columns {
		c.weight = 1
	}
	for pivots := 0; pivots < 200*len(lp.rows)+1000 && goOn(); pivots++ {
		if lp.pivots >= 2*betweenRebuilds {
			lp.refreshValues()
			lp.perturbValues()
		}
		if lp.primalStep() {
			continue
		}
		if lp.refreshDuals(); !lp.primalStep() && !price() {
			break
		}
	}
	lp.refreshValues()
}

// perturbValues keeps the primal method from stalling on ties.
func (lp *LP[P]) perturbValues() {
	const size = 1e-7
	for i, value := range lp.values {
		lp.values[i] = max(value, 0) + size*(1+lp.random.Float64())
	}
}

func (lp *LP[P]) primalStep() (moved bool) {
	var best *Column[P]
	steepest := 0.0
	for _, c := range lp.columns {
		if c.place < 0 && c.reduced < -dualTolerance && c.reduced*c.reduced >= steepest*c.weight {
			best, steepest = c, c.reduced*c.reduced/c.weight
		}
	}
	if best == nil {
		return false
	}
	lp.express(best)
	const slip = 1e-10
	place, longest := -1, math.Inf(1)
	for i, entry := range lp.entering {
		if entry > pivotTolerance {
			longest = min(longest, (max(lp.values[i], 0)+slip)/entry)
		}
	}
	for i, entry := range lp.entering {
		if entry > pivotTolerance && lp.values[i] <= longest*entry && (place < 0 || entry > lp.entering[place]) {
			place = i
		}
	}
	if place < 0 {
		return false
	}
	lp.values[place] = max(lp.values[place], 0)
	lp.spread(place)
	lp.pivot(best, place)
	return true
}
