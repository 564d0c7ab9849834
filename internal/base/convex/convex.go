// Package convex has the one kind of cost that a count or a sum can have: convex and piecewise linear, with hard ends.
package convex

import (
	"cmp"
	"slices"
)

const (
	// Infinite is the cost of a value past a hard end. Three of them add up without overflow.
	Infinite = 1 << 61
	// Endless is the Length of a piece that has no end.
	Endless = 1 << 61
)

// A Piece is a stretch of values over which each step costs the same.
type Piece struct{ Length, Rate int64 }

// A Side is the pieces that lead away from the ideal value, with rising rates that are never negative.
// Where the last one ends, the side has a hard end. So a side without pieces allows no step at all.
type Side []Piece

// Linear returns the side on which every step costs the rate.
func Linear(rate int64) Side { return Side{{Endless, rate}} }

// Reach returns how many steps the side allows: Endless if it has no hard end.
func (s Side) Reach() (steps int64) {
	if len(s) > 0 && s[len(s)-1].Length >= Endless { // a squared cost has very many pieces before that
		return Endless
	}
	for _, piece := range s {
		steps = min(steps+piece.Length, Endless)
	}
	return steps
}

// At returns the cost of so many steps.
func (s Side) At(steps int64) (cost int64) {
	for _, piece := range s {
		taken := min(steps, piece.Length)
		if taken <= 0 {
			return cost
		}
		if piece.Rate > (Infinite-cost)/taken {
			return Infinite
		}
		cost += taken * piece.Rate
		steps -= taken
	}
	if steps > 0 {
		return Infinite
	}
	return cost
}

// Rate returns the cost of one more step after so many.
func (s Side) Rate(steps int64) int64 {
	for _, piece := range s {
		if steps < piece.Length {
			return piece.Rate
		}
		steps -= piece.Length
	}
	return Infinite
}

// Steepest returns the rate of the last piece, or Infinite at a hard end.
func (s Side) Steepest() int64 { return s.Rate(Endless - 1) }

// Free returns how many steps cost nothing.
func (s Side) Free() int64 {
	if len(s) == 0 || s[0].Rate > 0 {
		return 0
	}
	return s[0].Length
}

// Cut returns the side with a hard end after at most so many steps.
func (s Side) Cut(steps int64) (cut Side) {
	for _, piece := range s {
		if steps > 0 {
			cut = append(cut, Piece{min(piece.Length, steps), piece.Rate})
		}
		steps -= piece.Length
	}
	return cut
}

// worth returns how many steps cost less than a reward for each.
func (s Side) worth(reward float64) (steps int64) {
	for _, piece := range s {
		if float64(piece.Rate) >= reward {
			break
		}
		steps += piece.Length
	}
	return steps
}

// A Cost is a function of a whole number. It is least at Ideal, where it is Base.
type Cost struct {
	Ideal        int64
	Base         int64
	Below, Above Side
}

// At returns the cost of a value.
func (c *Cost) At(value int64) int64 {
	if value < c.Ideal {
		return min(c.Base+c.Below.At(c.Ideal-value), Infinite)
	}
	return min(c.Base+c.Above.At(value-c.Ideal), Infinite)
}

// Slope returns the cost of value+1 less that of value. It is ±Infinite where either lies past a hard end.
func (c *Cost) Slope(value int64) int64 {
	if value < c.Ideal {
		return -c.Below.Rate(c.Ideal - value - 1)
	}
	return c.Above.Rate(value - c.Ideal)
}

// Min returns the lower hard end, which is far below 0 if there is none.
func (c *Cost) Min() int64 { return c.Ideal - c.Below.Reach() }

// Max returns the upper hard end, which is about Endless if there is none.
func (c *Cost) Max() int64 { return c.Ideal + c.Above.Reach() }

// Outside returns how far a value lies past a hard end.
func (c *Cost) Outside(value int64) int64 { return max(c.Min()-value, value-c.Max(), 0) }

// PriceRange returns the prices at which some value is Best. A hard end makes its side of the range about infinite.
func (c *Cost) PriceRange() (least, most int64) { return -c.Above.Steepest(), c.Below.Steepest() }

// Best returns the value nearest to Ideal for which the cost plus price × value is least.
// The price must be within PriceRange.
func (c *Cost) Best(price float64) int64 {
	return c.Ideal - c.Below.worth(price) + c.Above.worth(-price)
}

// Times returns the least cost of so many values that have a given total, if they may be fractions.
func (c *Cost) Times(values int64) Cost {
	stretch := func(s Side) (stretched Side) {
		for _, piece := range s {
			stretched = append(stretched, Piece{product(piece.Length, values), piece.Rate})
		}
		return stretched
	}
	return Cost{product(c.Ideal, values), product(c.Base, values), stretch(c.Below), stretch(c.Above)}
}

func product(a, b int64) int64 {
	if a > Infinite/b {
		return Infinite
	}
	return a * b
}

// AtMost returns the cost that is nothing up to a hard end.
func AtMost(most int64) Cost { return Cost{Ideal: most, Below: Linear(0)} }

// FirstRate returns the least rate that is not 0, or Infinite if there is none.
func (s Side) FirstRate() int64 { return s.Rate(s.Free()) }

// Around returns the pieces on both sides of a value at which one ends.
// Those that lead towards Ideal have negative rates.
func (c *Cost) Around(value int64) (below, above []Piece) {
	if value <= c.Ideal {
		return walk(c.Below, c.Above, c.Ideal-value)
	}
	above, below = walk(c.Above, c.Below, value-c.Ideal)
	return below, above
}

// walk moves so many steps along a side, and returns the pieces that then lie ahead and behind.
func walk(along, opposite Side, steps int64) (ahead, behind []Piece) {
	for steps > 0 {
		behind = append(behind, Piece{along[0].Length, -along[0].Rate})
		steps -= along[0].Length
		along = along[1:]
	}
	slices.Reverse(behind)
	return along, append(behind, opposite...)
}

// Nearest returns the closest value that is within the hard ends.
func (c *Cost) Nearest(value int64) int64 { return min(max(value, c.Min()), c.Max()) }

// Shared returns the least that a total can cost, if it is shared out among several costs.
func Shared(costs []Cost) (shared Cost) {
	for _, c := range costs {
		shared.Ideal = min(shared.Ideal+c.Ideal, Infinite)
		shared.Base = min(shared.Base+c.Base, Infinite)
		shared.Below = append(shared.Below, c.Below...)
		shared.Above = append(shared.Above, c.Above...)
	}
	shared.Below = shared.Below.merged()
	shared.Above = shared.Above.merged()
	return shared
}

// merged makes a side of pieces that are in any order.
func (s Side) merged() (merged Side) {
	slices.SortFunc(s, func(a, b Piece) int { return cmp.Compare(a.Rate, b.Rate) })
	for _, piece := range s {
		switch last := len(merged) - 1; {
		case last >= 0 && merged[last].Rate == piece.Rate:
			merged[last].Length = min(merged[last].Length+piece.Length, Endless)
		case last < 0 || merged[last].Length < Endless:
			merged = append(merged, piece)
		}
	}
	return merged
}
