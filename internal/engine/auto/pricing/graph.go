// Package pricing finds a team's best row under prices on the demand, and from that an exact lower bound.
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
	loose     bool    // whether it has rows above the team's max_weight
	sources   []int32 // for each And, its number in the DAG, or -1
}

// A Terminal is a leaf of the DAG, or the weight of a rule.
type Terminal struct {
	Leaf grammar.Node // or grammar.None
	Cell int32        // of the problem, or -1
	Cost int64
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
	ands, at, terminals := g.Ands, int(start), int32(len(g.Terminals))
	results := values[first:end]
	for i, stop := range g.Ends[first-terminals:][:len(results)] {
		least := values[ands[at].Left] + values[ands[at].Right]
		for at++; at < int(stop); at++ {
			least = min(least, values[ands[at].Left]+values[ands[at].Right])
		}
		results[i] = least
	}
}

// through returns, for each And, the least value of a whole derivation that uses it.
func (g *Graph) through(values []int64) []int64 {
	through, outside := make([]int64, len(g.Ands)), make([]int64, g.Nodes())
	for n := range g.Root() {
		outside[n] = math.MaxInt64
	}
	for n := g.Root(); int(n) >= len(g.Terminals); n-- {
		for at, end := g.Span(n); at < end; at++ {
			left, right := g.Ands[at].Left, g.Ands[at].Right
			through[at] = outside[n] + values[left] + values[right]
			outside[left], outside[right] = min(outside[left], through[at]-values[left]), min(outside[right], through[at]-values[right])
		}
	}
	return through
}

// Subset returns the derivations that use only kept Ands, or nil if there is none,
// and for each of its Ands the number that it had.
func (g *Graph) Subset(keep func(and int32) bool) (_ *Graph, origins []int32) {
	terminals := int32(len(g.Terminals))
	dead, usable, reached := make([]bool, g.Nodes()), make([]bool, len(g.Ands)), make([]bool, g.Nodes())
	for n := terminals; n <= g.Root(); n++ {
		dead[n] = true
		for at, end := g.Span(n); at < end; at++ {
			usable[at] = !dead[g.Ands[at].Left] && !dead[g.Ands[at].Right] && keep(at)
			dead[n] = dead[n] && !usable[at]
		}
	}
	if dead[g.Root()] {
		return nil, nil
	}
	reached[g.Root()] = true
	size := 0
	for n := g.Root(); n >= terminals; n-- {
		for at, end := g.Span(n); at < end && reached[n]; at++ {
			if usable[at] {
				reached[g.Ands[at].Left], reached[g.Ands[at].Right] = true, true
				size++
			}
		}
	}
	sub, renamed := &Graph{Ands: make([]And, 0, size)}, make([]int32, g.Nodes())
	origins = make([]int32, 0, size)
	for n := range g.Root() + 1 {
		if renamed[n] = int32(sub.Nodes()); reached[n] && n < terminals {
			sub.Terminals = append(sub.Terminals, g.Terminals[n])
		} else if reached[n] {
			for at, end := g.Span(n); at < end; at++ {
				if and := g.Ands[at]; usable[at] {
					sub.Ands, origins = append(sub.Ands, And{renamed[and.Left], renamed[and.Right]}), append(origins, at)
				}
			}
			sub.Ends = append(sub.Ends, int32(len(sub.Ands)))
		}
	}
	return sub, origins
}

// narrow is Subset for a graph that keeps its link to the DAG. Some derivation must be kept.
func (g *Graph) narrow(keep func(and int32) bool) *Graph {
	sub, origins := g.Subset(keep)
	for i, and := range origins {
		origins[i] = g.sources[and]
	}
	sub.sources, sub.loose = origins, g.loose
	return sub
}
