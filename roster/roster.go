package roster

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A Row holds one employee's symbol in each slot.
type Row []grammar.Symbol

// A Roster has one row for each employee, in the order of the model's groups.
type Roster []Row

// A Report is what Verify finds out about a roster.
type Report struct {
	// Broken says in words each rule that the roster breaks. The costs count only if it is empty.
	Broken      []string
	Weights     []Cost   // of each row
	Edits       [][]Edit // of each row: how it differs from the word of a soft grammar that gives its weight
	Under, Over Cost     // the penalties
	Cost        Cost     // all weights and penalties
}

// An Edit is one difference between a row and a word of the grammar.
type Edit struct {
	Kind   EditKind
	Slot   int
	Wanted grammar.Symbol // the word's symbol, unless Kind is Extra
}

// EditKind says how a row differs from a word.
type EditKind uint8

// The kinds of edit.
const (
	Replaced EditKind = iota // the slot holds another symbol
	Extra                    // the word has nothing for the slot
	Missing                  // the row has nothing for the symbol, which belongs before the slot
)
