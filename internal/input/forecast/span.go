package forecast

import (
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// days is a table's calendar, with where its labels stand.
type days struct {
	when.Calendar
	place  string         // such as "in the header"
	rows   map[string]int // in which each label is first found
	closed []when.Label   // the days that have a line, but no demand
}

func (d *days) add(l when.Label, row int) {
	if d.rows == nil {
		d.rows = map[string]int{}
	}
	if _, known := d.rows[l.Text]; !known {
		d.rows[l.Text] = row
		d.Labels = append(d.Labels, l)
	}
}

// addClosed counts the days without demand too, so that a week still begins on a Monday that is closed.
func (d *days) addClosed() {
	for _, l := range d.closed {
		if l.Kind == d.Labels[0].Kind {
			d.add(l, 0)
		}
	}
}

func (d *days) areNamed() bool {
	return len(d.Labels) > 1 || len(d.Labels) == 1 && d.Labels[0].Kind != when.NoDay
}

func (d *days) fault(label, cause string) error {
	return fault(d.rows[label], "%s %s %s", quoted(label), d.place, cause)
}

// locate says where the label stands that the calendar has refused.
func (d *days) locate(err error) error {
	if refused, ok := errors.AsType[*when.LabelError](err); ok {
		return d.fault(refused.Label.Text, refused.Cause)
	}
	return err
}

// Span returns the table's first day, or nil if it names none, and the number of calendar days that it covers.
// Days that cannot be read count as one, and placing the table says what is wrong with them.
func (f *Forecast) Span() (first *grammar.Day, days int) {
	if !f.days.areNamed() {
		return nil, 1
	}
	const lastOfWeek = 6
	readings, err := f.days.Read(lastOfWeek, nil)
	if err != nil {
		return nil, 1
	}
	start, _ := f.days.FirstDay(lastOfWeek)
	return (*grammar.Day)(start), slices.Max(readings[0].Offsets) + 1
}

// ByDays reports whether the table names its days, and one number a day for each activity.
func (f *Forecast) ByDays() bool {
	return !f.Timed && f.days.areNamed() && f.slotsNamed() == 1
}

// ShiftTimes returns an activity's start and length in minutes, if a table by days gives them.
func (f *Forecast) ShiftTimes(activity int) (start, length int, ok bool) {
	shift := f.shifts[f.Activities[activity]]
	return shift.Start, shift.Length, shift.Length > 0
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
		minutes = number.GCD(minutes, e.start, e.length)
	}
	return minutes
}
