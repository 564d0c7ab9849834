package rota

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Change is a day on which a person's shifts differ from those of an earlier roster.
type Change struct {
	Person, Day int // the leavers are numbered on from the last of People
	Name        string
	Was, Now    string
}

// A Leaver had a row in an earlier roster, and is no longer on the staff.
type Leaver struct {
	Name string
	Row  roster.Row
}

// Changes compares the rota with an earlier roster of the model, by person and then by day.
// A nil row is someone who was not in that roster, and so had no shifts.
func (r *Rota) Changes(earlier roster.Roster, leavers ...Leaver) []Change {
	changes := []Change{}
	for i, person := range r.People {
		before, after := r.Neighbours(earlier, i)
		changes = append(changes, r.changesOf(i, person, r.ShiftsBetween(before, earlier[i], after))...)
	}
	for i, leaver := range leavers {
		changes = append(changes, r.changesOf(len(r.People)+i, Person{Name: leaver.Name}, r.ShiftsOf(leaver.Row))...)
	}
	return changes
}

func (r *Rota) changesOf(number int, person Person, earlier []Shift) (changes []Change) {
	before := Person{Shifts: earlier}
	for day := range r.Days {
		was, now := before.On(day), person.On(day)
		if slices.EqualFunc(was, now, func(a, b Shift) bool { return slices.Equal(a.Runs, b.Runs) }) {
			continue
		}
		change := Change{Person: number, Day: day, Name: person.Name}
		change.Was, change.Now = r.list(was, r.Label), r.list(now, r.Label)
		if change.Was == change.Now {
			change.Was = r.list(was, r.inDetail)
			change.Now = r.list(now, r.inDetail)
		}
		changes = append(changes, change)
	}
	return changes
}

func (r *Rota) list(shifts []Shift, word func(Shift) string) string {
	if shifts == nil {
		return "off"
	}
	var words []string
	for _, shift := range shifts {
		words = append(words, word(shift))
	}
	return strings.Join(words, ", ")
}

// inDetail follows a shift's label with its runs, each but the first after the time at which it begins.
func (r *Rota) inDetail(shift Shift) string {
	m := r.Model
	var runs []string
	for i, run := range shift.Runs {
		name := m.Grammar.Symbols[run.Symbol]
		switch {
		case i == 0:
		case m.Clock == nil:
			name = m.Time(run.First) + " " + name
		default:
			name = m.Clock.Time(run.First) + " " + name
		}
		runs = append(runs, name)
	}
	return r.Label(shift) + " (" + strings.Join(runs, ", ") + ")"
}
