// Package smooth proposes prices. It replaces the least row in the Lagrangian bound by a soft minimum,
// which is smooth, climbs that by L-BFGS, and lowers the temperature.
//
// The prices tend to the centre of the optimal ones, which rules out more of the DAG than a vertex does.
package smooth

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	firstTemperature = 0.3 // times the relaxation's Scale
	cooling          = 3
	maxClimbs        = 80
)

// A Step is a set of prices that proves more than those before.
type Step struct {
	Prices []float64
	Bound  int64
	Top    float64 // about the most that any prices can prove; +Inf while that is not known
}

// Anneal starts from some prices, and reports each step. It ends once little more can be proved,
// and returns each team's flows, which then nearly meet demand.
func Anneal(r *pricing.Relaxation, prices []float64, spend board.Pace, better func(Step)) []pricing.Flow {
	a := newAscent(r, prices, spend)
	a.anneal(better)
	a.recentre()
	if !spend(0) {
		return nil
	}
	flows := make([]pricing.Flow, len(a.teams))
	for i := range a.teams {
		flows[i] = a.teams[i].flow(&a.scratch)
	}
	return flows
}

func (a *ascent) anneal(better func(Step)) {
	r := a.relaxation
	exact := r.NewPricer()
	best := math.Inf(-1)
	step := Step{Top: math.Inf(1)}
	try := func(prices []float64) {
		exact.Price(prices, nil, nil)
		if exact.Value() > best {
			best = exact.Value()
			step.Prices, step.Bound = slices.Clone(prices), exact.Bound()
			better(step)
		}
	}
	try(a.prices)
	var warmer []float64 // the top at the temperature before, if that was higher
	for range maxClimbs {
		settled := a.climb()
		if !a.spend(r.Size()) {
			return
		}
		if !settled {
			try(a.prices)
			warmer = nil
			a.temperature *= cooling
			continue
		}
		moved := math.Abs(a.here.estimate - step.Top)
		step.Top = a.here.estimate
		present := slices.Clone(a.prices)
		try(present)
		if warmer != nil {
			frozen := a.extrapolate(warmer, 0)
			try(frozen)
			try(rounded(frozen))
			try(levelled(rounded(frozen), len(r.Problem.Cells)))
		}
		// Shrinking needs prices that are near. Nearer ones matter only if they could raise the bound by a unit.
		near, nearer := 0.02*r.Scale, 0.002*r.Scale
		left := step.Top - best
		if left < 0 { // the estimate is too low, so it counts only once it stands still
			left = min(-left, moved)
		}
		if left < nearer || left < near && step.Top-nearer <= float64(step.Bound) {
			return
		}
		if warmer != nil {
			a.prices = a.extrapolate(warmer, 1.0/cooling)
		}
		warmer = present
		a.temperature /= cooling
	}
}

// extrapolate predicts the top at a share of the present temperature. Near 0, the top moves in a straight line.
func (a *ascent) extrapolate(warmer []float64, share float64) []float64 {
	prices := a.vector()
	for i, price := range a.prices {
		least, most := a.relaxation.PriceRange(i)
		prices[i] = min(max(price+(price-warmer[i])*(1-share)/(cooling-1), least), most)
	}
	return prices
}

// rounded returns the nearest whole prices. Where those are the best ones, the climb would only creep towards them.
func rounded(prices []float64) []float64 {
	whole := make([]float64, len(prices))
	for i, price := range prices {
		whole[i] = math.Round(price)
	}
	return whole
}

// levelled gives every cell the median price. That is best where the rows are free to spread their work evenly.
func levelled(prices []float64, cells int) []float64 {
	sorted := slices.Sorted(slices.Values(prices[:cells]))
	for i := range cells {
		prices[i] = sorted[cells/2]
	}
	return prices
}
