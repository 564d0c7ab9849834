package smooth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// Distances between prices count in temperatures, and so do the values of the soft bound.
const (
	longestStep = 3
	trusted     = 5  // how far from the centre the live graphs are believed
	far         = 40 // a top further away than this is quicker to reach at a higher temperature
	// tether pulls a climb back to its start. Where demand leaves no slack, prices would otherwise drift for no gain.
	tether = 1e-3
)

// An ascent climbs the soft bound of one relaxation.
type ascent struct {
	*pricing.Relaxation
	spend       board.Pace
	temperature float64
	prices      []float64

	teams   []team
	scratch scratch
	memory  memory
	centre  []float64
	// These are offsets from the centre.
	start, least, most []float64
	here               point
}

// A point is a set of prices, as offsets from the centre, with what the rows do there.
type point struct {
	offsets, slopes []float64
	cover           []float64
	value, weight   float64
}

func newAscent(r *pricing.Relaxation, spend board.Pace) *ascent {
	a := &ascent{Relaxation: r, spend: spend, temperature: firstTemperature * r.Grain, prices: r.Wages()}
	nodes, ands := 0, 0
	for i, g := range r.Graphs {
		a.teams = append(a.teams, team{full: g, size: float64(len(r.Teams[i].Rows))})
		nodes, ands = max(nodes, g.Nodes()), max(ands, len(g.Ands))
	}
	a.scratch = scratch{make([]float64, nodes), make([]float64, nodes), make([]float64, ands), make([]float64, ands)}
	a.start, a.least, a.most = a.vector(), a.vector(), a.vector()
	return a
}

func (a *ascent) vector() []float64 { return make([]float64, len(a.Cells)) }

// climb goes to the top at the present temperature, and returns false if that is far away.
func (a *ascent) climb() (settled bool) {
	const window, flat, maxSteps = 10, 0.003, 500
	clear(a.start)
	var gains []float64
	for a.recentre(); len(gains) < maxSteps && a.spend(0); {
		gains = append(gains, a.step())
		if len(gains) >= window && floats.Sum(gains[len(gains)-window:]) < flat*float64(max(a.Staff, 1)) {
			break
		}
		if floats.Norm(a.here.offsets, math.Inf(1)) > trusted {
			if floats.Sub(a.start, a.here.offsets); floats.Norm(a.start, math.Inf(1)) > far {
				return false
			}
			a.recentre()
		}
	}
	return true
}

func (a *ascent) recentre() {
	a.centre = append(a.centre[:0], a.prices...)
	for i, price := range a.centre {
		least, most := a.PriceRange(i)
		a.least[i], a.most[i] = min((least-price)/a.temperature, 0), max((most-price)/a.temperature, 0)
	}
	for i := 0; i < len(a.teams) && a.spend(20*len(a.teams[i].full.Ands)); i++ {
		a.teams[i].centre(a.centre, a.temperature, &a.scratch)
	}
	a.here = a.evaluate(a.vector())
}

func (a *ascent) evaluate(offsets []float64) point {
	p, factors := point{offsets: offsets, slopes: a.vector(), cover: a.vector()}, a.vector()
	for i, offset := range offsets {
		factors[i] = math.Exp(offset)
	}
	a.spend(60 * len(offsets))
	for i := 0; i < len(a.teams) && a.spend(0); i++ {
		t := &a.teams[i]
		logSum, weight := t.evaluate(factors, p.cover, &a.scratch)
		p.value, p.weight = p.value-t.size*logSum, p.weight+weight
		a.spend(4 * len(t.live.Ands))
	}
	for i, offset := range offsets {
		need, stretch := float64(a.Cells[i].Need()), offset-a.start[i]
		p.value += offset*need - tether*stretch*stretch/2
		p.slopes[i] = need - p.cover[i] - tether*stretch
	}
	return p
}

// estimate returns about the most that any prices can prove: the expected weight, with the misses at the present prices.
func (a *ascent) estimate() float64 {
	estimate := a.here.weight
	for i, price := range a.prices {
		estimate += price * (float64(a.Cells[i].Need()) - a.here.cover[i])
	}
	return estimate
}

// direction also returns the scale of each price, which is 0 for one that is held at the end of its range.
func (a *ascent) direction() (direction, scales []float64) {
	const leastCover = 0.1
	direction, scales = a.vector(), a.vector()
	for i, offset := range a.here.offsets {
		if slope := a.here.slopes[i]; slope > 0 && offset < a.most[i] || slope < 0 && offset > a.least[i] {
			direction[i], scales[i] = slope, 1/(leastCover+a.here.cover[i])
		}
	}
	a.memory.precondition(direction, scales)
	return direction, scales
}

// step moves uphill, and returns what that gained.
func (a *ascent) step() (gain float64) {
	const tries, sufficient = 8, 1e-4
	direction, scales := a.direction()
	length := min(1, longestStep/floats.Norm(direction, math.Inf(1)))
	for range tries {
		offsets := slices.Clone(a.here.offsets)
		for i := range offsets {
			if scales[i] > 0 {
				offsets[i] = min(max(offsets[i]+length*direction[i], a.least[i]), a.most[i])
			}
		}
		step := floats.SubTo(a.vector(), offsets, a.here.offsets)
		promised := floats.Dot(step, a.here.slopes)
		if length /= 3; !(promised > 0) {
			continue
		}
		next := a.evaluate(offsets)
		if gain = next.value - a.here.value; gain > sufficient*promised && !math.IsInf(gain, 0) {
			a.memory.remember(step, floats.SubTo(direction, a.here.slopes, next.slopes), scales)
			a.here = next
			floats.AddScaledTo(a.prices, a.centre, a.temperature, offsets)
			return gain
		}
	}
	a.memory.forget()
	return 0
}
