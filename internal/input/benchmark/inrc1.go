package benchmark

import (
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

const periodRoot = "SchedulingPeriod"

// A period is what a file of INRC-I says.
type period struct {
	*xmlFile
	root                        *element
	start                       time.Time
	days                        int
	shiftNames, staffNames      names
	patternNames, contractNames names
	shifts                      []periodShift
	patterns                    []unwanted
	contracts                   []periodContract
	staff                       []employee
	cover                       [][]int // by shift and day
	coverByDate                 bool
}

type periodShift struct {
	line   int
	hours  string // such as 06:30-14:30, or empty
	skills []string
}

type employee struct {
	line, contract int
	skills         []string
	requests       map[wish]int // their weights
}

// A wish is a request to work, or not to work, on a day.
type wish struct {
	day, shift int
	toWork     bool
}

// In a wish or a pattern, these stand in the place of a shift's number.
const (
	someShift = -1 - iota
	dayWithoutShift
)

func translatePeriod(source string, out *writer) *Error {
	p := &period{xmlFile: readXML(source)}
	// Each step needs the ones before it.
	steps := []func(){
		p.readDays, p.readShifts, p.readPatterns, p.readContracts, p.readStaff, p.readCover, p.readRequests,
		func() { p.write(out) },
	}
	for _, step := range steps {
		if p.fault == nil {
			step()
		}
	}
	return p.fault
}

func (p *period) readDays() {
	if first := p.document.children[0]; first.name != periodRoot {
		p.fail(first.line, "an instance in XML must be a %s of INRC-I, not %.60q", periodRoot, first.name)
	}
	p.allow(&p.document, periodRoot)
	p.root = p.required(&p.document, periodRoot)
	p.allow(p.root, "StartDate", "EndDate", "Skills", "ShiftTypes", "Patterns", "Contracts", "Employees",
		"CoverRequirements", "DayOffRequests", "DayOnRequests", "ShiftOffRequests", "ShiftOnRequests")
	_, p.start = p.date(p.root, "StartDate")
	line, end := p.date(p.root, "EndDate")
	p.days = p.daysUntil(end) + 1
	if p.days < 1 || p.days > mostDays {
		p.fail(line, "there must be from 1 to %d days from StartDate to EndDate", mostDays)
	}
}

// date takes XML Schema's time zone after a date, which does not change the day.
func (p *period) date(e *element, name string) (line int, date time.Time) {
	line, written := p.value(e, name)
	for _, layout := range []string{time.DateOnly, time.DateOnly + "Z07:00"} {
		if date, err := time.Parse(layout, written); err == nil {
			return line, time.Date(date.Year(), date.Month(), date.Day(), 0, 0, 0, 0, time.UTC)
		}
	}
	p.fail(line, "%s must be a date such as 2010-01-28, not %.60q", name, written)
	return line, p.start
}

func (p *period) daysUntil(date time.Time) int { return int(date.Sub(p.start) / (24 * time.Hour)) }

func (p *period) weekdayOf(day int) time.Weekday { return p.start.AddDate(0, 0, day).Weekday() }

// day reads the child Date.
func (p *period) day(e *element) int {
	line, date := p.date(e, "Date")
	day := p.daysUntil(date)
	if day < 0 || day >= p.days {
		p.fail(line, "%s does not lie from StartDate to EndDate", date.Format(time.DateOnly))
		return 0
	}
	return day
}

// skills reads a list of them. If the file declares any, they must be among those.
func (p *period) skills(e *element, declared []string) []string {
	return list.Map(p.items(e, "Skills", "Skill"), func(skill *element) string {
		if declared != nil && !slices.Contains(declared, skill.text()) {
			p.fail(skill.line, "there is no skill %.60q", skill.text())
		}
		return skill.text()
	})
}

func (p *period) readShifts() {
	declared := p.skills(p.root, nil)
	elements := p.someItems(p.root, "ShiftTypes", "Shift", mostShifts)
	p.shiftNames = p.declareByID("shift", elements)
	for i, e := range elements {
		p.allow(e, "StartTime", "EndTime", "Description", "Skills")
		p.checkShiftName(e.line, p.shiftNames.list[i])
		s := periodShift{line: e.line, skills: p.skills(e, declared)}
		if from, to := p.timeOfDay(e, "StartTime"), p.timeOfDay(e, "EndTime"); from != "" && to != "" {
			s.hours = from + "-" + to
		}
		p.shifts = append(p.shifts, s)
	}
}

// timeOfDay returns the hour and minute of an optional child.
func (p *period) timeOfDay(e *element, name string) string {
	const midnight = "24:00:00"
	child := p.optional(e, name)
	if child.absent {
		return ""
	}
	if child.text() == midnight {
		return "00:00"
	}
	for _, layout := range []string{time.TimeOnly, time.TimeOnly + "Z07:00", "15:04"} {
		if moment, err := time.Parse(layout, child.text()); err == nil {
			return moment.Format("15:04")
		}
	}
	p.fail(child.line, "%s must be a time such as 06:30:00, not %.60q", name, child.text())
	return ""
}

func (p *period) readStaff() {
	declared := p.skills(p.root, nil)
	elements := p.someItems(p.root, "Employees", "Employee", mostStaff)
	p.checkSize(p.root.line, p.days, len(p.shifts)+1, len(elements))
	p.staffNames = p.declareByID("employee", elements)
	for _, e := range elements {
		p.allow(e, "ContractID", "Name", "Skills")
		p.staff = append(p.staff, employee{
			line:     e.line,
			contract: p.reference(e, "ContractID", p.contractNames),
			skills:   p.skills(e, declared),
			requests: map[wish]int{},
		})
	}
}

// readCover lets the cover of a shift on a date replace that of its weekday.
func (p *period) readCover() {
	requirements := p.required(p.root, "CoverRequirements")
	p.allow(requirements, "DayOfWeekCover", "DateSpecificCover")
	weekly := map[cell]coverEntry{}
	for _, e := range requirements.all("DayOfWeekCover") {
		p.allow(e, "Day", "Cover")
		p.readDayCover(e, int(p.weekday(p.value(e, "Day"))), weekly)
	}
	dated := map[cell]coverEntry{}
	for _, e := range requirements.all("DateSpecificCover") {
		p.allow(e, "Date", "Cover")
		p.readDayCover(e, p.day(e), dated)
	}
	p.coverByDate = len(dated) > 0
	p.cover = table(len(p.shifts), p.days)
	for shift, days := range p.cover {
		for day := range days {
			entry, given := dated[cell{day, shift}]
			if !given {
				entry, given = weekly[cell{int(p.weekdayOf(day)), shift}]
			}
			if given {
				days[day] = entry.numbers[requirement]
			}
		}
	}
}

func (p *period) readDayCover(parent *element, day int, entries map[cell]coverEntry) {
	for _, e := range parent.all("Cover") {
		p.allow(e, "Shift", "Preferred")
		covered := cell{day, p.reference(e, "Shift", p.shiftNames)}
		if earlier, twice := entries[covered]; twice {
			p.fail(e.line, "the cover of this shift on this day is also on line %d", earlier.line)
		}
		line, written := p.value(e, "Preferred")
		entries[covered] = coverEntry{e.line, []int{requirement: p.number(line, "Preferred", written, 0, peopleLimit)}}
	}
}

// readRequests keeps the later weight of a request that is made twice.
func (p *period) readRequests() {
	for _, kind := range []struct {
		name            string
		ofShift, toWork bool
	}{
		{name: "DayOff"}, {name: "DayOn", toWork: true},
		{name: "ShiftOff", ofShift: true}, {name: "ShiftOn", ofShift: true, toWork: true},
	} {
		for _, e := range p.items(p.root, kind.name+"Requests", kind.name) {
			wished := wish{day: p.day(e), shift: someShift, toWork: kind.toWork}
			children := []string{"EmployeeID", "Date"}
			if kind.ofShift {
				wished.shift = p.reference(e, "ShiftTypeID", p.shiftNames)
				children = append(children, "ShiftTypeID")
			}
			p.allow(e, children...)
			p.staff[p.reference(e, "EmployeeID", p.staffNames)].requests[wished] = p.weight(e)
		}
	}
}

func (p *period) weight(e *element) int {
	return p.number(e.line, "the weight", p.attribute(e, "weight"), 0, peopleLimit)
}
