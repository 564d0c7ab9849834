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
	Weights     []Cost // of each row
	Under, Over Cost   // the penalties
	Cost        Cost   // all weights and penalties
}
