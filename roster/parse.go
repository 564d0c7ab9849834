package roster

// A row is parsed by Earley's algorithm on the network, one boundary at a time. A thread is an Earley item:
// read is its scan, call its prediction, and leave its completion. Threads are taken cheapest first, so the
// first to reach a place is the best, and the first to leave the start rule at the row's end gives the weight.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/heap"
)

// A frame is a call of the network that began at some boundary.
type frame struct {
	number      uint32
	origin      int
	ownDeadline int  // the last boundary at which its len lets it end
	deadline    int  // the last at which a caller can use that; known once the parser has left the origin
	prefix      Cost // the cost of its cheapest caller when it called
	callers     []caller
	empty       *thread  // its cheapest return at its origin
	offers      []*offer // of some of its places that calls return to
}

// A caller is a thread that is already at the state that it returns to.
type caller struct {
	thread
	best *offer // of its place, or nil
}

// An offer is the cheapest return to a place at the latest boundary that had one. An ambiguous grammar returns there
// once for each split, and the offer keeps all that are no cheaper out of the heap.
type offer struct {
	state state
	at    int
	cost  Cost
}

// offerAt returns nil if the frame has too many offers to search.
func (f *frame) offerAt(s state) *offer {
	const most = 16
	for _, o := range f.offers {
		if o.state == s {
			return o
		}
	}
	if len(f.offers) == most {
		return nil
	}
	f.offers = append(f.offers, &offer{state: s, at: -1})
	return f.offers[len(f.offers)-1]
}

// A thread is a partial derivation. Its cost and edits count from the start of its frame.
type thread struct {
	place
	cost  Cost
	edits *script
}

type place struct {
	state state
	frame *frame
}

// key is quicker to hash than the place itself.
func (p place) key() uint64 { return uint64(p.frame.number)<<32 | uint64(p.state) }

// A script is a tree of edits, shared between threads: those of before, then edit or those of after.
type script struct {
	before, after *script
	edit          Edit
}

func (s *script) appendTo(edits []Edit) []Edit {
	switch {
	case s == nil:
		return edits
	case s.after != nil:
		return s.after.appendTo(s.before.appendTo(edits))
	}
	return append(s.before.appendTo(edits), s.edit)
}

// A parser is Earley's, with the threads of each boundary taken cheapest first.
type parser struct {
	network  *network
	row      Row
	at       int
	ahead    outlook // at that boundary
	calls    uint32
	open     heap.Min[Cost, thread]
	seen     map[uint64]struct{} // places
	frames   map[state]*frame    // those that begin here
	begun    []*frame            // the same, in order
	shifted  []thread            // for the next boundary
	accepted *thread
}

// A derivation is the outcome of a parse.
type derivation struct {
	found bool
	cost  Cost
	edits []Edit
	stuck int // if not found: the first slot that no derivation takes, or the row's length
}

func (n *network) parse(ctx context.Context, start int, row Row) (derivation, error) {
	p := parser{network: n, row: row, seen: map[uint64]struct{}{}, frames: map[state]*frame{}}
	outermost := &frame{deadline: len(row)}
	p.shifted = []thread{{place: place{n.entry[start], outermost}}}
	for ; len(p.shifted) > 0; p.at++ {
		if err := ctx.Err(); err != nil {
			return derivation{}, err
		}
		p.ahead = outlookAt(row, p.at)
		clear(p.seen)
		clear(p.frames)
		for _, t := range p.shifted {
			p.push(t)
		}
		p.shifted = p.shifted[:0]
		for p.open.Len() > 0 {
			_, t := p.open.Pop()
			if _, seen := p.seen[t.key()]; !seen {
				p.seen[t.key()] = struct{}{}
				p.step(t)
			}
		}
		p.inheritDeadlines()
		p.shifted = slices.DeleteFunc(p.shifted, func(t thread) bool { return p.at >= t.frame.deadline })
	}
	if p.accepted == nil {
		return derivation{stuck: p.at - 1}, nil
	}
	return derivation{found: true, cost: p.accepted.cost, edits: p.accepted.edits.appendTo(nil)}, nil
}

