package explain

// Node literals speak of the derivation that a solution uses. Where a row has several, any one within the limit
// may be taken for it. A bound on a node is true if that derivation does not use the node.

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A NodeStrategy is a Strategy whose reasons may name OR nodes. The propagator puts every inference to
// ExplainNodes. Explain serves where there are no node literals, as for the events of other strategies in a study.
type NodeStrategy interface {
	Strategy
	// ExplainNodes fills in a NodeReason that arrives empty, with the event's Limit.
	// It must not change or keep the event.
	ExplainNodes(e *NodeEvent, r *NodeReason)
}

// An Aspect is what a NodeLiteral says of its node.
type Aspect uint8

// The aspects.
const (
	Inside  Aspect = iota // l ≥ Bound: the node's slots weigh at least this
	Outside               // u ≤ z − Bound: the rest of the row weighs at least this
	Unused                // l > u. Of a leaf this is X ≠ a, and of the root it is false.
)

// A NodeLiteral is a statement about a leaf or an OR node.
type NodeLiteral struct {
	Node   grammar.Node
	Aspect Aspect
	Bound  int64 // 0 for Unused
}

// Weights are lower bounds on the weight inside a node and outside it, indexed by those two aspects.
type Weights [2]int64

// A NodeState is what was known of a node when an inference was made.
type NodeState struct {
	// Derived follows from the node's children, and from its parents and siblings, by their Derived or Stated.
	// If l was already above u, it may be less than could be derived.
	Derived Weights
	// Given is the part of Derived that held at the root of the search, and needs no literal.
	Given Weights
	// Stated is what the node's own true literals said: 0 if it has none, grammar.Infinite if it was Unused.
	Stated Weights
	Time   int  // the place of Unused on the trail, if that was true
	Named  bool // the node has literals, as every leaf does
}

// Unused reports whether the node's literal Unused was true.
func (s *NodeState) Unused() bool { return s.Stated[Inside] >= grammar.Infinite }

// A Snapshot shows the DAG of a row as it was when an inference was made.
type Snapshot interface {
	State(n grammar.Node) NodeState
	// Facts returns what holds of a node without any pass over the DAG: a leaf's weight,
	// and what literals say at the root of the search.
	Facts(n grammar.Node) Weights
}

// A NodeEvent is an inference of a propagator that keeps node literals. A pruning claims that a leaf is Unused,
// a conflict that the root is, and a bound on z is one Inside the root.
type NodeEvent struct {
	Row   int // the employee
	DAG   *grammar.DAG
	Claim NodeLiteral
	Snapshot
	// Limit is z's upper bound. A NodeReason may raise it to RootLimit, where z needs no literal.
	Limit, RootLimit int64
}

// A NodeReason is a set of literals that were true in a NodeEvent and are enough for its claim.
type NodeReason struct {
	Literals []NodeLiteral
	Limit    int64 // the literal z ≤ Limit
	// Wanted asks for literals on these OR nodes of the event's row. They are made when search is next at the root.
	Wanted []grammar.Node
}

// Reset makes the NodeReason as a NodeStrategy expects it.
func (r *NodeReason) Reset(e *NodeEvent) { *r = NodeReason{r.Literals[:0], e.Limit, r.Wanted[:0]} }

// Len returns the number of literals in a reason for the event.
func (r *NodeReason) Len(e *NodeEvent) int {
	if r.Limit < e.RootLimit {
		return len(r.Literals) + 1
	}
	return len(r.Literals)
}
