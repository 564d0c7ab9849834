package graph_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"
)

func reaches(successors [][]int32, from, to int32) bool {
	reached := []int32{from}
	for i := 0; i < len(reached); i++ {
		for _, next := range successors[reached[i]] {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return slices.Contains(reached, to)
}

func TestVerticesShareALabelExactlyWhenEachReachesTheOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		size := random.Int32N(10)
		successors := make([][]int32, size)
		for v := range successors {
			for range random.IntN(4) {
				successors[v] = append(successors[v], random.Int32N(size))
			}
		}
		labels := graph.Components(successors)
		for v := range size {
			for w := range v {
				if (labels[v] == labels[w]) != (reaches(successors, v, w) && reaches(successors, w, v)) {
					t.Fatalf("%v has the labels %v; see %d and %d", successors, labels, v, w)
				}
			}
		}
	}
}
