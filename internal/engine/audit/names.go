// Package audit watches the native engine at work: it checks explanations, and writes them to a trace.
package audit

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
)

// names spells literals as docs/explanations.md says.
type names struct {
	problem *compile.Problem
	rows    []string
}

func newNames(p *compile.Problem) names { return names{p, p.Model.RowNames()} }

func (n names) value(row int, leaf grammar.Node, relation string) string {
	return fmt.Sprintf("x[%s,%d]%s%s", n.rows[row], n.slot(leaf), relation, n.problem.SymbolName(leaf))
}

func (n names) slot(leaf grammar.Node) int {
	slot, _ := n.problem.Split(leaf)
	return n.problem.ModelSlot(slot)
}

func (n names) weight(row int, relation string, units int64) string {
	return fmt.Sprintf("z[%s]%s%v", n.rows[row], relation, n.problem.Decimal(units))
}

// leaves spells the slots and the symbols of some rising leaves.
func (n names) leaves(leaves []grammar.Node) string {
	first, last := n.slot(leaves[0]), n.slot(leaves[len(leaves)-1])
	var symbols []string
	for _, leaf := range leaves {
		if n.slot(leaf) == first {
			symbols = append(symbols, n.problem.SymbolName(leaf))
		}
	}
	if first == last {
		return fmt.Sprintf("%d,%s", first, strings.Join(symbols, "|"))
	}
	return fmt.Sprintf("%d..%d,%s", first, last, strings.Join(symbols, "|"))
}

func (n names) gate(g compile.Gate) string {
	kind := "holds"
	if len(g.Event.None) > 0 {
		kind = "begins"
	}
	return fmt.Sprintf("%s[%s,%s]", kind, n.rows[g.Row], n.leaves(g.Event.Any))
}

func (n names) cell(c *compile.Cell) (name string) {
	for i, term := range c.Terms {
		if i > 0 || term.Amount != 1 {
			name += fmt.Sprintf("%+d", term.Amount)
		}
		name += n.term(&term)
	}
	return name
}

func (n names) term(c *compile.Term) string {
	if c.Teams == nil {
		return "[" + n.leaves(c.Leaves) + "]"
	}
	var rows []string
	for i, team := range n.problem.Teams {
		if !c.Counts(i) {
			continue
		}
		for _, row := range team.Rows {
			rows = append(rows, n.rows[row])
		}
	}
	return fmt.Sprintf("[%s,%s]", n.leaves(c.Leaves), strings.Join(rows, "|"))
}

func (n names) miss(m native.Miss) string {
	side := "over"
	if m.Under {
		side = "under"
	}
	return fmt.Sprintf("%s[%s,%d]", side, n.rows[m.Row], m.Counter)
}

func (n names) conclusion(e *explain.Event) string {
	switch e.Kind {
	case explain.Pruning:
		return n.value(e.Row, e.Leaf, "!=")
	case explain.Bound:
		return n.weight(e.Row, ">=", e.Limit+1)
	}
	return "false"
}

func (n names) reason(e *explain.Event, r *explain.Reason) []string {
	literals := []string{}
	add := func(leaves []grammar.Node, relation string) {
		for _, leaf := range leaves {
			if leaf < 0 || leaf >= e.DAG.Empty() { // from a faulty strategy
				literals = append(literals, fmt.Sprintf("node %d", leaf))
			} else {
				literals = append(literals, n.value(e.Row, leaf, relation))
			}
		}
	}
	add(r.Removed, "!=")
	add(r.Assigned, "=")
	if r.Limit < e.RootLimit {
		literals = append(literals, n.weight(e.Row, "<=", r.Limit))
	}
	return literals
}
