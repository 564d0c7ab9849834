package bitset_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/bitset"
)

func TestAQueueAgreesWithASortedList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int32{1, 63, 64, 65, 128, 500} {
		queue := bitset.New[int32](int(size))
		var list []int32
		for range 3000 {
			got, want := int32(-1), int32(-1)
			switch choice := random.IntN(40); {
			case choice == 0:
				queue.Clear()
				list = nil
			case choice < 24:
				n := random.Int32N(size)
				queue.Add(n)
				if at, known := slices.BinarySearch(list, n); !known {
					list = slices.Insert(list, at, n)
				}
			case choice < 32:
				got = queue.TakeLeast()
				if len(list) > 0 {
					want, list = list[0], list[1:]
				}
			default:
				got = queue.TakeGreatest()
				if last := len(list) - 1; last >= 0 {
					want, list = list[last], list[:last]
				}
			}
			if got != want {
				t.Fatalf("size %d: got %d, want %d, beside %v", size, got, want, list)
			}
		}
	}
}
