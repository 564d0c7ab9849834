package propagator

// These are the paper's two passes, made incremental. Each node remembers one And that supports its l, and one
// that supports its u. When a bound rises, only the nodes that it supported are queued to look again: children
// first for l, parents first for u. Old bounds go on a trail, for backtracking.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/bitset"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A node holds the paper's l, and its u as z - outside, so that a change of z moves no node.
type node struct {
	lower, outside int64
	// A support is an And that attains the bound; only its loss makes the node look again. It is known by
	// the sum of its two other nodes. If two share a sum, the price is a needless look.
	lowerSupport, outsideSupport grammar.Node
}

// nodeBounds keeps l and u of all nodes up to date as leaves go.
//
// An entailed node, where l > u, is left stale. Whatever rests on it is then entailed too, so no live node is wrong.
type nodeBounds struct {
	dag      *grammar.DAG
	parents  grammar.Parents
	nodes    []node
	limit    int64
	up, down bitset.Queue[grammar.Node] // nodes that have lost a support
	moved    []grammar.Node             // leaves whose outside rose
	work     int

	trail       []savedNode
	checkpoints []checkpoint
}

type savedNode struct {
	was node
	at  grammar.Node
}

type checkpoint struct {
	trail int
	limit int64
}

// newNodeBounds starts from bounds of 0 and a limit above all, with every node due to look for supports.
func newNodeBounds(row Row) *nodeBounds {
	d := row.DAG
	b := &nodeBounds{
		dag:     d,
		parents: d.Parents(),
		nodes:   make([]node, d.Nodes()),
		limit:   grammar.Infinite,
		up:      bitset.New[grammar.Node](d.Nodes()),
		down:    bitset.New[grammar.Node](d.Nodes()),
	}
	for n := range d.Root() + 1 {
		switch {
		case n > d.Empty():
			b.up.Add(n)
		case n == d.Empty():
			continue
		case row.Lits[n] == lcg.False:
			b.nodes[n].lower = grammar.Infinite
		default:
			b.nodes[n].lower = row.Weights[n]
		}
		if n != d.Root() {
			b.down.Add(n)
		}
	}
	b.nodes[d.Empty()].outsideSupport = grammar.None
	return b
}

func (b *nodeBounds) entailed(n grammar.Node) bool {
	return b.nodes[n].lower+b.nodes[n].outside > b.limit
}

func (b *nodeBounds) record(n grammar.Node) {
	if len(b.checkpoints) > 0 {
		b.trail = append(b.trail, savedNode{b.nodes[n], n})
	}
}

// remove takes a leaf or an OR node out of the DAG.
func (b *nodeBounds) remove(n grammar.Node) {
	if b.entailed(n) {
		return
	}
	b.record(n)
	b.nodes[n].lower = grammar.Infinite
	b.lowerRose(n)
	if n > b.dag.Empty() {
		b.nodes[n].outside = grammar.Infinite
		b.outsideRose(n)
	}
}

func (b *nodeBounds) lowerRose(n grammar.Node) {
	nodes := b.nodes
	edges := b.parents.Of(n)
	b.work += len(edges)
	for i := range edges {
		parent, sibling := edges[i].Parent, edges[i].Sibling
		if nodes[parent].lowerSupport == n+sibling {
			b.up.Add(parent)
		}
		if nodes[sibling].outsideSupport == n+parent {
			b.down.Add(sibling)
		}
	}
}

// raiseLower is the upward pass. It returns the root's l, or some value above the limit if that is.
func (b *nodeBounds) raiseLower() int64 {
	nodes := b.nodes
	for n := b.up.TakeLeast(); n >= 0; n = b.up.TakeLeast() {
		if b.entailed(n) {
			continue
		}
		ands := b.dag.Ands(n)
		was := nodes[n].lower
		least, support := int64(grammar.Infinite), grammar.None
		for i := range ands {
			and := &ands[i]
			if weight := and.Weight + nodes[and.Left].lower + nodes[and.Right].lower; weight < least {
				least = weight
				support = and.Left + and.Right
				if least == was {
					break // bounds only rise, so none is less
				}
			}
		}
		b.work += len(ands)
		// A new support for the same bound also holds after backtracking, so it needs no record.
		if least != was {
			b.record(n)
			nodes[n].lower = least
			b.lowerRose(n)
		}
		nodes[n].lowerSupport = support
	}
	return nodes[b.dag.Root()].lower
}

// raiseOutside is the downward pass. It returns the leaves whose u fell.
func (b *nodeBounds) raiseOutside() []grammar.Node {
	nodes := b.nodes
	b.moved = b.moved[:0]
	for n := b.down.TakeGreatest(); n >= 0; n = b.down.TakeGreatest() {
		if b.entailed(n) {
			continue
		}
		edges := b.parents.Of(n)
		was := nodes[n].outside
		least, support := int64(grammar.Infinite), grammar.None
		for i := range edges {
			edge := &edges[i]
			if weight := edge.Weight + nodes[edge.Parent].outside + nodes[edge.Sibling].lower; weight < least {
				least = weight
				support = edge.Parent + edge.Sibling
				if least == was {
					break
				}
			}
		}
		b.work += len(edges)
		if least != was {
			b.record(n)
			nodes[n].outside = least
			b.outsideRose(n)
		}
		nodes[n].outsideSupport = support
	}
	return b.moved
}

func (b *nodeBounds) outsideRose(n grammar.Node) {
	if n < b.dag.Empty() {
		b.moved = append(b.moved, n)
	}
	nodes := b.nodes
	ands := b.dag.Ands(n)
	b.work += len(ands)
	for i := range ands {
		left, right := ands[i].Left, ands[i].Right
		if nodes[left].outsideSupport == n+right {
			b.down.Add(left)
		}
		if nodes[right].outsideSupport == n+left {
			b.down.Add(right)
		}
	}
}

// takeWork returns the effort since the last call, in the solver's visits.
func (b *nodeBounds) takeWork() int {
	const andsPerVisit = 4
	visits := b.work / andsPerVisit
	b.work = 0
	return visits
}

func (b *nodeBounds) save() { b.checkpoints = append(b.checkpoints, checkpoint{len(b.trail), b.limit}) }

func (b *nodeBounds) restore() {
	last := b.checkpoints[len(b.checkpoints)-1]
	for _, saved := range slices.Backward(b.trail[last.trail:]) {
		b.nodes[saved.at] = saved.was
	}
	b.trail = b.trail[:last.trail]
	b.limit = last.limit
	b.checkpoints = b.checkpoints[:len(b.checkpoints)-1]
}
