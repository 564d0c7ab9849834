package dense

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func wholeNumbers(random *rand.Rand, size int) (values []float64) {
	for range size {
		values = append(values, float64(random.IntN(9)-4))
	}
	return values
}

func TestVectorInstructionsAgreeWithThePlainLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for size := range 60 {
		x, y := wholeNumbers(random, size), wholeNumbers(random, size)
		if got, want := Dot(x, y), dotPlainly(x, y); got != want {
			t.Fatalf("the dot of %d values is %v, want %v", size, got, want)
		}
		want := slices.Clone(x)
		addScaledPlainly(want, 3, y)
		if AddScaled(x, 3, y); !slices.Equal(x, want) {
			t.Fatalf("got %v, want %v", x, want)
		}
	}
}
