package grammar

import (
	"slices"
	"strings"
)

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

// ParsePattern reads a pattern. A fault in the text is an [*Error].
func (s Scope) ParsePattern(source string) (Pattern, error) {
	p, err := s.newParser(source)
	if err != nil {
		return Pattern{}, err
	}
	p.inPattern = true
	if arrow := slices.IndexFunc(p.tokens, func(t token) bool { return t.kind == arrowToken }); arrow >= 0 {
		return Pattern{}, p.tokens[arrow].fault("a pattern is only the right side of a rule, without an arrow")
	}
	first := p.peek()
	if !p.startsItem() {
		return Pattern{}, first.fault("a pattern begins with a name or a group, such as night early")
	}
	alternatives, err := p.choice()
	if err != nil {
		return Pattern{}, err
	}
	if p.peek().is(")") {
		return Pattern{}, p.peek().fault("this ) closes no (")
	}
	if s.derivesEmptyWord(alternatives) {
		return Pattern{}, first.fault("it derives the empty word, but a match needs at least one slot")
	}
	return Pattern{Text: strings.TrimSpace(source), Alternatives: alternatives}, nil
}

func (s Scope) derivesEmptyWord(alternatives []Alternative) bool {
	noLength := func(a *Alternative) bool { return a.Len == nil || a.Len.Has(0) }
	if !canBeEmpty(alternatives, noLength) {
		return false
	}
	emptyAt := func(start, end int) bool {
		return canBeEmpty(alternatives, func(a *Alternative) bool {
			return noLength(a) && (a.Start == nil || a.Start.Has(start)) && (a.End == nil || a.End.Has(end))
		})
	}
	for boundary := -s.Past; boundary <= s.Slots; boundary++ {
		if emptyAt(boundary, boundary) {
			return true
		}
	}
	return s.Ring && emptyAt(0, s.Slots) // one row starts where another ends
}

// canBeEmpty uses only the alternatives that fit.
func canBeEmpty(alternatives []Alternative, fits func(*Alternative) bool) bool {
	needsSlot := func(item Item) bool { return item.Min > 0 && !canBeEmpty(item.Group, fits) }
	for i := range alternatives {
		if a := &alternatives[i]; fits(a) && !slices.ContainsFunc(a.Items, needsSlot) {
			return true
		}
	}
	return false
}
