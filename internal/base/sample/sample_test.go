package sample_test

import (
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sample"
)

func TestASumWithinItsLimitNeverPasses(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 3))
	for range 2000 {
		sizes := make([]int, 1+random.IntN(400))
		skew := 6 * random.Float64()
		sum, largest := 0, 0
		for i := range sizes {
			sizes[i] = int(1e6 * math.Pow(random.Float64(), skew))
			sum += sizes[i]
			largest = max(largest, sizes[i])
		}
		passes, err := sample.Passes(sum, len(sizes), largest, func(i int) (int, error) { return sizes[i], nil })
		if passes || err != nil {
			t.Fatalf("%v, %v for %v", passes, err, sizes)
		}
	}
}

// The draws are fixed, so the orders in which people list their groups must not happen to suit them.
func TestBlocksAndCyclesOfLargePartsWithinTheLimitNeverPass(t *testing.T) {
	const large = 1000
	for _, parts := range []int{2, 3, 5, 8, 13, 20, 30, 50, 64, 100, 250, 1000} {
		check := func(isLarge func(part int) bool) {
			size := func(part int) (int, error) {
				if isLarge(part) {
					return large, nil
				}
				return 0, nil
			}
			sum := 0
			for part := range parts {
				own, _ := size(part)
				sum += own
			}
			if passes, _ := sample.Passes(sum, parts, large, size); passes {
				t.Fatalf("%d parts with the sum %d pass it", parts, sum)
			}
		}
		for length := 1; length <= parts; length++ {
			check(func(part int) bool { return part < length })
			check(func(part int) bool { return part >= length })
			for offset := range min(length, 8) {
				check(func(part int) bool { return part%length == offset })
			}
		}
	}
}

func TestAFewDrawsShowThatASumIsFarPastItsLimit(t *testing.T) {
	for size, want := range map[int]int{100: 0, 300: 14} {
		var draws atomic.Int64
		passes, _ := sample.Passes(100_000, 1000, size, func(int) (int, error) {
			draws.Add(1)
			return size, nil
		})
		if passes != (size > 100) || int(draws.Load()) != want {
			t.Errorf("parts of %d: %v after %d draws", size, passes, draws.Load())
		}
	}
}
