package convex

import (
	"math/rand/v2"
	"testing"
)

func randomSide(random *rand.Rand) (side Side) {
	rate := random.Int64N(2)
	for range random.IntN(4) {
		side = append(side, Piece{1 + random.Int64N(3), rate})
		rate += 1 + random.Int64N(3)
	}
	if random.IntN(2) == 0 {
		side = append(side, Piece{Endless, rate})
	}
	return side
}

func TestAllAnswersAgreeWithAt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		c := Cost{20, random.Int64N(5), randomSide(random), randomSide(random)}
		least, most := c.PriceRange()
		price := min(max(random.Int64N(21)-10, least), most)
		best := c.Best(float64(price))
		below, above := c.Around(best)
		doubled := c.Times(2)
		for value := range int64(40) {
			legal := c.At(value) < Infinite
			switch {
			case legal != (c.Outside(value) == 0):
				t.Fatalf("%v: %d is %d outside, at a cost of %d", c, value, c.Outside(value), c.At(value))
			case !legal:
			case c.At(value+1) < Infinite && c.Slope(value) != c.At(value+1)-c.At(value):
				t.Fatalf("%v: the slope at %d is %d", c, value, c.Slope(value))
			case c.At(value)+price*value < c.At(best)+price*best:
				t.Fatalf("%v: at the price %d, %d beats %d", c, price, value, best)
			case c.At(value) != c.At(best)+along(below, best-value)+along(above, value-best):
				t.Fatalf("%v: around %d lie %v and %v", c, best, below, above)
			case doubled.At(2*value) != 2*c.At(value):
				t.Fatalf("%v doubled is %v", c, doubled)
			}
		}
	}
}

func along(pieces []Piece, steps int64) (cost int64) {
	for i := 0; steps > 0; i++ {
		cost += min(steps, pieces[i].Length) * pieces[i].Rate
		steps -= pieces[i].Length
	}
	return cost
}

func TestCostsDoNotOverflow(t *testing.T) {
	if got := Linear(1 << 50).At(1 << 50); got != Infinite {
		t.Errorf("got %d", got)
	}
}

func TestATiltAddsItsRateToEachValue(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		c := Cost{random.Int64N(12), random.Int64N(5), randomSide(random), randomSide(random)}
		rate, most := random.Int64N(8), max(c.Min(), 0)+random.Int64N(20)
		tilted := c.Tilted(rate, most)
		for value := int64(-2); value < 40; value++ {
			want := min(c.At(value)+rate*value, Infinite)
			if value < 0 || value > most {
				want = Infinite
			}
			if got := tilted.At(value); got != want || got < tilted.Base {
				t.Fatalf("%v tilted by %d up to %d is %v, which costs %d at %d", c, rate, most, tilted, got, value)
			}
		}
	}
}
