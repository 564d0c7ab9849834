package number_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

func TestGCDAgreesWithTrialDivision(t *testing.T) {
	const most = 36
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		numbers := make([]int, random.IntN(4))
		for i := range numbers {
			numbers[i] = (random.IntN(13) - 6) * random.IntN(7)
		}
		want := 0
		allZero := !slices.ContainsFunc(numbers, func(n int) bool { return n != 0 })
		for divisor := 1; divisor <= most && !allZero; divisor++ {
			if !slices.ContainsFunc(numbers, func(n int) bool { return n%divisor != 0 }) {
				want = divisor
			}
		}
		if got := number.GCD(numbers...); got != want {
			t.Fatalf("%v: got %d, want %d", numbers, got, want)
		}
	}
}
