package tests

// Random small files of three benchmarks. Their names are ones that YAML or a pattern would misread, or that the
// translation wants for itself.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

type dice struct{ *rand.Rand }

func newDice(seed int) dice { return dice{rand.New(rand.NewPCG(uint64(seed), 0))} }

func (d dice) from(least, most int) int { return least + d.IntN(most-least+1) }
func (d dice) oneIn(n int) bool         { return d.IntN(n) == 0 }
func (d dice) pick(names []string) string {
	return names[d.IntN(len(names))]
}

func (d dice) some(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(string) bool { return d.oneIn(2) })
}

func (d dice) names(least, most int) []string {
	names := strings.Fields(`E N no 1 work any not_E a:b [x] *y é "q" S start -- L|D`)
	d.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	return names[:d.from(least, most)]
}

// row tends to repeat a symbol, so that long runs occur.
func (d dice) row(symbols []string, days int) (row []string) {
	for len(row) < days {
		length := d.from(1, 3)
		if d.oneIn(20) {
			length = days
		}
		row = append(row, slices.Repeat([]string{d.pick(symbols)}, length)...)
	}
	return row[:days]
}

// A sample is an instance, and a roster that is legal more often than a random one would be.
type sample struct {
	name  string
	files [][2]string // the path and the text of each, in the order in which the checker reads them
	rows  schedule
}

func (s sample) source() (source string) {
	for _, file := range s.files {
		source += file[1] + "\n"
	}
	return source
}

func oneFile(source string, rows schedule) sample {
	return sample{"instance", [][2]string{{"instance", source}}, rows}
}

// rotation draws a ring, and then limits that it keeps, or nearly.
func (d dice) rotation() sample {
	shifts, staff, days := d.names(1, 3), d.from(1, 4), 7
	if d.oneIn(5) {
		days = d.from(1, 6)
	}
	ring := d.row(append([]string{"off"}, shifts...), staff*days)
	rows := schedule{}
	for place := range staff {
		rows[fmt.Sprint(place)] = ring[place*days : (place+1)*days]
	}
	limits := func(matches func(string) bool) string {
		runs, _ := ringRuns(ring, matches)
		if runs == nil || d.oneIn(12) {
			least := d.from(0, 3)
			return fmt.Sprintln(least, d.from(least, 30))
		}
		return fmt.Sprintln(slices.Min(lengths(runs)), slices.Max(lengths(runs)))
	}
	source := fmt.Sprintf("# A ring\n%d\n%d\n%d\n", days, staff, len(shifts))
	for _, shift := range shifts {
		for day := range days {
			source += fmt.Sprint(rows.count(day, shift), " ")
		}
		source += "\n"
	}
	for _, shift := range shifts {
		source += shift + " 360 480 " + limits(func(symbol string) bool { return symbol == shift })
	}
	pairs, triples := d.IntN(2), d.IntN(3)
	source += limits(isOff) + limits(isWork) + fmt.Sprintln(pairs, triples)
	for _, length := range slices.Concat(slices.Repeat([]int{2}, pairs), slices.Repeat([]int{3}, triples)) {
		for range length {
			source += d.pick(append([]string{"-"}, shifts...)) + " "
		}
		source += "\n"
	}
	return oneFile(source, rows)
}

func (d dice) pair(highestLeast, highestMost int) string {
	least := d.from(0, highestLeast)
	return fmt.Sprintf("(%d,%d)", least, d.from(least, highestMost))
}

func counted(names []string) string { return fmt.Sprintln(len(names), strings.Join(names, " ")) }

