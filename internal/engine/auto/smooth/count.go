package smooth

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// A softCount is the count that a constraint asks for at a price. Each step along a finite piece of its cost is taken
// with a logistic chance. An endless piece is never taken, but bounds the price.
type softCount struct {
	count     float64
	cost      float64 // expected
	value     float64 // the soft minimum of cost + price × (count − Ideal)
	curvature float64 // how fast the count falls as the price rises by one temperature
}

func newSoftCount(cost *convex.Cost, price, temperature float64) softCount {
	c := softCount{count: float64(cost.Ideal), cost: float64(cost.Base)}
	c.count -= c.take(cost.Below, price, temperature)
	c.count += c.take(cost.Above, -price, temperature)
	return c
}

// take returns the expected steps along a side, given a reward for each.
func (c *softCount) take(side convex.Side, reward, temperature float64) (steps float64) {
	const certain = 30
	for _, piece := range side {
		gain := (reward - float64(piece.Rate)) / temperature
		if piece.Length == convex.Endless || gain < -certain {
			break
		}
		chance, softGain := 1.0, gain
		if gain < certain {
			odds := math.Exp(gain)
			chance, softGain = odds/(1+odds), math.Log1p(odds)
		}
		length := float64(piece.Length)
		steps += length * chance
		c.cost += length * chance * float64(piece.Rate)
		c.value -= length * softGain * temperature
		c.curvature += length * chance * (1 - chance)
	}
	return steps
}
