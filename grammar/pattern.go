package grammar

import "slices"

// A Set is a name for some symbols.
type Set struct {
	Name    string
	Symbols []Symbol // in rising order
}

// Has reports whether the symbol is in the set.
func (s Set) Has(symbol Symbol) bool { return slices.Contains(s.Symbols, symbol) }

// A Pattern is the right side of a rule, without rules or weights. It never derives the empty word.
type Pattern struct {
	Text         string // as it was written
	Alternatives []Alternative
}
