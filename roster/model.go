package roster

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Cost is an exact decimal, counted in millionths.
type Cost = grammar.Weight

// A Model is an instance: what a legal row is, what it costs, who works and what must be covered.
// It keeps the statements as the user made them; its methods combine them.
type Model struct {
	Source  string // the file or bundled name, for messages
	Slots   int
	Clock   *grammar.Clock // nil if slots have no times
	Grammar *grammar.Grammar
	Soft    grammar.Soft
	Terms   // hold for every row
	Groups  []Group
	Demand  []Demand // at most one for each symbol
	Cover   []Cover  `json:",omitzero"`
	// Shifts gives times to symbols where a slot is a day. They bind no roster.
	Shifts   map[grammar.Symbol]Shift `json:",omitzero"`
	Cycle    Cycle                    `json:",omitzero"`
	Together []Together               `json:",omitzero"`
}

// A Cycle says what follows the end of a row. The rows that follow each other for ever are a ring.
type Cycle uint8

// The cycles.
const (
	NoCycle Cycle = iota
	Repeat        // each row is a ring of its own
	Rotate        // the rows of each group, in order, are one ring
)

// A Shift is the time for which a symbol stands, in minutes.
type Shift struct {
	Start  int // from midnight
	Length int
	Worked int // the length without its pauses
}

// Terms are the statements that a model makes about all rows, or a group about its own.
type Terms struct {
	Only      []Placement                // the symbol occurs nowhere else
	Fixed     []Placement                // the slots hold the symbol
	Cost      map[grammar.Symbol]PerSlot // a group's replace the model's, symbol by symbol
	MaxWeight *Cost                      // a group's replaces the model's; nil is no limit

	// A group's own of these hold as well as the model's.
	// The tags keep the fingerprint of a model that has none, by which exports are known.
	FixedAny  []Choice          `json:",omitzero"` // fixed, for a set
	Forbid    []grammar.Pattern `json:",omitzero"`
	Avoid     []Avoid           `json:",omitzero"`
	Totals    []Total           `json:",omitzero"`
	SameStart []SameStart       `json:",omitzero"`
	Runs      []RunLength       `json:",omitzero"`
}

// A Placement ties a symbol to some slots.
type Placement struct {
	Symbol grammar.Symbol
	Slots  grammar.Ranges
}

// PerSlot holds one cost for all slots, or one for each. Nil is 0 everywhere.
type PerSlot []Cost

// At returns the cost in a slot.
func (p PerSlot) At(slot int) Cost {
	switch len(p) {
	case 0:
		return 0
	case 1:
		return p[0]
	}
	return p[slot]
}

// A Group is Count employees who differ at most in their past.
type Group struct {
	Name  string
	Count int
	Start int // an index into the grammar's Rules
	Never []grammar.Symbol
	Terms
	NeverAt []Placement `json:",omitzero"` // the slots cannot hold the symbol
	Tags    []string    `json:",omitzero"`
	// Past has the symbols of the slots just before slot 0, oldest first: one row for all members, or one for each.
	// The last of them is slot -1. Brackets and During reach back by naming such slots.
	Past []Row `json:",omitzero"`
	// Continues, under Rotate, makes the group's rows the next lines of the ring of the group before it. Each group's
	// own rules judge its lines: the matches that end there, the periods that begin there, and the units settled there.
	Continues bool `json:",omitzero"`
}

// PastOf returns the past of a member, who counts from 0. It may be empty.
func (g *Group) PastOf(member int) Row {
	switch len(g.Past) {
	case 0:
		return nil
	case 1:
		return g.Past[0]
	}
	return g.Past[member]
}

// Named reports whether the group has one of some names or tags.
func (g *Group) Named(names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return name == g.Name || slices.Contains(g.Tags, name) })
}

// Demand says how many rows must hold a symbol in each slot.
type Demand struct {
	Symbol grammar.Symbol
	Rows   []int   // one for each slot
	Under  PerSlot // the cost of each row short; nil makes the demand hard
	Over   PerSlot // the cost of each row beyond
}

// Staff returns the number of rows.
func (m *Model) Staff() int {
	rows := 0
	for i := range m.Groups {
		rows += m.Groups[i].Count
	}
	return rows
}

// Allows reports whether only, fixed and never let a row of the group hold the symbol in the slot.
func (m *Model) Allows(g *Group, slot int, symbol grammar.Symbol) bool {
	for _, never := range g.NeverAt {
		if never.Symbol == symbol && never.Slots.Has(slot) {
			return false
		}
	}
	return m.allows(slot, symbol) && g.allows(slot, symbol) && !slices.Contains(g.Never, symbol)
}

func (t *Terms) allows(slot int, symbol grammar.Symbol) bool {
	for _, only := range t.Only {
		if only.Symbol == symbol && !only.Slots.Has(slot) {
			return false
		}
	}
	for _, fixed := range t.Fixed {
		if fixed.Symbol != symbol && fixed.Slots.Has(slot) {
			return false
		}
	}
	for _, fixed := range t.FixedAny {
		if !fixed.Of.Has(symbol) && fixed.Slots.Has(slot) {
			return false
		}
	}
	return true
}

// SlotCosts returns what the symbol costs in a row of the group.
func (m *Model) SlotCosts(g *Group, symbol grammar.Symbol) PerSlot {
	if own, ok := g.Cost[symbol]; ok {
		return own
	}
	return m.Cost[symbol]
}

// WeightLimit returns the most that a row of the group may weigh, or grammar.MaxWeight.
func (m *Model) WeightLimit(g *Group) Cost {
	switch {
	case g.MaxWeight != nil:
		return *g.MaxWeight
	case m.MaxWeight != nil:
		return *m.MaxWeight
	}
	return grammar.MaxWeight
}
