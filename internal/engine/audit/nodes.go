package audit

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

type checkedNodes struct {
	*checked
	nodes explain.NodeStrategy
}

func (c checkedNodes) ExplainNodes(e *explain.NodeEvent, r *explain.NodeReason) {
	c.nodes.ExplainNodes(e, r)
	if err := explain.CheckNodes(e, r); err != nil {
		inference := text.Line(c.names.claim(e))
		reason := text.Line(strings.Join(c.names.nodeReason(e, r), " & "))
		c.report(fmt.Errorf("unsound explanation of a %s: %w\ninference: %s\nreason: %s",
			kindOf(e), err, inference, reason))
		r.Reset(e)
		explain.Nodes(explain.Options{}).ExplainNodes(e, r)
	}
}

type tracedNodes struct {
	*Trace
	nodes explain.NodeStrategy
}

func (t tracedNodes) ExplainNodes(e *explain.NodeEvent, r *explain.NodeReason) {
	t.nodes.ExplainNodes(e, r)
	removed := 0
	for leaf := range e.DAG.Empty() {
		if state := e.State(leaf); state.Unused() && e.Facts(leaf)[explain.Inside] < grammar.Infinite {
			removed++
		}
	}
	t.explained(explanationRecord{
		Kind:      kindOf(e),
		Row:       t.names.rows[e.Row],
		Inference: t.names.claim(e),
		Reason:    t.names.nodeReason(e, r),
		Removed:   removed,
	})
}

// followNodes learns the names of the node literals that have been made since it last did.
func (t *Trace) followNodes(m *native.Model) {
	for _, team := range m.Teams {
		for _, row := range team.Rows {
			for _, named := range m.Rows[row].NamedNodes() {
				node := t.names.node(row, team.DAG, named.Node)
				t.integers[named.Inside] = t.names.order(node, explain.Inside, named.Top)
				t.integers[named.Outside] = t.names.order(node, explain.Outside, named.Top)
			}
		}
	}
}

func (t *Trace) integer(x *lcg.Int) speller {
	if t.integers[x] == nil {
		t.followNodes(t.model)
	}
	return t.integers[x]
}

func kindOf(e *explain.NodeEvent) string {
	switch {
	case e.Claim.Node < e.DAG.Empty():
		return explain.Pruning.String()
	case e.Claim.Node < e.DAG.Root():
		return "node"
	case e.Claim.Aspect == explain.Unused:
		return explain.Conflict.String()
	}
	return explain.Bound.String()
}

// node has the node's number, since one rule may have several nodes over the same slots.
func (n names) node(row int, d *grammar.DAG, node grammar.Node) string {
	span := d.Span(node)
	rule := ""
	if span.Rule >= 0 {
		rule = n.problem.Model.Grammar.Rules[span.Rule].Name
	}
	first, last := n.problem.ModelSlot(int(span.Start)), n.problem.ModelSlot(int(span.End)-1)
	return fmt.Sprintf("[%s,%d..%d,%s#%d]", n.rows[row], first, last, rule, node)
}

// order spells the literals of a node's l or u. The top of either says that the node is unused.
func (n names) order(node string, aspect explain.Aspect, top int64) speller {
	return func(relation string, units int64) string {
		switch {
		case relation == ">=" && units >= top:
			return "used" + node + "=0"
		case relation == "<=" && units == top-1:
			return "used" + node + "=1"
		case aspect == explain.Inside:
			return fmt.Sprintf("l%s%s%v", node, relation, n.problem.Decimal(units))
		case relation == ">=":
			return fmt.Sprintf("u%s<=z-%v", node, n.problem.Decimal(units))
		}
		return fmt.Sprintf("u%s>=z-%v", node, n.problem.Decimal(units))
	}
}

func (n names) claim(e *explain.NodeEvent) string {
	switch {
	case e.Claim.Node < e.DAG.Root():
		return n.nodeLiteral(e, e.Claim)
	case e.Claim.Aspect == explain.Unused:
		return "false"
	}
	return n.weight(e.Row, ">=", e.Claim.Bound)
}

func (n names) nodeLiteral(e *explain.NodeEvent, literal explain.NodeLiteral) string {
	switch {
	case literal.Node < 0 || literal.Node > e.DAG.Root(): // from a faulty strategy
		return fmt.Sprintf("node %d", literal.Node)
	case literal.Node < e.DAG.Empty():
		return n.value(e.Row, literal.Node, "!=")
	case literal.Aspect == explain.Unused:
		literal.Bound = grammar.Infinite
	}
	return n.order(n.node(e.Row, e.DAG, literal.Node), literal.Aspect, grammar.Infinite)(">=", literal.Bound)
}

func (n names) nodeReason(e *explain.NodeEvent, r *explain.NodeReason) []string {
	literals := []string{}
	for _, literal := range r.Literals {
		literals = append(literals, n.nodeLiteral(e, literal))
	}
	if r.Limit < e.RootLimit {
		literals = append(literals, n.weight(e.Row, "<=", r.Limit))
	}
	return literals
}
