package pricing

import (
	"math"
	"math/bits"
	"slices"
)

// Exact is prices and duals of branches in fixed point, as a Pricer has used them.
type Exact struct {
	Places        uint
	Prices, Duals []int64
}

// Shortest rounds prices and duals to about the fewest binary places at which the Pricer's bound is good enough.
func (p *Pricer) Shortest(prices []float64, branches []Branch, goodEnough func() bool) (exact Exact, found bool) {
	const stride = 4
	shortPrices, shortBranches := slices.Clone(prices), slices.Clone(branches)
	for places := 0; places <= maxPlaces; places += stride {
		round := func(price float64) float64 { return math.Ldexp(math.RoundToEven(math.Ldexp(price, places)), -places) }
		for i, price := range prices {
			shortPrices[i] = round(price)
		}
		for i, branch := range branches {
			shortBranches[i].Dual = round(branch.Dual)
		}
		p.Price(shortPrices, shortBranches, nil)
		if goodEnough() {
			return p.exact(shortPrices, shortBranches), true
		}
	}
	p.Price(prices, branches, nil) // rounding twice may differ from rounding once
	return p.exact(prices, branches), goodEnough()
}

// exact is for what was last priced.
func (p *Pricer) exact(prices []float64, branches []Branch) Exact {
	fixed := p.choosePlaces(prices, branches)
	e := Exact{Prices: slices.Clone(p.prices), Duals: make([]int64, len(branches))}
	for i, branch := range branches {
		if dual := fixed(branch.Dual); dual < 0 == branch.AtMost {
			e.Duals[i] = dual
		}
	}
	spare := p.places
	for _, number := range slices.Concat(e.Prices, e.Duals) {
		spare = min(spare, uint(bits.TrailingZeros64(uint64(number))))
	}
	for _, numbers := range [][]int64{e.Prices, e.Duals} {
		for i := range numbers {
			numbers[i] >>= spare
		}
	}
	e.Places = p.places - spare
	return e
}
