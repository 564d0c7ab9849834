package product

import (
	"math/bits"
	"slices"
)

// lists numbers short lists, so that equal ones are merged. It does what a map with strings as keys would, but is
// reset and filled for each node or slot without allocating, which is most of the time of a large product.
type lists[Item comparable] struct {
	items  []Item  // of all lists, in the order of their numbers
	starts []int   // for each list, and one more
	table  []int32 // by hash, with linear probing: a number plus 1, or 0
}

// reset makes room for so many lists.
func (l *lists[Item]) reset(most int) {
	l.items = l.items[:0]
	l.starts = append(l.starts[:0], 0)
	l.table = append(l.table[:0], make([]int32, 2<<bits.Len(uint(most)))...)
}

// number is given a hash of the list, as mix makes it.
func (l *lists[Item]) number(list []Item, hash uint64) (number int32, isNew bool) {
	mask := uint64(len(l.table) - 1)
	at := hash & mask
	for ; l.table[at] != 0; at = (at + 1) & mask {
		if known := l.table[at] - 1; slices.Equal(l.items[l.starts[known]:l.starts[known+1]], list) {
			return known, false
		}
	}
	l.items = append(l.items, list...)
	l.table[at] = int32(len(l.starts))
	l.starts = append(l.starts, len(l.items))
	return l.table[at] - 1, true
}

// mix adds two numbers and a weight to a hash.
func mix(hash uint64, first, second int32, weight int64) uint64 {
	const golden = 0x9e3779b97f4a7c15
	for _, word := range [2]uint64{uint64(uint32(first))<<32 | uint64(uint32(second)), uint64(weight)} {
		high, low := bits.Mul64(hash^word^golden, golden)
		hash = high ^ low
	}
	return hash
}
