package rota

// An instance does not say which symbol means being away, or which are pauses. They are told from its sets and demand.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// NoSymbol is the Off of a roster in which no symbol stands for being away.
const NoSymbol grammar.Symbol = -1

// workSet returns the set named work.
func (r *Rota) workSet() (set grammar.Set, exists bool) {
	g := r.Model.Grammar
	if i := slices.IndexFunc(g.Sets, func(s grammar.Set) bool { return s.Name == "work" }); i >= 0 {
		return g.Sets[i], true
	}
	return grammar.Set{}, false
}

// OffIn returns the symbol that stands for being away in any number of rows of the model, or NoSymbol.
func OffIn(m *roster.Model, rows roster.Roster) grammar.Symbol {
	return (&Rota{Model: m, Roster: rows}).findOff()
}

// findOff returns the symbol without demand that is named off, or else the one that most rows begin or end with.
// Without a clock, at least half of the ends must hold it. Over many days the ends say little, so all slots count.
func (r *Rota) findOff() grammar.Symbol {
	wanted := r.Wanted()
	if named := slices.Index(r.Model.Grammar.Symbols, "off"); named >= 0 && !wanted[named] {
		return grammar.Symbol(named)
	}
	held := make([]int, len(wanted))
	least := 1
	if r.Model.Clock == nil {
		least = len(r.Roster)
	}
	for _, row := range r.Roster {
		if !GoesByDays(r.Model) {
			row = []grammar.Symbol{row[0], row[len(row)-1]}
		}
		for _, symbol := range row {
			if !wanted[symbol] {
				held[symbol]++
			}
		}
	}
	if most := slices.Max(held); most >= least && (GoesByDays(r.Model) || slices.Contains(wanted, true)) {
		return grammar.Symbol(slices.Index(held, most))
	}
	return NoSymbol
}

// findWork tells for each symbol whether it counts as hours worked. Without a set named work, those do that are
// in demand; and if none is, or a slot is a day, all but Off.
func (r *Rota) findWork() []bool {
	work := r.Wanted()
	set, hasSet := r.workSet()
	all := !slices.Contains(work, true) || r.SlotIsDay()
	for i := range work {
		symbol := grammar.Symbol(i)
		if hasSet {
			work[i] = set.Has(symbol)
		} else if all {
			work[i] = symbol != r.Off
		}
	}
	return work
}
