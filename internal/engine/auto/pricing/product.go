package pricing

// A counter is built into a graph from the leaves up: each node is copied for each amount that it can add.
// A copy is left out if no row through it can be worth having. Amounts that can no longer differ in cost share a copy.

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// A valued graph has a value for each node: that of its best derivation, in a Pricer's fixed point.
type valued struct {
	*Graph
	values []int64
}

func (v valued) best() int64 { return v.values[v.Root()] }

// derive fills in the best derivation.
func (v valued) derive(d *Derivation) {
	v.Derive(d, func(n, at, _ int32) int32 {
		for v.values[v.Ands[at].Left]+v.values[v.Ands[at].Right] != v.values[n] {
			at++
		}
		return at
	})
}

// A pricedCounter is one member's counter, with its price in fixed point.
type pricedCounter struct {
	constraint int32
	cost       convex.Cost
	price      int64
	ideal      int64 // the cheapest sum that is within a row's range
	floor      int64 // the least of its cost plus the price of its sum, in that range
}

// A span has the least and the most that something adds to the counter.
type span struct{ least, most int64 }

// A state is a node's copy for one amount. Its value has no part of the counter's price.
type state struct {
	amount, value int64
	node          int32
}

// A draft is a state whose Ands are still being found.
type draft struct {
	amount, value int64
	dearest       int64 // the most that it may be worth
	ands          int32
	bucket        int32
}

type draftedAnd struct {
	copied
	draft int32
}

// maxStates bounds the copies of one node. The table of their amounts is twice as long.
const maxStates = 1 << 10

// A multiplier builds counters into graphs. It is scratch space for one goroutine.
type multiplier struct {
	places uint
	effort int

	from            *Graph
	counter         pricedCounter
	most            int64 // that a row may be worth, with the counter's cost
	inside, outside []span
	priced, plain   []int64 // the least value of the rest of a row, with the counter's price and without

	builder
	charges map[int64]int32 // the terminal of each cost
	states  []state
	ends    []int32 // for each node, where its states end
	drafts  []draft
	ands    []draftedAnd
	sorted  []copied
	table   [2 * maxStates]int16 // one more than the number of a draft
}

// multiply returns a graph with all rows that are worth at most so much with the counter's cost in place of its price.
// That is nil if there is none. It does not fit if it would have more Ands than the budget.
func (m *multiplier) multiply(v valued, c pricedCounter, most int64, budget int) (product *Graph, fits bool) {
	m.from, m.counter, m.most = v.Graph, c, most
	m.graph = Graph{Ands: m.graph.Ands[:0], Ends: m.graph.Ends[:0], sources: m.graph.sources[:0]}
	m.charges = map[int64]int32{}
	m.copyTerminals(v)
	m.survey(v)
	for n := int32(len(v.Terminals)); n <= v.Root(); n++ {
		if !m.draft(n, budget-len(m.graph.Ands)) {
			return nil, false
		}
		m.copyNode()
		if m.outside[n].most == 0 {
			m.settle(n)
		}
		m.ends = append(m.ends, int32(len(m.states)))
	}
	if len(m.statesOf(v.Root())) == 0 {
		return nil, true
	}
	m.effort += 30 * len(m.graph.Ands)
	return m.finish(), true
}

func (m *multiplier) statesOf(n int32) []state { return m.states[m.ends[n]:m.ends[n+1]] }

func (m *multiplier) copyTerminals(v valued) {
	m.states, m.ends, m.inside = m.states[:0], append(m.ends[:0], 0), m.inside[:0]
	isOfCounter := func(e Entry) bool { return e.Constraint == m.counter.constraint }
	for i, t := range v.Terminals {
		var amount int64
		if at := slices.IndexFunc(t.Entries, isOfCounter); at >= 0 {
			amount = t.Entries[at].Amount
			t.Entries = slices.Concat(t.Entries[:at], t.Entries[at+1:])
		}
		m.states = append(m.states, state{amount, v.values[i] + m.counter.price*amount, m.terminal(t)})
		m.ends = append(m.ends, int32(len(m.states)))
		m.inside = append(m.inside, span{amount, amount})
	}
}

// survey finds what lies below each node, and what around it.
func (m *multiplier) survey(v valued) {
	first := int32(len(v.Terminals))
	for n := first; n <= v.Root(); n++ {
		below := span{least: math.MaxInt64}
		for at, end := v.Span(n); at < end; at++ {
			below.widen(m.inside[v.Ands[at].Left], m.inside[v.Ands[at].Right])
		}
		m.inside = append(m.inside, below)
	}
	m.outside = append(m.outside[:0], slices.Repeat([]span{{least: math.MaxInt64}}, v.Nodes())...)
	m.outside[v.Root()] = span{}
	for n := v.Root(); n >= first; n-- {
		for at, end := v.Span(n); at < end; at++ {
			left, right := v.Ands[at].Left, v.Ands[at].Right
			m.outside[left].widen(m.outside[n], m.inside[right])
			m.outside[right].widen(m.outside[n], m.inside[left])
		}
	}
	plain := make([]int64, v.Nodes())
	for i, s := range m.states {
		plain[i] = s.value
	}
	v.lower(plain, first, v.Root()+1)
	m.priced, m.plain = v.outside(v.values), v.outside(plain)
	m.effort += 25 * len(v.Ands)
}

