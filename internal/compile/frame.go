package compile

// A problem with several pasts or with chained rings is framed: its DAGs, leaves and rows have extra slots, for the
// states in which a row begins and ends.
// Engines treat those like any other. Whatever goes to or comes from a user passes through here.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// IsFramed reports whether the problem has slots that the model lacks.
func (p *Problem) IsFramed() bool { return p.Frame.Lead > 0 }

// Border returns the slots in which a line holds the first and the last state of one of its ring's automata.
// A circulation has only one.
func (p *Problem) Border(automaton int) (head, tail int) {
	return p.Frame.Lead + p.Frame.Head(automaton), p.Frame.Lead + p.Frame.Tail(automaton)
}

// leavesAt is for a slot of the model.
func (p *Problem) leavesAt(slot int, symbols ...grammar.Symbol) []grammar.Node {
	return list.Map(symbols, func(symbol grammar.Symbol) grammar.Node { return p.Frame.Leaf(slot, symbol) })
}

// frameWeights moves a team's weights to the framed leaves. After a past, it may spell only its own start.
func (p *Problem) frameWeights(team *Team, start int) {
	switch frame := p.Frame; {
	case frame.Trail > 0:
		team.Weights = product.Spread(frame, team.Weights, 0, grammar.Infinite)
	case frame.Lead > 0:
		team.Weights = product.Spread(frame, team.Weights, grammar.Infinite, grammar.Infinite)
		team.lead = frame.Spell(start)
		for i, digit := range team.lead {
			team.Weights[frame.Leaf(i-frame.Lead, digit)] = 0
		}
	}
}

// frameCounters keeps the sums shared.
func (b *builder) frameCounters(team *Team) {
	frame := b.problem.Frame
	if frame.Lead == 0 {
		return
	}
	for i, c := range team.Counters {
		if b.framedSums[c.Sum] == nil {
			b.framedSums[c.Sum] = c.Sum.framed(frame)
		}
		team.Counters[i].Sum = b.framedSums[c.Sum]
	}
}

func (s *Sum) framed(frame product.Frame) *Sum {
	framed := &Sum{FirstLeaf: frame.Framed(s.FirstLeaf), number: s.number}
	for amounts := range slices.Chunk(s.Leaves, frame.Symbols) {
		framed.Leaves = append(append(framed.Leaves, amounts...), make([]int64, frame.Width-frame.Symbols)...)
	}
	for _, event := range s.Events {
		event.Any, event.None = list.Map(event.Any, frame.Framed), list.Map(event.None, frame.Framed)
		framed.Events = append(framed.Events, event)
	}
	return framed
}

// Unframed returns the model's roster for one of the problem. They share their symbols.
func (p *Problem) Unframed(r roster.Roster) roster.Roster {
	if !p.IsFramed() {
		return r
	}
	return list.Map(r, func(row roster.Row) roster.Row { return slices.Clip(row[p.Frame.Lead:][:p.Model.Slots]) })
}

// Framed returns the problem's cheapest roster for a legal one of the model.
func (p *Problem) Framed(r roster.Roster) roster.Roster {
	if !p.IsFramed() || p.Hopeless || r == nil {
		return r
	}
	frame := p.Frame
	framed := list.Map(r, func(row roster.Row) roster.Row {
		return slices.Concat(make(roster.Row, frame.Lead), row, make(roster.Row, frame.Trail))
	})
	for _, team := range p.Teams {
		for _, row := range team.Rows {
			copy(framed[row], team.lead)
		}
	}
	for _, ring := range p.rings {
		lines := list.Map(ring.rows, func(row int) []grammar.Symbol { return r[row] })
		for i, a := range ring.rules.automata {
			states := a.Circle(lines)
			head, tail := p.Border(i)
			for line := range states {
				row := framed[ring.rows[line]]
				row[head] = grammar.Symbol(states[line])
				row[tail] = grammar.Symbol(states[(line+1)%len(states)])
			}
		}
	}
	return framed
}

// Unframed returns the literals of the model's leaves.
func (g Grid) Unframed(p *Problem) Grid {
	var unframed Grid
	for _, lits := range g {
		unframed = append(unframed, product.Gather(p.Frame, lits))
	}
	return unframed
}

// ModelSlot returns the model's number for a slot. Those of the frame lie before 0 and after the last.
func (p *Problem) ModelSlot(slot int) int { return slot - p.Frame.Lead }

// SymbolName returns what a leaf holds: a symbol of the model, or a state of the frame.
func (p *Problem) SymbolName(leaf grammar.Node) string {
	slot, symbol := p.Split(leaf)
	if slot = p.ModelSlot(slot); slot < 0 || slot >= p.Model.Slots || int(symbol) >= p.Frame.Symbols {
		return fmt.Sprint("state", symbol)
	}
	return p.Model.Grammar.Symbols[symbol]
}
