package flow

// A DAG is contracted in two passes, neither of which changes the rows or their least weights.
// Going up, a node with one way to derive it is replaced by that way, so that leaves join into runs,
// and nodes with the same ways become one. Going down, a node that only one arc uses hands its
// arcs to that arc's node. An arc does so for one child only, since a second would multiply them.

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// A Network is a hypergraph with the same rows as a team's DAG. Its root is node 0, and parents come first.
type Network struct {
	Nodes int
	Arcs  []Arc // in the order of their nodes
}

// Span returns where the arcs of a node begin and end.
func (n *Network) Span(node int) (first, end int) {
	search := func(node int) int {
		at, _ := slices.BinarySearchFunc(n.Arcs, node, func(a Arc, node int) int { return a.Node - node })
		return at
	}
	return search(node), search(node + 1)
}

// An Arc is one way to derive a node: its runs and its children cover the node's slots.
type Arc struct {
	Node     int
	Children []int
	Runs     []Run // from left to right; two of one symbol never touch
	Weight   int64 // of the rules alone
	Events   []int // rising; has the number of a team's counter once for each event that adds to it
}

// A Run is one symbol in the slots from Start up to, not including, End.
type Run struct {
	Symbol     grammar.Symbol
	Start, End int
}

// maxCopiedParts keeps an arc with many runs and children from being copied into many others.
const maxCopiedParts = 8

func (a Arc) small() bool { return len(a.Children)+len(a.Runs) <= maxCopiedParts }

// join returns an arc with the parts of both.
func join(a, b Arc) Arc {
	joined := Arc{Children: slices.Concat(a.Children, b.Children), Weight: a.Weight + b.Weight}
	slices.Sort(joined.Children)
	joined.Events = slices.Concat(a.Events, b.Events)
	slices.Sort(joined.Events)
	runs := slices.Concat(a.Runs, b.Runs)
	slices.SortFunc(runs, func(p, q Run) int { return p.Start - q.Start })
	joined.Runs = runs[:0]
	for _, run := range runs {
		last := len(joined.Runs) - 1
		if last >= 0 && joined.Runs[last].Symbol == run.Symbol && joined.Runs[last].End == run.Start {
			joined.Runs[last].End = run.End
		} else {
			joined.Runs = append(joined.Runs, run)
		}
	}
	return joined
}

func compareRuns(p, q Run) int {
	return cmp.Or(p.Start-q.Start, p.End-q.End, cmp.Compare(p.Symbol, q.Symbol))
}

func compareParts(a, b Arc) int {
	return cmp.Or(
		slices.Compare(a.Children, b.Children),
		slices.CompareFunc(a.Runs, b.Runs, compareRuns),
		slices.Compare(a.Events, b.Events),
	)
}

// distinct keeps the lightest of the arcs that have the same parts.
func distinct(arcs []Arc) []Arc {
	slices.SortFunc(arcs, func(a, b Arc) int { return cmp.Or(compareParts(a, b), cmp.Compare(a.Weight, b.Weight)) })
	return slices.CompactFunc(arcs, func(a, b Arc) bool { return compareParts(a, b) == 0 })
}

// signature is the same exactly for equal lists of arcs.
func signature(arcs []Arc) string {
	var key []byte
	add := func(numbers ...int) {
		for _, number := range numbers {
			key = binary.AppendVarint(key, int64(number))
		}
	}
	for _, arc := range arcs {
		key = binary.AppendVarint(key, arc.Weight)
		add(len(arc.Children), len(arc.Runs), len(arc.Events))
		add(arc.Children...)
		add(arc.Events...)
		for _, run := range arc.Runs {
			add(int(run.Symbol), run.Start, run.End)
		}
	}
	return string(key)
}

// substitute is the upward pass. It returns the arcs of each node; children come first, and the root last.
func substitute(ctx context.Context, team *compile.Team) (nodes [][]Arc, err error) {
	d := team.DAG
	lower, outside := team.Passes()
	standIn := make([]Arc, d.Nodes()) // what a parent takes in place of the node
	for leaf := range d.Empty() {
		standIn[leaf].Runs = []Run{{Symbol: d.Symbol(leaf), Start: d.Slot(leaf), End: d.Slot(leaf) + 1}}
	}
	known := map[string]int{}
	events := eventsByMark(team)
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var arcs []Arc
		for _, and := range d.Ands(n) {
			if and.Weight+lower[and.Left]+lower[and.Right] <= team.Limit-outside[n] {
				arc := join(standIn[and.Left], standIn[and.Right])
				arc.Weight += and.Weight
				arc.Events = append(arc.Events, events[product.MarkOf(d.Span(n))]...)
				slices.Sort(arc.Events)
				arcs = append(arcs, arc)
			}
		}
		arcs = distinct(arcs)
		switch {
		case n == d.Root():
			nodes = append(nodes, arcs)
		case len(arcs) == 1 && arcs[0].small():
			standIn[n] = arcs[0]
		case len(arcs) > 0:
			key := signature(arcs)
			if _, ok := known[key]; !ok {
				known[key] = len(nodes)
				nodes = append(nodes, arcs)
			}
			standIn[n].Children = []int{known[key]}
		}
	}
	return nodes, nil
}

// countUses returns how many arcs that the root reaches have each node as a child. The root counts as used.
func countUses(nodes [][]Arc) []int {
	uses := make([]int, len(nodes))
	uses[len(nodes)-1] = 1
	for n, arcs := range slices.Backward(nodes) {
		if uses[n] == 0 {
			continue
		}
		for _, arc := range arcs {
			for _, child := range arc.Children {
				uses[child]++
			}
		}
	}
	return uses
}

// inline is the downward pass. It appends the arcs that take the place of one, and keeps uses up to date.
func inline(arcs []Arc, arc Arc, nodes [][]Arc, uses []int) []Arc {
	at := slices.IndexFunc(arc.Children, func(child int) bool { return uses[child] == 1 })
	if at < 0 || !arc.small() {
		return append(arcs, arc)
	}
	child := arc.Children[at]
	uses[child] = 0
	arc.Children = slices.Concat(arc.Children[:at], arc.Children[at+1:])
	for _, sibling := range arc.Children {
		uses[sibling] += len(nodes[child]) - 1
	}
	for _, way := range nodes[child] {
		arcs = inline(arcs, join(arc, way), nodes, uses)
	}
	return arcs
}

// Contract returns the network of a team that has a legal row. It leaves out the ANDs that lie on none.
func Contract(ctx context.Context, team *compile.Team) (*Network, error) {
	nodes, err := substitute(ctx, team)
	if err != nil {
		return nil, err
	}
	uses := countUses(nodes)
	network := &Network{}
	renumbered := make([]int, len(nodes))
	for n, ways := range slices.Backward(nodes) {
		if uses[n] == 0 {
			continue
		}
		var arcs []Arc
		for _, way := range ways {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			arcs = inline(arcs, way, nodes, uses)
		}
		renumbered[n] = network.Nodes
		network.Nodes++
		for _, arc := range distinct(arcs) {
			arc.Node = renumbered[n]
			network.Arcs = append(network.Arcs, arc)
		}
	}
	for _, arc := range network.Arcs {
		for i, child := range arc.Children {
			arc.Children[i] = renumbered[child]
		}
	}
	return network, nil
}
