package why

import (
	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// CutAtNodes makes the cut that of explain.Nodes, where every OR node with that many parents has literals.
func (v *View) CutAtNodes(parents int) {
	if v.cut == nil {
		return
	}
	d := v.dag
	past := &snapshot{View: v, parents: parents}
	past.lower, past.outside = compile.Passes(d, v.weights)
	e := &explain.NodeEvent{DAG: d, Snapshot: past, Limit: v.limit, RootLimit: grammar.MaxWeight}
	e.Claim = explain.NodeLiteral{Node: v.asked, Aspect: explain.Unused}
	if v.asked == grammar.None {
		e.Claim = explain.NodeLiteral{Node: d.Root(), Aspect: explain.Inside, Bound: v.lower[d.Root()]}
	}
	past.claimed = e.Claim.Node
	reason := explain.NodeReason{Limit: e.Limit}
	explain.Nodes(explain.Options{}).ExplainNodes(e, &reason)
	v.cut = &explain.Reason{Limit: reason.Limit}
	v.nodeCut = map[grammar.Node]string{}
	for _, literal := range reason.Literals {
		v.cut.Removed = append(v.cut.Removed, literal.Node)
		if literal.Node > d.Empty() {
			v.nodeCut[literal.Node] += `\n` + v.spell(literal)
		}
	}
}

func (v *View) spell(literal explain.NodeLiteral) string {
	switch literal.Aspect {
	case explain.Inside:
		return "[l ≥ " + v.decimal(literal.Bound).String() + "]"
	case explain.Outside:
		return "[u ≤ z − " + v.decimal(literal.Bound).String() + "]"
	default:
		return "[l > u]"
	}
}

// A snapshot shows a View just before a claim, with the whole DAG as the root of the search.
type snapshot struct {
	*View
	parents        int
	claimed        grammar.Node
	lower, outside []int64 // with no value removed
}

func (s *snapshot) Facts(n grammar.Node) explain.Weights {
	if n < s.dag.Empty() {
		return explain.Weights{s.weights[n], 0}
	}
	return explain.Weights{}
}

func (s *snapshot) State(n grammar.Node) explain.NodeState {
	state := explain.NodeState{
		Derived: explain.Weights{s.View.lower[n], s.View.outside[n]},
		Given:   explain.Weights{s.lower[n], s.outside[n]},
	}
	isLeaf := n < s.dag.Empty()
	state.Named = isLeaf || len(s.dag.Parents().Of(n)) >= s.parents
	lower, outside := state.Derived[explain.Inside], state.Derived[explain.Outside]
	switch {
	case n == s.claimed && isLeaf:
		state.Derived[explain.Inside] = s.weights[n]
	case n == s.claimed || !state.Named:
	case lower >= grammar.Infinite || !isLeaf && lower+outside > s.limit:
		state.Stated = explain.Weights{grammar.Infinite, grammar.Infinite}
	case !isLeaf:
		state.Stated = state.Derived
	}
	return state
}
