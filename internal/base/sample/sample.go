// Package sample foresees that a sum passes a limit, without working out all its parts.
package sample

import (
	"math/rand/v2"
	"sync"
)

// odds are those against a wrong Passes.
const odds = 1e6

// Passes reports whether the sizes of some parts add up to more than a limit, as far as a few drawn at random can tell.
// So false says nothing. It is given the size of one part, and draws none unless that is more than its share.
// It may ask for two sizes at once.
//
// Each draw multiplies the evidence by its size over its share of what is left of the limit. If the sum is within the
// limit, that factor is at most 1 in the mean, so by Ville's inequality the evidence reaches the odds only once in so
// many orders of the parts.
func Passes(limit, parts, known int, size func(part int) (int, error)) (bool, error) {
	const hopeless = 0.01 // evidence that is not worth more draws
	if known*parts <= limit {
		return false, nil
	}
	atOnce := 2
	if known > limit/32 { // two would take too much memory
		atOnce = 1
	}
	order := rand.New(rand.NewPCG(1, 1)).Perm(parts)[:parts/2]
	evidence := 1.0
	for len(order) > 0 && evidence > hopeless {
		batch := order[:min(atOnce, len(order))]
		order = order[len(batch):]
		for _, d := range drawAll(batch, size) {
			if d.err != nil {
				return false, d.err
			}
			evidence *= float64(d.size) * float64(parts) / float64(max(limit, 1))
			limit -= d.size
			parts--
			if limit < 0 || evidence >= odds {
				return true, nil
			}
		}
	}
	return false, nil
}

type draw struct {
	size int
	err  error
}

func drawAll(parts []int, size func(part int) (int, error)) []draw {
	draws := make([]draw, len(parts))
	var workers sync.WaitGroup
	for i, part := range parts {
		workers.Go(func() { draws[i].size, draws[i].err = size(part) })
	}
	workers.Wait()
	return draws
}
