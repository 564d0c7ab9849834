package benchmark

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// A ward is what a file of the nurses' benchmark says. Day 0 is a Monday.
type ward struct {
	days       int
	daysLine   int
	shiftNames names
	shifts     []shift
	staffNames names
	staff      []nurse
	cover      *coverTable
}

type shift struct {
	line, minutes int
	notBefore     []int // the shifts that cannot follow it, in rising order
}

type nurse struct {
	line                      int
	caps                      map[int]int // by shift
	leastMinutes, mostMinutes int
	longestRun, shortestRun   int
	shortestRest, weekends    int
	daysOff                   []int
	wanted, refused           map[cell]int // the weights of the requests
}

// The numbers of a line of cover.
const (
	requirement = iota
	underWeight
	overWeight
)

func translateNurses(f *file, out *writer) {
	const mostDays = 100_000
	required := []string{horizonSection, shiftsSection, staffSection, coverSection}
	if !f.expect(required, daysOffSection, onRequestsSection, offRequestsSection) {
		return
	}
	w := &ward{}
	w.days, w.daysLine = f.single(horizonSection, "the number of days", mostDays)
	// Each step needs the ones before it.
	for _, step := range []func(*file){w.readShifts, w.readStaff, w.readDaysOff, w.readRequests, w.readCover} {
		if f.fault == nil {
			step(f)
		}
	}
	if f.fault == nil {
		w.write(f, out)
	}
}

func (w *ward) readShifts(f *file) {
	records := f.records(shiftsSection, "ShiftID", "Length in mins", "Shifts which cannot follow")
	if len(records) > mostShifts {
		f.fail(records[mostShifts].line, "there are more than the limit of %d shifts", mostShifts)
	}
	w.shiftNames = f.declare("shift", records)
	for _, r := range records {
		if r.fields[0] == off {
			f.fail(r.line, "a shift cannot be called %s, which is the symbol of a day without one", off)
		}
		s := shift{line: r.line, minutes: f.amount(r, 1, "the shift's length")}
		find := func(id string) int { return f.find(r.line, w.shiftNames, id) }
		s.notBefore = sortedSet(list.Map(splitList(r.fields[2], "|"), find))
		w.shifts = append(w.shifts, s)
	}
}

func sortedSet(numbers []int) []int { return slices.Compact(slices.Sorted(slices.Values(numbers))) }

func (w *ward) readStaff(f *file) {
	records := f.records(staffSection, "ID", "MaxShifts", "MaxTotalMinutes", "MinTotalMinutes",
		"MaxConsecutiveShifts", "MinConsecutiveShifts", "MinConsecutiveDaysOff", "MaxWeekends")
	w.staffNames = f.declare("employee", records)
	for _, r := range records {
		n := nurse{line: r.line, caps: w.readCaps(f, r), wanted: map[cell]int{}, refused: map[cell]int{}}
		n.leastMinutes, n.mostMinutes = f.minutes(r, 3, 2)
		n.longestRun = f.amount(r, 4, "MaxConsecutiveShifts")
		n.shortestRun = f.amount(r, 5, "MinConsecutiveShifts")
		n.shortestRest = f.amount(r, 6, "MinConsecutiveDaysOff")
		n.weekends = f.amount(r, 7, "MaxWeekends")
		w.staff = append(w.staff, n)
	}
}

// readCaps reads E=14|L=0.
func (w *ward) readCaps(f *file, r record) map[int]int {
	caps := map[int]int{}
	for _, entry := range splitList(r.fields[1], "|") {
		id, most, ok := strings.Cut(entry, "=")
		if !ok {
			f.fail(r.line, "MaxShifts is written E=14|L=7, not %.60q", entry)
		}
		shift := f.find(r.line, w.shiftNames, strings.TrimSpace(id))
		if _, twice := caps[shift]; twice {
			f.fail(r.line, "MaxShifts has %.60q twice", id)
		}
		caps[shift] = f.number(r.line, "MaxShifts", strings.TrimSpace(most), 0, maxNumber)
	}
	return caps
}

func (w *ward) day(f *file, r record, field int) int {
	return f.number(r.line, "the day", r.fields[field], 0, w.days-1)
}

func (w *ward) nurse(f *file, r record) *nurse {
	return &w.staff[f.find(r.line, w.staffNames, r.fields[0])]
}

func (w *ward) readDaysOff(f *file) {
	for _, r := range f.records(daysOffSection) {
		n := w.nurse(f, r)
		for field := 1; field < len(r.fields); field++ {
			if r.fields[field] != "" {
				n.daysOff = append(n.daysOff, w.day(f, r, field))
			}
		}
	}
}

// readRequests adds up the weights of a request that is made twice.
func (w *ward) readRequests(f *file) {
	for _, name := range []string{onRequestsSection, offRequestsSection} {
		for _, r := range f.records(name, "EmployeeID", "Day", "ShiftID", "Weight") {
			n := w.nurse(f, r)
			requests := n.wanted
			if name == offRequestsSection {
				requests = n.refused
			}
			requested := cell{w.day(f, r, 1), f.find(r.line, w.shiftNames, r.fields[2])}
			requests[requested] += f.amount(r, 3, "the weight")
		}
	}
}

func (w *ward) readCover(f *file) {
	w.cover = &coverTable{slots: w.days, symbols: len(w.shifts), entries: map[cell]coverEntry{}}
	w.cover.describe = func(c cell) string {
		return fmt.Sprintf("the shift %.60q on day %d", w.shiftNames.list[c.symbol], c.slot)
	}
	for _, r := range f.records(coverSection, "Day", "ShiftID", "Requirement", "Weight for under", "Weight for over") {
		covered := cell{w.day(f, r, 0), f.find(r.line, w.shiftNames, r.fields[1])}
		numbers := []int{
			requirement: f.people(r, 2, "the requirement"),
			underWeight: f.amount(r, 3, "the weight for under"),
			overWeight:  f.amount(r, 4, "the weight for over"),
		}
		f.addCover(w.cover, covered, coverEntry{r.line, numbers})
	}
	f.checkComplete(w.cover)
}
