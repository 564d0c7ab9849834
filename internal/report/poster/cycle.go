package poster

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// asLines takes the dates off a rota that rotates, since its lines hold in every period.
// Weekdays hold too if the row is whole weeks.
func asLines(r *rota.Rota) *rota.Rota {
	if !r.Rotates() || rota.PeriodDays(r.Model) == 0 || !rota.NamesDays(r.Model) {
		return r
	}
	undated, clock := *r.Model, *r.Model.Clock
	undated.Clock = &clock
	clock.Day = nil
	if rota.PeriodDays(r.Model)%daysPerWeek == 0 {
		clock.Day = &grammar.Day{Weekday: r.Model.Clock.Day.Weekday}
	}
	lines := *r
	lines.Days = list.Map(r.Days, func(d rota.Day) rota.Day {
		return rota.Day{First: d.First, End: d.End, Name: undated.DayName(d.First)}
	})
	return &lines
}

// cycleNote says how the rows follow each other, and when the first period begins.
func cycleNote(r *rota.Rota) string {
	note := r.CycleText()
	if !r.Rotates() {
		return note
	}
	note += " Beside each line is who begins on it"
	if rota.HasDates(r.Model) {
		note += ", on " + day{Day: r.Days[0]}.title()
	}
	return note + "."
}

func (l *layout) line(person int) string {
	return "Line " + strconv.Itoa(l.Rings[person].Line(person))
}

// rowHead returns a name, or a line and who begins on it.
func (l *layout) rowHead(person int) (name, aside string) {
	if l.hasLines {
		return l.line(person), l.name(person)
	}
	return l.name(person), ""
}

// markLines heads each row with its line. The last week also says which line follows.
func (l *layout) markLines(weeks []week) {
	for i := range weeks {
		w := &weeks[i]
		w.HasLines, w.HasNext = true, i == len(weeks)-1
		w.Title = "Lines: " + w.Title
		for person := range w.People {
			row := &w.People[person]
			row.Name, row.Aside = l.rowHead(person)
			row.BeginsRing = person > 0 && l.Rings[person].First == person
			row.Next = l.nextLine(person)
		}
	}
}

// nextLine says where a row's ring goes on.
func (l *layout) nextLine(person int) string {
	ring := l.Rings[person]
	next := ring.Line(ring.After(person, 1))
	if next == 1 {
		return "↺ 1"
	}
	return "→ " + strconv.Itoa(next)
}

// wrapNeeds lets the last night of a ring see the demand with which the next period begins.
func (l *layout) wrapNeeds() {
	for i, n := range l.needs {
		l.needs[i].Bound = slices.Repeat(n.Bound, 2)
		l.needs[i].Rostered = slices.Repeat(n.Rostered, 2)
	}
}

// rolledWeeks has no cover, which is the same in every period.
func (l *layout) rolledWeeks(rolled *rota.RollOut, changes []rota.Change) []week {
	dated := newLayout(rolled.Rota, l.looks, rolled.Repeat(changes))
	weeks := dated.weekTables()
	for i := range weeks {
		w := &weeks[i]
		for d := range w.Days {
			w.Days[d].Timeline = ""
		}
		if !l.hasLines {
			continue
		}
		for person := range w.People {
			lines := rolled.LinesOn(person, i*daysPerWeek, i*daysPerWeek+len(w.Days))
			w.People[person].Aside = "line " + strings.Join(list.Map(lines, strconv.Itoa), ", ")
		}
	}
	return weeks
}
