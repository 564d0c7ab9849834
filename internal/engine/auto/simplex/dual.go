package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Repair is the dual simplex method, for after rows have changed. It stops short, with some values still negative,
// once the cost is enough. Either way Improve should follow. It asks goOn before each pivot.
func (lp *LP[P]) Repair(enough float64, goOn func() bool) (finished bool) {
	lp.refreshValues()
	lp.perturbCosts()
	cost := lp.Objective()
	for pivots := 0; !finished && (cost < enough || pivots == 0) && pivots < 20*len(lp.rows)+100 && goOn(); pivots++ {
		gain, moved := lp.dualStep()
		cost, finished = cost+gain, !moved
	}
	lp.refreshDuals()
	return finished
}

// Peek returns how much a Repair after Aim would add to the cost within some pivots, or at least enough. It changes nothing.
func (lp *LP[P]) Peek(pivots int, enough float64) (rise float64) {
	lp.save()
	defer lp.restore()
	defer func(pivots int) { lp.pivots = pivots }(lp.pivots)
	lp.perturbCosts()
	for moved := true; moved && pivots > 0 && rise < enough; pivots-- {
		var gain float64
		gain, moved = lp.dualStep()
		rise += gain
	}
	return rise
}

// perturbCosts keeps the dual method from stalling on ties.
func (lp *LP[P]) perturbCosts() {
	const size = 1e-5
	for _, c := range lp.columns {
		if c.place < 0 && c.reduced < size {
			c.reduced = size * (1 + lp.random.Float64())
		}
	}
}

// dualStep takes the steepest edge.
func (lp *LP[P]) dualStep() (gain float64, moved bool) {
	place, steepest := -1, 0.0
	for i, value := range lp.values {
		if value < -primalTolerance {
			if slope := value * value / floats.Dot(lp.inverse[i], lp.inverse[i]); slope > steepest {
				place, steepest = i, slope
			}
			lp.effort += len(lp.rows) / 4
		}
	}
	if place < 0 {
		return 0, false
	}
	lp.spread(place)
	// Harris's ratio test: of the columns that nearly tie, the one with the largest pivot.
	longest := math.Inf(1)
	for _, c := range lp.columns {
		if c.entry < -pivotTolerance && c.reduced+dualTolerance < longest*-c.entry {
			longest = (max(c.reduced, 0) + dualTolerance) / -c.entry
		}
	}
	var best *Column[P]
	for _, c := range lp.columns {
		if c.entry < -pivotTolerance && c.reduced <= longest*-c.entry && (best == nil || c.entry < best.entry) {
			best = c
		}
	}
	if best == nil {
		return 0, false
	}
	best.reduced = max(best.reduced, 0)
	gain = best.reduced / best.entry * lp.values[place]
	lp.express(best)
	lp.pivot(best, place)
	return gain, true
}
