// Package sample foresees that a sum passes a limit, without working out all its parts.
package sample

import "math/rand/v2"

// odds are those against a wrong Passes.
const odds = 1e6

// Passes reports whether the sizes of some parts add up to more than a limit, as far as a few drawn at random can tell.
// So false says nothing. It is given the size of one part, and draws none unless that is more than its share.
//
// Each draw multiplies the evidence by its size over its share. If the sum is within the limit, that factor is at most
// 1 in the mean, so by Ville's inequality the evidence reaches the odds only once in so many inputs.
func Passes(limit, parts, known int, size func(part int) (int, error)) (bool, error) {
	const mostDrawn, hopeless = 4, 0.01 // one part in so many; evidence that is not worth more draws
	share := float64(limit) / float64(parts)
	if float64(known) <= share {
		return false, nil
	}
	random := rand.New(rand.NewPCG(1, 1))
	evidence := 1.0
	for draws := 0; draws < parts/mostDrawn && hopeless < evidence && evidence < odds; draws++ {
		drawn, err := size(random.IntN(parts))
		if err != nil {
			return false, err
		}
		evidence *= float64(drawn) / share
	}
	return evidence >= odds, nil
}
