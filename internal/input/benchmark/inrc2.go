package benchmark

import (
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A scenario is what the files of an INRC-II instance say. Day 0 is a Monday.
type scenario struct {
	name                      string
	weeks                     int
	skillNames, shiftNames    names
	contractNames, staffNames names
	shifts                    []shift
	shiftRuns                 []interval
	contracts                 []scenarioContract
	staff                     []scenarioNurse
	leastCover, bestCover     [][]int // by post and day
}

type scenarioContract struct {
	shifts, workRun, restRun interval
	weekends                 int
	completeWeekends         bool
}

type scenarioNurse struct {
	contract int
	skills   []int
	history  history
	refused  [][]int // the cost of each shift on each day
}

// A history is what a nurse did before day 0. The runs end on the day before it.
type history struct {
	shifts, weekends           int
	lastShift                  int // if workRun is above 0
	shiftRun, workRun, restRun int
}

// The words that stand in the place of a shift, in both competitions.
const (
	anyShift = "Any"
	noShift  = "None"
)

func (s *scenario) days() int { return s.weeks * daysPerWeek }

// A post is a shift with a skill.
func (s *scenario) post(shift, skill int) int { return shift*len(s.skillNames.list) + skill }

func (s *scenario) posts() int { return len(s.shiftNames.list) * len(s.skillNames.list) }

func (s *scenario) read(f *lineFile) {
	s.name, _ = f.setting("SCENARIO")
	weeks, line := f.setting("WEEKS")
	if f.number(line, "WEEKS", weeks, 1, mostDays/daysPerWeek) != s.weeks {
		f.fail(line, "the scenario has WEEKS = %s, but the instance's name lists %s",
			weeks, text.Count(s.weeks, "week"))
	}
	skills := f.counted("SKILLS", interval{1, mostShifts}, func() record { return f.next(1, "a skill") })
	s.skillNames = f.declare("skill", skills)
	// Each step needs the ones before it.
	for _, step := range []func(*lineFile){s.readShifts, s.readSuccessions, s.readContracts, s.readStaff} {
		if f.fault == nil {
			step(f)
		}
	}
	if f.fault == nil {
		s.leastCover, s.bestCover = table(s.posts(), s.days()), table(s.posts(), s.days())
	}
}

func (s *scenario) readShifts(f *lineFile) {
	records := f.counted("SHIFT_TYPES", interval{1, mostShifts / len(s.skillNames.list)}, func() record {
		return f.next(2, "a shift and its (least,most) run")
	})
	s.shiftNames = f.declare("shift", records)
	for _, r := range records {
		f.checkShiftName(r.line, r.fields[0])
		s.shiftRuns = append(s.shiftRuns, f.pair(r, 1, "the shift's run"))
	}
	s.shifts = make([]shift, len(records))
}

func (f *reading) checkShiftName(line int, name string) {
	if name == anyShift || name == noShift {
		f.fail(line, "a shift cannot be called %s, which has a meaning of its own in this format", name)
	}
}

func (s *scenario) readSuccessions(f *lineFile) {
	f.heading("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
	records := f.several(len(s.shifts), func() record {
		return f.atLeast(2, "a shift, a count and the shifts that cannot follow it")
	})
	f.declare("shift", records)
	for _, r := range records {
		first := f.find(r.line, s.shiftNames, r.fields[0])
		s.shifts[first].notBefore = f.findAll(r.line, s.shiftNames, f.tail(r, 1, "shift"))
	}
}

// findAll returns the numbers in rising order.
func (f *reading) findAll(line int, among names, ids []string) []int {
	return sortedSet(list.Map(ids, func(id string) int { return f.find(line, among, id) }))
}

func (s *scenario) readContracts(f *lineFile) {
	records := f.counted("CONTRACTS", interval{1, mostStaff}, func() record { return f.next(6, "a contract") })
	s.contractNames = f.declare("contract", records)
	for _, r := range records {
		s.contracts = append(s.contracts, scenarioContract{
			shifts:           f.pair(r, 1, "the number of shifts"),
			workRun:          f.pair(r, 2, "the run of work"),
			restRun:          f.pair(r, 3, "the run of days off"),
			weekends:         f.people(r, 4, "the most weekends"),
			completeWeekends: f.number(r.line, "the flag for complete weekends", r.fields[5], 0, 1) == 1,
		})
	}
}

func (s *scenario) readStaff(f *lineFile) {
	records := f.counted("NURSES", interval{1, mostStaff}, func() record {
		return f.atLeast(3, "a nurse, a contract, a count and the skills")
	})
	f.end(text.Count(len(records), "nurse"))
	f.checkSize(f.lastLine, s.days(), s.posts()+1, len(records))
	if f.fault != nil {
		return
	}
	s.staffNames = f.declare("nurse", records)
	for _, r := range records {
		s.staff = append(s.staff, scenarioNurse{
			contract: f.find(r.line, s.contractNames, r.fields[1]),
			skills:   f.findAll(r.line, s.skillNames, f.tail(r, 2, "skill")),
			refused:  table(len(s.shifts), s.days()),
		})
	}
}

func (s *scenario) checkName(f *lineFile, r record, field int) {
	if r.fields[field] != s.name {
		f.fail(r.line, "the file is for the scenario %.60q, not %.60q", r.fields[field], s.name)
	}
}

// readHistory reports whether the file ends in a number that a cut could have changed.
func (s *scenario) readHistory(f *lineFile) (doubtful bool) {
	f.heading("HISTORY")
	r := f.next(2, "the week's number and the scenario")
	if f.amount(r, 0, "the week's number") != 0 {
		f.fail(r.line, "the history must be that before week 0, not week %s", r.fields[0])
	}
	s.checkName(f, r, 1)
	f.heading("NURSE_HISTORY")
	records := f.several(len(s.staff), func() record { return f.next(7, "a nurse's history") })
	f.end(text.Count(len(records), "nurse"))
	f.declare("nurse", records)
	for _, r := range records {
		n := &s.staff[f.find(r.line, s.staffNames, r.fields[0])]
		n.history = s.readOneHistory(f, r)
		doubtful = r.line == f.unfinishedLine && n.history.restRun > 0
	}
	return doubtful
}

func (s *scenario) readOneHistory(f *lineFile, r record) history {
	number := func(field int, what string) int { return f.number(r.line, what, r.fields[field], 0, mostDays) }
	h := history{
		shifts:   number(1, "the shifts so far"),
		weekends: number(2, "the weekends so far"),
		shiftRun: number(4, "the run of the last shift"),
		workRun:  number(5, "the run of work"),
		restRun:  number(6, "the run of days off"),
	}
	if r.fields[3] == noShift {
		if h.shiftRun > 0 || h.workRun > 0 {
			f.fail(r.line, "the last shift is %s, so the runs of that shift and of work must be 0", noShift)
		}
		return h
	}
	h.lastShift = f.find(r.line, s.shiftNames, r.fields[3])
	switch {
	case h.shiftRun == 0 || h.restRun > 0:
		f.fail(r.line, "the last day has a shift, so its run must be above 0, and the run of days off 0")
	case h.workRun < h.shiftRun:
		f.fail(r.line, "the run of work, %d, is shorter than that of the last shift, %d", h.workRun, h.shiftRun)
	case h.workRun > h.shiftRun && len(s.shifts) == 1:
		f.fail(r.line, "there is only one shift, so the run of work must be that of the shift")
	}
	return h
}

func (s *scenario) readWeek(f *lineFile, monday int) {
	f.heading("WEEK_DATA")
	s.checkName(f, f.next(1, "the scenario"), 0)
	s.readRequirements(f, monday)
	requests := f.counted("SHIFT_OFF_REQUESTS", interval{0, peopleLimit}, func() record {
		return f.next(3, "a request's nurse, shift and day")
	})
	f.end(text.Count(len(requests), "request"))
	for _, r := range requests {
		n := &s.staff[f.find(r.line, s.staffNames, r.fields[0])]
		shifts := list.UpTo(len(s.shifts))
		if r.fields[1] != anyShift {
			shifts = []int{f.find(r.line, s.shiftNames, r.fields[1])}
		}
		day := monday + daysFrom(time.Monday, f.weekday(r.line, r.fields[2]))
		for _, shift := range shifts {
			n.refused[shift][day] = requestWeight
		}
	}
}

func (s *scenario) readRequirements(f *lineFile, monday int) {
	f.heading("REQUIREMENTS")
	records := f.several(s.posts(), func() record {
		return f.next(2+daysPerWeek, "a shift, a skill and seven (least,best) pairs")
	})
	lines := make([]int, s.posts())
	for _, r := range records {
		post := s.post(f.find(r.line, s.shiftNames, r.fields[0]), f.find(r.line, s.skillNames, r.fields[1]))
		if lines[post] > 0 {
			f.fail(r.line, "the cover of %.60s %.60s is also on line %d", r.fields[0], r.fields[1], lines[post])
		}
		lines[post] = r.line
		for day := range daysPerWeek {
			cover := f.pair(r, 2+day, "the least and best cover")
			s.leastCover[post][monday+day] = cover.least
			s.bestCover[post][monday+day] = cover.most
		}
	}
}

// weekday reads Mon or Monday.
func (f *reading) weekday(line int, written string) time.Weekday {
	day := slices.IndexFunc(list.UpTo(daysPerWeek), func(day int) bool {
		name := time.Weekday(day)
		return strings.EqualFold(written, name.String()) || strings.EqualFold(written, short(name))
	})
	if day < 0 {
		f.fail(line, "%.60q is not a weekday", written)
	}
	return time.Weekday(max(day, 0))
}

func short(day time.Weekday) string { return day.String()[:len("Mon")] }

// daysFrom counts the days from one weekday to the next that is the other.
func daysFrom(first, second time.Weekday) int { return int(second-first+daysPerWeek) % daysPerWeek }
