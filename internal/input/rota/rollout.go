package rota

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A RollOut is a cycle over dates, with a row for each person. Each works their own line in the first period.
type RollOut struct {
	*Rota
	rings        []Ring
	days, period int // in days
}

// RolledSlots returns how many slots of the model fill so many days.
func RolledSlots(m *roster.Model, days int) int {
	return (days*minutesPerDay + m.Clock.Minutes - 1) / m.Clock.Minutes
}

// RollOut follows the rings for so many days. The model must have a cycle, dates, and a row of whole days.
func (r *Rota) RollOut(days int) *RollOut {
	slots := RolledSlots(r.Model, days)
	o := &RollOut{Rota: r.over(r.Model.Clock, slots), rings: r.Rings, days: days, period: PeriodDays(r.Model)}
	o.Days = daysOf(o.Model)
	for i, person := range r.People {
		var worked roster.Row
		for period := 0; len(worked) < slots+r.Model.Slots; period++ {
			worked = append(worked, r.Roster[r.Rings[i].After(i, period)]...)
		}
		before, _ := r.Neighbours(r.Roster, i)
		o.Roster = append(o.Roster, worked[:slots])
		o.People = append(o.People, o.personBetween(person.Name, before, worked[:slots], worked[slots:]))
	}
	return o
}

// LinesOn returns the lines that a person works on the days from first to before end.
func (o *RollOut) LinesOn(person, first, end int) (lines []int) {
	ring := o.rings[person]
	for day := first; day < end; day++ {
		lines = append(lines, ring.Line(ring.After(person, min(day, o.days-1)/o.period)))
	}
	return list.Distinct(lines)
}

// Repeat gives the changes to a line to each person who comes to work it. A leaver's stay as they are.
func (o *RollOut) Repeat(changes []Change) (repeated []Change) {
	for _, c := range changes {
		if c.Person >= len(o.People) {
			if c.Day < len(o.Days) {
				repeated = append(repeated, c)
			}
			continue
		}
		ring := o.rings[c.Person]
		for ; c.Day < len(o.Days); c.Day += o.period {
			c.Name = o.People[c.Person].Name
			repeated = append(repeated, c)
			c.Person = ring.After(c.Person, -1)
		}
	}
	slices.SortStableFunc(repeated, func(a, b Change) int { return a.Person - b.Person })
	return repeated
}
