package spine

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomSteps(random *rand.Rand, count, width int) (vectors []int32, steps []shifted) {
	for range 20 * width {
		vectors = append(vectors, min(random.Int32N(2*infinite)-finite/2, infinite))
	}
	for range count {
		steps = append(steps, shifted{random.Int32N(finite) - finite/2, random.Int32N(int32(19 * width))})
	}
	return vectors, steps
}

func TestVectorInstructionsAgreeWithThePlainLoop(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		width := chunk * (1 + random.IntN(5))
		vectors, steps := randomSteps(random, random.IntN(20), width)
		got, want := make([]int32, width), make([]int32, width)
		least(got, vectors, steps)
		leastPlainly(want, vectors, steps)
		if !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}

// Each operation is a node with 16 steps and a band of 128.
func BenchmarkVectorStep(b *testing.B) {
	vectors, steps := randomSteps(rand.New(rand.NewPCG(1, 1)), 16, 128)
	result := make([]int32, 128)
	for name, pass := range map[string]func([]int32, []int32, []shifted){"vectors": least, "portable": leastPlainly} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				pass(result, vectors, steps)
			}
		})
	}
}
