package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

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
		lp.refreshDuals()
		if !lp.primalStep() && !price() {
			break
		}
	}
	lp.refreshValues()
}

// perturbValues keeps the primal method from stalling on ties.
func (lp *LP[P]) perturbValues() {
	const size = 1e-7
	for i, value := range lp.values {
		margin := size * (1 + lp.random.Float64())
		lp.values[i] = min(max(value, 0)+margin, lp.basis[i].upper-margin)
	}
}

func (lp *LP[P]) primalStep() (moved bool) {
	c := lp.chooseEntering()
	if c == nil {
		return false
	}
	lp.express(c)
	place, step := lp.chooseLeaving()
	if c.upper <= step && !math.IsInf(c.upper, 1) {
		floats.AddScaled(lp.values, -c.upper, lp.entering)
		lp.complement(c)
		return true
	}
	if place == outside {
		return false
	}
	if lp.entering[place] < 0 {
		lp.complementBasic(place)
		lp.entering[place] *= -1
	}
	lp.values[place] = max(lp.values[place], 0)
	lp.spread(place)
	lp.pivot(c, place)
	return true
}

// chooseEntering is Devex pricing.
func (lp *LP[P]) chooseEntering() (best *Column[P]) {
	steepest := 0.0
	for _, c := range lp.columns {
		if c.place == outside && c.reduced < -dualTolerance && c.reduced*c.reduced >= steepest*c.weight {
			best = c
			steepest = c.reduced * c.reduced / c.weight
		}
	}
	return best
}

// chooseLeaving is Harris's ratio test: of the basic columns that are nearly the first to reach an end,
// it takes the one with the largest pivot.
func (lp *LP[P]) chooseLeaving() (place int, step float64) {
	const slip = 1e-10
	room := func(i int) float64 {
		if lp.entering[i] < 0 {
			return max(lp.basis[i].upper-lp.values[i], 0)
		}
		return max(lp.values[i], 0)
	}
	step = math.Inf(1)
	for i, entry := range lp.entering {
		if size := math.Abs(entry); size > pivotTolerance && room(i)+slip < step*size {
			step = (room(i) + slip) / size
		}
	}
	if math.IsInf(step, 1) {
		return outside, step
	}
	place = outside
	largest := pivotTolerance
	for i, entry := range lp.entering {
		if size := math.Abs(entry); size > largest && room(i) <= step*size {
			place = i
			largest = size
		}
	}
	return place, step
}
