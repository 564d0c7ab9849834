package instances

import (
	"context"
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// noteOpenJoin warns if only the grammar bounds a shift. It does not see the past, so two could be worked on end.
func (r *reader) noteOpenJoin(fields map[string]*yaml.Node) {
	m := r.model
	if r.history == nil || fields["grammar"] == nil || m.Clock == nil || m.Clock.Minutes == minutesPerDay {
		return
	}
	known := list.Without(r.history.pasts, func(past roster.Row) bool { return past == nil })
	off := rota.OffIn(m, known)
	names, first := m.RowNames(), 0
	for i := range m.Groups {
		g := &m.Groups[i]
		for member := range g.Count {
			past := g.PastOf(member)
			if len(past) == 0 || off == rota.NoSymbol || past[len(past)-1] == off || !r.mayWorkOn(g, past, off) {
				continue
			}
			r.note(fields["grammar"], fmt.Sprintf("%s works until the instance begins, and may begin another shift "+
				"at once, since the grammar does not see the past; to prevent that, forbid \"%[2]s (%[2]s [start 0])\"",
				names[first+member], r.nameOfWork(past[len(past)-1])))
			return
		}
		first += g.Count
	}
}

// mayWorkOn reports whether no pattern or run keeps someone from going on with their last symbol for a day.
func (r *reader) mayWorkOn(g *roster.Group, past roster.Row, off grammar.Symbol) bool {
	m, last := r.model, past[len(past)-1]
	if !m.Allows(g, 0, last) {
		return false
	}
	terms := roster.Terms{Forbid: slices.Concat(m.Forbid, g.Forbid), Runs: slices.Concat(m.Runs, g.Runs)}
	alone := &roster.Model{Slots: m.Slots, Clock: m.Clock, Grammar: r.rowScope().AnyRow(), Terms: terms}
	alone.Groups = []roster.Group{{Count: 1, Past: []roster.Row{past}}}
	row := slices.Repeat(roster.Row{off}, m.Slots)
	copy(row, slices.Repeat(roster.Row{last}, minutesPerDay/m.Clock.Minutes))
	checked, err := roster.Verify(context.Background(), alone, roster.Roster{row})
	return err == nil && checked.Broken == nil
}

// nameOfWork returns the first set that has a symbol, or else the symbol, as a pattern writes it.
func (r *reader) nameOfWork(symbol grammar.Symbol) string {
	g := r.model.Grammar
	if at := slices.IndexFunc(g.Sets, func(set grammar.Set) bool { return set.Has(symbol) }); at >= 0 {
		return grammar.Quote(g.Sets[at].Name)
	}
	return grammar.Quote(g.Symbols[symbol])
}
