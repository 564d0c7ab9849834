// Package heap is a typed priority queue. The standard one boxes each element, which hot loops cannot afford.
package heap

import "cmp"

// Min yields its values by rising key. The zero value is empty.
type Min[K cmp.Ordered, V any] struct{ entries []entry[K, V] }

type entry[K cmp.Ordered, V any] struct {
	key   K
	value V
}

// Len returns the number of values.
func (h *Min[K, V]) Len() int { return len(h.entries) }

// Push adds a value.
func (h *Min[K, V]) Push(key K, value V) {
	h.entries = append(h.entries, entry[K, V]{})
	at := len(h.entries) - 1
	for at > 0 {
		parent := (at - 1) / 2
		if h.entries[parent].key <= key {
			break
		}
		h.entries[at] = h.entries[parent]
		at = parent
	}
	h.entries[at] = entry[K, V]{key, value}
}

// Pop removes the value with the least key.
func (h *Min[K, V]) Pop() (K, V) {
	size := len(h.entries) - 1
	top, last := h.entries[0], h.entries[size]
	at := 0
	for child := 1; child < size; child = 2*at + 1 {
		if child+1 < size && h.entries[child+1].key < h.entries[child].key {
			child++
		}
		if h.entries[child].key >= last.key {
			break
		}
		h.entries[at] = h.entries[child]
		at = child
	}
	h.entries[at] = last
	h.entries = h.entries[:size]
	return top.key, top.value
}
