package draft

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
)

// Hours sets the work that the table asks for, day by day, against what the staff have.
// A planner sees at a glance from it whether both were understood.
func (d *Draft) Hours() string {
	needed, total := d.neededByDay(), 0
	var weeks [][]string
	for week := range slices.Chunk(needed, daysPerWeek) {
		var cells []string
		for i, minutes := range week {
			total += minutes
			name := d.model().DayName((len(weeks)*daysPerWeek + i) * d.perDay())
			cells = append(cells, name+": "+inHours(minutes))
		}
		weeks = append(weeks, cells)
	}
	out := ""
	if d.days > 1 {
		out = "Hours of work needed on each day:\n" + columns(weeks)
	}
	least, most := d.staffMinutes()
	out += fmt.Sprintf("In all, %s hours are needed. The staff of %d can work up to %s",
		inHours(total), d.headCount(), inHours(most))
	if least > 0 {
		out += ", and must work " + inHours(least)
	}
	if slices.ContainsFunc(d.people(), func(p staff.Person) bool { return p.Away != nil }) {
		out += ", before absences"
	}
	out += ".\n"
	switch {
	case total > most:
		out += fmt.Sprintf("So at least %s hours will be short.\n", inHours(total-most))
	case total < least:
		out += fmt.Sprintf("So at least %s hours will be spare.\n", inHours(least-total))
	}
	return out
}

func inHours(minutes int) string {
	return strings.TrimRight(strings.TrimRight(fmt.Sprintf("%.2f", float64(minutes)/hour), "0"), ".")
}

// columns gives each day of the week a line and each week a column, for up to four weeks side by side.
func columns(weeks [][]string) (out string) {
	const abreast = 4
	width := len(slices.MaxFunc(slices.Concat(weeks...), func(a, b string) int { return len(a) - len(b) }))
	for some := range slices.Chunk(weeks, abreast) {
		for day := range some[0] {
			line := ""
			for _, week := range some {
				if day < len(week) {
					line += fmt.Sprintf("  %-*s  ", width, week[day])
				}
			}
			out += text.Line(strings.TrimRight(line, " ")) + "\n"
		}
	}
	return out
}

// neededByDay counts minutes. A night belongs to the day on which the row's 24 hours begin.
func (d *Draft) neededByDay() []int {
	needed := make([]int, d.days)
	for activity, rows := range d.demand {
		minutes := d.clock.Minutes
		if d.byDays() {
			minutes = d.shifts[activity].Worked
		}
		for slot, people := range rows {
			needed[slot/d.perDay()] += wholePeople(people) * minutes
		}
	}
	return needed
}

// staffMinutes adds up the contracts. In part of a week no minimum holds, and nobody works more than a shift a day.
func (d *Draft) staffMinutes() (least, most int) {
	longest := d.rules.longest
	if d.byDays() {
		longest = slices.MaxFunc(d.shifts, func(a, b shift) int { return a.Worked - b.Worked }).Worked
	}
	before := 0 // the days before the first whole week
	if d.isMonth() {
		before = int(time.Monday+daysPerWeek-d.clock.Day.Weekday) % daysPerWeek
	}
	weeks, after := (d.days-before)/daysPerWeek, (d.days-before)%daysPerWeek
	for _, p := range append(slices.Clone(d.people()), staff.Person{Count: d.Staff.Count}) {
		guaranteed := *cmp.Or(p.Min, new(0))
		limit := *cmp.Or(p.Max, new(max(d.rules.weekly, guaranteed)))
		least += p.Count * weeks * guaranteed
		most += p.Count * (min(limit, before*longest) + weeks*limit + min(limit, after*longest))
	}
	return least, most
}
