package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// filter keeps the records that match all of where.
func (r *roles) filter(records []table.Record) (_ []table.Record, err error) {
	for _, match := range r.pick.Where {
		if records, err = r.keep(records, match); err != nil {
			return nil, err
		}
	}
	return records, nil
}

// matched returns the field that a match is for, or nil if it is for the day. That answers to its column's name and
// to "date", in any spelling.
func (r *roles) matched(match Match) (*table.Field, error) {
	f, err := r.field(match.Column)
	if err != nil && sheet.Fold(match.Column) == "date" || err == nil && (f == r.start || f == r.dayFields.main) {
		return nil, nil
	}
	return f, err
}

func (r *roles) keep(records []table.Record, match Match) (kept []table.Record, err error) {
	f, err := r.matched(match)
	if err != nil {
		return nil, err
	}
	r.used[f] = true
	wanted, wantedDay := sheet.Fold(match.Value), when.ReadLabel(match.Value)
	isWantedDay := func(day when.Label) bool { return r.isDay(day, wantedDay) }
	var others []string
	for _, at := range records {
		value := r.daysOf(at)[0].Text
		if f != nil {
			value = f.Text(at)
		} else if main := r.dayFields.main; main != nil {
			value = main.Text(at)
		}
		if err := table.CheckComputed(r.t.RowOf(at), value); err != nil {
			return nil, err
		}
		isOfDay := f == nil || f.Kind == table.Days && slices.Contains(r.dayFields.all(), f)
		switch {
		case sheet.Fold(value) == wanted, isOfDay && slices.ContainsFunc(r.daysOf(at), isWantedDay):
			kept = append(kept, at)
		case value == "" && f != nil && r.hasTime(at) && f.WrittenOnce:
			return nil, fault(r.t.RowOf(at), "the cell in the column %s is empty, though a label to its left "+
				"has changed; fill it in", f.Called())
		case value == "" && f != nil && r.hasTime(at):
			r.t.Notes.Add("skipped row %d: it has nothing in the column %s", r.t.RowOf(at), f.Called())
		case len(others) < 100 && !slices.Contains(others, value):
			others = append(others, value)
		}
	}
	r.forecast.notes.add(r.t.Notes...)
	if kept == nil {
		err := fault(0, "no row has %s under %s; there is %s",
			quoted(match.Value), quoted(match.Column), text.SomeQuoted(others))
		err.unmatched = true
		return nil, err
	}
	return kept, nil
}

func (r *roles) hasTime(at table.Record) bool { return !r.forecast.Timed || r.start.Label(at).Timed }

func (r *roles) isDay(day, wanted when.Label) bool { return day.Names(wanted, r.forecast.days.Orders) }

// pickedDays narrows a label such as Mon-Fri to the day that where asks for.
func (r *roles) pickedDays(at table.Record) []when.Label {
	days := r.daysOf(at)
	for _, match := range r.pick.Where {
		if len(days) > 1 {
			wanted := when.ReadLabel(match.Value)
			isOne := len(wanted.Each()) == 1
			days = list.Prefer(days, func(day when.Label) bool { return isOne && r.isDay(day, wanted) })
		}
	}
	return days
}

// isPicked is true of a field that the user has given another job than that of the day.
func (r *roles) isPicked(f *table.Field) bool {
	heading := sheet.Fold(f.Heading)
	return heading != "" && (heading == sheet.Fold(r.pick.Activity) || heading == sheet.Fold(r.pick.Value))
}
