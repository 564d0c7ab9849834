package forecast

// A table may come in parts: a sheet or a block of rows for each day, week or activity.
// Each gets its roles as a table of its own, and then they are joined.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// The names for an activity that has none.
const (
	usualActivity = "crew"
	usualForCalls = "phones"
)

// A part is a block, with its sheet if several are read.
type part struct {
	table.Block
	tab string
}

// A whole is the parts of a table with their roles.
type whole struct {
	parts  []*roles
	closed []when.Label // the days whose parts have no numbers
	notes  remarks
	left   bool // whether some parts are left out
}

// assignAll leaves out a part that where leaves empty.
func (q *request) assignAll(parts []part) (w whole, unmatched error) {
	weekOf := func(p part) when.Label { return cmp.Or(p.WeekOf, p.Day, when.Label{Text: p.Name}) }
	weekly := len(list.Distinct(list.Map(parts, weekOf))) > 1
	for _, p := range parts {
		if len(parts) > 1 && !table.HasAmounts(p.Body) {
			w.closed = append(w.closed, p.Day.Each()...)
			continue
		}
		r, err := q.assignRoles(p.Block, p.tab, weekly)
		if fault, ok := errors.AsType[*Error](err); ok && fault.unmatched {
			unmatched = cmp.Or(unmatched, err)
		} else if err != nil {
			return w, err
		} else {
			w.parts = append(w.parts, r)
		}
	}
	if w.parts == nil {
		return w, cmp.Or(unmatched, error(fault(0, "none of the table's days has demand")))
	}
	if unmatched != nil {
		w.closed = nil
	}
	return w, nil
}

func (w *whole) isUnnamed() bool { return list.All(w.parts, func(r *roles) bool { return r.unnamed }) }

func (w *whole) names() []string { return list.Map(w.parts, func(r *roles) string { return r.t.Name }) }

// namesActivities is true of parts that each have one activity, under a name that is not only their day or week.
func (q *request) namesActivities(w *whole) bool {
	names := w.names()
	if !w.isUnnamed() || slices.Contains(names, "") {
		return false
	}
	var days []string
	for _, r := range w.parts {
		days = append(days, list.Map(r.forecast.days.Labels, func(l when.Label) string { return l.Text })...)
	}
	areForDays := slices.ContainsFunc(w.parts, func(r *roles) bool { return r.t.Day.IsDay() })
	shareDays := len(list.Distinct(days)) < len(days) && !areForDays
	return slices.ContainsFunc(names, q.isWanted) ||
		len(names) > 1 && (shareDays || list.All(names, usualActivities.In))
}

// chooseParts keeps those whose names are activities. Sheets may as well be branches, so there it asks.
func (q *request) chooseParts(w *whole) error {
	first, names := w.parts[0], w.names()
	chosen := list.Only(names, q.isWanted)
	if q.wanted == nil {
		chosen = first.chooseDemand(list.Without(names, table.TotalWords.In))
	}
	if chosen == nil {
		return fault(0, "none of %s is named like an activity", text.SomeQuoted(names)).remedy("pick with", "columns")
	}
	_, _, areVersions := list.FirstRepeat(chosen, subjectOf)
	if q.wanted == nil && len(chosen) > 1 && !areActivities(chosen) && (first.tab != "" || areVersions) {
		return q.askForParts(chosen, first.tab != "")
	}
	w.parts = list.Only(w.parts, func(r *roles) bool { return slices.Contains(chosen, r.t.Name) })
	w.parts[0].calls.likely = w.parts[0].calls.likely || first.calls.likely
	left := list.Without(names, func(name string) bool { return slices.Contains(chosen, name) })
	if left != nil && first.tab == "" {
		w.left = true
		w.notes.add("left out the rows under " + text.SomeQuoted(left))
	}
	return nil
}

func (q *request) askForParts(names []string, areTabs bool) error {
	what, option := "blocks", "columns"
	if areTabs {
		what, option = "sheets", "sheet"
	}
	err := fault(0, "it is unclear whether the %s %s are activities, or branches or versions",
		what, text.SomeQuoted(names))
	err = err.remedy("pick one with", option).
		readings(Reading{"each of them is an activity", q.pick.withColumns(names...)})
	return err.readings(list.Map(names, func(name string) Reading {
		if !areTabs {
			return Reading{"only " + quoted(name), q.pick.withColumns(name)}
		}
		pick := q.pick
		pick.Sheet = name
		return Reading{"only the sheet " + quoted(name), pick}
	})...)
}

