package product

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// maxCensusPlaces bounds the memory of a census.
const maxCensusPlaces = 64_000_000

// A census spends what plainProduct would, but makes no nodes and keeps only states. That is many times quicker.
type census struct {
	dag       *grammar.DAG
	automaton *Automaton
	budget    allowance
	err       error
	room      int // places that may still be made

	places  [][]int32 // by node and the state before it: where its list begins in lists, or 0 if it is new
	lists   []int32   // of the states after a node, each with its length in front; first all that have at most one
	pending []int32   // a stack: the states of the lists under way
	listed  []int32   // for each state, the last list that took it
}

// countPlain returns ErrTooLarge only if plainProduct would. While it has room, it does so whenever that would.
func countPlain(ctx context.Context, d *grammar.DAG, a *Automaton, budget int) error {
	c := &census{
		dag: d, automaton: a, budget: allowance{ctx, budget}, room: maxCensusPlaces,
		places: make([][]int32, d.Nodes()),
		lists:  []int32{0, 0},
		listed: make([]int32, max(a.Width(), len(a.starts))+1),
	}
	for state := range int32(len(c.listed)) {
		c.lists = append(c.lists, 1, state)
	}
	c.after(d.Root(), 0)
	return c.err
}

// after returns the states to which a node can lead from one.
func (c *census) after(n grammar.Node, from int32) []int32 {
	d, a := c.dag, c.automaton
	if n == d.Empty() {
		return c.list(onlyState(from))
	}
	slot := int(d.Span(n).Start)
	if n < d.Empty() {
		if to := a.at(slot, from, grammar.Symbol(n-d.Leaf(slot, 0))).to; to != nowhere && a.allowed[n] {
			return c.list(onlyState(to))
		}
		return nil
	}
	if c.places[n] == nil {
		width := a.statesBefore(slot)
		if width > c.room {
			return nil // which can only lower the count
		}
		c.room -= width
		c.places[n] = make([]int32, width)
	}
	if c.places[n][from] == 0 && c.err == nil {
		c.places[n][from] = c.addList(n, from)
	}
	return c.list(c.places[n][from])
}

// noStates and onlyState say where the short lists begin, which all share.
const noStates = 1

func onlyState(state int32) int32 { return 2 + 2*state }

func (c *census) list(first int32) []int32 { return c.lists[first+1:][:c.lists[first]] }

func (c *census) addList(n grammar.Node, from int32) (first int32) {
	below := len(c.pending)
	for _, and := range c.dag.Ands(n) {
		for _, middle := range c.after(and.Left, from) {
			ends := c.after(and.Right, middle)
			if c.err == nil {
				c.err = c.budget.spend(1 + len(ends))
			}
			if c.err != nil {
				return 0
			}
			c.pending = append(c.pending, ends...)
		}
	}
	states := c.pending[below:]
	c.pending = c.pending[:below]
	return c.addDistinct(states)
}

func (c *census) addDistinct(states []int32) (first int32) {
	if len(states) == 0 {
		return noStates
	}
	if slices.Min(states) == slices.Max(states) {
		return onlyState(states[0])
	}
	first = int32(len(c.lists))
	c.lists = append(c.lists, 0)
	for _, state := range states {
		if c.listed[state] != first {
			c.listed[state] = first
			c.lists = append(c.lists, state)
			c.lists[first]++
		}
	}
	return first
}
