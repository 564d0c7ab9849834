package propagator

// With an explain.NodeStrategy, OR nodes get order literals as it asks for them. After each run the literals of
// a named node say what the passes have found: its l, its u as z less its outside, or that l is above u, which is
// the top of both orders. That last literal may also be made true by a nogood, and then takes the node out of the
// DAG like a removed leaf.

import (
	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A NamedNode is an OR node that has literals. Its integers are at Top if l is above u.
type NamedNode struct {
	Node grammar.Node
	// Inside is l, or nil if all derivations of the node weigh the same. Outside is z − u.
	Inside, Outside *lcg.Int
	Top             int64
	Unused          lcg.Lit // l > u
}

func (n *NamedNode) integer(aspect explain.Aspect) *lcg.Int {
	if aspect == explain.Inside {
		return n.Inside
	}
	return n.Outside
}

// nodeLiterals are those of one row.
type nodeLiterals struct {
	history
	named    []NamedNode
	place    []int32 // of each node in named, counted from 1, or 0
	wanted   []grammar.Node
	heaviest []int64 // the most that each node can weigh
}

func newNodeLiterals(row Row, b *nodeBounds) *nodeLiterals {
	d := row.DAG
	heaviest := make([]int64, d.Nodes())
	for leaf, lit := range row.Lits {
		if lit != lcg.False {
			heaviest[leaf] = min(row.Weights[leaf], grammar.MaxWeight)
		}
	}
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		for _, and := range d.Ands(n) {
			heaviest[n] = max(heaviest[n], min(and.Weight+heaviest[and.Left]+heaviest[and.Right], grammar.Infinite))
		}
	}
	return &nodeLiterals{
		history:  history{bounds: b, latest: make([]int32, d.Nodes())},
		place:    make([]int32, d.Nodes()),
		heaviest: heaviest,
	}
}

// find returns nil for a node without literals.
func (l *nodeLiterals) find(n grammar.Node) *NamedNode {
	if l.place[n] == 0 {
		return nil
	}
	return &l.named[l.place[n]-1]
}

// NamedNodes returns the nodes that have literals, oldest first. The caller must not change them.
func (w *WCFG) NamedNodes() []NamedNode {
	if w.literals == nil {
		return nil
	}
	return w.literals.named
}

// Grow implements lcg.Grower. It makes the literals that the strategy has asked for.
func (w *WCFG) Grow(s *lcg.Solver) bool {
	l, d := w.literals, w.row.DAG
	if l == nil {
		return false
	}
	before := len(l.named)
	for _, n := range l.wanted {
		if n > d.Empty() && n < d.Root() && l.place[n] == 0 && !w.bounds.entailed(n) {
			w.name(s, n)
		}
	}
	l.wanted = l.wanted[:0]
	return len(l.named) > before
}

func (w *WCFG) name(s *lcg.Solver, n grammar.Node) {
	l, bounds := w.literals, w.bounds.nodes[n]
	top := w.bounds.limit + 1
	named := NamedNode{Node: n, Top: top, Outside: s.NewInt(bounds.outside, top, lcg.Auxiliary)}
	named.Unused = named.Outside.AtLeast(top)
	if l.heaviest[n] > bounds.lower {
		named.Inside = s.NewInt(bounds.lower, top, lcg.Auxiliary)
		s.AddClause(named.Unused.Not(), named.Inside.AtLeast(top))
	}
	l.named = append(l.named, named)
	l.place[n] = int32(len(l.named))
	s.Watch(named.Unused, w.handle, int32(n))
}

// nodeTag says which aspect of a node an inference is about. It lies above the tags of the leaves.
func nodeTag(n grammar.Node, aspect explain.Aspect) int32 { return int32(n)<<2 | int32(aspect) }

func splitNodeTag(tag int32) (grammar.Node, explain.Aspect) {
	return grammar.Node(tag >> 2), explain.Aspect(tag & 3)
}

// publish brings the literals up to date with a run that changed these nodes, or z's bound.
func (w *WCFG) publish(s *lcg.Solver, changed []savedNode, tightened bool) bool {
	l := w.literals
	if tightened || s.Level() == 0 { // the root keeps no trail
		for i := range l.named {
			if !w.publishNode(s, &l.named[i]) {
				return false
			}
		}
		return true
	}
	for _, entry := range changed {
		if named := l.find(entry.at); named != nil && !w.publishNode(s, named) {
			return false
		}
	}
	return true
}

func (w *WCFG) publishNode(s *lcg.Solver, named *NamedNode) bool {
	n := named.Node
	if w.bounds.entailed(n) {
		return s.Imply(named.Unused, nodeTag(n, explain.Unused))
	}
	bounds := &w.bounds.nodes[n]
	if named.Inside != nil && !s.SetMin(named.Inside, bounds.lower, nodeTag(n, explain.Inside)) {
		return false
	}
	return s.SetMin(named.Outside, bounds.outside, nodeTag(n, explain.Outside))
}
