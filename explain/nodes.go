package explain

// The walk starts at the claim's node with a promise: a weight that the reason must guarantee inside or outside it.
// A promise outside a node is shared between the parent and the sibling of each And that uses it, and one inside
// between the children of each of its own. The walk stops where a promise held at the root of the search, or where
// a true literal keeps it. So it reads only the nodes that it marks, and their neighbours.

import (
	"cmp"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/bitset"
)

// Nodes returns the strategy whose reasons stop at the literals of OR nodes.
// It asks for those of a node once enough walks have passed through it.
func Nodes(options Options) NodeStrategy {
	options.NodePasses = cmp.Or(options.NodePasses, DefaultNodePasses)
	return &walk{support: support{options: options}, passes: map[int][]int32{}}
}

type walk struct {
	support
	passes map[int][]int32 // for each row and node

	event  *NodeEvent
	reason *NodeReason
	visits []visit
	serial uint64 // of the event
	marked [2]bitset.Queue[grammar.Node]
}

type visit struct {
	serial uint64
	NodeState
	promised Weights
}

// A part is the weight inside or outside a node.
type part struct {
	node   grammar.Node
	aspect Aspect
	*visit
}

func (p part) promise() int64   { return p.promised[p.aspect] }
func (p part) available() int64 { return max(p.Derived[p.aspect], p.Stated[p.aspect]) }

func (w *walk) ExplainNodes(e *NodeEvent, r *NodeReason) {
	w.begin(e, r)
	if claim := e.Claim; claim.Aspect == Unused {
		w.exceedLimit(claim.Node)
	} else {
		r.Limit = e.RootLimit
		w.require(w.part(claim.Node, claim.Aspect), claim.Bound)
	}
	for n := w.marked[Outside].TakeLeast(); n >= 0; n = w.marked[Outside].TakeLeast() {
		w.keepOutside(n)
	}
	for n := w.marked[Inside].TakeGreatest(); n >= 0; n = w.marked[Inside].TakeGreatest() {
		w.keepInside(n)
	}
}

func (w *walk) begin(e *NodeEvent, r *NodeReason) {
	w.event, w.reason = e, r
	w.serial++
	nodes := e.DAG.Nodes()
	if len(w.visits) < nodes {
		w.visits = make([]visit, nodes)
		w.marked[Inside] = bitset.New[grammar.Node](nodes)
		w.marked[Outside] = bitset.New[grammar.Node](nodes)
	}
	if len(w.passes[e.Row]) != nodes {
		w.passes[e.Row] = make([]int32, nodes)
	}
}

func (w *walk) part(n grammar.Node, aspect Aspect) part {
	v := &w.visits[n]
	if v.serial != w.serial {
		v.serial = w.serial
		v.NodeState = w.event.State(n)
		v.promised = v.Given
		if v.Given[Inside]+v.Given[Outside] > w.event.RootLimit && n != w.event.DAG.Empty() {
			v.promised = gone
		}
	}
	return part{n, aspect, v}
}

// exceedLimit makes the weights inside and outside a node add up to more than z's bound.
func (w *walk) exceedLimit(n grammar.Node) {
	inside, outside := w.part(n, Inside), w.part(n, Outside)
	if !w.options.ExactLimit {
		w.reason.Limit = min(inside.available()+outside.available()-1, w.event.RootLimit)
	}
	w.share(outside, inside, w.reason.Limit+1, true)
}

func (w *walk) keepOutside(n grammar.Node) {
	p := w.part(n, Outside)
	if w.stopsAt(p) {
		return
	}
	edges := w.event.DAG.Parents().Of(n)
	for _, choose := range [...]bool{false, true} {
		for _, edge := range edges {
			w.share(w.part(edge.Parent, Outside), w.part(edge.Sibling, Inside), p.promise()-edge.Weight, choose)
		}
	}
}

func (w *walk) keepInside(n grammar.Node) {
	p := w.part(n, Inside)
	if w.stopsAt(p) {
		return
	}
	for _, choose := range [...]bool{false, true} {
		for _, and := range w.event.DAG.Ands(n) {
			w.share(w.part(and.Left, Inside), w.part(and.Right, Inside), p.promise()-and.Weight, choose)
		}
	}
}

// stopsAt reports whether a literal keeps a marked node's promise. Otherwise the walk passes through the node.
func (w *walk) stopsAt(p part) bool {
	switch {
	case p.promised == gone && p.Unused():
		return true
	case p.promise() <= p.Stated[p.aspect]:
		w.reason.Literals = append(w.reason.Literals, NodeLiteral{p.node, p.aspect, p.promise()})
		return true
	case !p.Named:
		w.countPass(p.node)
	}
	return false
}

func (w *walk) countPass(n grammar.Node) {
	passes := &w.passes[w.event.Row][n]
	if int(*passes) >= w.options.NodePasses || len(w.event.DAG.Parents().Of(n)) < w.options.NodeParents {
		return
	}
	*passes++
	if int(*passes) == w.options.NodePasses {
		w.reason.Wanted = append(w.reason.Wanted, n)
	}
}

// share makes the promises of two parts add up to a budget. If either part alone would do, it acts only when
// told to choose: the parts that other Ands cannot do without may settle the matter for nothing.
func (w *walk) share(first, second part, budget int64, choose bool) {
	if first.promise()+second.promise() >= budget {
		return
	}
	firstSuffices := first.available()+second.promise() >= budget
	secondSuffices := first.promise()+second.available() >= budget
	switch {
	case firstSuffices && secondSuffices && !choose:
	case first.Unused() && (!second.Unused() || first.Time < second.Time):
		w.require(first, grammar.Infinite)
	case second.Unused():
		w.require(second, grammar.Infinite)
	case secondSuffices && (!firstSuffices || first.aspect == Outside):
		w.require(second, budget-first.promise())
	default:
		w.require(first, min(first.available(), budget-second.promise()))
		w.require(second, budget-first.promise())
	}
}

func (w *walk) require(p part, bound int64) {
	switch {
	case bound <= p.promise():
	case p.Unused():
		p.promised = gone
		w.reason.Literals = append(w.reason.Literals, NodeLiteral{Node: p.node, Aspect: Unused})
	default:
		p.promised[p.aspect] = bound
		w.marked[p.aspect].Add(p.node)
	}
}