func (s *span) widen(a, b span) {
	s.least, s.most = min(s.least, a.least+b.least), max(s.most, a.most+b.most)
}

// draft pairs the states of each And's children, and reports whether the node has few enough amounts and Ands.
func (m *multiplier) draft(n int32, budget int) bool {
	for _, d := range m.drafts {
		m.table[d.bucket] = 0
	}
	m.drafts, m.ands = m.drafts[:0], m.ands[:0]
	cost, around := &m.counter.cost, m.outside[n]

	// Between these, an amount is sure to cost nothing.
	safest := cost.Ideal + cost.Above.Free() - around.most
	leastSafe := max(cost.Ideal-cost.Below.Free()-around.least, m.inside[n].least)
	room, price := m.most-m.priced[n]-m.counter.floor, m.counter.price
	for at, end := m.from.Span(n); at < end; at++ {
		and := m.from.Ands[at]
		lefts, rights := m.statesOf(and.Left), m.statesOf(and.Right)
		m.effort += 5 + 3*len(lefts)*len(rights)
		for _, left := range lefts {
			for _, right := range rights {
				amount, value := left.amount+right.amount, left.value+right.value
				if value-price*amount > room {
					continue
				}
				if leastSafe < amount && amount <= safest {
					amount = leastSafe
				}
				number := m.draftOf(n, amount)
				if number >= maxStates || len(m.ands) >= budget {
					return false
				}
				if d := &m.drafts[number]; value <= d.dearest {
					d.value = min(d.value, value)
					d.ands++
					m.ands = append(m.ands, draftedAnd{copied{And{left.node, right.node}, m.from.sources[at]}, number})
				}
			}
		}
	}
	return true
}

func (m *multiplier) draftOf(n int32, amount int64) int32 {
	bucket := int32(uint64(amount) * 0x9e3779b97f4a7c15 >> 40 % uint64(len(m.table)))
	for ; m.table[bucket] > 0; bucket = (bucket + 1) % int32(len(m.table)) {
		if number := int32(m.table[bucket] - 1); m.drafts[number].amount == amount {
			return number
		}
	}
	cost, around := &m.counter.cost, m.outside[n]
	d := draft{amount: amount, value: math.MaxInt64, dearest: math.MinInt64, bucket: bucket}
	if least := cost.At(min(max(cost.Ideal, amount+around.least), amount+around.most)); least < convex.Infinite {
		d.dearest = m.most - m.plain[n] - least<<m.places
	}
	m.drafts = append(m.drafts, d)
	m.table[bucket] = int16(len(m.drafts))
	m.effort += 20
	return int32(len(m.drafts) - 1)
}

// copyNode makes an OR node of each draft that has Ands.
func (m *multiplier) copyNode() {
	m.sorted = slices.Grow(m.sorted[:0], len(m.ands))[:len(m.ands)]
	var end int32
	for i := range m.drafts {
		d := &m.drafts[i]
		d.ands, end = end, end+d.ands
	}
	for _, and := range m.ands {
		d := &m.drafts[and.draft]
		m.sorted[d.ands] = and.copied
		d.ands++
	}
	var start int32
	for _, d := range m.drafts {
		if d.ands > start {
			m.states = append(m.states, state{d.amount, d.value, m.or(m.sorted[start:d.ands]...)})
		}
		start = d.ands
	}
}

// settle charges the states of a node beside which nothing adds to the counter, and merges them into one that has
// the ideal amount. Two nodes of one row may both add nothing, so such a state is left for the root.
func (m *multiplier) settle(n int32) {
	cost, isRoot := &m.counter.cost, n == m.from.Root()
	base := cost.At(m.counter.ideal)
	owes := func(s state) bool { return s.amount > 0 && cost.At(s.amount) > base }
	if !isRoot && !slices.ContainsFunc(m.states[m.ends[n]:], owes) {
		return
	}
	open := slices.Clone(m.states[m.ends[n]:])
	m.states, m.sorted = m.states[:m.ends[n]], m.sorted[:0]
	settled := state{amount: m.counter.ideal, value: math.MaxInt64}
	for _, s := range open {
		charge := cost.At(s.amount)
		switch {
		case !isRoot && s.amount == 0:
			m.states = append(m.states, s)
			continue
		case !isRoot:
			charge -= base
		}
		if _, known := m.charges[charge]; !known {
			m.charges[charge] = m.terminal(Terminal{Leaf: grammar.None, Cost: charge})
		}
		settled.value = min(settled.value, s.value+charge<<m.places)
		m.sorted = append(m.sorted, copied{And{s.node, m.charges[charge]}, absent})
	}
	if len(m.sorted) > 0 {
		settled.node = m.or(m.sorted...)
		m.states = append(m.states, settled)
	}
}
