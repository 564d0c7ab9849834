package spine

// A spine is built from the end of the row. A node with a single step is passed over: its piece is joined to that of
// each step that leads to it. So a stretch without choices, such as the rest after a shift, needs no vectors.

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
)

// Until they are all known and sorted, pieces and nodes are numbered as they are made.
type builder struct {
	dag   *grammar.DAG
	table *amountTable

	pieces   []draftPiece
	ands     []and
	pieceOf  []int32 // for each piece of the DAG
	constant func(compile.Constant) int32
	joined   map[and]int32
	nothing  int32 // the piece that has no slots and adds nothing

	nodes  []draftNode
	arcs   []arc
	stepTo []arc // for each node of the DAG's spine, the step that stands for reaching it
}

type draftPiece struct {
	firstAnd, ands int32
	end            int32
	amounts        int32
	weight         int64 // of a constant
}

type draftNode struct{ start, firstArc, arcs int32 }

// build is told which sums are loose in the DAG.
func build(ctx context.Context, d *grammar.DAG, terminals *compile.Terminals, loose []int32) (*spine, error) {
	b := &builder{
		dag: d, table: newAmountTable(), joined: map[and]int32{},
		pieceOf: make([]int32, d.Nodes()), stepTo: make([]arc, d.Nodes()),
	}
	b.constant = terminals.Numbering(func(weight int64, addends []entry) int32 {
		return b.addPiece(draftPiece{weight: weight, amounts: b.table.number(addends)})
	})
	for leaf := range d.Empty() {
		b.pieceOf[leaf] = b.addPiece(draftPiece{end: d.Span(leaf).End, amounts: b.table.number(terminals.Leaves[leaf])})
	}
	b.nothing = b.constant(compile.Constant{})
	b.pieceOf[d.Empty()] = b.nothing
	b.nodes = []draftNode{{start: int32(d.Slots)}}
	b.stepTo[d.Empty()] = arc{piece: b.nothing}
	for leaf := d.Leaf(d.Slots-1, 0); leaf < d.Empty(); leaf++ {
		b.stepTo[leaf] = arc{piece: b.pieceOf[leaf]}
	}
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if product.OnSpine(d, n) {
			b.addNode(n)
		} else {
			b.copyPiece(n)
		}
	}
	s := &spine{slots: d.Slots, symbols: d.Symbols, sums: terminals.Sums, leafAmounts: terminals.Leaves}
	s.tuning = &tuning.Of(ctx).Spine
	s.fixed = slices.Repeat([]bool{true}, len(s.sums))
	for _, sum := range loose {
		s.fixed[sum] = false
	}
	b.layOutNodes(s, b.layOutPieces(s))
	s.measure()
	return s, nil
}

func (b *builder) addPiece(p draftPiece) int32 {
	b.pieces = append(b.pieces, p)
	return int32(len(b.pieces) - 1)
}

// own returns the constant of an And.
func (b *builder) own(n grammar.Node, a grammar.And) int32 {
	if c := compile.ConstantOf(b.dag, n, a); c != (compile.Constant{}) {
		return b.constant(c)
	}
	return b.nothing // most are, and need no look-up
}

func (b *builder) or(ands ...and) int32 {
	left, right := b.pieces[ands[0].left], b.pieces[ands[0].right]
	p := draftPiece{firstAnd: int32(len(b.ands)), ands: int32(len(ands))}
	p.end = max(left.end, right.end)
	p.amounts = b.table.add(left.amounts, right.amounts)
	b.ands = append(b.ands, ands...)
	return b.addPiece(p)
}

func (b *builder) join(left, right int32) int32 {
	switch b.nothing {
	case left:
		return right
	case right:
		return left
	}
	piece, known := b.joined[and{left, right}]
	if !known {
		piece = b.or(and{left, right})
		b.joined[and{left, right}] = piece
	}
	return piece
}

func (b *builder) copyPiece(n grammar.Node) {
	ands := make([]and, 0, 8)
	for _, a := range b.dag.Ands(n) {
		ands = append(ands, and{b.pieceOf[a.Left], b.join(b.pieceOf[a.Right], b.own(n, a))})
	}
	if len(ands) == 1 && ands[0].right == b.nothing {
		b.pieceOf[n] = ands[0].left
	} else {
		b.pieceOf[n] = b.or(ands...)
	}
}

func (b *builder) addNode(n grammar.Node) {
	d := b.dag
	first := len(b.arcs)
	for _, a := range d.Ands(n) {
		piece, next := product.Step(d, a)
		onward := b.stepTo[next]
		onward.piece = b.join(b.join(b.pieceOf[piece], b.own(n, a)), onward.piece)
		b.arcs = append(b.arcs, onward)
	}
	if len(b.arcs) == first+1 && n != d.Root() {
		b.stepTo[n] = b.arcs[first]
		b.arcs = b.arcs[:first]
		return
	}
	b.stepTo[n] = arc{piece: b.nothing, next: int32(len(b.nodes))}
	b.nodes = append(b.nodes, draftNode{d.Span(n).Start, int32(first), int32(len(b.arcs) - first)})
}

// layOutPieces returns the final number of each piece.
func (b *builder) layOutPieces(s *spine) (renamed []int32) {
	renamed = make([]int32, len(b.pieces))
	var ors []int32
	for i, p := range b.pieces {
		switch {
		case p.ands > 0:
			ors = append(ors, int32(i))
		case i < b.dag.Leaves():
			renamed[i] = int32(i)
		default:
			renamed[i] = s.terminals()
			s.constants = append(s.constants, constant{p.weight, b.table.lists[p.amounts]})
		}
	}
	slices.SortFunc(ors, func(p, q int32) int { return int(cmp.Or(b.pieces[p].end-b.pieces[q].end, p-q)) })
	s.endingBy = make([]int32, s.slots+1)
	s.ands = make([]ownedAnd, 0, len(b.ands))
	s.firstAnd = []int32{0}
	for i, piece := range ors {
		p := b.pieces[piece]
		renamed[piece] = s.terminals() + int32(i)
		for _, a := range b.ands[p.firstAnd:][:p.ands] {
			s.ands = append(s.ands, ownedAnd{renamed[a.left], renamed[a.right], renamed[piece]})
		}
		s.firstAnd = append(s.firstAnd, int32(len(s.ands)))
		s.endingBy[p.end]++
	}
	for boundary := range s.slots {
		s.endingBy[boundary+1] += s.endingBy[boundary]
	}
	return renamed
}

func (b *builder) layOutNodes(s *spine, pieces []int32) {
	order := make([]int32, len(b.nodes))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(p, q int32) int { return int(cmp.Or(b.nodes[p].start-b.nodes[q].start, q-p)) })
	renamed := make([]int32, len(b.nodes))
	for i, node := range order {
		renamed[node] = int32(i)
	}
	used := newAmountTable()
	numbers := map[int32]int32{}
	s.firstArc = []int32{0}
	s.arcs = make([]arc, 0, len(b.arcs))
	for _, node := range order {
		n := b.nodes[node]
		for _, a := range b.arcs[n.firstArc:][:n.arcs] {
			amounts := b.pieces[a.piece].amounts
			if _, known := numbers[amounts]; !known {
				numbers[amounts] = used.number(b.table.lists[amounts])
			}
			s.arcs = append(s.arcs, arc{pieces[a.piece], renamed[a.next], numbers[amounts]})
		}
		s.starts = append(s.starts, n.start)
		s.firstArc = append(s.firstArc, int32(len(s.arcs)))
	}
	s.amounts = used.lists
}
