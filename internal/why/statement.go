package why

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Key is the key of the instance file under which a statement stands.
type Key string

// The keys that can rule rosters out.
const (
	Demand    Key = "demand"
	Cover     Key = "cover"
	Only      Key = "only"
	Fixed     Key = "fixed"
	Never     Key = "never"
	MaxWeight Key = "max_weight"
	Forbid    Key = "forbid"
	Totals    Key = "totals"
	SameStart Key = "same_start"
	Runs      Key = "runs"
	Together  Key = "together"
	Past      Key = "past"
	Cycle     Key = "cycle"
)

// A Bound is one side of a demand, a cover, a total or a runs.
type Bound string

// The two sides.
const (
	Min Bound = "min"
	Max Bound = "max"
)

// Everyone is the group of a statement at the top level.
const Everyone = -1

// A Statement is one hard thing that the user asked for.
type Statement struct {
	Key   Key
	Group int
	Of    grammar.Set
	// Slots is the one slot of a demand, a cover or a together, the last slots of a past, or the one period that a
	// total or a same_start is narrowed to. Otherwise nil is the whole row, but an only or a fixed lists its slots.
	Slots grammar.Ranges
	Bound Bound
	Rows  int         // of a demand or a cover, or those that a shortfall misses of a together
	Limit roster.Cost // of a max_weight, a total or a runs
	Entry int         // its place in the list under its key, or in its group's pasts
}

func just(symbol grammar.Symbol) grammar.Set { return grammar.Set{Symbols: []grammar.Symbol{symbol}} }

func oneSlot(slot int) grammar.Ranges { return grammar.Ranges{{Min: slot, Max: slot}} }

func (s Statement) slot() int { return s.Slots[0].Min }

// terms returns those in which the statement stands.
func (s Statement) terms(m *roster.Model) *roster.Terms {
	if s.Group == Everyone {
		return &m.Terms
	}
	return &m.Groups[s.Group].Terms
}

// counts reports whether a demand or a cover counts the rows of a group.
func (s Statement) counts(m *roster.Model, g *roster.Group) bool {
	return s.Key == Demand || m.Cover[s.Entry].Counts(g)
}

func (s Statement) isColumn() bool { return s.Key == Demand || s.Key == Cover || s.Key == Together }

// crossesBorder reports whether a rule looks beyond the ends of a row in a ring.
func (s Statement) crossesBorder(m *roster.Model) bool {
	return s.Key == Forbid || s.Key == Runs || s.Key == Totals && s.terms(m).Totals[s.Entry].Periods.Length > 0
}

// columnStatements lists the hard bounds of demand, cover and together, slot by slot.
func columnStatements(m *roster.Model) (all []Statement) {
	list := func(s Statement, counts roster.Counts, during grammar.Ranges) {
		for slot := range m.Slots {
			s.Slots = oneSlot(slot)
			s.Rows = counts.At(slot)
			if (s.Rows > 0 || s.Bound == Max) && (during == nil || during.Has(slot)) {
				all = append(all, s)
			}
		}
	}
	for _, d := range m.Demand {
		if d.Under == nil {
			list(Statement{Key: Demand, Group: Everyone, Of: just(d.Symbol), Bound: Min}, d.Rows, nil)
		}
	}
	for i, c := range m.Cover {
		if c.Min != nil && c.Under == nil {
			list(Statement{Key: Cover, Group: Everyone, Of: c.Of, Bound: Min, Entry: i}, c.Min, c.During)
		}
		if c.Max != nil && c.Over == nil {
			list(Statement{Key: Cover, Group: Everyone, Of: c.Of, Bound: Max, Entry: i}, c.Max, c.During)
		}
	}
	for i, t := range m.Together {
		for slot := range m.Slots {
			if t.Under == nil && (t.During == nil || t.During.Has(slot)) {
				all = append(all, Statement{Key: Together, Group: Everyone, Of: t.Of, Slots: oneSlot(slot), Entry: i})
			}
		}
	}
	return all
}

// rowStatements lists the hard rules of each group, and then those for everyone.
func rowStatements(m *roster.Model) (all []Statement) {
	for i := range m.Groups {
		g := &m.Groups[i]
		for _, symbol := range g.Never {
			all = append(all, Statement{Key: Never, Group: i, Of: just(symbol)})
		}
		all = append(all, absences(i, g.NeverAt)...)
		all = append(all, termStatements(i, &g.Terms)...)
	}
	return append(all, termStatements(Everyone, &m.Terms)...)
}

// absences joins the symbols that are barred from the same slots, since the user will have named them as a set.
func absences(group int, never []roster.Placement) (all []Statement) {
	for _, p := range never {
		same := slices.IndexFunc(all, func(s Statement) bool { return slices.Equal(s.Slots, p.Slots) })
		switch {
		case len(p.Slots) == 0:
		case same < 0:
			all = append(all, Statement{Key: Never, Group: group, Of: just(p.Symbol), Slots: p.Slots})
		case !all[same].Of.Has(p.Symbol):
			all[same].Of.Symbols = append(all[same].Of.Symbols, p.Symbol)
			slices.Sort(all[same].Of.Symbols)
		}
	}
	return all
}

func termStatements(group int, terms *roster.Terms) (all []Statement) {
	add := func(s Statement) {
		s.Group = group
		all = append(all, s)
	}
	if terms.MaxWeight != nil {
		add(Statement{Key: MaxWeight, Limit: *terms.MaxWeight})
	}
	for _, p := range terms.Fixed {
		add(Statement{Key: Fixed, Of: just(p.Symbol), Slots: p.Slots})
	}
	for _, choice := range terms.FixedAny {
		add(Statement{Key: Fixed, Of: choice.Of, Slots: choice.Slots})
	}
	for _, p := range terms.Only {
		add(Statement{Key: Only, Of: just(p.Symbol), Slots: p.Slots})
	}
	for i, rule := range terms.SameStart {
		add(Statement{Key: SameStart, Of: rule.Of, Entry: i})
	}
	for i, t := range terms.Totals {
		if t.Min != nil && t.Under == nil {
			add(Statement{Key: Totals, Of: t.Of, Bound: Min, Limit: *t.Min, Entry: i})
		}
		if t.Max != nil && t.Over == nil {
			add(Statement{Key: Totals, Of: t.Of, Bound: Max, Limit: *t.Max, Entry: i})
		}
	}
	for i, r := range terms.Runs {
		if r.Min != nil && r.Under == nil {
			add(Statement{Key: Runs, Of: r.Of, Bound: Min, Limit: roster.Cost(*r.Min) * grammar.One, Entry: i})
		}
		if r.Max != nil && r.Over == nil {
			add(Statement{Key: Runs, Of: r.Of, Bound: Max, Limit: roster.Cost(*r.Max) * grammar.One, Entry: i})
		}
	}
	for i := range terms.Forbid {
		add(Statement{Key: Forbid, Entry: i})
	}
	return all
}
