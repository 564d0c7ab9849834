package pricing

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// A builder copies a DAG into a Graph. Until the terminals are all known, OR nodes count from orBase.
type builder struct {
	Graph
	team      *compile.Team
	cellOf    []int32
	constants map[int64]int32
	merged    []int32 // the Ands of the DAG that only passed on one child, which stands for them
}

const orBase = 1 << 30

// A variant is a copy of a DAG node that has only its derivations of one weight, or if that is not told apart, all.
type variant struct {
	weight int64
	node   int32
}

type alternative struct {
	weight int64 // of the variant that it belongs to
	and    And
	rule   int64
	source int32
}

// newGraph splits each node by weight if the team has a max_weight, which then holds by construction.
// Where that would take too many nodes, the graph also has rows above the limit.
func newGraph(team *compile.Team, cellOf []int32) (g *Graph, merged []int32) {
	const smallAnyway, maxGrowth = 100_000, 20
	if team.Capped {
		b := &builder{team: team, cellOf: cellOf}
		if g = b.build(true, smallAnyway+min(maxGrowth*team.DAG.Size(), maxAnds/10)); g != nil {
			return g, b.merged
		}
	}
	b := &builder{team: team, cellOf: cellOf}
	g = b.build(false, team.DAG.Size())
	g.loose = team.Capped
	return g, b.merged
}

func (b *builder) constant(weight int64) int32 {
	if _, known := b.constants[weight]; !known {
		b.constants[weight] = b.terminal(Terminal{grammar.None, -1, weight})
	}
	return b.constants[weight]
}

func (b *builder) terminal(t Terminal) int32 {
	b.Terminals = append(b.Terminals, t)
	return int32(len(b.Terminals) - 1)
}

func (b *builder) or(alternatives ...alternative) int32 {
	for _, a := range alternatives {
		b.Ands, b.sources = append(b.Ands, a.and), append(b.sources, a.source)
	}
	b.Ends = append(b.Ends, int32(len(b.Ands)))
	return orBase + int32(len(b.Ends)-1)
}

// build returns nil if there are more alternatives than the budget.
func (b *builder) build(byWeight bool, budget int) *Graph {
	d := b.team.DAG
	b.constants, b.Ands = map[int64]int32{}, make([]And, 0, d.Size()+1)
	lower, outside := make([]int64, d.Nodes()), make([]int64, d.Nodes())
	copy(lower, b.team.Weights)
	d.Lower(lower)
	d.Outside(lower, outside)
	weigh := func(weight int64) int64 {
		if byWeight {
			return weight
		}
		return 0
	}
	all, starts := make([]variant, 0, d.Nodes()), make([]int32, d.Nodes()+1)
	of := func(n grammar.Node) []variant { return all[starts[n]:starts[n+1]] }
	var found []alternative
	for n := range d.Root() + 1 {
		switch upper := b.team.Limit - outside[n]; {
		case n == d.Empty():
			all = append(all, variant{0, b.constant(0)})
		case lower[n] > upper:
		case n < d.Empty():
			all = append(all, variant{weigh(lower[n]), b.terminal(Terminal{n, b.cellOf[n], lower[n]})})
		default:
			found = found[:0]
			for i, and := range d.Ands(n) {
				if budget -= len(of(and.Left)) * len(of(and.Right)); budget < 0 {
					return nil
				}
				found = appendPairs(found, of(and.Left), of(and.Right), alternative{weight: weigh(and.Weight), rule: and.Weight, source: int32(d.FirstAnd(n) + i)}, upper)
			}
			all = b.appendVariants(all, found)
		}
		starts[n+1] = int32(len(all))
	}
	return b.finish(of(d.Root()))
}

func appendPairs(found []alternative, lefts, rights []variant, base alternative, upper int64) []alternative {
	for _, left := range lefts {
		for _, right := range rights {
			if weight := base.weight + left.weight + right.weight; weight <= upper {
				found = append(found, alternative{weight, And{left.node, right.node}, base.rule, base.source})
			}
		}
	}
	return found
}

func (b *builder) appendVariants(variants []variant, found []alternative) []variant {
	slices.SortStableFunc(found, func(p, q alternative) int { return cmp.Compare(p.weight, q.weight) })
	empty := b.constant(0)
	for len(found) > 0 {
		weight, count := found[0].weight, 0
		for ; count < len(found) && found[count].weight == weight; count++ {
			if a := &found[count]; a.rule > 0 && a.and.Right == empty {
				a.and.Right = b.constant(a.rule)
			} else if a.rule > 0 {
				a.and.Right = b.or(alternative{and: And{a.and.Right, b.constant(a.rule)}, source: -1})
			}
		}
		node := found[0].and.Left
		if count > 1 || found[0].and.Right != empty {
			node = b.or(found[:count]...)
		} else {
			b.merged = append(b.merged, found[0].source)
		}
		variants, found = append(variants, variant{weight, node}), found[count:]
	}
	return variants
}

func (b *builder) finish(roots []variant) *Graph {
	var top []alternative
	for _, root := range roots {
		top = append(top, alternative{and: And{root.node, b.constant(0)}, source: -1})
	}
	b.or(top...)
	number := func(n int32) int32 { return n%orBase + n/orBase*int32(len(b.Terminals)) }
	for i, and := range b.Ands {
		b.Ands[i] = And{number(and.Left), number(and.Right)}
	}
	return b.narrow(func(int32) bool { return true })
}
