// Package bitset is a queue of DAG nodes that yields them in topological order, upward or downward.
package bitset

// The queue has a bit for each number, and remembers the first and last words that may hold one. A pass over a DAG
// takes nodes in one direction and adds only nodes further on, so it scans each word once.

import "math/bits"

// A Queue is a set of small numbers.
type Queue[N ~int32] struct {
	words     []uint64
	low, high int // no word outside these has a bit
}

// New returns an empty queue for numbers below size.
func New[N ~int32](size int) Queue[N] {
	return Queue[N]{words: make([]uint64, size/64+1), low: size/64 + 1, high: -1}
}

// Add puts a number into the set.
func (q *Queue[N]) Add(n N) {
	word := int(n >> 6)
	q.words[word] |= 1 << (n & 63)
	q.low, q.high = min(q.low, word), max(q.high, word)
}

// TakeLeast removes the least number, or returns -1.
func (q *Queue[N]) TakeLeast() N {
	for ; q.low <= q.high; q.low++ {
		if word := q.words[q.low]; word != 0 {
			q.words[q.low] = word & (word - 1) // clears the lowest bit
			return N(q.low<<6 + bits.TrailingZeros64(word))
		}
	}
	q.low, q.high = len(q.words), -1
	return -1
}

// TakeGreatest removes the greatest number, or returns -1.
func (q *Queue[N]) TakeGreatest() N {
	for ; q.low <= q.high; q.high-- {
		if word := q.words[q.high]; word != 0 {
			top := bits.Len64(word) - 1
			q.words[q.high] = word &^ (1 << top)
			return N(q.high<<6 + top)
		}
	}
	q.low, q.high = len(q.words), -1
	return -1
}

// Clear empties the set.
func (q *Queue[N]) Clear() {
	if q.low <= q.high {
		clear(q.words[q.low : q.high+1])
	}
	q.low, q.high = len(q.words), -1
}
