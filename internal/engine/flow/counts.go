package flow

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Holding returns how many rows hold some leaves, added up.
func (m *Model) Holding(leaves ...grammar.Node) (terms []Term) {
	for _, flow := range m.Flows {
		for _, leaf := range leaves {
			terms = appendTerm(terms, 1, flow.Holds[leaf])
		}
	}
	return terms
}

// SymbolTotal returns the number of slots that hold a symbol, as an offset plus a sum over the live arcs.
// Each arc counts what it adds beyond one arc of its node, so whatever divides all differences between
// two rows' totals divides every coefficient.
func (m *Model) SymbolTotal(symbol grammar.Symbol, live []bool) (offset int64, terms []Term) {
	for _, flow := range m.Flows {
		const unknown = -1
		usual := slices.Repeat([]int64{unknown}, flow.Network.Nodes)
		for i, arc := range slices.Backward(flow.Network.Arcs) {
			if !live[flow.Through[i]] {
				continue
			}
			var total int64
			for _, run := range arc.Runs {
				if run.Symbol == symbol {
					total += int64(run.End - run.Start)
				}
			}
			for _, child := range arc.Children {
				total += usual[child]
			}
			if usual[arc.Node] == unknown {
				usual[arc.Node] = total
			}
			terms = appendTerm(terms, total-usual[arc.Node], flow.Through[i])
		}
		offset += usual[0] * int64(len(flow.Rows))
	}
	return offset, terms
}
