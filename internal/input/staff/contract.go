package staff

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Terms are what an instance says about all the people of its sheet.
type Terms struct {
	MaxMinutes *int            // in a week, for those without their own
	Under      *grammar.Weight // the cost of each hour below min hours; nil makes them hard
	From       int             // a slot that begins a week
}

// A Contract is a person as a group of a model.
type Contract struct {
	roster.Group
	// Away is the group's NeverAt, by the names of its symbols and sets.
	Away []roster.Choice
	// InSlots is set if the sheet gave that in slots.
	InSlots bool
}

// A Note is about a row of the sheet.
type Note struct {
	Row  int
	Text string
}

// An employer states people in the terms of a model, whose symbols, clock and demand are known.
type employer struct {
	Terms
	m      *roster.Model
	orders []when.Order // that the sheet's dates allow
	notes  []Note
	noted  map[string]bool
}

// Contracts returns a group for each person. A fault is a [table.Error].
func (l *List) Contracts(m *roster.Model, terms Terms) (contracts []Contract, notes []Note, err error) {
	if err := roster.CheckSize(m.Slots, len(m.Grammar.Symbols), l.HeadCount()); err != nil {
		return nil, nil, err
	}
	e := &employer{Terms: terms, m: m, orders: when.OrdersOf(l.dates()), noted: map[string]bool{}}
	for _, p := range l.People {
		c := Contract{Group: roster.Group{Name: p.Name, Count: p.Count, Tags: p.Tags}}
		for _, step := range []func(Person, *Contract) error{e.setSkills, e.setAway, e.setWage, e.setHours} {
			if err := step(p, &c); err != nil {
				return nil, nil, table.Fault(p.Row, "%v", err)
			}
		}
		e.noteTooFewDays(p, &c.Group)
		contracts = append(contracts, c)
	}
	e.noteUnpaid(l.People)
	return contracts, e.notes, nil
}

func (l *List) dates() (labels []when.Label) {
	for _, p := range l.People {
		for _, a := range p.Away {
			for _, stretch := range a.Days {
				labels = append(labels, stretch.From, stretch.To)
			}
		}
	}
	return labels
}

// note says a thing only of the first person for whom it holds.
func (e *employer) note(p Person, format string, values ...any) {
	if text := fmt.Sprintf(format, values...); !e.noted[text] {
		e.noted[text] = true
		e.notes = append(e.notes, Note{p.Row, text})
	}
}

// WorkSet names the symbols to which hours, wages and absences refer.
const WorkSet = "work"

// set finds a symbol or a set by its name.
func (e *employer) set(name string) (grammar.Set, bool) {
	if symbol := slices.Index(e.m.Grammar.Symbols, name); symbol >= 0 {
		return e.alone(grammar.Symbol(symbol)), true
	}
	set := list.First(e.m.Grammar.Sets, func(set grammar.Set) bool { return set.Name == name })
	return set, set.Name == name
}

func (e *employer) alone(symbol grammar.Symbol) grammar.Set {
	return grammar.Set{Name: e.m.Grammar.Symbols[symbol], Symbols: []grammar.Symbol{symbol}}
}

// work returns the set to which a column refers.
func (e *employer) work(column string) (grammar.Set, error) {
	set, found := e.set(WorkSet)
	if !found {
		return set, fmt.Errorf("%s refers to the set work, which the instance lacks; add sets: {work: [...]} to it",
			column)
	}
	return set, nil
}

// timedWork is work for a column that needs a clock too.
func (e *employer) timedWork(column string) (grammar.Set, error) {
	work, err := e.work(column)
	if e.m.Clock == nil {
		err = fmt.Errorf(`%s needs a clock in the instance, such as clock: {start: "00:00", minutes: 15}`, column)
	}
	return work, err
}

func (e *employer) slotIsDay() bool { return e.m.Clock.Minutes == when.FullDay }

// shiftOf returns the time for which one slot of a symbol of work counts.
func (e *employer) shiftOf(p Person, symbol grammar.Symbol) roster.Shift {
	shift, given := e.m.Shifts[symbol]
	if !given && e.slotIsDay() {
		e.note(p, "a slot of %q counts as 24 hours, since shifts gives it no times", e.m.Grammar.Symbols[symbol])
	}
	return cmp.Or(shift, roster.Shift{Start: e.m.Clock.Start, Length: e.m.Clock.Minutes, Worked: e.m.Clock.Minutes})
}
