package roster

import (
	"math/big"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// plus adds without overflow: whatever passes MaxWeight stays above it.
func plus(a, b Cost) Cost { return min(a+b, grammar.Infinite) }

// times multiplies a rate by a count, if that is positive, and stops at Infinite.
func times(count int, rate Cost) Cost {
	if count <= 0 {
		return 0
	}
	return min(rate, grammar.Infinite/Cost(count)) * Cost(count)
}

// charge returns the rate × the distance or its square, up to Infinite, and whether that is whole millionths.
func charge(rate, distance Cost, squared bool) (cost Cost, exact bool) {
	if distance%grammar.One == 0 && distance/grammar.One <= grammar.Unbounded {
		units := int(distance / grammar.One)
		if squared {
			rate = times(units, rate)
		}
		return times(units, rate), true
	}
	units := big.NewRat(int64(distance), int64(grammar.One))
	product := big.NewRat(int64(rate), 1)
	product.Mul(product, units)
	if squared {
		product.Mul(product, units)
	}
	if !product.Num().IsInt64() {
		return grammar.Infinite, product.IsInt()
	}
	return min(Cost(product.Num().Int64()), grammar.Infinite), product.IsInt()
}
