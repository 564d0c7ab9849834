package roster

// Each rule becomes an automaton, built from right to left as in Thompson's construction. A use of a rule is
// a call move. So is an alternative with a len, because only a call remembers where it began.

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A network is a grammar as a recursive transition network: an automaton whose moves may call each other.
type network struct {
	moves [][]move // out of each state
	entry []state  // of each rule
	soft  grammar.Soft

	outlooks []outlook // of each state
}

type state int32

// done is the state in which a rule ends.
const done state = 0

type moveKind uint8

const (
	skip  moveKind = iota // pays weight, if the boundary is within
	read                  // takes a slot
	call                  // goes through callee first
	leave                 // returns from a call that fits the guard
)

type move struct {
	kind   moveKind
	to     state
	weight Cost
	within grammar.Ranges
	symbol grammar.Symbol
	callee state
	guard  *grammar.Alternative
}

func newNetwork(g *grammar.Grammar, soft grammar.Soft) *network {
	n := &network{soft: soft}
	n.state(move{kind: leave})
	for range g.Rules {
		n.entry = append(n.entry, n.state())
	}
	for rule, entry := range n.entry {
		n.add(entry, move{to: n.choice(g.Rules[rule].Alternatives, done)})
	}
	n.findOutlooks()
	return n
}

func (n *network) state(moves ...move) state {
	n.moves = append(n.moves, moves)
	return state(len(n.moves) - 1)
}

func (n *network) add(from state, m move) { n.moves[from] = append(n.moves[from], m) }

// choice, like the methods below, returns a state that reads its subject and then goes to next.
func (n *network) choice(alternatives []grammar.Alternative, next state) state {
	var moves []move
	for i := range alternatives {
		a := &alternatives[i]
		after := next
		if a.Len != nil {
			body := n.sequence(a.Items, n.state(move{kind: leave, guard: a}))
			calling := n.state(move{kind: call, callee: body, to: next, guard: a})
			moves = append(moves, move{weight: a.Weight, to: calling})
			continue
		}
		if a.End != nil {
			after = n.state(move{within: a.End, to: next})
		}
		moves = append(moves, move{weight: a.Weight, within: a.Start, to: n.sequence(a.Items, after)})
	}
	return n.state(moves...)
}

func (n *network) sequence(items []grammar.Item, next state) state {
	for i := len(items) - 1; i >= 0; i-- {
		next = n.repetition(&items[i], next)
	}
	return next
}

func (n *network) repetition(item *grammar.Item, next state) state {
	once := n.occurrences(item)
	rest := next
	required := item.Min
	if item.Max == grammar.Unbounded {
		again := n.state(move{to: next})
		rest = once(again)
		n.add(again, move{to: rest})
		if required == 0 {
			return again
		}
		required-- // the loop holds one occurrence
	} else {
		for range item.Max - item.Min {
			rest = n.state(move{to: next}, move{to: once(rest)})
		}
	}
	for range required {
		rest = once(rest)
	}
	return rest
}

// occurrences returns a function that puts one occurrence of the item before a state.
func (n *network) occurrences(item *grammar.Item) func(next state) state {
	var callee state
	switch {
	case item.Kind == grammar.Terminal:
		return func(next state) state { return n.state(move{kind: read, symbol: item.Symbol, to: next}) }
	case item.Kind == grammar.Nonterminal:
		callee = n.entry[item.Rule]
	case item.Min <= 1 && (item.Max <= 1 || item.Max == grammar.Unbounded):
		return func(next state) state { return n.choice(item.Group, next) } // used just once
	default:
		callee = n.choice(item.Group, done)
	}
	return func(next state) state {
		if next == done {
			return callee // a tail call keeps right recursion linear
		}
		return n.state(move{kind: call, callee: callee, to: next})
	}
}
