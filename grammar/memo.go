package grammar

import "math/bits"

// A memo has the nodes that begin at one boundary. It is a hash table with linear probing, since a map would be
// much of the compiler's time. Its zero value is empty.
type memo struct {
	entries []memoEntry // a power of two
	used    int
}

type memoEntry struct {
	key  nodeKey // 0 if the entry is free; no node ends at boundary 0
	node Node
}

// entry returns that of a key, or the free one that it would take.
func (m *memo) entry(key nodeKey) *memoEntry {
	const golden = 0x9e3779b97f4a7c15
	mask := uint64(len(m.entries) - 1)
	at := uint64(key) * golden >> bits.LeadingZeros64(mask)
	for m.entries[at].key != key && m.entries[at].key != 0 {
		at = (at + 1) & mask
	}
	return &m.entries[at]
}

func (m *memo) find(key nodeKey) (n Node, known bool) {
	if m.used == 0 {
		return None, false
	}
	e := m.entry(key)
	return e.node, e.key == key
}

func (m *memo) add(key nodeKey, n Node) {
	if 4*m.used >= 3*len(m.entries) {
		old := m.entries
		m.entries = make([]memoEntry, max(2*len(old), 8))
		for _, e := range old {
			if e.key != 0 {
				*m.entry(e.key) = e
			}
		}
	}
	*m.entry(key) = memoEntry{key, n}
	m.used++
}
