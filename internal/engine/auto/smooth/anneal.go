// Package smooth proposes prices. It replaces the least row in the Lagrangian bound by a soft minimum,
// which is smooth, climbs that by L-BFGS, and lowers the temperature.
//
// The prices tend to the centre of the optimal ones, which rules out more of the DAG than a vertex does.
package smooth

import (
	"cmp"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A Step is a set of prices that proves more than those before.
type Step struct {
	Prices      []float64
	Bound       int64
	Value       float64 // the bound before it is rounded up
	Top         float64 // about the most that any prices can prove; +Inf while that is not known
	Temperature float64 // at which they were found
}

// IsWithin reports whether no prices are likely to raise the bound by more than a share of it.
func (s Step) IsWithin(share float64) bool {
	return math.Abs(s.Top-float64(s.Bound)) <= share*float64(s.Bound)
}

// A Climb says how to anneal.
type Climb struct {
	Spend  board.Pace
	Spread board.Spread
	// Temperature is where it starts. Prices that are already good call for that of their Step, and others for 0.
	Temperature float64
	// It may leave unproved either a share of the bound, or a cost.
	Slack, Enough float64
}

// Anneal is Climb.Anneal on one thread.
func Anneal(r *pricing.Relaxation, prices []float64, spend board.Pace, better func(Step)) {
	Climb{Spend: spend, Spread: board.InTurn}.Anneal(r, prices, better)
}

// Anneal starts from some prices, and reports each step. It ends once little more can be proved.
// What it returns works out each team's flows, which then nearly meet demand.
func (c Climb) Anneal(r *pricing.Relaxation, prices []float64, better func(Step)) (flows func() []pricing.Flow) {
	rows := newTeamRows(r, c.crew())
	a := c.ascent(&r.Ties, rows, prices)
	a.anneal(c, better)
	return func() []pricing.Flow { return rows.flows(a.prices, a.temperature) }
}

// AnnealBundled is Anneal for teams that share graphs.
func (c Climb) AnnealBundled(r *pricing.Bundled, prices []float64, better func(Step)) {
	c.ascent(&r.Ties, newBundleRows(r, c.crew()), prices).anneal(c, better)
}

func (c Climb) crew() *crew { return &crew{spend: c.Spend, spread: c.Spread} }

func (c Climb) ascent(ties *pricing.Ties, rows rows, prices []float64) *ascent {
	a := newAscent(ties, rows, prices, c.Spend)
	a.temperature = cmp.Or(c.Temperature, a.temperature)
	return a
}

func (a *ascent) anneal(c Climb, better func(Step)) {
	t := a.tuning
	best := math.Inf(-1)
	step := Step{Top: math.Inf(1)}
	try := func(prices []float64) {
		if value, bound := a.rows.prove(prices); value > best {
			best = value
			step.Prices, step.Bound, step.Temperature = slices.Clone(prices), bound, a.temperature
			step.Value = value
			better(step)
		}
	}
	try(a.prices)
	var warmer []float64 // the top at the temperature before, if that was higher
	for range t.MostClimbs {
		settled := a.climb(a.flatness(step.Top, best))
		if !a.spend(0) {
			return
		}
		if !settled {
			try(a.prices)
			warmer = nil
			a.temperature *= t.Cooling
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
			try(levelled(rounded(frozen), len(a.ties.Problem.Cells)))
		}
		near, nearer := t.Near*a.ties.Scale, t.Nearer*a.ties.Scale
		left := step.Top - best
		if left < 0 { // the estimate is too low, so it counts only once it stands still
			left = min(-left, moved)
		}
		hasTheUnit := left < near && step.Top-nearer <= float64(step.Bound)
		if left < max(nearer, c.Slack*best, c.Enough) || hasTheUnit || a.isTooCold() {
			return
		}
		if warmer != nil {
			a.prices = a.extrapolate(warmer, 1.0/t.Cooling)
		}
		warmer = present
		a.temperature /= t.Cooling
	}
}

// flatness returns the gain at which a climb ends. While much is left to prove, the top is only on the way to the next.
func (a *ascent) flatness(top, best float64) float64 {
	if top-best > a.tuning.Rough*math.Abs(best) {
		return a.tuning.RoughFlat
	}
	return a.tuning.Flat
}

// extrapolate predicts the top at a share of the present temperature. Near 0, the top moves in a straight line.
func (a *ascent) extrapolate(warmer []float64, share float64) []float64 {
	prices := a.vector()
	for i, price := range a.prices {
		least, most := a.ties.PriceRange(i)
		prices[i] = min(max(price+(price-warmer[i])*(1-share)/(a.tuning.Cooling-1), least), most)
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
