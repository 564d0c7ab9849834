package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Repair is the dual simplex method, for after rows have changed. It stops short, with some values still out of range,
// once the cost is enough. Either way Improve should follow. It asks goOn before each pivot.
func (lp *LP[P]) Repair(enough float64, goOn func() bool) (finished bool) {
	lp.refreshValues()
	lp.perturbCosts()
	defer lp.refreshDuals()
	cost := lp.Objective()
	for range 20*len(lp.rows) + 100 {
		if !goOn() {
			break
		}
		gain, moved := lp.dualStep()
		if !moved {
			return true
		}
		cost += gain
		if cost >= enough {
			break
		}
	}
	return false
}

// Estimate returns how much a Repair after Aim would add to the cost within some pivots, or at least enough.
// It changes nothing.
func (lp *LP[P]) Estimate(pivots int, enough float64) (rise float64) {
	lp.save()
	defer lp.restore()
	lp.perturbCosts()
	for ; pivots > 0 && rise < enough; pivots-- {
		gain, moved := lp.dualStep()
		if !moved {
			break
		}
		rise += gain
	}
	return rise
}

// perturbCosts keeps the dual method from stalling on ties.
func (lp *LP[P]) perturbCosts() {
	const size = 1e-5
	for _, c := range lp.columns {
		if c.place == outside && c.reduced < size {
			c.reduced = size * (1 + lp.random.Float64())
		}
	}
}

func (lp *LP[P]) dualStep() (gain float64, moved bool) {
	place := lp.steepestEdge()
	if place == outside {
		return 0, false
	}
	lp.spread(place)
	c := lp.dualRatioTest()
	if c == nil {
		return 0, false
	}
	c.reduced = max(c.reduced, 0)
	gain = c.reduced / c.entry * lp.values[place]
	lp.express(c)
	lp.pivot(c, place)
	return gain, true
}

// steepestEdge returns the place whose value is furthest below 0, for the length of its row of the inverse.
func (lp *LP[P]) steepestEdge() (place int) {
	place = outside
	steepest := 0.0
	for i, c := range lp.basis {
		if lp.values[i] > c.upper+primalTolerance {
			lp.complementBasic(i)
		}
		value := lp.values[i]
		if value >= -primalTolerance {
			continue
		}
		if slope := value * value / floats.Dot(lp.inverse[i], lp.inverse[i]); slope > steepest {
			place = i
			steepest = slope
		}
		lp.effort += len(lp.rows) / 4
	}
	return place
}

// dualRatioTest is Harris's: of the columns that nearly tie, it takes the one with the largest pivot.
func (lp *LP[P]) dualRatioTest() (best *Column[P]) {
	longest := math.Inf(1)
	for _, c := range lp.columns {
		if c.entry < -pivotTolerance && c.reduced+dualTolerance < longest*-c.entry {
			longest = (max(c.reduced, 0) + dualTolerance) / -c.entry
		}
	}
	for _, c := range lp.columns {
		if c.entry < -pivotTolerance && c.reduced <= longest*-c.entry && (best == nil || c.entry < best.entry) {
			best = c
		}
	}
	return best
}
