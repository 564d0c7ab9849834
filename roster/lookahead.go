package roster

// The parser looks one slot ahead. So in a stretch of rest it does not begin every kind of shift in every slot.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// An outlook is what may come first from a state: some symbols, or the end of its call. It may say too much,
// since it ignores restrictions, and symbols share bits where there are many.
type outlook uint64

const (
	symbolBits         = 63
	mayLeave   outlook = 1 << symbolBits
)

func mayRead(symbol grammar.Symbol) outlook { return 1 << (symbol % symbolBits) }

// findOutlooks works out that of each state, and again whenever one that it rests on has grown.
func (n *network) findOutlooks() {
	n.outlooks = make([]outlook, len(n.moves))
	dependants := make([][]state, len(n.moves))
	open := make([]state, 0, len(n.moves))
	for s := state(len(n.moves)) - 1; s >= 0; s-- { // the last in open is taken first, and most moves lead down
		open = append(open, s)
		for _, m := range n.moves[s] {
			if m.kind == skip || m.kind == call {
				dependants[m.to] = append(dependants[m.to], s)
			}
			if m.kind == call {
				dependants[m.callee] = append(dependants[m.callee], s)
			}
		}
	}
	waiting := slices.Repeat([]bool{true}, len(n.moves))
	for len(open) > 0 {
		s := open[len(open)-1]
		open = open[:len(open)-1]
		waiting[s] = false
		before := n.outlooks[s]
		for i := range n.moves[s] {
			n.outlooks[s] |= n.outlookOf(&n.moves[s][i])
		}
		if n.outlooks[s] == before {
			continue
		}
		for _, dependant := range dependants[s] {
			if !waiting[dependant] {
				waiting[dependant] = true
				open = append(open, dependant)
			}
		}
	}
}

func (n *network) outlookOf(m *move) outlook {
	switch m.kind {
	case skip:
		return n.outlooks[m.to]
	case read:
		return mayRead(m.symbol)
	case leave:
		return mayLeave
	}
	inside := n.outlooks[m.callee]
	if inside&mayLeave == 0 {
		return inside
	}
	return inside&^mayLeave | n.outlooks[m.to]
}

// outlookAt returns what a state needs some of, if it is to go on from a boundary of a row without an edit.
func outlookAt(row Row, boundary int) outlook {
	if boundary >= len(row) {
		return mayLeave
	}
	return mayLeave | mayRead(row[boundary])
}
