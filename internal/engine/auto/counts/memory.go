package counts

import "github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"

// A Memory carries over what still holds from one search to the next on the same teams: the rows that solve the
// master at the root, and the pseudocosts of symbols and leaves. The zero value has nothing.
type Memory struct {
	columns     []*column
	pseudocosts pseudocosts
}

func (memory *Memory) save(m *master) {
	memory.columns = memory.columns[:0]
	for c := range m.lp.Solution {
		memory.columns = append(memory.columns, c)
	}
}

// restore derives the rows again, since each search has graphs of its own.
func (memory *Memory) restore(m *master) {
	r := m.relaxation
	for _, c := range memory.columns {
		g := r.Graphs[c.team]
		if m.spend(3*len(g.Ands)) && g.Spell(c.leaves, r.Problem.Symbols, &m.derivation) {
			m.lp.Keep(m.newColumn(c.team, &m.derivation))
		}
	}
	kept := map[pricing.Feature]*pseudocost{}
	for f, cost := range memory.pseudocosts.byFeature {
		if f.Team == pricing.Everyone {
			kept[f] = cost
		}
	}
	memory.pseudocosts.byFeature = kept
}
