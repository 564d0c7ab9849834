package grammar

import "slices"

// A Builder makes a DAG node by node, children first.
type Builder struct{ dag *DAG }

// NewBuilder returns a builder that has the leaves and Empty, numbered as in every DAG of that shape.
func NewBuilder(slots, symbols int) *Builder {
	b := &Builder{&DAG{Slots: slots, Symbols: symbols, firstAnd: []int32{0}}}
	for leaf := range slots * symbols {
		slot := int32(leaf / symbols)
		b.Add(Span{slot, slot + 1, -1})
	}
	b.Add(Span{Rule: -1})
	return b
}

// Add makes an OR node. It needs at least one And, and the children of each must cover its span.
func (b *Builder) Add(span Span, ands ...And) Node {
	d := b.dag
	if len(d.ands)+len(ands) > cap(d.ands) {
		d.ands = slices.Grow(d.ands, len(d.ands)+len(ands)) // append would copy five times as much in all
	}
	d.ands = append(d.ands, ands...)
	d.firstAnd = append(d.firstAnd, int32(len(d.ands)))
	d.spans = append(d.spans, span)
	return d.Root()
}

// DAG returns what the last node reaches. That node must be an OR node that covers all slots.
func (b *Builder) DAG() *DAG { return b.dag.trim(func(int) bool { return true }) }
