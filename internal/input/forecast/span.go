package forecast

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// Span returns the table's first day, or nil if it names none, and the number of calendar days that it covers.
// Days that cannot be read count as one, and placing the table says what is wrong with them.
func (f *Forecast) Span() (first *grammar.Day, days int) {
	if !f.namesDays() {
		return nil, 1
	}
	const lastOfWeek = 6
	readings, err := f.days.read(lastOfWeek, nil)
	if err != nil {
		return nil, 1
	}
	days = slices.Max(readings[0].offsets) + 1
	start := readings[0].first
	disagrees := func(other reading) bool { return *other.first != *start }
	if start == nil || slices.ContainsFunc(readings, disagrees) {
		return nil, days
	}
	return &grammar.Day{Date: start.Date, Weekday: start.Weekday}, days
}

// ByDays reports whether the table has several days, and one number a day for each activity.
func (f *Forecast) ByDays() bool {
	return !f.Timed && len(f.days.labels) > 1 && f.slotsNamed() == 1
}

// ShiftTimes returns an activity's start and length in minutes, if a table by days gives them.
func (f *Forecast) ShiftTimes(activity int) (start, length int, ok bool) {
	shift := f.shifts[activity]
	return shift.start, shift.length, shift.length > 0
}

// Minutes returns the longest slot, up to an hour, that fits all periods and in which a day is whole.
// It is 0 if the table gives no hint.
func (f *Forecast) Minutes() (minutes int) {
	if !f.Timed {
		if slots := f.slotsNamed(); slots >= 24 && day%slots == 0 {
			return day / slots
		}
		return 0
	}
	minutes = 60
	for _, e := range f.entries {
		minutes = number.GCD(minutes, e.period.start, cmp.Or(e.period.length, f.step))
	}
	return minutes
}
