package product

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// plainProduct is that of Bar-Hillel, Perles and Shamir: a copy of each node for each state before it and after it.
func plainProduct(ctx context.Context, d *grammar.DAG, a *Automaton, budget int) (*grammar.DAG, error) {
	p := &plain{dag: d, automaton: a, budget: allowance{ctx, budget}, copies: map[entry][]exit{}}
	p.out = grammar.NewBuilder(d.Slots, d.Symbols)
	roots := p.exits(entry{d.Root(), 0})
	if p.err != nil || len(roots) == 0 {
		return nil, p.err
	}
	p.out.Add(unmarked(d.Span(d.Root())), grammar.And{Left: roots[0].node, Right: d.Empty()})
	return p.out.DAG(), nil
}

type plain struct {
	dag       *grammar.DAG
	automaton *Automaton
	budget    allowance
	out       *grammar.Builder
	copies    map[entry][]exit
	err       error
}

// An entry is a node with the state before it, and an exit is its copy for one state after it.
type entry struct {
	node grammar.Node
	from int32
}

type exit struct {
	node grammar.Node
	to   int32
}

func (p *plain) exits(e entry) []exit {
	if e.node == p.dag.Empty() {
		return []exit{{e.node, e.from}}
	}
	exits, known := p.copies[e]
	switch {
	case known || p.err != nil:
		return exits
	case e.node < p.dag.Empty():
		exits = p.leafExits(e)
	default:
		exits = p.nodeExits(e)
	}
	p.copies[e] = exits
	return exits
}

func (p *plain) leafExits(e entry) []exit {
	d := p.dag
	span := d.Span(e.node)
	t := p.automaton.at(int(span.Start), e.from, d.Symbol(e.node))
	switch {
	case t.to == nowhere || !p.automaton.allowed[e.node]:
		return nil
	case t.weight == 0 && t.mark == 0:
		return []exit{{e.node, t.to}}
	}
	and := grammar.And{Left: e.node, Right: d.Empty(), Weight: t.weight}
	return []exit{{p.out.Add(t.mark.span(span.Start, span.End), and), t.to}}
}

func (p *plain) nodeExits(e entry) (exits []exit) {
	byState := map[int32][]grammar.And{}
	for _, and := range p.dag.Ands(e.node) {
		for _, left := range p.exits(entry{and.Left, e.from}) {
			rights := p.exits(entry{and.Right, left.to})
			p.err = cmp.Or(p.err, p.budget.spend(1+len(rights)))
			for _, right := range rights {
				copied := grammar.And{Left: left.node, Right: right.node, Weight: and.Weight}
				byState[right.to] = append(byState[right.to], copied)
			}
		}
	}
	for _, to := range slices.Sorted(maps.Keys(byState)) {
		exits = append(exits, exit{p.out.Add(p.dag.Span(e.node), byState[to]...), to})
	}
	return exits
}
