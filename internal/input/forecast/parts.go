package forecast

// A table may come in parts: a sheet or a block of rows for each day, or for each activity.
// Each is read as a table of its own, and then they are joined.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A part is a sheet, or some rows of one.
type part struct {
	rows       []sheet.Row
	separator  rune
	name       string // of the sheet, or the line above the block
	day        string // for the rows that name none
	isActivity bool   // whether the name is that of its activity
	isTab      bool   // whether it is one of several sheets, which a message must then name
}

// readParts joins the parts. One without numbers is a closed day, and one that where leaves empty is left out.
func (q request) readParts(parts []part) (*Forecast, error) {
	var tables []*Forecast
	var closed []string
	var unmatched error
	for _, p := range parts {
		if p.day != "" && !hasDemandRows(p.rows) {
			closed = append(closed, p.day)
			continue
		}
		f, err := q.readPart(p)
		if fault, ok := errors.AsType[*Error](err); ok && fault.unmatched {
			unmatched = cmp.Or(unmatched, err)
			continue
		} else if err != nil {
			return nil, err
		}
		tables = append(tables, f)
	}
	if tables == nil {
		return nil, cmp.Or[error](unmatched, fault(0, "no day has any demand"))
	}
	whole, err := join(tables)
	if err == nil && unmatched == nil {
		whole.days.addClosed(closed)
	}
	return whole, err
}

// hasDemandRows tells a table from a sheet or a block that is empty, or only says "closed".
func hasDemandRows(rows []sheet.Row) bool {
	return slices.ContainsFunc(rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return isAmount(sheet.Trim(cell)) })
	})
}

// locate names the part's sheet in all that is said about it.
func (p part) locate(f *Forecast, err error) {
	if !p.isTab {
		return
	}
	if fault, ok := errors.AsType[*Error](err); ok {
		fault.Cause.Text = inTab(p.name, fault.Cause.Text)
	}
	for i := range f.entries {
		f.entries[i].tab = p.name
	}
}

func inTab(tab, text string) string {
	if tab == "" {
		return text
	}
	return fmt.Sprintf("in the sheet %s, %s", quoted(tab), text)
}

func join(tables []*Forecast) (*Forecast, error) {
	whole := *tables[0]
	whole.Activities, whole.entries, whole.days.labels = nil, nil, nil
	whole.shifts = map[int]period{}
	for _, f := range tables {
		if f.Timed != whole.Timed {
			return nil, f.entries[0].fault("the table is not laid out like the first: only one of them has times")
		}
		whole.take(f)
		if len(whole.entries) > maxValues || len(whole.Activities) > maxActivities {
			return nil, errTooLarge()
		}
	}
	if first, second, found := whole.repeat(); found {
		return nil, second.fault("%s at %s is also %s", quoted(whole.Activities[second.activity]),
			whole.when(second.period), inTab(first.tab, fmt.Sprint("in row ", first.row)))
	}
	return &whole, nil
}

// take adds a part's demand. Its periods keep their own length, since Saturday may be by the hour and Friday not.
func (f *Forecast) take(part *Forecast) {
	numbers := make([]int, len(part.Activities))
	for i, name := range part.Activities {
		if sheet.NewNames(f.Activities).Find(name) == nil {
			f.Activities = append(f.Activities, name)
		}
		numbers[i] = sheet.NewNames(f.Activities).Find(name)[0]
	}
	for activity, times := range part.shifts {
		f.shifts[numbers[activity]] = times
	}
	for _, e := range part.entries {
		e.activity = numbers[e.activity]
		if f.Timed {
			e.period.length = cmp.Or(e.period.length, part.step)
		}
		f.entries = append(f.entries, e)
	}
	for _, label := range part.days.labels {
		if !f.days.has(label.text) {
			f.days.labels = append(f.days.labels, label)
		}
	}
	common := only(f.days.orders, func(o order) bool { return slices.Contains(part.days.orders, o) })
	if common != nil {
		f.days.orders = common
	}
	for _, note := range part.notes {
		f.notes.advise(note.Text, note.Remedy.Advice, note.Remedy.Option)
	}
	f.step = cmp.Or(f.step, part.step)
	f.Partial = f.Partial || part.Partial
	f.mayBeCalls = f.mayBeCalls || part.mayBeCalls
}
