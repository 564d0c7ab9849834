package forecast

// In a table of days by shifts, each shift is an activity and each day a slot. A shift's times are not its period.

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

const (
	shiftTime = `(\d\d?(?:[:.h]?\d\d)? ?(?:[ap]\.?m\.?|h|uhr)?)`
	fullTime  = `(\d\d?:\d\d)`
)

var (
	shiftHours = pattern(`(?i)(?:^|[\s(\[,:])` + shiftTime + ` ?(?:-|–|—|to|bis) ?` + shiftTime + `(?:$|[\s)\],:])`)
	// Without a dash, only times with their minutes are told from other numbers.
	undashedHours = pattern(`(?:^|[\s_(\[,])` + fullTime + `[\s_/]+` + fullTime + `(?:$|[\s_)\],])`)
	bareHours     = pattern(`^(\d\d?)(?:\.?(\d\d))?$`)
)

// splitShift parts a name such as "Early 07:00-15:00" or "Late (14-22)" from its times. The length is 0 without any.
func splitShift(heading string) (name string, times period) {
	at := shiftHours().FindStringSubmatchIndex(heading)
	if at == nil {
		at = undashedHours().FindStringSubmatchIndex(heading)
	}
	if at == nil {
		return heading, period{}
	}
	name = strings.Join(strings.Fields(heading[:at[0]]+" "+heading[at[1]:]), " ")
	name = strings.Trim(name, " -–:,")
	from, to := heading[at[2]:at[3]], heading[at[4]:at[5]]
	times, ok := parsePeriod(withColon(from) + "-" + withColon(to))
	if !ok || name == "" {
		return heading, period{}
	}
	// 7-3 ends in the afternoon, but 19-7 does not, and 7-7 or 10-6 could begin in either half of the day.
	if isNumber(from) && len(from) <= 2 && valueOf(from) <= 12 && valueOf(to) <= valueOf(from) {
		times.length -= day / 2
		if nightWords.has(name) {
			times.start += day / 2
		}
	} else if isNumber(from) && len(from) == 1 && valueOf(from) < 5 && valueOf(to) <= 12 && shiftWords.has(name) {
		times.start += day / 2 // nor does 2-10 begin at night
	}
	return name, period{start: times.start % day, length: times.length}
}

func withColon(written string) string {
	found := bareHours().FindStringSubmatch(sheet.Trim(written))
	switch {
	case found == nil:
		return strings.Replace(written, ".", ":", min(strings.Count(written[:min(len(written), 3)], "."), 1))
	case found[2] == "":
		return found[1] + ":00"
	}
	return found[1] + ":" + found[2]
}

// shortName leaves out a shift's times, unless the table has times of its own.
func (r *reader) shortName(heading string) string {
	if r.table.Timed || r.dayColumns == nil {
		return heading
	}
	name, _ := splitShift(heading)
	return name
}

// noteShift keeps the times that a name gives for an activity.
func (r *reader) noteShift(heading string, activity int) {
	if r.shortName(heading) != heading {
		_, r.table.shifts[activity] = splitShift(heading)
	}
}

// isDayShift is true of the column "Day" in a table that also has one such as "Night".
func (r *reader) isDayShift(column int) bool {
	heading := r.header.Cell(column)
	isOtherShift := func(other string) bool { return shiftWords.has(other) && !dayWords.has(other) }
	return column > 0 && dayWords.has(heading) && shiftWords.has(heading) &&
		slices.ContainsFunc(r.header.Cells, isOtherShift) && !slices.ContainsFunc(r.values(column), isDay) &&
		!r.numbersRows(column)
}

// namesShifts is true of a column of shifts: each has the same hours on every day, if it has any.
func (r *reader) namesShifts(column int) bool {
	values := r.values(column)
	if !shiftHeadings.has(r.header.Cell(column)) && 2*count(values, shiftWords.has) <= len(values) {
		return false
	}
	if !r.table.Timed {
		return r.dayColumns != nil
	}
	hours := map[string]period{}
	for i, row := range r.rows {
		own := period{start: r.periods[i].start, length: r.periods[i].length}
		known, seen := hours[row.Cell(column)]
		if own.length == 0 && len(values) == 1 || seen && known != own {
			return false
		}
		hours[row.Cell(column)] = own
	}
	return true
}

// settleWholeDays drops the times of a table of several days if they are only its shifts' hours, or only midnights.
func (r *reader) settleWholeDays() {
	f := &r.table
	if !f.Timed || len(f.days.labels) < 2 {
		return
	}
	ofShifts := r.nameColumn >= 0 && r.namesShifts(r.nameColumn)
	times := r.values(r.timeColumn)
	if !ofShifts && count(times, isDay) < len(times) {
		return
	}
	if ofShifts && f.entries[0].period.length == 0 {
		f.notes.add("the shifts' starts are not used, since they have no ends; write ranges such as 07:00-15:00")
	}
	f.Timed = false
	f.midnights = !ofShifts
	for i, e := range f.entries {
		if ofShifts {
			f.shifts[e.activity] = period{start: e.period.start, length: e.period.length}
		}
		f.entries[i].period = period{date: e.period.date}
	}
}

// onClock returns a table by days with its times again, for slots that are shorter than a day.
func (f *Forecast) onClock() *Forecast {
	if !f.ByDays() || len(f.shifts) < len(f.Activities) && !f.midnights {
		return f
	}
	timed := *f
	timed.Timed = true
	timed.step = 0
	timed.entries = slices.Clone(f.entries)
	for i, e := range f.entries {
		timed.entries[i].period = f.shifts[e.activity]
		timed.entries[i].period.date = e.period.date
	}
	return &timed
}
