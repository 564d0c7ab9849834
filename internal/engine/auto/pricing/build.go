package pricing

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// A builder copies a team's DAG into a Graph. The weight and mark of an And become a terminal beside its children,
// and a node that only passes on one child gives way to that child.
type builder struct {
	team         *compile.Team
	problem      *compile.Problem
	index        int                // of the team
	terminals    *compile.Terminals // for the sums of its counters
	firstCounter int32              // among the constraints

	graph    Graph
	constant func(compile.Constant) int32
	joined   map[And]int32
	merged   []int32
}

const (
	orBase = 1 << 30 // until the terminals are all known, OR nodes count from here
	absent = -1
)

// A copied And remembers its number in the DAG, or is absent there.
type copied struct {
	And
	source int32
}

func newBuilder(p *compile.Problem, team, firstCounter int) *builder {
	return newStandInBuilder(p, &p.Teams[team], team, firstCounter)
}

// newStandInBuilder is for a team that counts in the cells of the problem's team with the index.
func newStandInBuilder(p *compile.Problem, team *compile.Team, index, firstCounter int) *builder {
	b := &builder{problem: p, index: index, team: team, firstCounter: int32(firstCounter), joined: map[And]int32{}}
	var sums []*compile.Sum
	for _, counter := range b.team.AllCounters() {
		sums = append(sums, counter.Sum)
	}
	b.terminals = b.team.Terminals(sums)
	b.constant = b.terminals.Numbering(func(weight int64, addends []compile.Addend) int32 {
		return b.terminal(Terminal{grammar.None, weight, b.appendCounters(nil, addends)})
	})
	return b
}

func (b *builder) build(ctx context.Context) (*Graph, error) {
	d := b.team.DAG
	b.graph.Ands = make([]And, 0, d.Size()+1)
	lower, outside := b.team.Passes()
	copies := slices.Repeat([]int32{absent}, d.Nodes())
	var ands []copied
	for n := range d.Root() + 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		switch {
		case n == d.Empty():
			copies[n] = b.constant(compile.Constant{})
		case lower[n]+outside[n] > b.team.Limit:
		case n < d.Empty():
			copies[n] = b.leaf(n)
		default:
			ands = b.copyAnds(ands[:0], n, copies)
			copies[n] = b.node(ands, copies[d.Empty()])
		}
	}
	b.or(copied{And{copies[d.Root()], copies[d.Empty()]}, absent})
	return b.finish(), nil
}

func (b *builder) copyAnds(ands []copied, n grammar.Node, copies []int32) []copied {
	d := b.team.DAG
	marked := product.MarkOf(d.Span(n)) != 0 && len(b.terminals.Sums) > 0
	for i, and := range d.Ands(n) {
		left, right := copies[and.Left], copies[and.Right]
		switch {
		case left == absent || right == absent:
			continue
		case and.Weight == 0 && !marked:
		case and.Right == d.Empty():
			right = b.constant(compile.ConstantOf(d, n, and))
		default:
			right = b.join(right, b.constant(compile.ConstantOf(d, n, and)))
		}
		ands = append(ands, copied{And{left, right}, int32(d.FirstAnd(n) + i)})
	}
	return ands
}

func (b *builder) node(ands []copied, empty int32) int32 {
	switch {
	case len(ands) == 0:
		return absent
	case len(ands) == 1 && ands[0].Right == empty:
		b.merged = append(b.merged, ands[0].source)
		return ands[0].Left
	}
	return b.or(ands...)
}

func (b *builder) leaf(n grammar.Node) int32 {
	var entries []Entry
	for share := range b.problem.SharesOf(b.index, n) {
		entries = append(entries, Entry{share.Cell, int64(share.Amount)})
	}
	return b.terminal(Terminal{n, b.team.Weights[n], b.appendCounters(entries, b.terminals.Leaves[n])})
}

func (b *builder) appendCounters(entries []Entry, addends []compile.Addend) []Entry {
	for _, addend := range addends {
		entries = append(entries, Entry{b.firstCounter + addend.Sum, addend.Amount})
	}
	return entries
}

func (b *builder) terminal(t Terminal) int32 {
	b.graph.Terminals = append(b.graph.Terminals, t)
	return int32(len(b.graph.Terminals) - 1)
}

func (b *builder) join(left, right int32) int32 {
	and := And{left, right}
	if _, known := b.joined[and]; !known {
		b.joined[and] = b.or(copied{and, absent})
	}
	return b.joined[and]
}

func (b *builder) or(ands ...copied) int32 {
	g := &b.graph
	for _, and := range ands {
		g.Ands = append(g.Ands, and.And)
		g.sources = append(g.sources, and.source)
	}
	g.Ends = append(g.Ends, int32(len(g.Ands)))
	return orBase + int32(len(g.Ends)-1)
}

func (b *builder) finish() *Graph {
	g := &b.graph
	number := func(n int32) int32 {
		if n >= orBase {
			return n - orBase + int32(len(g.Terminals))
		}
		return n
	}
	for i, and := range g.Ands {
		g.Ands[i] = And{number(and.Left), number(and.Right)}
	}
	return g.narrow(func(int32) bool { return true })
}
