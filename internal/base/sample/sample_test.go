package sample_test

import (
	"math"
	"math/rand/v2"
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

func TestAFewDrawsShowThatASumIsFarPastItsLimit(t *testing.T) {
	for size, want := range map[int]int{100: 0, 300: 13} {
		draws := 0
		passes, _ := sample.Passes(100_000, 1000, size, func(int) (int, error) {
			draws++
			return size, nil
		})
		if passes != (size > 100) || draws != want {
			t.Errorf("parts of %d: %v after %d draws", size, passes, draws)
		}
	}
}
