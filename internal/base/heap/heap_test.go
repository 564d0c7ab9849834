package heap_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/heap"
)

func TestEachValueComesOutOnceUnderTheLeastKey(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var h heap.Min[int, int]
	keys := map[int]int{} // of each value within
	for step := range 5000 {
		pushesInFour := []int{3, 1}[step/100%2] // so that the heap fills and drains
		if len(keys) == 0 || random.IntN(4) < pushesInFour {
			keys[step] = random.IntN(30)
			h.Push(keys[step], step)
			continue
		}
		least := slices.Min(slices.Collect(maps.Values(keys)))
		key, value := h.Pop()
		pushed, isWithin := keys[value]
		delete(keys, value)
		if !isWithin || key != pushed || key != least || h.Len() != len(keys) {
			t.Fatalf("step %d: got %d under %d, which leaves %d; the least key is %d", step, value, key, h.Len(), least)
		}
	}
}
