package pricing

import (
	"iter"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Derivation is a tree in a Graph.
type Derivation struct {
	Terminals, Ors []int32
	Ands           []int32 // the one chosen at each of the Ors
}

// Derive walks down from the root, and lets choose pick the And of each OR node. It reuses d's slices.
func (g *Graph) Derive(d *Derivation, choose func(n, first, end int32) int32) {
	d.Terminals = d.Terminals[:0]
	d.Ands = d.Ands[:0]
	d.Ors = append(d.Ors[:0], g.Root())
	for i := 0; i < len(d.Ors); i++ {
		first, end := g.Span(d.Ors[i])
		if end-first > 1 {
			first = choose(d.Ors[i], first, end)
		}
		d.Ands = append(d.Ands, first)
		for _, child := range [2]int32{g.Ands[first].Left, g.Ands[first].Right} {
			if int(child) < len(g.Terminals) {
				d.Terminals = append(d.Terminals, child)
			} else {
				d.Ors = append(d.Ors, child)
			}
		}
	}
}

// Spell fills in the lightest derivation of a row, and reports whether there is one.
func (g *Graph) Spell(leaves []grammar.Node, symbols int, d *Derivation) bool {
	values := make([]int64, g.Nodes())
	for i, t := range g.Terminals {
		values[i] = t.Cost
		if t.Leaf != grammar.None && leaves[int(t.Leaf)/symbols] != t.Leaf {
			values[i] = grammar.Infinite
		}
	}
	if g.lowerClamped(values) >= grammar.Infinite {
		return false
	}
	valued{g, values}.derive(d)
	return true
}

// Weight returns what a derivation with these terminals weighs.
func (g *Graph) Weight(terminals []int32) (weight int64) {
	for _, t := range terminals {
		weight += g.Terminals[t].Cost
	}
	return weight
}

// Row returns the row of a derivation with these terminals.
func (g *Graph) Row(terminals []int32, slots, symbols int) roster.Row {
	row := make(roster.Row, slots)
	for _, t := range terminals {
		if leaf := int(g.Terminals[t].Leaf); leaf >= 0 {
			row[leaf/symbols] = grammar.Symbol(leaf % symbols)
		}
	}
	return row
}

// A Flow has the number of rows through each And of a graph.
type Flow struct {
	Graph *Graph
	Rows  []float64
}

// Split takes apart a flow of so many rows, and yields derivations with how many rows take each.
// A whole flow splits exactly, and others nearly. The derivation is reused.
func (f Flow) Split(rows int) iter.Seq2[*Derivation, int] {
	return func(yield func(*Derivation, int) bool) {
		g := f.Graph
		flows := slices.Clone(f.Rows)
		var d Derivation
		for left := rows; left > 0; {
			g.Derive(&d, func(_, first, end int32) int32 {
				for at := first + 1; at < end; at++ {
					if flows[at] > flows[first] {
						first = at
					}
				}
				return first
			})
			narrowest := float64(left)
			for _, and := range d.Ands {
				narrowest = min(narrowest, flows[and])
			}
			taken := 1
			if narrowest > 1 {
				taken = int(narrowest)
			}
			for _, and := range d.Ands {
				flows[and] -= float64(taken)
			}
			left -= taken
			if !yield(&d, taken) {
				return
			}
		}
	}
}

// Leaves returns the share of the rows that has each of so many leaves.
func (f Flow) Leaves(leaves int) []float32 {
	g := f.Graph
	var rows float64
	for at, end := g.Span(g.Root()); at < end; at++ {
		rows += f.Rows[at]
	}
	shares := make([]float32, leaves)
	for at, and := range g.Ands {
		for _, child := range [2]int32{and.Left, and.Right} {
			if int(child) < len(g.Terminals) && g.Terminals[child].Leaf != grammar.None {
				shares[g.Terminals[child].Leaf] += float32(f.Rows[at] / rows)
			}
		}
	}
	return shares
}
