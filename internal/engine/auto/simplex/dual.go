package simplex

import "math"

// Repair is the dual simplex method, for after rows have changed. Improve should follow.
// It asks goOn before each pivot.
func (lp *LP[P]) Repair(goOn func() bool) {
	lp.refactorIfDue()
	lp.refreshValues()
	if place, _ := lp.steepestEdge(); place < 0 {
		return
	}
	lp.perturbCosts()
	defer lp.refreshDuals()
	for pivots := 0; pivots < 20*lp.Rows()+100 && goOn(); pivots++ {
		lp.refactorIfDue()
		if _, moved := lp.dualStep(); !moved {
			return
		}
	}
}

// Estimate returns how much a Repair after Aim would add to the cost within some pivots, or at least enough.
// It changes nothing.
func (lp *LP[P]) Estimate(pivots int, enough float64) (rise float64) {
	lp.refactorIfDue()
	lp.saved.set(&lp.state)
	defer lp.set(&lp.saved)
	defer lp.factors.Undo(lp.factors.Mark())
	lp.perturbCosts()
	lp.effort += 30 * (len(lp.basis) + len(lp.resting))
	for ; pivots > 0 && rise < enough && !lp.isStale; pivots-- {
		gain, moved := lp.dualStep()
		if !moved {
			break
		}
		rise += gain
	}
	return rise
}

// perturbCosts makes every resting column content, and keeps the dual method from stalling on ties.
func (lp *LP[P]) perturbCosts() {
	const size = 1e-5
	for i := range lp.resting {
		if r := &lp.resting[i]; r.worth > r.right-size || r.worth < r.left+size {
			margin := min(size*(1+lp.random.Float64()), (r.right-r.left)/2)
			r.worth = min(max(r.worth, r.left+margin), r.right-margin)
		}
	}
}

func (lp *LP[P]) dualStep() (gain float64, moved bool) {
	place, leaves := lp.steepestEdge()
	if place < 0 {
		return 0, false
	}
	out := &lp.basis[place]
	excess := math.Abs(lp.values[place] - out.end(leaves))
	lp.spread(place)
	r, enters, step := lp.dualRatioTest(leaves)

	// A slack that is past a kink may just take the slope beyond it.
	if out.isSlack() {
		beyond := out.moveOn(out.piece + int(leaves))
		if bend := math.Abs(beyond.slope() - out.slope()); bend <= step {
			lp.shiftDuals(float64(leaves) * bend)
			*out = beyond
			return bend * excess, true
		}
	}
	if r == nil {
		return 0, false
	}
	r.worth = min(max(r.worth, r.left), r.right)
	lp.express(r.Column)
	if !lp.isAccurate(r, place) {
		lp.isStale = true
		return 0, true
	}
	lp.pivot(r, enters, place, leaves)
	return step * excess, true
}

// steepestEdge returns the place whose value is furthest past an end, for the length of its row of the inverse, or -1.
func (lp *LP[P]) steepestEdge() (place int, past direction) {
	place = -1
	steepest := 0.0
	for i, value := range lp.values {
		excess, d := lp.basis[i].lower-value, down
		if excess <= primalTolerance {
			excess, d = value-lp.basis[i].upper, up
		}
		if excess > primalTolerance && excess*excess > steepest*lp.norms[i] {
			place, past = i, d
			steepest = excess * excess / lp.norms[i]
		}
	}
	return place, past
}

// dualRatioTest is Harris's: of the columns that nearly tie, it takes the one with the largest pivot.
func (lp *LP[P]) dualRatioTest(leaves direction) (best *resting[P], enters direction, step float64) {
	longest := math.Inf(1)
	lp.near = lp.near[:0]
	for i := range lp.resting {
		r := &lp.resting[i]
		// Rounding errors aside, only the slope on one side can be reached.
		if speed := float64(leaves) * r.entry; (r.right-r.worth < longest*speed || r.left-r.worth > longest*speed) &&
			math.Abs(speed) > pivotTolerance {
			longest = min(longest, (r.room(speed)+dualTolerance)/math.Abs(speed))
			lp.near = append(lp.near, r)
		}
	}
	step = math.Inf(1)
	for _, r := range lp.near {
		speed := float64(leaves) * r.entry
		if size := math.Abs(speed); r.room(speed) <= longest*size && (best == nil || size > math.Abs(best.entry)) {
			best, enters, step = r, direction(math.Copysign(1, speed)), r.room(speed)/size
		}
	}
	return best, enters, step
}

// room returns how far the worth can move at a speed before the column would rather enter.
func (r *resting[P]) room(speed float64) float64 {
	if speed > 0 {
		return max(r.right-r.worth, 0)
	}
	return max(r.worth-r.left, 0)
}
