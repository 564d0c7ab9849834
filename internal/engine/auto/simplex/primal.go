package simplex

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Improve is the primal simplex method. Whenever no column lowers the cost it calls price, which may
// read the Duals and Add some, and reports whether it did. It asks goOn before each pivot.
// It is not bounded if the Box leaves out all duals that the columns allow.
func (lp *LP[P]) Improve(price, goOn func() bool) (bounded bool) {
	lp.perturbValues()
	for i := range lp.resting {
		lp.resting[i].weight = 1
	}
	bounded = true
	for pivots := 0; pivots < 200*lp.Rows()+1000 && bounded && goOn(); pivots++ {
		lp.refactorIfDue()
		r, enters := lp.chooseEntering()
		if r == nil {
			lp.refreshDuals()
			r, enters = lp.chooseEntering()
		}
		if r != nil {
			bounded = lp.primalStep(r, enters)
		} else if !price() {
			break
		}
	}
	lp.refactorIfDue()
	lp.refreshValues()
	return bounded
}

// perturbValues moves every value onto its piece, and keeps the primal method from stalling on ties.
func (lp *LP[P]) perturbValues() {
	const size = 1e-7
	for place, b := range lp.basis {
		margin := min(size*(1+lp.random.Float64()), (b.upper-b.lower)/2)
		lp.values[place] = min(max(lp.values[place], b.lower)+margin, b.upper-margin)
	}
}

func (lp *LP[P]) primalStep(r *resting[P], enters direction) (bounded bool) {
	lp.express(r.Column)
	place, leaves, step := lp.chooseLeaving(enters)

	// A slack may reach its next kink first.
	in := r.enter(enters)
	if length := in.upper - in.lower; length <= step && !math.IsInf(length, 1) {
		floats.AddScaled(lp.values, -float64(enters)*length, lp.entering)
		*r = in.leave(enters, r.worth)
		return true
	}
	if place < 0 {
		return false
	}
	lp.values[place] = min(max(lp.values[place], lp.basis[place].lower), lp.basis[place].upper)
	lp.spread(place)
	if !lp.isAccurate(r, place) {
		lp.isStale = true
		return true
	}
	weight := lp.updateWeights(r)
	lp.pivot(r, enters, place, leaves)
	r.weight = max(weight, 1)
	return true
}

// chooseEntering is Devex pricing.
func (lp *LP[P]) chooseEntering() (best *resting[P], enters direction) {
	steepest := 0.0
	for i := range lp.resting {
		r := &lp.resting[i]
		gain, d := r.worth-r.right, up
		if gain <= dualTolerance {
			gain, d = r.left-r.worth, down
		}
		if gain > dualTolerance && gain*gain >= steepest*r.weight {
			best, enters = r, d
			steepest = gain * gain / r.weight
		}
	}
	return best, enters
}

// updateWeights returns that of the column that leaves.
func (lp *LP[P]) updateWeights(in *resting[P]) float64 {
	growth := in.weight / (in.entry * in.entry)
	for i := range lp.resting {
		r := &lp.resting[i]
		if weight := growth * r.entry * r.entry; weight > r.weight {
			r.weight = weight
		}
	}
	return growth
}

// chooseLeaving is Harris's ratio test: of the basic columns that are nearly the first to reach an end,
// it takes the one with the largest pivot. The place is -1 if none does.
func (lp *LP[P]) chooseLeaving(enters direction) (place int, leaves direction, step float64) {
	const slip = 1e-10
	room := func(i int) float64 {
		if float64(enters)*lp.entering[i] < 0 {
			return max(lp.basis[i].upper-lp.values[i], 0)
		}
		return max(lp.values[i]-lp.basis[i].lower, 0)
	}
	step = math.Inf(1)
	for i, entry := range lp.entering {
		if size := math.Abs(entry); size > pivotTolerance && room(i)+slip < step*size {
			step = (room(i) + slip) / size
		}
	}
	if math.IsInf(step, 1) {
		return -1, up, step
	}
	place = -1
	largest := pivotTolerance
	for i, entry := range lp.entering {
		if size := math.Abs(entry); size > largest && room(i) <= step*size {
			place, largest = i, size
		}
	}
	return place, direction(math.Copysign(1, -float64(enters)*lp.entering[max(place, 0)])), step
}
