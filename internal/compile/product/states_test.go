package product

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestStatesAreSortedAndFoundHoweverFarApart(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var sorter stateSorter
	for range 500 {
		states := make([]state, 1+random.IntN(100))
		spread := int64(1) << random.IntN(20)
		for i := range states {
			states[i] = settled + state(random.Int64N(spread))
		}
		want := slices.Compact(slices.Sorted(slices.Values(states)))
		if got := sorter.distinct(states); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		for i, wanted := range want {
			if at := indexOf(want, wanted); at != i {
				t.Fatalf("%d is found at %d of %v", wanted, at, want)
			}
		}
	}
}
