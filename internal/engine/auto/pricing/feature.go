package pricing

import (
	"iter"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A Feature is something that can be counted in each row.
type Feature struct {
	Kind       FeatureKind
	Team       int32   // whose rows count, or for leaves and symbols Everyone
	Index      int32   // the leaf or the symbol
	First, End int32   // the Ands
	Set        *AndSet // in their place, for OfAndSet
}

// Everyone stands for all teams.
const Everyone = -1

// An AndSet is some Ands of a graph, in rising order.
type AndSet []int32

// FeatureKind says what a Feature counts.
type FeatureKind uint8

// The kinds. A row has a leaf or one of the Ands of a node at most once.
const (
	OfLeaf   FeatureKind = iota
	OfSymbol             // the slots that hold it
	OfAnds               // of one OR node
	OfAndSet             // of any nodes; a row counts once for each that it has
)

// A Branch is a bound on the count of a feature over all rows, with its dual. That of an upper bound is negative.
type Branch struct {
	Feature
	AtMost bool
	Count  int64
	Dual   float64
	// IsBar is for a leaf that a team of one must have or lack. The dual is then a penalty on the other rows,
	// and may be as large as one likes.
	IsBar bool
}

// LeavesOf yields the leaves that count towards a feature OfLeaf or OfSymbol.
func (r *Relaxation) LeavesOf(f Feature) iter.Seq[grammar.Node] {
	return func(yield func(grammar.Node) bool) {
		if f.Kind == OfLeaf {
			yield(grammar.Node(f.Index))
			return
		}
		for leaf := int(f.Index); leaf < r.Problem.Leaves(); leaf += r.Problem.Symbols {
			if !yield(grammar.Node(leaf)) {
				return
			}
		}
	}
}

// Most returns what the count of a feature over all rows cannot exceed.
func (r *Relaxation) Most(f Feature) int64 {
	rows := r.Problem.Staff
	if f.Team != Everyone {
		rows = r.Members(int(f.Team))
	}
	return int64(rows * r.perRow(f))
}

func (r *Relaxation) perRow(f Feature) int {
	switch f.Kind {
	case OfAndSet:
		return len(*f.Set)
	case OfSymbol:
		return r.Problem.Slots
	}
	return 1
}

// Counts reports whether a team's rows count.
func (f Feature) Counts(team int) bool { return f.Team == Everyone || int(f.Team) == team }

// A Lattice holds the numbers Offset + k·Step.
type Lattice struct{ Offset, Step int64 }

// Lattice returns one that holds the count of a feature in every roster, with an Offset below its Step.
// Where lunch takes four slots, say, its total moves in fours.
func (r *Relaxation) Lattice(f Feature) (total Lattice) {
	if f.Kind != OfSymbol {
		return Lattice{0, 1}
	}
	for team, g := range r.Graphs {
		if !f.Counts(team) {
			continue
		}
		row := g.lattice(func(leaf grammar.Node) bool { return int32(int(leaf)%r.Problem.Symbols) == f.Index })
		total.Offset += row.Offset * int64(r.Members(team))
		total.Step = number.GCD(total.Step, row.Step)
	}
	total.Step = max(total.Step, 1)
	total.Offset %= total.Step
	return total
}

// lattice holds, for every derivation, the number of its leaves that count.
func (g *Graph) lattice(counts func(grammar.Node) bool) Lattice {
	nodes := make([]Lattice, g.Nodes())
	for i, t := range g.Terminals {
		if t.Leaf != grammar.None && counts(t.Leaf) {
			nodes[i].Offset = 1
		}
	}
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		node := &nodes[n]
		first, end := g.Span(n)
		for i, and := range g.Ands[first:end] {
			left, right := nodes[and.Left], nodes[and.Right]
			if i == 0 {
				node.Offset = left.Offset + right.Offset
			}
			node.Step = number.GCD(node.Step, left.Step, right.Step, left.Offset+right.Offset-node.Offset)
		}
	}
	return nodes[g.Root()]
}
