package pricing

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Graph is a team's DAG, cut down for pricing: every node lies on a derivation, and all weight is on the terminals.
// Its nodes are the terminals and then the OR nodes, children first. The last is the root. It never changes.
type Graph struct {
	Terminals []Terminal
	Ands      []And
	Ends      []int32 // for each OR node, where its Ands end
	sources   []int32 // for each And, its number in the DAG or its arc in the network, or absent
}

// A Terminal is a leaf of the DAG, or what an And adds apart from its children.
type Terminal struct {
	Leaf    grammar.Node // or grammar.None
	Cost    int64
	Entries []Entry // the cells come first
}

// An Entry is what a terminal adds to a constraint.
type Entry struct {
	Constraint int32
	Amount     int64
}

// Pay returns what the terminal earns at the prices.
func (t *Terminal) Pay(prices []float64) (pay float64) {
	for _, entry := range t.Entries {
		pay += prices[entry.Constraint] * float64(entry.Amount)
	}
	return pay
}

// An And has two children.
type And struct{ Left, Right int32 }

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.Terminals) + len(g.Ends) }

// Root returns the last node.
func (g *Graph) Root() int32 { return int32(g.Nodes() - 1) }

// Span returns where the Ands of an OR node begin and end.
func (g *Graph) Span(n int32) (first, end int32) {
	i := int(n) - len(g.Terminals)
	if i > 0 {
		first = g.Ends[i-1]
	}
	return first, g.Ends[i]
}

// Owner returns the OR node of an And.
func (g *Graph) Owner(and int32) int32 {
	at, _ := slices.BinarySearch(g.Ends, and+1)
	return int32(len(g.Terminals) + at)
}

// lower is the l pass over the OR nodes from first up to, not including, end.
func (g *Graph) lower(values []int64, first, end int32) {
	if first == end {
		return
	}
	start, _ := g.Span(first)
	ands := g.Ands
	at := int(start)
	results := values[first:end]
	for i, stop := range g.Ends[int(first)-len(g.Terminals):][:len(results)] {
		least := values[ands[at].Left] + values[ands[at].Right]
		for at++; at < int(stop); at++ {
			least = min(least, values[ands[at].Left]+values[ands[at].Right])
		}
		results[i] = least
	}
}

// outside returns, for each node, the least value of the rest of a derivation that uses it.
func (g *Graph) outside(values []int64) []int64 {
	outside := slices.Repeat([]int64{math.MaxInt64}, g.Nodes())
	outside[g.Root()] = 0
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		for at, end := g.Span(n); at < end; at++ {
			left, right := g.Ands[at].Left, g.Ands[at].Right
			outside[left] = min(outside[left], outside[n]+values[right])
			outside[right] = min(outside[right], outside[n]+values[left])
		}
	}
	return outside
}

// through returns, for each And, the least value of a whole derivation that uses it.
func (g *Graph) through(values []int64) []int64 {
	outside := g.outside(values)
	through := make([]int64, len(g.Ands))
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		for at, end := g.Span(n); at < end; at++ {
			through[at] = outside[n] + values[g.Ands[at].Left] + values[g.Ands[at].Right]
		}
	}
	return through
}

// within returns the part that has all derivations up to a value, which must be at least the root's.
func (g *Graph) within(values []int64, most int64) *Graph {
	through := g.through(values)
	if slices.Max(through) <= most {
		return g
	}
	return g.narrow(func(and int32) bool { return through[and] <= most })
}
