// Package product builds a rule about a row into the row's DAG.
//
// The nodes that reach the end of the row are its spine, and all others are pieces, such as shifts.
// A piece is split only by its effect on the rule, from the leaves up. The rule's state is carried on the spine alone:
// one pass down the spine finds the states of each node, and one pass up makes a copy for each, merging equal copies.
package product

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// ErrTooLarge says that a product would pass its budget of AND nodes.
var ErrTooLarge = errors.New("the product is too large")

// An effect is what a stretch of the row does to a rule. That of no slots is 0.
type effect int64

const dead effect = -1 // no legal row has the stretch

// A state is what a rule remembers of the slots so far. It starts at 0.
type state int64

// A move is the outcome of a step along the spine.
type move struct {
	to     state
	weight int64
	mark   Mark
}

// A rule is a deterministic machine that can also sum up a stretch without knowing its state there.
type rule interface {
	ofLeaf(leaf grammar.Node) effect
	// join returns the effect of an And of a node, given those of its children.
	join(n grammar.Node, and grammar.And, left, right effect) effect
	// step applies an effect, after which the next node derives the rest of the row.
	step(from state, e effect, next grammar.Node) (m move, legal bool)
}

// A variant is the copy of a piece that has its derivations of one effect.
type variant struct {
	effect effect
	node   grammar.Node
}

// A suffix is the copy of a spine node for one state. Its weight is for the parent to pay.
type suffix struct {
	node   grammar.Node // or grammar.None
	weight int64
}

// An arc is an And of the spine, with its piece split.
type arc struct {
	variant
	next   grammar.Node
	weight int64
}

type multiplier struct {
	dag    *grammar.DAG
	rule   rule
	budget allowance
	out    *grammar.Builder

	variants     []variant
	firstVariant []int32
	states       [][]state  // of each spine node, sorted
	suffixes     [][]suffix // in the same order
	marked       map[markedPiece]grammar.Node

	arcs []arc
	ands []grammar.And
	ways lists[grammar.And] // the Ands of each copy of one node
}

type markedPiece struct {
	piece grammar.Node
	mark  Mark
}

// multiply returns nil if no row is left.
func multiply(ctx context.Context, d *grammar.DAG, r rule, budget int) (*grammar.DAG, error) {
	m := &multiplier{
		dag: d, rule: r, budget: allowance{ctx, budget},
		out:      grammar.NewBuilder(d.Slots, d.Symbols),
		states:   make([][]state, d.Nodes()),
		suffixes: make([][]suffix, d.Nodes()),
		marked:   map[markedPiece]grammar.Node{},
	}
	if err := m.splitPieces(); err != nil {
		return nil, err
	}
	if err := m.findStates(); err != nil {
		return nil, err
	}
	for n := range d.Root() + 1 {
		if len(m.states[n]) == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m.copySpineNode(n)
	}
	root := m.suffixes[d.Root()][0]
	if root.node == grammar.None {
		return nil, nil
	}
	m.out.Add(unmarked(d.Span(d.Root())), grammar.And{Left: root.node, Right: d.Empty(), Weight: root.weight})
	return m.out.DAG(), nil
}

// An allowance is the AND nodes that may still be made.
type allowance struct {
	ctx  context.Context
	left int
}

// spend now and then looks at the context too.
func (a *allowance) spend(ands int) error {
	const pollBits = 16
	before := a.left
	a.left -= ands
	switch {
	case a.left < 0:
		return ErrTooLarge
	case before>>pollBits != a.left>>pollBits:
		return a.ctx.Err()
	}
	return nil
}

// OnSpine reports whether a node reaches the end of the row.
func OnSpine(d *grammar.DAG, n grammar.Node) bool { return int(d.Span(n).End) == d.Slots }

// Step divides an And of the spine into the piece that it begins with and the rest of the row. Either may be Empty.
func Step(d *grammar.DAG, and grammar.And) (piece, next grammar.Node) {
	if and.Right == d.Empty() && and.Left > d.Empty() {
		return d.Empty(), and.Left
	}
	return and.Left, and.Right
}

// SpineAnds is DAG.Ands for a node of the spine, where the leaf of the last slot counts as a step to Empty.
func SpineAnds(d *grammar.DAG, n grammar.Node) []grammar.And {
	if n < d.Empty() {
		return []grammar.And{{Left: n, Right: d.Empty()}}
	}
	return d.Ands(n)
}

func (m *multiplier) variantsOf(n grammar.Node) []variant {
	return m.variants[m.firstVariant[n]:m.firstVariant[n+1]]
}

// A pair is an And of the product that still has to be sorted under its variant.
type pair struct {
	effect effect
	and    grammar.And
}

func (m *multiplier) splitPieces() error {
	d := m.dag
	m.firstVariant = make([]int32, d.Nodes()+1)
	m.variants = make([]variant, 0, d.Nodes())
	var pairs []pair
	whole := m.budget
	foreseen := false
	for n := range d.Root() + 1 {
		if !foreseen && whole.left-m.budget.left > worthForeseeing {
			foreseen = true
			if err := m.foreseePieces(whole); err != nil {
				return err
			}
		}
		switch {
		case n == d.Empty():
			m.variants = append(m.variants, variant{0, n})
		case n < d.Empty():
			if e := m.rule.ofLeaf(n); e != dead {
				m.variants = append(m.variants, variant{e, n})
			}
		case !OnSpine(d, n):
			pairs = pairs[:0]
			for _, and := range d.Ands(n) {
				if err := m.budget.spend(len(m.variantsOf(and.Left)) * len(m.variantsOf(and.Right))); err != nil {
					return err
				}
				pairs = m.appendPairs(pairs, n, and)
			}
			m.addVariants(n, pairs)
		}
		m.firstVariant[n+1] = int32(len(m.variants))
	}
	return nil
}

