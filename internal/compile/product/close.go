package product

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// An unframer takes a frame of one pair of slots off a DAG.
type unframer struct {
	frame  Frame
	dag    *grammar.DAG
	out    *grammar.Builder
	empty  grammar.Node   // of out
	copies []grammar.Node // or grammar.None
	spine  []grammar.Node // the OR nodes that end the row but do not begin it, children first
	ands   []grammar.And
}

// An entrance is how a row goes on after one symbol of the lead.
type entrance struct {
	symbol grammar.Symbol
	next   grammar.Node
	weight int64
}

func newUnframer(f Frame, d *grammar.DAG) *unframer {
	u := &unframer{
		frame: f, dag: d, out: grammar.NewBuilder(f.Slots, f.Symbols), empty: grammar.Node(f.Slots * f.Symbols),
		copies: slices.Repeat([]grammar.Node{grammar.None}, d.Nodes()),
	}
	for leaf := range u.empty {
		u.copies[f.Framed(leaf)] = leaf
	}
	u.copies[d.Empty()] = u.empty
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		switch {
		case d.Span(n).Start == 0:
		case OnSpine(d, n):
			u.spine = append(u.spine, n)
		default:
			u.copies[n] = u.out.Add(shifted(d.Span(n), -1), renamed(u.ands[:0], d.Ands(n), u.copies)...)
		}
	}
	return u
}

func (u *unframer) entrances(n grammar.Node, weight int64) (all []entrance) {
	for _, and := range u.dag.Ands(n) {
		if and.Right == u.dag.Empty() {
			all = append(all, u.entrances(and.Left, weight+and.Weight)...)
		} else {
			all = append(all, entrance{u.dag.Symbol(and.Left), and.Right, weight + and.Weight})
		}
	}
	return all
}

// copySpineNode keeps the Ands whose children have copies, and returns how many those are.
func (u *unframer) copySpineNode(n grammar.Node) int {
	u.ands = u.ands[:0]
	for _, and := range u.dag.Ands(n) {
		if left, right := u.copies[and.Left], u.copies[and.Right]; left != grammar.None && right != grammar.None {
			u.ands = append(u.ands, joined(left, right, and.Weight, u.empty))
		}
	}
	span := shifted(u.dag.Span(n), -1)
	span.End = int32(u.frame.Slots)
	switch {
	case len(u.ands) == 0:
		u.copies[n] = grammar.None
	case span.Start == span.End: // only the trail, which weighs nothing
		u.copies[n] = u.empty
	default:
		u.copies[n] = u.out.Add(span, u.ands...)
	}
	return len(u.ands)
}

// Close takes a frame of one pair of slots off a DAG, and keeps the rows for which they hold the same symbol.
// It returns nil if there is none. Only the spine is copied for each symbol.
func (f Frame) Close(ctx context.Context, d *grammar.DAG, budget int) (*grammar.DAG, error) {
	u := newUnframer(f, d)
	left := allowance{ctx, budget}
	reached := make([]bool, d.Nodes())
	var roots []grammar.And
	for _, e := range u.entrances(d.Root(), 0) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		u.markReached(reached, e.next)
		tail := f.Leaf(f.Tail(0), e.symbol)
		u.copies[tail] = u.empty
		for _, n := range u.spine {
			if !reached[n] {
				continue
			}
			if err := left.spend(u.copySpineNode(n)); err != nil {
				return nil, err
			}
		}
		u.copies[tail] = grammar.None
		if u.copies[e.next] != grammar.None {
			roots = append(roots, grammar.And{Left: u.copies[e.next], Right: u.empty, Weight: e.weight})
		}
	}
	if len(roots) == 0 {
		return nil, nil
	}
	u.out.Add(grammar.Span{End: int32(f.Slots), Rule: -1}, roots...)
	return u.out.DAG(), nil
}

func (u *unframer) markReached(reached []bool, from grammar.Node) {
	clear(reached)
	reached[from] = true
	for _, n := range slices.Backward(u.spine) {
		if !reached[n] {
			continue
		}
		for _, and := range u.dag.Ands(n) {
			reached[and.Left], reached[and.Right] = true, true
		}
	}
}
