package pricing

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A Feature is something that can be counted in each row.
type Feature struct {
	Kind FeatureKind
	// Index is the leaf, the symbol, or the team whose graph has the Ands.
	Index      int32
	First, End int32 // the Ands
}

// FeatureKind says what a Feature counts.
type FeatureKind uint8

// The kinds. A row has a leaf or one of some Ands at most once.
const (
	OfLeaf   FeatureKind = iota
	OfSymbol             // the slots that hold it
	OfAnds               // of one OR node
)

// Marks reports whether a leaf counts towards the feature. leaf may be grammar.None.
func (r *Relaxation) Marks(f Feature, leaf grammar.Node) bool {
	return f.Kind == OfLeaf && int32(leaf) == f.Index || f.Kind == OfSymbol && leaf >= 0 && int(leaf)%r.Symbols == int(f.Index)
}

// Most returns what the count of a feature over all rows cannot exceed.
func (r *Relaxation) Most(f Feature) int64 {
	switch f.Kind {
	case OfAnds:
		return int64(len(r.Teams[f.Index].Rows))
	case OfSymbol:
		return int64(r.Staff * r.Model.Slots)
	}
	return int64(r.Staff)
}

// A Lattice holds the numbers Offset + k·Step.
type Lattice struct{ Offset, Step int64 }

// Lattice returns one that holds the count of a feature in every roster, with an Offset below its Step.
// Where lunch takes four slots, say, its total moves in fours.
func (r *Relaxation) Lattice(f Feature) (total Lattice) {
	if f.Kind != OfSymbol {
		return Lattice{0, 1}
	}
	for team, g := range r.Graphs {
		nodes := make([]Lattice, g.Nodes())
		for i, t := range g.Terminals {
			if r.Marks(f, t.Leaf) {
				nodes[i].Offset = 1
			}
		}
		for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
			first, end := g.Span(n)
			for i, and := range g.Ands[first:end] {
				left, right, node := nodes[and.Left], nodes[and.Right], &nodes[n]
				if i == 0 {
					node.Offset = left.Offset + right.Offset
				}
				node.Step = number.GCD(node.Step, left.Step, right.Step, left.Offset+right.Offset-node.Offset)
			}
		}
		row := nodes[g.Root()]
		total = Lattice{total.Offset + row.Offset*int64(len(r.Teams[team].Rows)), number.GCD(total.Step, row.Step)}
	}
	total.Step = max(total.Step, 1)
	return Lattice{total.Offset % total.Step, total.Step}
}

// A Toll prices a bound on the count of a feature. The price of an upper bound is negative.
type Toll struct {
	Feature
	AtMost bool
	Count  int64
	Price  float64
}