func (m *multiplier) appendPairs(pairs []pair, n grammar.Node, and grammar.And) []pair {
	for _, left := range m.variantsOf(and.Left) {
		for _, right := range m.variantsOf(and.Right) {
			if e := m.rule.join(n, and, left.effect, right.effect); e != dead {
				pairs = append(pairs, pair{e, grammar.And{Left: left.node, Right: right.node, Weight: and.Weight}})
			}
		}
	}
	return pairs
}

func (m *multiplier) addVariants(n grammar.Node, pairs []pair) {
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.effect, b.effect) })
	for len(pairs) > 0 {
		e := pairs[0].effect
		m.ands = m.ands[:0]
		for len(pairs) > 0 && pairs[0].effect == e {
			m.ands = append(m.ands, pairs[0].and)
			pairs = pairs[1:]
		}
		m.variants = append(m.variants, variant{e, m.out.Add(m.dag.Span(n), m.ands...)})
	}
}

// listArcs fills in m.arcs for a node of the spine.
func (m *multiplier) listArcs(n grammar.Node) {
	m.arcs = m.arcs[:0]
	for _, and := range SpineAnds(m.dag, n) {
		piece, next := Step(m.dag, and)
		for _, v := range m.variantsOf(piece) {
			v.effect = m.rule.join(n, and, v.effect, 0)
			if v.effect != dead {
				m.arcs = append(m.arcs, arc{v, next, and.Weight})
			}
		}
	}
}

func (m *multiplier) findStates() error {
	d := m.dag
	m.states[d.Root()] = []state{0}
	var sorter stateSorter
	for n := d.Root(); n >= 0; n-- {
		if len(m.states[n]) == 0 || n == d.Empty() {
			continue
		}
		spare := sorter.distinct(m.states[n]) // for the next list to grow in
		m.states[n] = slices.Clone(spare)
		m.listArcs(n)
		for _, a := range m.arcs {
			reached := m.states[a.next]
			if reached == nil {
				reached, spare = spare[:0], nil
			}
			before := len(reached)
			for _, from := range m.states[n] {
				if move, legal := m.rule.step(from, a.effect, a.next); legal {
					reached = append(reached, move.to)
				}
			}
			m.states[a.next] = reached
			if err := m.budget.spend(len(reached) - before); err != nil {
				return err
			}
		}
	}
	m.states[d.Empty()] = nil
	return nil
}

func (m *multiplier) copySpineNode(n grammar.Node) {
	m.listArcs(n)
	span := m.dag.Span(n)
	var copies []grammar.Node
	m.ways.reset(len(m.states[n]))
	m.suffixes[n] = make([]suffix, 0, len(m.states[n]))
	for _, from := range m.states[n] {
		shared := m.listAnds(n, from)
		if len(m.ands) == 0 {
			m.suffixes[n] = append(m.suffixes[n], suffix{node: grammar.None})
			continue
		}
		if len(m.ands) == 1 && m.ands[0].Right == m.dag.Empty() && MarkOf(span) == 0 {
			m.suffixes[n] = append(m.suffixes[n], suffix{m.ands[0].Left, shared})
			continue
		}
		var hash uint64
		for _, and := range m.ands {
			hash = mix(hash, int32(and.Left), int32(and.Right), and.Weight)
		}
		number, isNew := m.ways.number(m.ands, hash)
		if isNew {
			copies = append(copies, m.out.Add(span, m.ands...))
		}
		m.suffixes[n] = append(m.suffixes[n], suffix{copies[number], shared})
	}
}

// listAnds fills in m.ands for one state of a node. It takes out the weight that all have, so that more copies merge.
func (m *multiplier) listAnds(n grammar.Node, from state) (shared int64) {
	empty := m.dag.Empty()
	m.ands = m.ands[:0]
	shared = grammar.Infinite
	for _, a := range m.arcs {
		move, legal := m.rule.step(from, a.effect, a.next)
		if !legal {
			continue
		}
		rest := suffix{node: empty}
		if a.next != empty {
			rest = m.suffixes[a.next][indexOf(m.states[a.next], move.to)]
		}
		if rest.node == grammar.None {
			continue
		}
		and := grammar.And{Left: m.mark(n, a, move.mark), Right: rest.node}
		and.Weight = min(a.weight+move.weight+rest.weight, grammar.Infinite)
		if and.Left == empty {
			and.Left, and.Right = and.Right, empty
		}
		m.ands = append(m.ands, and)
		shared = min(shared, and.Weight)
	}
	for i := range m.ands {
		m.ands[i].Weight -= shared
	}
	return shared
}

// mark returns an arc's piece, under a node that has the mark if there is one.
func (m *multiplier) mark(n grammar.Node, a arc, mark Mark) grammar.Node {
	if mark == 0 {
		return a.node
	}
	key := markedPiece{a.node, mark}
	if _, known := m.marked[key]; !known {
		end := int32(m.dag.Slots)
		if a.next != m.dag.Empty() {
			end = m.dag.Span(a.next).Start
		}
		span := mark.span(m.dag.Span(n).Start, end)
		m.marked[key] = m.out.Add(span, grammar.And{Left: a.node, Right: m.dag.Empty()})
	}
	return m.marked[key]
}
