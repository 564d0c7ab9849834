// Package rota shows a roster as a planner reads it: people by days, with shifts, pauses and hours.
package rota

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Rota is a roster, cut into days and shifts.
type Rota struct {
	Name   string // may be empty
	Model  *roster.Model
	Roster roster.Roster
	Off    grammar.Symbol // stands for being away; or NoSymbol
	IsWork []bool         // for each symbol. What is neither work nor Off is a pause.
	Days   []Day
	People []Person // one for each row
	Rings  []Ring   // of each row; nil without a cycle
}

// A Person has shifts in the order of time.
type Person struct {
	Name   string
	Shifts []Shift

	carried []Shift // the end of a shift that began in the line before, if there is one
}

// A Shift is an unbroken stretch of slots without Off, of at most a day. If a slot is a day, it is one slot.
// In a ring it may end after the row does, in the next line.
type Shift struct {
	Day        int // on which it begins: an index into Days
	First, End int
	Runs       []Run
	Minutes    int // of work; 0 without a clock, or if a slot is a day and its symbol has no times
	Before     int // the slots that it had lasted before slot 0. They are not among its Runs or Minutes.
}

// A Run is a stretch of one symbol.
type Run struct {
	Symbol     grammar.Symbol
	First, End int
}

// New cuts up a roster of the model.
func New(m *roster.Model, rows roster.Roster) *Rota {
	r := &Rota{Model: m, Roster: rows, Days: daysOf(m), Rings: ringsOf(m)}
	r.Off = r.findOff()
	r.IsWork = r.findWork()
	pasts := pastsOf(m)
	for i, name := range m.RowNames() {
		before, after := r.Neighbours(rows, i)
		person := r.personBetween(name, before, rows[i], after)
		if tail, _ := r.crossing(pasts[i], rows[i]); tail > 0 {
			person.Shifts[0].Before = tail
		}
		r.People = append(r.People, person)
	}
	return r
}

// SlotIsDay reports whether the symbols name whole shifts, such as early and late.
func (r *Rota) SlotIsDay() bool {
	return r.Model.Clock != nil && r.Model.Clock.Minutes >= minutesPerDay
}

// ShiftsOf cuts up any row of the model.
func (r *Rota) ShiftsOf(row roster.Row) (shifts []Shift) {
	day := 0
	for stretch := range text.Runs(len(row), func(slot int) bool { return row[slot] != r.Off }) {
		for first := stretch.First; first <= stretch.Last; {
			for r.Days[day].End <= first {
				day++
			}
			end := stretch.Last + 1
			// Times alone could not tell the end of more than a day.
			if clock := r.Model.Clock; clock != nil && (end-first)*clock.Minutes > minutesPerDay {
				end = r.Days[day].End
			}
			shifts = append(shifts, r.shift(row, day, first, end))
			first = end
		}
	}
	return shifts
}

func (r *Rota) shift(row roster.Row, day, first, end int) Shift {
	shift := Shift{Day: day, First: first, End: end}
	for slot := first; slot < end; slot++ {
		if slot == first || row[slot] != row[slot-1] {
			shift.Runs = append(shift.Runs, Run{Symbol: row[slot], First: slot})
		}
		shift.Runs[len(shift.Runs)-1].End = slot + 1
		shift.Minutes += r.minutesWorked(row[slot])
	}
	return shift
}

func (r *Rota) minutesWorked(symbol grammar.Symbol) int {
	switch {
	case r.Model.Clock == nil || !r.IsWork[symbol]:
		return 0
	case r.SlotIsDay():
		return r.Model.Shifts[symbol].Worked
	}
	return r.Model.Clock.Minutes
}

// On returns the shifts that begin on a day. Day -1 has the one that comes over from the line before.
func (p Person) On(day int) (shifts []Shift) {
	if day < 0 {
		return p.carried
	}
	at, _ := slices.BinarySearchFunc(p.Shifts, day, func(shift Shift, day int) int { return shift.Day - day })
	for ; at < len(p.Shifts) && p.Shifts[at].Day == day; at++ {
		shifts = append(shifts, p.Shifts[at])
	}
	return shifts
}

// Label gives a shift's times, as 09:00–17:30, or its symbol if a slot is a day. Without a clock it gives its slots.
func (r *Rota) Label(shift Shift) string {
	m := r.Model
	switch {
	case m.Clock == nil:
		return m.When(shift.First, shift.End-1)
	case r.SlotIsDay():
		return m.Grammar.Symbols[shift.Runs[0].Symbol]
	}
	return m.Clock.Time(shift.First) + "–" + m.Clock.Time(shift.End)
}
