package draft

// Where a slot is a day, each activity is a shift, and the rules are patterns over days.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/yamltext"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

type shift struct {
	name string
	roster.Shift
}

func (s shift) period() string { return when.Clock(s.Start) + "-" + when.Clock(s.Start+s.Length) }

// isNight is true of a shift that is still on at 03:00.
func (s shift) isNight() bool { return (3*hour-s.Start+day)%day < s.Length && s.Length < day }

// usualShifts are known by a word of their name. The first that matches counts.
var usualShifts = []struct {
	words sheet.Words
	roster.Shift
}{
	{sheet.NewWords(`night nights graveyard n nacht* nuit noche notte noite nat natt* noc`),
		roster.Shift{Start: 21 * hour, Length: 10*hour + 30, Worked: 10 * hour}},
	{sheet.NewWords(`long ld`), roster.Shift{Start: 7 * hour, Length: 12*hour + 30, Worked: 11*hour + 30}},
	{sheet.NewWords(`early earlies e morning am f fruh* frueh* matin manana manha mattina vroeg ochtend`),
		roster.Shift{Start: 7 * hour, Length: 8 * hour, Worked: 7*hour + 30}},
	{sheet.NewWords(`late lates l evening afternoon swing pm s spat spaet* spatdienst spatschicht soir midi tarde
		pomeriggio laat avond aften* kvall*`),
		roster.Shift{Start: 13*hour + 30, Length: 8 * hour, Worked: 7*hour + 30}},
}

func (d *Draft) findShifts() {
	var guessed []string
	for i, name := range d.activities {
		s := shift{name: name}
		var given bool
		s.Start, s.Length, given = d.table.ShiftTimes(i)
		s.Start %= day
		s.Worked = s.Length
		if !given || s.Length == 0 {
			s.Shift = usualShift(name)
			guessed = append(guessed, name+" "+s.period())
		}
		d.shifts = append(d.shifts, s)
	}
	if guessed != nil {
		d.note("the table gives no times, so these are guesses to check under shifts: %s", strings.Join(guessed, ", "))
	}
}

func usualShift(name string) roster.Shift {
	for _, usual := range usualShifts {
		if usual.words.In(strings.TrimRight(name, "0123456789")) {
			return usual.Shift
		}
	}
	return roster.Shift{Start: 9 * hour, Length: 8 * hour, Worked: 7*hour + 30}
}

// hoursOf is exact if it can be.
func hoursOf(minutes int) grammar.Weight { return grammar.One * grammar.Weight(minutes) / hour }

func (d *Draft) shiftsKey() string {
	out := "# When each shift is, and the hours that it counts for.\nshifts:\n"
	for _, s := range d.shifts {
		if s.Worked == s.Length {
			out += fmt.Sprintf("  %s: %q\n", scalar(s.name), s.period())
		} else {
			out += fmt.Sprintf("  %s: {time: %q, hours: %v}\n", scalar(s.name), s.period(), hoursOf(s.Worked))
		}
	}
	return out
}

// byShift writes a mapping with a number for each shift.
func (d *Draft) byShift(number func(minutes int) grammar.Weight) string {
	entry := func(s shift) string { return scalar(s.name) + ": " + number(s.Worked).String() }
	return mapping(list.Map(d.shifts, entry))
}

func (d *Draft) shiftsWhere(holds func(shift) bool) []string {
	return list.Map(list.Only(d.shifts, holds), func(s shift) string { return s.name })
}

func (d *Draft) dayRules() string {
	const rotation, nightsInARow = 6 * hour, 4
	var forbid []line
	add := func(pattern, comment string) { forbid = append(forbid, line{"  - " + patternScalar(pattern), comment}) }
	for _, s := range d.shifts {
		tooSoon := d.shiftsWhere(func(next shift) bool {
			return day+next.Start-s.Start-s.Length < dailyRest || next.Start+rotation <= s.Start
		})
		if tooSoon != nil {
			add(grammar.Quote(s.name)+" "+yamltext.AnyOf(tooSoon), "too little rest")
		}
	}
	limitRun := func(of string, most int, noun string) {
		add(fmt.Sprintf("%s{%d}", of, most+1), fmt.Sprintf("at most %d %s in a row", most, noun))
	}
	limitRun(workSet, d.rules.daysInARow, "days")
	off := d.own("off")
	nights := d.shiftsWhere(shift.isNight)
	if nights != nil {
		limitRun(yamltext.AnyOf(nights), nightsInARow, "nights")
	}
	if others := d.shiftsWhere(func(s shift) bool { return !s.isNight() }); nights != nil && others != nil {
		add(yamltext.AnyOf(nights)+" "+off+" "+yamltext.AnyOf(others), "two days off on coming off nights")
	}
	unit := roundUp(d.topWage())
	lone := line{fmt.Sprintf("avoid: {%s %s %s: %v}", off, workSet, off, unit), "the cost of a lone shift"}
	out := "forbid:\n" + aligned(forbid...) + aligned(lone)
	var totals []line
	if d.Staff.List == nil {
		totals = append(totals, line{fmt.Sprintf("  - {of: %s, %s, max: %v}",
			d.byShift(hoursOf), d.perWeek(), hoursOf(d.rules.weekly)), "hours"})
	}
	if nights != nil {
		totals = append(totals, line{fmt.Sprintf("  - {of: [%s], max: %d, over: %v, squared: true}",
			scalars(nights), d.fairShare(nights), unit), "a fair share of the nights"})
	}
	if totals != nil {
		out += "totals:\n" + aligned(totals...)
	}
	return out
}

// fairShare divides the demand for some shifts among those who may work them, rounding up.
func (d *Draft) fairShare(names []string) int {
	needed := 0
	for _, name := range names {
		for _, rows := range d.demand[slices.Index(d.activities, name)] {
			needed += wholePeople(rows)
		}
	}
	able := d.Staff.Count
	for _, p := range d.people() {
		if skills, _ := staff.MatchSkills(p.Skills, names); p.Skills == nil || skills != nil {
			able += p.Count
		}
	}
	able = max(able, 1)
	return (needed + able - 1) / able
}

func (d *Draft) dayCosts() string {
	const margin = 20 // over the dearest shift, since the rules above charge too
	wage, about := d.topWage(), "a shift at the highest wage, for anyone who has none"
	if wage == 0 {
		wage, about = grammar.One, "the hours of each shift"
	}
	longest := slices.MaxFunc(d.shifts, func(a, b shift) int { return a.Worked - b.Worked })
	under := roundUp(max(margin*pay(wage, longest.Worked), 1000*grammar.One))
	return aligned(
		line{"cost: " + d.byShift(func(minutes int) grammar.Weight { return pay(wage, minutes) }), about},
		line{fmt.Sprintf("penalty: {under: %v}", under), "each person short; without it, demand must be met"})
}
