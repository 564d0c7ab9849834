package convex

import "slices"

// Tilted returns the cost plus rate × value, for the values from 0 to most. The rate is below Infinite and not
// negative, and the hard ends leave one of those values.
func (c *Cost) Tilted(rate, most int64) Cost {
	least := max(c.Min(), 0)
	tilted := Cost{Ideal: least}
	// The walk goes up from the least value. Ideal moves along for as long as the cost falls.
	at := least
	pass := func(end, slope int64) {
		length := min(end, most) - at
		switch {
		case length <= 0:
			return
		case slope < 0:
			tilted.Below = append(tilted.Below, Piece{length, -slope})
			tilted.Ideal += length
		default:
			tilted.Above = append(tilted.Above, Piece{length, min(slope, Infinite-1)})
		}
		at += length
	}
	below := c.Below.Cut(c.Ideal - least)
	end := c.Ideal - below.Reach()
	for _, piece := range slices.Backward(below) {
		end += piece.Length
		pass(end, rate-piece.Rate)
	}
	for _, piece := range c.Above {
		end = min(end+piece.Length, Endless)
		pass(end, rate+piece.Rate)
	}
	slices.Reverse(tilted.Below)
	tilted.Base = min(c.At(tilted.Ideal)+Linear(rate).At(tilted.Ideal), Infinite)
	return tilted
}
