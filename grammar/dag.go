package grammar

import "sync"

// A Node is a leaf or an OR node of a DAG.
type Node int32

// None stands for no node.
const None Node = -1

// An And is one way to derive its OR node: the slots of Left, then those of Right.
// Right is the DAG's Empty node if Left covers them all.
type And struct {
	Left, Right Node
	Weight      int64
}

// An Edge is an And seen from one of its children.
type Edge struct {
	Parent, Sibling Node
	Weight          int64
}

// A Span says that a node covers the slots from Start up to, not including, End.
type Span struct {
	Start, End int32
	Rule       int32 // the rule whose text gave rise to an OR node, or -1
}

// A DAG holds every derivation of every row of one length. It never changes once built.
//
// The nodes are the leaves, slot by slot; then Empty; then the OR nodes, ordered by
// where they end, children first. The last is the root. Every OR node lies on a derivation.
type DAG struct {
	Slots, Symbols int

	spans    []Span
	firstAnd []int32 // for each node, and one more
	ands     []And

	indexed   sync.Once
	firstEdge []int32
	edges     []Edge
}

// Leaves returns the number of leaves, also counting those that no derivation uses.
func (d *DAG) Leaves() int { return d.Slots * d.Symbols }

// Nodes returns the number of nodes.
func (d *DAG) Nodes() int { return len(d.spans) }

// Size returns the number of AND nodes.
func (d *DAG) Size() int { return len(d.ands) }

// Leaf returns the node that says that the slot holds the symbol.
func (d *DAG) Leaf(slot int, symbol Symbol) Node { return Node(slot*d.Symbols) + Node(symbol) }

// Slot returns the slot of a leaf.
func (d *DAG) Slot(leaf Node) int { return int(d.spans[leaf].Start) }

// Symbol returns the symbol of a leaf.
func (d *DAG) Symbol(leaf Node) Symbol { return Symbol(int(leaf) - d.Slot(leaf)*d.Symbols) }

// Empty returns the node that covers no slot and weighs nothing. Leaves lie below it, OR nodes above.
func (d *DAG) Empty() Node { return Node(d.Leaves()) }

// Root returns the node that covers the whole row.
func (d *DAG) Root() Node { return Node(len(d.spans) - 1) }

// Span returns what a node covers.
func (d *DAG) Span(n Node) Span { return d.spans[n] }

// Ands returns the ways to derive a node. The caller must not change them.
func (d *DAG) Ands(n Node) []And { return d.ands[d.firstAnd[n]:d.firstAnd[n+1]] }

// FirstAnd returns the number, from 0 up to Size, of a node's first And. The others follow it.
func (d *DAG) FirstAnd(n Node) int { return int(d.firstAnd[n]) }

// Parents lists the Ands that use each node.
type Parents struct {
	first []int32
	edges []Edge
}

// Of returns the Ands that have the node as a child; for Empty, none. The caller must not change them.
func (p Parents) Of(n Node) []Edge { return p.edges[p.first[n]:p.first[n+1]] }

// Parents returns the upward index, which is built on first use.
func (d *DAG) Parents() Parents {
	d.indexed.Do(d.indexParents)
	return Parents{d.firstEdge, d.edges}
}

func (d *DAG) indexParents() {
	empty := d.Empty()
	end := make([]int32, d.Nodes()+1)
	for _, and := range d.ands {
		end[and.Left]++
		end[and.Right]++
	}
	end[empty] = 0
	for n := 1; n < len(end); n++ {
		end[n] += end[n-1]
	}
	d.edges = make([]Edge, end[d.Nodes()])
	add := func(child Node, edge Edge) {
		if child != empty {
			end[child]--
			d.edges[end[child]] = edge
		}
	}
	for n := d.Root(); n > empty; n-- {
		for _, and := range d.Ands(n) {
			add(and.Left, Edge{n, and.Right, and.Weight})
			add(and.Right, Edge{n, and.Left, and.Weight})
		}
	}
	d.firstEdge = end // each end has moved down to its start
}
