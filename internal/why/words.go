package why

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const minutesPerDay = 24 * 60

func groupName(m *roster.Model, group int) string {
	switch {
	case m.Groups[group].Name != "":
		return m.Groups[group].Name
	case len(m.Groups) == 1:
		return "staff"
	}
	return fmt.Sprintf("group %d", group+1)
}

func symbolNames(m *roster.Model, set grammar.Set) (names []string) {
	for _, symbol := range set.Symbols {
		names = append(names, m.Grammar.Symbols[symbol])
	}
	return names
}

// setName also knows a set that the model has spelt out.
func setName(m *roster.Model, set grammar.Set) string {
	for _, named := range m.Grammar.Sets {
		if set.Name == "" && len(set.Symbols) > 1 && slices.Equal(named.Symbols, set.Symbols) {
			return named.Name
		}
	}
	return m.SetName(set)
}

func when(m *roster.Model, slots grammar.Ranges) string {
	var times []string
	for _, r := range slots {
		times = append(times, m.When(r.Min, min(r.Max, m.Slots-1)))
	}
	if times == nil {
		return "no slot"
	}
	return strings.Join(times, " and ")
}

// at is when, with prepositions.
func at(m *roster.Model, slots grammar.Ranges) string {
	switch {
	case len(slots) == 0:
		return "in no slot"
	case m.Clock == nil || m.Clock.Day == nil:
		return "at " + when(m, slots)
	}
	var times []string
	for i := range slots {
		days := when(m, slots[i:i+1])
		if strings.Contains(days, " to ") {
			times = append(times, "from "+days)
		} else {
			times = append(times, "on "+days)
		}
	}
	return strings.Join(times, ", ")
}

// length words a number of slots as days or hours, if there is a clock.
func length(m *roster.Model, slots int) string {
	if m.Clock == nil {
		return text.Count(slots, "slot")
	}
	if minutes := slots * m.Clock.Minutes; minutes%minutesPerDay == 0 {
		return text.Count(minutes/minutesPerDay, "day")
	}
	return m.Amount(&roster.Total{AsTime: true}, roster.Cost(slots)*grammar.One)
}

func (b Bound) words() string {
	if b == Min {
		return "at least"
	}
	return "at most"
}

func (s Statement) words(m *roster.Model) string {
	key := string(s.Key)
	switch {
	case s.Key == Past:
		key += " for " + member{s.Group, s.Entry}.name(m)
	case s.Group != Everyone:
		key += " for " + groupName(m, s.Group)
	}
	return key + ": " + s.demands(m)
}

// demands words what follows the key.
func (s Statement) demands(m *roster.Model) string {
	of := setName(m, s.Of)
	switch s.Key {
	case Demand:
		return fmt.Sprintf("%d on %s %s", s.Rows, of, at(m, s.Slots))
	case Cover:
		among := ""
		if by := m.Cover[s.Entry].By; by != nil {
			among = " of " + strings.Join(by, ", ")
		}
		return fmt.Sprintf("%s %d%s on %s %s", s.Bound.words(), s.Rows, among, of, at(m, s.Slots))
	case MaxWeight:
		return s.Limit.String()
	case Forbid:
		return s.terms(m).Forbid[s.Entry].Text
	case Totals:
		t := &s.terms(m).Totals[s.Entry]
		return s.Bound.words() + " " + s.amount(m, t) + s.scope(m, t.Periods, t.During, t.Count)
	case SameStart:
		rule := &s.terms(m).SameStart[s.Entry]
		return of + " begins at one time of day" + s.scope(m, rule.Periods, rule.During, roster.Runs)
	case Runs:
		return s.runWords(m, &s.terms(m).Runs[s.Entry])
	case Together:
		return s.togetherWords(m, &m.Together[s.Entry])
	case Past:
		return s.pastWords(m)
	case Cycle:
		return cycleWords(m.Cycle)
	}
	if s.Key == Never && s.Slots == nil {
		return of
	}
	return of + " " + at(m, s.Slots)
}

func (s Statement) amount(m *roster.Model, t *roster.Total) string {
	if t.Amounts != nil {
		terms := symbolNames(m, t.Of)
		for i, amount := range t.Amounts {
			terms[i] += ": " + amount.String()
		}
		return fmt.Sprintf("%v of {%s}", s.Limit, strings.Join(terms, ", "))
	}
	of := " of " + setName(m, t.Of)
	unit := "slot"
	daily := m.Clock != nil && m.Clock.Minutes == minutesPerDay
	switch {
	case t.Count == roster.Runs:
		unit = "run"
	case t.Count == roster.Occasions:
		unit = "occasion"
	case daily:
		unit = "day"
	case t.AsTime && m.Clock != nil:
		return m.Amount(t, s.Limit) + of
	}
	if s.Limit != grammar.One {
		unit += "s"
	}
	return s.Limit.String() + " " + unit + of
}

func (s Statement) runWords(m *roster.Model, rule *roster.RunLength) string {
	units := int(s.Limit / grammar.One)
	amount := text.Count(units, "slot")
	switch {
	case rule.Count == roster.Occasions:
		amount = text.Count(units, "occasion")
	case rule.Count == roster.Days:
		amount = text.Count(units, "day")
	case rule.AsTime || m.Clock != nil && m.Clock.Minutes == minutesPerDay:
		amount = length(m, units)
	}
	holding := "with"
	if rule.Without {
		holding = "without"
	}
	words := fmt.Sprintf("%s %s in a row %s %s", s.Bound.words(), amount, holding, setName(m, rule.Of))
	words += s.scope(m, roster.Periods{}, rule.During, rule.Count)
	if s.Bound == Min && rule.Closed && m.Cycle == roster.NoCycle {
		words += ", also at the ends"
	}
	return words
}

func (s Statement) togetherWords(m *roster.Model, rule *roster.Together) string {
	who, with, of := strings.Join(rule.Who, ", "), strings.Join(rule.With, ", "), setName(m, s.Of)
	if s.Rows > 0 {
		return fmt.Sprintf("%d of %s beside %s on %s %s", s.Rows, with, who, of, at(m, s.Slots))
	}
	if len(s.Of.Symbols) > 1 {
		of = "each of " + strings.Join(symbolNames(m, s.Of), ", ")
	}
	return fmt.Sprintf("at least as many of %s as of %s on %s %s", with, who, of, at(m, s.Slots))
}

// lines words statements, with equal bounds in adjoining slots as one.
func lines(m *roster.Model, all []Statement) string {
	var merged []Statement
	for _, s := range all {
		if last := len(merged) - 1; last >= 0 && s.continues(merged[last]) {
			merged[last].Slots = grammar.Ranges{{Min: merged[last].slot(), Max: s.slot()}}
		} else {
			merged = append(merged, s)
		}
	}
	var out strings.Builder
	for _, s := range merged {
		out.WriteString("  " + text.Line(s.words(m)) + "\n")
	}
	return out.String()
}

func (s Statement) continues(earlier Statement) bool {
	if s.Key != earlier.Key || !s.isColumn() {
		return false
	}
	sameEntry := s.Entry == earlier.Entry && s.Bound == earlier.Bound && slices.Equal(s.Of.Symbols, earlier.Of.Symbols)
	return sameEntry && s.Rows == earlier.Rows && s.slot() == earlier.Slots[0].Max+1
}