func (d dice) series() sample {
	weeks, skills, shifts, nurses := d.from(1, 3), d.names(1, 2), d.names(1, 3), d.names(1, 3)
	contracts := d.names(1, 2)
	scenario := fmt.Sprintf("SCENARIO = s\nWEEKS = %d\nSKILLS = %d\n%s\nSHIFT_TYPES = %d\n",
		weeks, len(skills), strings.Join(skills, "\n"), len(shifts))
	for _, shift := range shifts {
		scenario += shift + " " + d.pair(4, 9) + "\n"
	}
	scenario += "FORBIDDEN_SHIFT_TYPES_SUCCESSIONS\n"
	for _, shift := range shifts {
		scenario += shift + " " + counted(d.some(d.some(d.some(shifts))))
	}
	scenario += fmt.Sprintln("CONTRACTS =", len(contracts))
	for _, contract := range contracts {
		scenario += fmt.Sprintln(contract, d.pair(9, 15), d.pair(4, 8), d.pair(4, 8), d.IntN(3), d.IntN(2))
	}
	scenario += fmt.Sprintln("NURSES =", len(nurses))
	history := "HISTORY\n0 s\nNURSE_HISTORY\n"
	s := sample{name: "s_2_", rows: schedule{}}
	for _, nurse := range nurses {
		own, symbols := d.some(skills), []string{"off"}
		scenario += nurse + " " + d.pick(contracts) + " " + counted(own)
		history += fmt.Sprintln(nurse, d.IntN(2)*d.IntN(12), d.IntN(2)*d.IntN(4), d.lastRuns(shifts))
		for _, skill := range own {
			for _, shift := range shifts {
				symbols = append(symbols, shift+"_"+skill)
			}
		}
		s.rows[nurse] = d.row(symbols, 7*weeks)
	}
	s.files = [][2]string{{"s/Sc-s.txt", scenario}, {"s/H0-s-2.txt", history}}
	for week := range weeks {
		s.name += fmt.Sprint(9-week, "-")
		path := fmt.Sprintf("s/WD-s-%d.txt", 9-week)
		s.files = append(s.files, [2]string{path, d.week(s.rows, week, shifts, skills, nurses)})
	}
	s.name = strings.TrimSuffix(s.name, "-")
	return s
}

func (d dice) lastRuns(shifts []string) string {
	if d.oneIn(2) {
		return fmt.Sprint("None 0 0 ", d.IntN(6))
	}
	shiftRun := d.from(1, 6)
	return fmt.Sprintf("%s %d %d 0", d.pick(shifts), shiftRun, shiftRun+d.IntN(len(shifts)))
}

func (d dice) week(rows schedule, week int, shifts, skills, nurses []string) string {
	source := "WEEK_DATA\ns\nREQUIREMENTS\n"
	for _, skill := range skills {
		for _, shift := range shifts {
			source += shift + " " + skill
			for day := range 7 {
				source += " " + d.pair(rows.count(7*week+day, shift+"_"+skill), 3)
			}
			source += "\n"
		}
	}
	requests := d.IntN(8)
	source += fmt.Sprintln("SHIFT_OFF_REQUESTS =", requests)
	for range requests {
		day := time.Weekday(d.IntN(7)).String()[:3]
		source += fmt.Sprintln(d.pick(nurses), d.pick(append([]string{"Any"}, shifts...)), day)
	}
	return source
}

func tag(name string, content ...string) string {
	closing, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(content, "") + "</" + closing + ">\n"
}

func tags(name string, contents []string) (written string) {
	for _, content := range contents {
		written += tag(name, content)
	}
	return written
}

func (d dice) weighted(name string) string { return fmt.Sprintf("%s weight='%d'", name, d.IntN(9)) }

