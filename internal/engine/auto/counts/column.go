package counts

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/lu"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
)

// A column is one derivation of one team.
type column struct {
	team   int
	leaves []grammar.Node // one for each slot
	ands   []int32        // sorted
}

// entry returns how often a column has a feature.
func (m *master) entry(c *column, f pricing.Feature) (count int) {
	if !f.Counts(c.team) {
		return 0
	}
	p := m.relaxation.Problem
	switch f.Kind {
	case pricing.OfAnds:
		if at, _ := slices.BinarySearch(c.ands, f.First); at < len(c.ands) && c.ands[at] < f.End {
			count++
		}
	case pricing.OfAndSet:
		for _, and := range c.ands {
			if _, isIn := slices.BinarySearch(*f.Set, and); isIn {
				count++
			}
		}
	case pricing.OfLeaf:
		leaf := grammar.Node(f.Index)
		if slot, _ := p.Split(leaf); c.leaves[slot] == leaf {
			count++
		}
	case pricing.OfSymbol:
		for slot, leaf := range c.leaves {
			if leaf == p.Leaf(slot, grammar.Symbol(f.Index)) {
				count++
			}
		}
	}
	return count
}

func (m *master) newColumn(team int, d *pricing.Derivation) *simplex.Column[*column] {
	r := m.relaxation
	g := r.Graphs[team]
	derived := &column{team: team, leaves: make([]grammar.Node, r.Problem.Slots), ands: slices.Clone(d.Ands)}
	slices.Sort(derived.ands)
	c := &simplex.Column[*column]{Payload: derived, Rows: []int32{int32(m.teamRow(team))}}
	c.Cost = float64(g.Weight(d.Terminals)) - m.rootValues[team]
	for _, t := range d.Terminals {
		terminal := &g.Terminals[t]
		if terminal.Leaf != grammar.None {
			slot, _ := r.Problem.Split(terminal.Leaf)
			derived.leaves[slot] = terminal.Leaf
		}
		c.Cost -= terminal.Pay(m.rootPrices)
		for _, entry := range terminal.Entries {
			m.addEntry(c, entry)
		}
	}
	for i, b := range m.branches {
		for range m.entry(derived, b.Feature) {
			c.Rows = append(c.Rows, int32(m.branchRow(i)))
		}
	}
	c.Cost /= m.scale
	return c
}

func (m *master) addEntry(c *simplex.Column[*column], entry pricing.Entry) {
	r := m.relaxation
	if int(entry.Constraint) < len(r.Problem.Cells) && entry.Amount == 1 {
		c.Rows = append(c.Rows, entry.Constraint)
		return
	}
	at := slices.IndexFunc(c.Others, func(other lu.Entry) bool { return other.Index == entry.Constraint })
	if at < 0 {
		at = len(c.Others)
		c.Others = append(c.Others, lu.Entry{Index: entry.Constraint})
	}
	c.Others[at].Value += float64(entry.Amount) / float64(r.Constraints[entry.Constraint].Unit)
}
