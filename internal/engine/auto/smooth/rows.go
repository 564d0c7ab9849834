package smooth

import (
	"gonum.org/v1/gonum/floats"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// The rows are the teams' side of a relaxation: what they choose at given prices.
type rows interface {
	// centre sets the prices from which offsets count.
	centre(prices []float64, temperature float64)
	limits() limits
	choose(offsets []float64) choice
	// prove returns the exact bound, before and after it is rounded up.
	prove(prices []float64) (value float64, bound int64)
}

// limits say where choose may be believed.
type limits struct {
	furthest float64 // from the centre, as an offset
	coldest  float64 // temperature, as a share of the greatest price
}

// A choice is what some teams are expected to do under the soft minimum.
type choice struct {
	value  float64 // the soft minimum in temperatures, up to a constant for each centre
	weight float64
	drift  float64   // the greatest logarithm of a team's sum over all rows, relative to the centre
	totals []float64 // what they add to each constraint
}

func (c *choice) reset(constraints int) {
	if c.totals == nil {
		c.totals = make([]float64, constraints)
	}
	clear(c.totals)
	*c = choice{totals: c.totals}
}

// A crew does passes in parts. Their results are added up in order, so the threads have no bearing on the prices.
type crew struct {
	spend   board.Pace
	spread  board.Spread
	choices []choice
}

// wave is how many parts are done between two looks at the pace. It is enough to keep a large machine busy.
const wave = 32

// do is given what each part does, which returns its effort. It leaves parts out once the pace says to stop.
// After each wave it calls done, unless that is nil, for each part in order.
func (c *crew) do(parts int, do func(part int) (effort int), done func(part int)) {
	var efforts [wave]int
	for first := 0; first < parts && c.spend(0); first += wave {
		size := min(parts-first, wave)
		c.spread(size, func(i int) { efforts[i] = do(first + i) })
		for i, effort := range efforts[:size] {
			if done != nil {
				done(first + i)
			}
			c.spend(effort)
		}
	}
}

// choose adds up the choices of all parts.
func (c *crew) choose(parts, constraints int, choose func(part int, c *choice) (effort int)) (all choice) {
	if c.choices == nil {
		c.choices = make([]choice, wave)
	}
	all.reset(constraints)
	c.do(parts, func(part int) int {
		own := &c.choices[part%wave]
		own.reset(constraints)
		return choose(part, own)
	}, func(part int) {
		own := &c.choices[part%wave]
		all.value += own.value
		all.weight += own.weight
		all.drift = max(all.drift, own.drift)
		floats.Add(all.totals, own.totals)
	})
	return all
}