func (d dice) period() sample {
	shifts, nurses, patterns, contracts := d.names(1, 3), d.names(1, 3), d.names(0, 4), d.names(1, 2)
	var days []time.Time
	start := time.Date(2011, time.December, d.from(20, 26), 0, 0, 0, 0, time.UTC)
	for day := range d.from(1, 9) + d.IntN(2)*d.IntN(32) {
		days = append(days, start.AddDate(0, 0, day))
	}
	withID := func(name string, ids []string, content func() string) (written string) {
		for _, id := range ids {
			written += tag(name+" ID='"+id+"'", content())
		}
		return written
	}
	skills := func() string { return tag("Skills", tags("Skill", d.some([]string{"Head", "Nurse"}))) }
	employee := func() string { return tag("ContractID", d.pick(contracts)) + skills() }
	rows := schedule{}
	for _, nurse := range nurses {
		rows[nurse] = d.row(append([]string{"off", "off"}, shifts...), len(days))
	}
	return oneFile(tag("SchedulingPeriod",
		tag("StartDate", start.Format(time.DateOnly)), tag("EndDate", days[len(days)-1].Format(time.DateOnly)),
		tag("ShiftTypes", withID("Shift", shifts, skills)),
		tag("Patterns", withID(d.weighted("Pattern"), patterns, func() string { return d.entries(shifts) })),
		tag("Contracts", withID("Contract", contracts, func() string { return d.contract(patterns) })),
		tag("Employees", withID("Employee", nurses, employee)),
		periodCover(rows, shifts, days), d.requests(nurses, shifts, days)), rows)
}

func (d dice) entries(shifts []string) string {
	entries, first := "", d.IntN(7)
	for index := range d.from(2, 4) {
		day := "Any"
		if d.oneIn(3) {
			day = time.Weekday((first + index + d.IntN(8)/7) % 7).String()
		}
		entries += tag(fmt.Sprintf("PatternEntry index='%d'", index),
			tag("ShiftType", d.pick(append([]string{"Any", "None"}, shifts...))), tag("Day", day))
	}
	return tag("PatternEntries", entries)
}

func (d dice) contract(patterns []string) (rules string) {
	limit := func(name string, highest int) {
		rules += tag(fmt.Sprintf("%s on='%d'", d.weighted(name), min(d.IntN(4), 1)), fmt.Sprint(d.from(0, highest)))
	}
	for _, side := range []string{"Min", "Max"} {
		limit(side+"NumAssignments", 15)
		limit(side+"ConsecutiveWorkingDays", 6)
		limit(side+"ConsecutiveFreeDays", 6)
		limit(side+"ConsecutiveWorkingWeekends", 3)
	}
	limit("MaxWorkingWeekendsInFourWeeks", 4)
	for _, name := range []string{
		"CompleteWeekends", "IdenticalShiftTypesDuringWeekend", "NoNightShiftBeforeFreeWeekend",
		"AlternativeSkillCategory",
	} {
		rules += tag(d.weighted(name), fmt.Sprint(!d.oneIn(4)))
	}
	weekend := d.pick([]string{"", "Friday"}) + "SaturdaySunday" + d.pick([]string{"", "Monday"})
	return rules + tag("WeekendDefinition", weekend) + tag("UnwantedPatterns", tags("Pattern", d.some(patterns)))
}

// periodCover is that of the rows: by weekday as in their first week, and by date where a later one differs.
func periodCover(rows schedule, shifts []string, days []time.Time) string {
	written := ""
	for slot, day := range days {
		covers := ""
		for _, shift := range shifts {
			if need := rows.count(slot, shift); slot < 7 && need > 0 || need != rows.count(slot%7, shift) {
				covers += tag("Cover", tag("Shift", shift), tag("Preferred", fmt.Sprint(need)))
			}
		}
		if slot < 7 {
			written += tag("DayOfWeekCover", tag("Day", day.Weekday().String()), covers)
		} else {
			written += tag("DateSpecificCover", tag("Date", day.Format(time.DateOnly)), covers)
		}
	}
	return tag("CoverRequirements", written)
}

func (d dice) requests(nurses, shifts []string, days []time.Time) (written string) {
	for _, kind := range []string{"DayOff", "DayOn", "ShiftOff", "ShiftOn"} {
		requests := ""
		for range d.IntN(5) {
			content := tag("EmployeeID", d.pick(nurses)) + tag("Date", days[d.IntN(len(days))].Format(time.DateOnly))
			if strings.HasPrefix(kind, "Shift") {
				content += tag("ShiftTypeID", d.pick(shifts))
			}
			requests += tag(d.weighted(kind), content)
		}
		written += tag(kind+"Requests", requests)
	}
	return written
}