// inheritDeadlines ends each new frame when the last of its callers does. Otherwise a rule without a len of its own
// would run on to the end of the row from wherever it was called.
func (p *parser) inheritDeadlines() {
	for changed := true; changed; {
		changed = false
		for _, f := range p.begun {
			for i := range f.callers {
				if deadline := min(f.callers[i].frame.deadline, f.ownDeadline); deadline > f.deadline {
					f.deadline, changed = deadline, true
				}
			}
		}
	}
	p.begun = p.begun[:0]
}

func (p *parser) push(t thread) {
	if p.network.outlooks[t.state]&p.ahead != 0 || p.network.soft.Distance != grammar.Exact {
		p.open.Push(plus(t.frame.prefix, t.cost), t)
	}
}

func (p *parser) shift(t thread) { p.shifted = append(p.shifted, t) }

func (p *parser) step(t thread) {
	if p.network.soft.Distance == grammar.Edit {
		p.shift(p.edited(t, Extra, 0))
	}
	for i := range p.network.moves[t.state] {
		m := &p.network.moves[t.state][i]
		moved := t
		moved.state = m.to
		switch m.kind {
		case skip:
			if m.within == nil || m.within.Has(p.at) {
				moved.cost = plus(t.cost, m.weight)
				p.push(moved)
			}
		case read:
			p.read(moved, m.symbol)
		case call:
			p.call(moved, m)
		case leave:
			if m.guard == nil || m.guard.Fits(t.frame.origin, p.at) {
				p.leave(t)
			}
		}
	}
}

func (p *parser) read(t thread, symbol grammar.Symbol) {
	if p.at < len(p.row) && p.row[p.at] == symbol {
		p.shift(t)
	} else if p.network.soft.Distance != grammar.Exact {
		p.shift(p.edited(t, Replaced, symbol))
	}
	if p.network.soft.Distance == grammar.Edit {
		p.push(p.edited(t, Missing, symbol))
	}
}

func (p *parser) edited(t thread, kind EditKind, wanted grammar.Symbol) thread {
	t.cost = plus(t.cost, p.network.soft.Cost)
	t.edits = &script{before: t.edits, edit: Edit{Kind: kind, Slot: p.at, Wanted: wanted}}
	return t
}

func (p *parser) call(t thread, m *move) {
	caller := caller{thread: t}
	if t.frame.origin < p.at { // most frames call only at their origin, and so once for each place
		caller.best = t.frame.offerAt(t.state)
	}
	f := p.frames[m.callee]
	if f == nil {
		p.calls++
		f = &frame{number: p.calls, origin: p.at, deadline: p.at, prefix: plus(caller.frame.prefix, caller.cost)}
		f.ownDeadline = len(p.row)
		if m.guard != nil {
			f.ownDeadline = p.at + min(m.guard.Len.Max, len(p.row)-p.at)
		}
		p.begun = append(p.begun, f)
		p.frames[m.callee] = f
		p.push(thread{place: place{m.callee, f}})
	}
	f.callers = append(f.callers, caller)
	if f.empty != nil {
		p.resume(&caller, *f.empty)
	}
}

func (p *parser) leave(t thread) {
	f := t.frame
	if f.callers == nil && p.at == len(p.row) {
		p.accepted = new(t)
	}
	if f.origin == p.at {
		f.empty = new(t)
	}
	for i := range f.callers {
		p.resume(&f.callers[i], t)
	}
}

func (p *parser) resume(c *caller, callee thread) {
	cost := plus(c.cost, callee.cost)
	if best := c.best; best != nil {
		if best.at == p.at && best.cost <= cost {
			return
		}
		best.at, best.cost = p.at, cost
	}
	if _, seen := p.seen[c.key()]; seen || p.at > c.frame.deadline {
		return
	}
	resumed := thread{c.place, cost, c.edits}
	if callee.edits != nil {
		resumed.edits = &script{before: c.edits, after: callee.edits}
	}
	p.push(resumed)
}
