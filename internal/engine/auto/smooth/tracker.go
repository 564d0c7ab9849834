package smooth

import (
	"iter"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A Tracker follows the top of the soft bound while a search narrows and widens the teams' graphs.
type Tracker struct {
	ascent    *ascent
	rows      *teamRows
	hottest   float64
	isCentred bool
	weights   [2][]float64 // scratch
}

// A Place is prices with the temperature at which they are the top.
type Place struct {
	Prices      []float64
	Temperature float64
}

// NewTracker works on one thread.
func NewTracker(r *pricing.Relaxation, prices []float64, spend board.Pace) *Tracker {
	c := Climb{Spend: spend, Spread: board.InTurn, Temperature: r.Tuning.Choices.Temperature * r.Scale}
	rows := newTeamRows(r, c.crew())
	hottest := max(c.Temperature*r.Tuning.Climb.Cooling, r.Tuning.Choices.Hottest*steepest(r.Constraints))
	return &Tracker{ascent: c.ascent(&r.Ties, rows, prices), rows: rows, hottest: hottest}
}

// steepest returns the greatest rate, for one unit of a constraint.
func steepest(constraints []pricing.Constraint) (rate float64) {
	for _, c := range constraints {
		for _, side := range []convex.Side{c.Cost.Below, c.Cost.Above} {
			if len(side) > 0 {
				rate = max(rate, float64(side[len(side)-1].Rate)*float64(c.Unit))
			}
		}
	}
	return rate
}

// Place returns where it is.
func (t *Tracker) Place() Place { return Place{slices.Clone(t.ascent.prices), t.ascent.temperature} }

// MoveTo goes back to a place.
func (t *Tracker) MoveTo(p Place) {
	copy(t.ascent.prices, p.Prices)
	t.setTemperature(p.Temperature)
}

func (t *Tracker) setTemperature(temperature float64) {
	t.ascent.temperature, t.isCentred = temperature, false
}

// Hold gives a team another graph.
func (t *Tracker) Hold(team int, g *pricing.Graph) {
	a := t.ascent
	t.rows.teams[team].graph = g
	if t.isCentred {
		a.spend(t.rows.centreTeam(t.rows.teams[team], a.centre, a.temperature))
	}
}

// Decide climbs until the bound seems to stay within a limit, or until refutes accepts some prices.
// It cools only as far as it must to tell which, and returns what it expects the bound to be.
func (t *Tracker) Decide(limit float64, refutes func(prices []float64) bool) (estimate float64, refuted bool) {
	a, own := t.ascent, &t.ascent.ties.Tuning.Choices
	scale, cooling := a.ties.Scale, a.tuning.Cooling
	var warmer []float64 // the top at the temperature before, if that was higher
	for climbs := 1; ; climbs++ {
		settled := t.climb()
		estimate = a.here.estimate
		switch {
		case !a.spend(0) || settled && a.temperature < 2*own.Temperature*scale && estimate <= limit+own.Tolerance*scale:
			return estimate, false
		case refutes(a.prices) || settled && warmer != nil && refutes(a.extrapolate(warmer, 0)):
			return estimate, true
		case climbs == own.Climbs || settled && a.temperature < own.Coldest*scale:
			return estimate, false
		case !settled:
			warmer = nil
			t.setTemperature(min(a.temperature*cooling, t.hottest))
			continue
		}
		present := slices.Clone(a.prices)
		if warmer != nil {
			a.prices = a.extrapolate(warmer, 1/cooling)
		}
		warmer = present
		t.setTemperature(a.temperature / cooling)
	}
}

func (t *Tracker) climb() (settled bool) {
	a := t.ascent
	if t.isCentred {
		copy(a.start, a.here.offsets)
		a.here = a.evaluate(a.here.offsets)
	}
	if !t.isCentred || !(a.here.drift < maxDrift/3) {
		clear(a.start)
		a.recentre()
	}
	t.isCentred = true
	return a.climbOn(a.tuning.Flat, a.ties.Tuning.Choices.Window)
}

// A Marginal is what a team is expected to do with a leaf.
type Marginal struct {
	Leaf   grammar.Node
	Chance float64
	// Covariance is that of having the leaf with the row's weight. Where it is large, the bound rests on a mix of
	// light and heavy rows that the leaf tells apart.
	Covariance float64
}

// Marginals yields those of a team of one, after Decide.
func (t *Tracker) Marginals(team int) iter.Seq[Marginal] {
	return func(yield func(Marginal) bool) {
		own := t.rows.teams[team]
		below, around := t.weigh(own)
		mean := below[0] / own.inside[0]
		for _, live := range own.terminals {
			n, leaf := live.node, own.graph.Terminals[live.terminal].Leaf
			if leaf == grammar.None {
				continue
			}
			chance, weight := own.rows(n), below[n]*own.outside[n]+own.inside[n]*around[n]
			if !yield(Marginal{leaf, chance, math.Abs(weight - chance*mean)}) {
				return
			}
		}
	}
}

// weigh returns the inside and outside sums in which each term is multiplied by its weight.
func (t *Tracker) weigh(own *team) (below, around []float64) {
	inside, outside := own.inside, own.outside
	for i := range t.weights {
		t.weights[i] = append(t.weights[i][:0], make([]float64, len(inside))...)
	}
	below, around = t.weights[0], t.weights[1]
	for _, live := range own.terminals {
		below[live.node] = inside[live.node] * live.cost
	}
	for _, and := range slices.Backward(own.ands) {
		weighed := below[and.left]*inside[and.right] + inside[and.left]*below[and.right]
		below[and.owner] += float64(and.chance) * weighed
	}
	for _, and := range own.ands {
		plain, weighed := float64(and.chance)*outside[and.owner], float64(and.chance)*around[and.owner]
		around[and.left] += weighed*inside[and.right] + plain*below[and.right]
		around[and.right] += weighed*inside[and.left] + plain*below[and.left]
	}
	t.ascent.spend(6*len(own.ands) + 10*len(own.terminals))
	return below, around
}
