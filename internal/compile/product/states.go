package product

// The states of a node mostly lie close together, which makes sorting and searching them quick.

import (
	"math/bits"
	"slices"
)

// A stateSorter keeps its scratch space.
type stateSorter struct{ present []uint64 }

// distinct sorts some states and drops the repeats, in place.
func (s *stateSorter) distinct(states []state) []state {
	const wordSize = 64
	least := slices.Min(states)
	words := int((slices.Max(states)-least)/wordSize) + 1
	if words > len(states) {
		slices.Sort(states)
		return slices.Compact(states)
	}
	s.present = append(s.present[:0], make([]uint64, words)...)
	for _, one := range states {
		offset := uint(one - least)
		s.present[offset/wordSize] |= 1 << (offset % wordSize)
	}
	states = states[:0]
	for i, word := range s.present {
		for ; word != 0; word &= word - 1 {
			states = append(states, least+state(i*wordSize+bits.TrailingZeros64(word)))
		}
	}
	return states
}

// indexOf finds one of some distinct states that are sorted. It is no further from either end than their values allow.
func indexOf(states []state, wanted state) int {
	last := state(len(states) - 1)
	earliest := max(last-(states[last]-wanted), 0)
	latest := min(wanted-states[0], last)
	at, _ := slices.BinarySearch(states[earliest:latest], wanted)
	return int(earliest) + at
}
