package smooth

// The climb at one temperature is L-BFGS, projected onto the range of each price. It works near a centre, and takes
// a new one once it has moved further than the rows can be trusted.

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// maxDrift keeps the sums of a long row within the range of floats.
const maxDrift = 500

// An ascent climbs the soft bound of one relaxation. Distances between prices count in temperatures for one unit of
// a constraint. So do the values of the soft bound.
type ascent struct {
	ties        *pricing.Ties
	tuning      *tuning.Climb
	rows        rows
	spend       board.Pace
	temperature float64
	prices      []float64

	units  []int64 // of each constraint
	memory memory
	centre []float64
	// These are offsets from the centre.
	start, least, most []float64
	here               point
}

// A point is a set of prices, as offsets from the centre, with what the rows do there.
type point struct {
	offsets    []float64
	slopes     []float64
	curvatures []float64 // roughly
	value      float64
	drift      float64 // as in a choice
	// estimate is about the most that any prices can prove: the expected cost, with the misses at these prices.
	estimate float64
}

func newAscent(ties *pricing.Ties, rows rows, prices []float64, spend board.Pace) *ascent {
	a := &ascent{ties: ties, rows: rows, spend: spend, prices: slices.Clone(prices), units: units(ties)}
	a.tuning = &ties.Tuning.Climb
	a.memory.depth = a.tuning.Memory
	a.temperature = a.tuning.Temperature * ties.Scale
	a.start, a.least, a.most = a.vector(), a.vector(), a.vector()
	return a
}

func units(ties *pricing.Ties) []int64 {
	return list.Map(ties.Constraints, func(c pricing.Constraint) int64 { return c.Unit })
}

func (a *ascent) vector() []float64 { return make([]float64, len(a.units)) }

// priceStep returns how far a constraint's price moves with an offset of 1.
func (a *ascent) priceStep(i int) float64 { return a.temperature / float64(a.units[i]) }

// climb goes to the top at the present temperature, and returns false if that is far away.
// It ends once some steps have gained less than flat, in temperatures for each row.
func (a *ascent) climb(flat float64) (settled bool) {
	clear(a.start)
	a.recentre()
	return a.climbOn(flat, a.tuning.Window)
}

// climbOn is climb from the centre that it has.
func (a *ascent) climbOn(flat float64, window int) (settled bool) {
	const day = 96 // slots; a longer row counts as several
	p := a.ties.Problem
	enough := flat * float64(max(p.Staff, 1)) * max(float64(p.Slots)/day, 1)
	copy(a.start, a.here.offsets)
	var gains []float64
	for len(gains) < a.tuning.MostSteps && a.spend(0) {
		gains = append(gains, a.step())
		if len(gains) >= window && floats.Sum(gains[len(gains)-window:]) < enough {
			break
		}
		if floats.Norm(a.here.offsets, math.Inf(1)) <= a.rows.limits().furthest && a.here.drift <= maxDrift/3 {
			continue
		}
		floats.Sub(a.start, a.here.offsets)
		if floats.Norm(a.start, math.Inf(1)) > a.tuning.Far {
			return false
		}
		a.recentre()
	}
	return true
}

// isTooCold reports whether rounding would hide what a lower temperature has to show.
func (a *ascent) isTooCold() bool {
	greatest := a.ties.Scale
	for i, price := range a.prices {
		greatest = max(greatest, math.Abs(price)*float64(a.units[i]))
	}
	return a.temperature < a.rows.limits().coldest*greatest
}

func (a *ascent) recentre() {
	a.centre = append(a.centre[:0], a.prices...)
	for i, price := range a.centre {
		least, most := a.ties.PriceRange(i)
		a.least[i] = min((least-price)/a.priceStep(i), 0)
		a.most[i] = max((most-price)/a.priceStep(i), 0)
	}
	a.rows.centre(a.centre, a.temperature)
	a.here = a.evaluate(a.vector())
}

func (a *ascent) evaluate(offsets []float64) point {
	chosen := a.rows.choose(offsets)
	p := point{offsets: offsets, slopes: a.vector(), curvatures: a.vector()}
	p.value, p.estimate, p.drift = chosen.value, float64(a.ties.Base)+chosen.weight, chosen.drift
	a.spend((100 + 2*len(a.memory.corrections)) * len(offsets))
	for i, total := range chosen.totals {
		a.addConstraint(&p, i, total)
	}
	return p
}

// addConstraint adds a constraint's part to a point, given what the rows add up to there.
func (a *ascent) addConstraint(p *point, i int, total float64) {
	cost := &a.ties.Constraints[i].Cost
	unit := float64(a.units[i])
	offset := p.offsets[i]
	price := a.centre[i] + offset*a.priceStep(i)
	asked := newSoftCount(cost, price, a.priceStep(i))
	stretch, tether := offset-a.start[i], a.tuning.Tether
	p.value += offset*float64(cost.Ideal)/unit + asked.value/a.temperature - tether*stretch*stretch/2
	p.slopes[i] = (asked.count-total)/unit - tether*stretch
	p.curvatures[i] = (total + asked.curvature) / unit
	p.estimate += asked.cost + price*(asked.count-total)
}

// direction also returns the scale of each price, which is 0 for one that is held at the end of its range.
func (a *ascent) direction() (direction, scales []float64) {
	const leastCurvature = 0.1
	direction, scales = a.vector(), a.vector()
	for i, offset := range a.here.offsets {
		if slope := a.here.slopes[i]; slope > 0 && offset < a.most[i] || slope < 0 && offset > a.least[i] {
			direction[i] = slope
			scales[i] = 1 / (leastCurvature + a.here.curvatures[i])
		}
	}
	a.memory.precondition(direction, scales)
	return direction, scales
}

// step moves uphill by a backtracking line search, and returns what that gained.
func (a *ascent) step() (gain float64) {
	const tries, sufficient = 8, 1e-4
	direction, scales := a.direction()
	length := min(1, a.tuning.LongestStep/floats.Norm(direction, math.Inf(1)))
	for range tries {
		offsets := slices.Clone(a.here.offsets)
		for i := range offsets {
			if scales[i] > 0 {
				offsets[i] = min(max(offsets[i]+length*direction[i], a.least[i]), a.most[i])
			}
		}
		length /= 3
		step := floats.SubTo(a.vector(), offsets, a.here.offsets)
		promised := floats.Dot(step, a.here.slopes)
		if !(promised > 0) {
			continue
		}
		next := a.evaluate(offsets)
		gain = next.value - a.here.value
		if gain > sufficient*promised && next.drift <= maxDrift && !math.IsNaN(next.estimate) {
			a.memory.remember(step, floats.SubTo(direction, a.here.slopes, next.slopes), scales)
			a.moveTo(next)
			return gain
		}
	}
	a.memory.forget()
	return 0
}

func (a *ascent) moveTo(p point) {
	a.here = p
	for i, offset := range p.offsets {
		a.prices[i] = a.centre[i] + offset*a.priceStep(i)
	}
}
