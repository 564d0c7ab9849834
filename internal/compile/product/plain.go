package product

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// plainProduct is that of Bar-Hillel, Perles and Shamir: a copy of each node for each state before it and after it.
func plainProduct(ctx context.Context, d *grammar.DAG, a *Automaton, budget int) (*grammar.DAG, error) {
	if err := countPlain(ctx, d, a, budget); err != nil {
		return nil, err
	}
	return buildPlain(ctx, d, a, budget)
}

func buildPlain(ctx context.Context, d *grammar.DAG, a *Automaton, budget int) (*grammar.DAG, error) {
	p := &plain{dag: d, automaton: a, budget: allowance{ctx, budget}, pageOf: map[entry]int{}}
	p.exits = []exit{{node: grammar.None}}
	p.out = grammar.NewBuilder(d.Slots, d.Symbols)
	roots := p.exitsOf(entry{d.Root(), 0})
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
	err       error

	// There can be millions of entries, so they hold no pointers, and those of neighbouring states lie together.
	exits   []exit        // for each entry how many it has, in place of a state, and then those
	places  []int32       // in pages: where an entry begins in exits, or 0 if it is new
	pageOf  map[entry]int // where a page begins in places, by its first entry
	pending []way         // a stack: those of the entries under way
	ands    []grammar.And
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

// A way is an And of the copy for one state.
type way struct {
	to  int32
	and grammar.And
}

func (p *plain) exitsOf(e entry) []exit {
	place := p.placeOf(e)
	if p.places[place] == 0 && p.err == nil {
		first := p.addExits(e)
		p.places[place] = first
	}
	first := p.places[place]
	return p.exits[first+1:][:p.exits[first].to]
}

func (p *plain) placeOf(e entry) int {
	const pageSize = 16
	key := entry{e.node, e.from - e.from%pageSize}
	page, known := p.pageOf[key]
	if !known {
		page = len(p.places)
		p.pageOf[key] = page
		p.places = append(p.places, make([]int32, pageSize)...)
	}
	return page + int(e.from%pageSize)
}

func (p *plain) addExits(e entry) (first int32) {
	below := len(p.pending)
	p.pushWays(e)
	ways := p.pending[below:]
	p.pending = p.pending[:below]
	slices.SortStableFunc(ways, func(a, b way) int { return cmp.Compare(a.to, b.to) })
	first = int32(len(p.exits))
	p.exits = append(p.exits, exit{node: grammar.None})
	if e.node <= p.dag.Empty() {
		p.exits = p.appendLeafExit(p.exits, e)
	}
	for len(ways) > 0 {
		to := ways[0].to
		p.ands = p.ands[:0]
		for ; len(ways) > 0 && ways[0].to == to; ways = ways[1:] {
			p.ands = append(p.ands, ways[0].and)
		}
		p.exits = append(p.exits, exit{p.out.Add(p.dag.Span(e.node), p.ands...), to})
	}
	p.exits[first].to = int32(len(p.exits)) - first - 1
	return first
}

// appendLeafExit is also for Empty.
func (p *plain) appendLeafExit(exits []exit, e entry) []exit {
	d := p.dag
	if e.node == d.Empty() {
		return append(exits, exit{e.node, e.from})
	}
	span := d.Span(e.node)
	t := p.automaton.at(int(span.Start), e.from, d.Symbol(e.node))
	switch {
	case t.to == nowhere || !p.automaton.allowed[e.node]:
		return exits
	case t.weight == 0 && t.mark == 0:
		return append(exits, exit{e.node, t.to})
	}
	and := grammar.And{Left: e.node, Right: d.Empty(), Weight: t.weight}
	return append(exits, exit{p.out.Add(t.mark.span(span.Start, span.End), and), t.to})
}

func (p *plain) pushWays(e entry) {
	for _, and := range p.dag.Ands(e.node) {
		for _, left := range p.exitsOf(entry{and.Left, e.from}) {
			rights := []exit{{and.Right, left.to}}
			if and.Right != p.dag.Empty() { // that is the most common, and needs no look-up
				rights = p.exitsOf(entry{and.Right, left.to})
			}
			if p.err = cmp.Or(p.err, p.budget.spend(1+len(rights))); p.err != nil {
				return
			}
			for _, right := range rights {
				copied := grammar.And{Left: left.node, Right: right.node, Weight: and.Weight}
				p.pending = append(p.pending, way{right.to, copied})
			}
		}
	}
}
