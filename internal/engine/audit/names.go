// Package audit watches the native engine at work: it checks explanations, and writes them to a trace.
package audit

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// names spells literals as docs/explanations.md says.
type names struct {
	problem *compile.Problem
	rows    []string
}

func newNames(p *compile.Problem) names { return names{p, p.Model.RowNames()} }

func (n names) value(row int, leaf grammar.Node, relation string) string {
	slot, symbol := n.problem.Split(leaf)
	return fmt.Sprintf("x[%s,%d]%s%s", n.rows[row], slot, relation, n.problem.Model.Grammar.Symbols[symbol])
}

func (n names) weight(row int, relation string, units int64) string {
	return fmt.Sprintf("z[%s]%s%v", n.rows[row], relation, n.problem.Decimal(units))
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
