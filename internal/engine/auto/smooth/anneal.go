// Package smooth proposes prices. It replaces the least row in the Lagrangian bound by a soft minimum,
// which is smooth, climbs that by L-BFGS, and lowers the temperature.
//
// The prices tend to the centre of the optimal ones, which rules out more of the DAG than a vertex does.
package smooth

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	firstTemperature = 0.3 // times the relaxation's Scale
	cooling          = 3
	maxClimbs        = 80
)

// Anneal calls better with each set of prices that proves more than those before, and with what they prove.
// It ends once little more can be proved, and returns each team's flows, which then nearly meet demand.
func Anneal(r *pricing.Relaxation, spend board.Pace, better func(prices []float64, bound int64)) []pricing.Flow {
	a := newAscent(r, spend)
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

func (a *ascent) anneal(better func(prices []float64, bound int64)) {
	r := a.relaxation
	exact := r.NewPricer()
	exact.Price(a.prices, nil, nil)
	best, bound := exact.Value(), exact.Bound()
	better(slices.Clone(a.prices), bound)
	for range maxClimbs {
		settled := a.climb()
		if !a.spend(r.Size()) {
			return
		}
		exact.Price(a.prices, nil, nil)
		if exact.Value() > best {
			best, bound = exact.Value(), exact.Bound()
			better(slices.Clone(a.prices), bound)
		}
		// Shrinking needs prices that are near. Nearer ones matter only if they could raise the bound by a unit.
		near, nearer := 0.02*r.Scale, 0.002*r.Scale
		top := a.here.estimate
		switch {
		case !settled:
			a.temperature *= cooling
		case top-best < nearer || top-best < near && top-nearer <= float64(bound):
			return
		default:
			a.temperature /= cooling
		}
	}
}
