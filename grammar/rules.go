package grammar

import (
	"fmt"
	"math"
)

// A Symbol is an index into a grammar's Symbols.
type Symbol int32

// A Grammar is a weighted context-free grammar as it was written.
type Grammar struct {
	Symbols []string
	// Rules has one entry for each name, in order of first definition.
	// The first is the start.
	Rules []Rule
	Sets  []Set `json:",omitzero"` // each stands in Rules as a group of its symbols
}

// A Rule holds every alternative of one name.
type Rule struct {
	Name         string
	Alternatives []Alternative
	Line         int // of the first definition
}

// An Alternative is a sequence of items, with what its brackets say.
// It covers the slots from boundary i up to boundary j, where boundary k lies
// just before slot k. A nil restriction allows everything.
type Alternative struct {
	Items  []Item
	Weight Weight
	Len    *Range // holds j - i
	Start  Ranges // holds i
	End    Ranges // holds j, which is one past the last slot
}

// An Item is a symbol, a rule or a group, repeated between Min and Max times.
type Item struct {
	Kind     ItemKind
	Symbol   Symbol        // of a Terminal
	Rule     int           // of a Nonterminal: an index into Rules
	Group    []Alternative // of a Group
	Min, Max int           // Max may be Unbounded
}

// ItemKind tells which field of an Item counts.
type ItemKind uint8

// The kinds of item.
const (
	Terminal ItemKind = iota
	Nonterminal
	Group
)

// Unbounded is the upper end of a range or repetition that has none.
const Unbounded = math.MaxInt32

// A Range includes both of its ends.
type Range struct{ Min, Max int }

// Has reports whether v lies in the range.
func (r Range) Has(v int) bool { return r.Min <= v && v <= r.Max }

// Ranges is a union of ranges.
type Ranges []Range

// Has reports whether v lies in one of the ranges.
func (rs Ranges) Has(v int) bool {
	for _, r := range rs {
		if r.Has(v) {
			return true
		}
	}
	return false
}

// Restricted reports whether the alternative has a len, start or end.
func (a *Alternative) Restricted() bool {
	return a.Len != nil || a.Start != nil || a.End != nil
}

// Fits reports whether the alternative may cover the slots from boundary i up to boundary j.
func (a *Alternative) Fits(i, j int) bool {
	return (a.Len == nil || a.Len.Has(j-i)) &&
		(a.Start == nil || a.Start.Has(i)) &&
		(a.End == nil || a.End.Has(j))
}

// Distance says how a row may differ from a word of the grammar.
type Distance uint8

// The distances of a soft grammar.
const (
	Exact   Distance = iota // the grammar is hard
	Hamming                 // substitutions
	Edit                    // substitutions, insertions and deletions
)

// Soft lets rows break the grammar at Cost for each edit. The zero value is a hard grammar.
//
// Under Edit, a slot that matches no symbol of the word may lie anywhere in the
// derivation: inside any alternative, between two, or outside the start rule.
type Soft struct {
	Distance Distance
	Cost     Weight
}

// An Error is a fault in a grammar's text. Line and Column count from 1; 0 is unknown.
type Error struct {
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}
