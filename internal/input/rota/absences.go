package rota

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// WithoutAbsences returns the roster without the work, before some slot, of those whom the model has away then,
// and what each person loses. A shift is cut to the part for which its owner was there.
func (r *Rota) WithoutAbsences(end int) (rows roster.Roster, dropped []Person) {
	if r.Off == NoSymbol {
		return r.Roster, nil
	}
	wanted := r.Wanted()
	for i := range r.Model.Groups {
		g := &r.Model.Groups[i]
		for range g.Count {
			person, was := r.People[len(rows)], r.Roster[len(rows)]
			row := slices.Clone(was)
			for _, shift := range r.ShiftsOf(was) {
				for slot := shift.First; slot < min(shift.End, end); slot++ {
					if r.isAway(g, slot, row[slot], wanted) {
						row[slot] = r.Off
					}
				}
				r.dropLoosePauses(row, shift, end)
			}
			rows = append(rows, row)
			dropped = append(dropped, Person{Name: person.Name, Shifts: r.ShiftsOf(r.lost(was, row))})
		}
	}
	return rows, dropped
}

// lost returns the slots that a row no longer has, and is off in all others.
func (r *Rota) lost(was, now roster.Row) roster.Row {
	lost := slices.Clone(was)
	for slot := range lost {
		if was[slot] == now[slot] {
			lost[slot] = r.Off
		}
	}
	return lost
}

// isAway reports whether someone's own statements rule out the work that they had in a slot, and all other that is
// wanted. A lost skill or a closed shop is no absence.
func (r *Rota) isAway(g *roster.Group, slot int, had grammar.Symbol, wanted []bool) bool {
	var noRules roster.Model
	if !r.IsWork[had] || noRules.Allows(g, slot, had) || slices.Contains(g.Never, had) {
		return false
	}
	for symbol, isWanted := range wanted {
		if isWanted && r.IsWork[symbol] && noRules.Allows(g, slot, grammar.Symbol(symbol)) {
			return false
		}
	}
	return true
}

// dropLoosePauses clears the pauses of a shift that have lost the work on one side.
func (r *Rota) dropLoosePauses(row roster.Row, shift Shift, end int) {
	for _, run := range shift.Runs {
		isLoose := run.First > shift.First && row[run.First-1] == r.Off || run.End < shift.End && row[run.End] == r.Off
		for slot := run.First; isLoose && !r.IsWork[run.Symbol] && slot < min(run.End, end); slot++ {
			row[slot] = r.Off
		}
	}
}