// nameFor returns the activity of a part that names none.
func (q *request) nameFor(r *roles, byName bool) (string, error) {
	switch {
	case !r.unnamed:
		return "", nil
	case q.isWanted(r.t.Name):
		return q.symbolFor(r.t.Name), nil
	case byName:
		return r.t.Name, nil
	case len(q.pick.Columns) == 1:
		return q.pick.Columns[0].Symbol, nil
	case q.pick.Columns != nil:
		return "", fault(r.headerRow(), "the table has one activity, without a name").
			remedy("give one symbol with", "columns")
	case q.symbols != nil:
		return r.onlySymbol()
	case r.value != "":
		return r.value, nil
	case q.pick.Queue != nil:
		return usualForCalls, nil
	}
	r.forecast.notes.add("the table names no activity, so it is called " + quoted(usualActivity))
	return usualActivity, nil
}

// onlySymbol returns the one symbol that a table without names can be for.
func (r *roles) onlySymbol() (string, error) {
	working := list.Without(r.symbols, func(s string) bool { return restWords.Is(s) || s == "." || s == "-" })
	if len(working) != 1 {
		return "", fault(r.headerRow(), "the table does not say which symbol it is for (%s)", text.Some(r.symbols)).
			remedy("name one with", "columns")
	}
	if working[0] != usualActivity && working[0] != usualForCalls {
		r.forecast.notes.add("the table names no activity, so it is read for " + quoted(working[0]))
	}
	return working[0], nil
}

// readWhole reads each part, and joins them.
func (q *request) readWhole(w whole) (*Forecast, error) {
	byName := q.namesActivities(&w)
	if byName {
		if err := q.chooseParts(&w); err != nil {
			return nil, err
		}
	}
	f := &Forecast{Partial: w.left, shifts: map[string]when.Span{}}
	var signs callSigns
	var unread []string
	for _, r := range w.parts {
		name, err := q.nameFor(r, byName)
		if err != nil {
			return nil, inTab(r.tab, err)
		}
		one, err := r.read(name)
		if err != nil {
			return nil, err
		}
		if err := f.take(one); err != nil {
			return nil, err
		}
		signs.likely = signs.likely || r.calls.likely
		signs.unread = list.Distinct(append(signs.unread, r.calls.unread...))
		signs.handle = cmp.Or(signs.handle, r.calls.handle)
		unread = append(unread, r.unread...)
	}
	f.notes = append(f.notes, w.notes...)
	f.days.closed = w.closed
	f.days.addClosed()
	for _, c := range q.pick.Columns {
		if !slices.Contains(f.Activities, c.Symbol) {
			return nil, lacks(w.parts[0].headerRow(), c.Heading, unread)
		}
	}
	if len(w.parts) > 1 {
		if err := f.checkParts(); err != nil {
			return nil, err
		}
	}
	return f, q.checkMeaning(f, signs, w.isUnnamed())
}

// take adds a part's demand. Its periods keep their own length, since Saturday may be by the hour and Friday not.
func (f *Forecast) take(part *Forecast) error {
	if f.entries == nil {
		f.Timed, f.numbered = part.Timed, part.numbered
		f.days.place, f.days.WeekOf, f.days.Orders = part.days.place, part.days.WeekOf, part.days.Orders
	} else if part.Timed != f.Timed {
		return part.entries[0].fault("the table is not laid out like the first: only one of them has times")
	}
	known, names := sheet.NewNames(f.Activities), map[string]string{}
	for _, activity := range part.Activities {
		names[activity] = activity
		if found := known.Find(activity); found != nil {
			names[activity] = f.Activities[found[0]]
		} else {
			f.Activities = append(f.Activities, activity)
		}
		if times, isShift := part.shifts[activity]; isShift {
			f.shifts[names[activity]] = times
		}
	}
	f.entries = slices.Grow(f.entries, len(part.entries))
	for _, e := range part.entries {
		e.activity = names[e.activity]
		f.entries = append(f.entries, e)
	}
	for _, label := range part.days.Labels {
		f.days.add(label, part.days.rows[label.Text])
	}
	f.days.Orders = list.Prefer(f.days.Orders, func(o when.Order) bool { return slices.Contains(part.days.Orders, o) })
	for _, note := range part.notes {
		f.notes.advise(note.Text, note.Remedy.Advice, note.Remedy.Option)
	}
	f.Partial = f.Partial || part.Partial
	if len(f.entries) > maxValues || len(f.Activities) > maxActivities {
		return errTooLarge()
	}
	return nil
}

// checkParts refuses parts that repeat each other. It gives a part with one time the first length that another has.
func (f *Forecast) checkParts() error {
	if i, j, found := list.FirstRepeat(f.entries, entry.place); found {
		first, second := f.entries[i], f.entries[j]
		return second.fault("%s at %s is also %v", quoted(second.activity), f.when(second.period),
			first.fault("%s", fmt.Sprint("in row ", first.row)))
	}
	usual := list.First(f.entries, func(e entry) bool { return e.length > 0 }).length
	for i, e := range f.entries {
		f.entries[i].length = cmp.Or(e.length, usual)
	}
	return nil
}
