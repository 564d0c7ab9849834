package grammar

import "slices"

// A Builder makes a DAG node by node, children first.
type Builder struct {
	dag  *DAG       // lacks the Ands until it is asked for
	ands *andBlocks // a pointer, since a Builder is comparable
}

// andBlocks grow without copying. A DAG that proves too large then costs far less.
type andBlocks struct {
	full [][]And
	last []And
	size int
}

func (b *andBlocks) add(ands []And) {
	const fullBlock = 1 << 14
	if b.size >= fullBlock && len(b.last)+len(ands) > cap(b.last) {
		b.full = append(b.full, b.last)
		b.last = make([]And, 0, max(fullBlock, len(ands)))
	}
	b.last = append(b.last, ands...)
	b.size += len(ands)
}

func (b *andBlocks) joined() []And {
	if b.full != nil {
		b.last = slices.Concat(append(b.full, b.last)...)
		b.full = nil
	}
	return b.last
}

// NewBuilder returns a builder that has the leaves and Empty, numbered as in every DAG of that shape.
func NewBuilder(slots, symbols int) *Builder {
	b := &Builder{&DAG{Slots: slots, Symbols: symbols, firstAnd: []int32{0}}, &andBlocks{}}
	for leaf := range slots * symbols {
		slot := int32(leaf / symbols)
		b.Add(Span{slot, slot + 1, -1})
	}
	b.Add(Span{Rule: -1})
	return b
}

// Add makes an OR node. It needs at least one And, and the children of each must cover its span.
func (b *Builder) Add(span Span, ands ...And) Node {
	b.ands.add(ands)
	d := b.dag
	d.firstAnd = append(d.firstAnd, int32(b.ands.size))
	d.spans = append(d.spans, span)
	return d.Root()
}

// DAG returns what the last node reaches. That node must be an OR node that covers all slots.
func (b *Builder) DAG() *DAG {
	b.dag.ands = b.ands.joined()
	return b.dag.trim(func(int) bool { return true })
}
