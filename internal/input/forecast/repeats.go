package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// A place is what a table may have only one number for.
type place struct {
	day            string
	start          int
	activity, more string
}

func (e entry) place() place { return place{day: e.day, start: e.start, activity: e.activity} }

// series is the same for the entries of one day and activity.
func (e entry) series() place { return place{day: e.day, activity: e.activity} }

// timesRepeat reports whether a heading has several numbers for one period, or in a table without times for one day.
func (r *roles) timesRepeat() bool { return r.repeatsWithin(nil) }

// repeatsWithin is timesRepeat for each name of a field alone.
func (r *roles) repeatsWithin(f *table.Field) bool {
	_, _, found := list.FirstRepeat(r.facts, func(at fact) place {
		if r.start == nil && at.day != "" {
			at.start = 0
		}
		return place{at.day, at.start, r.nameOf(r.headings, at), r.nameOf(f, at)}
	})
	return found
}

// checkRepeats refuses two numbers for one activity and time, and says what tells them apart.
func (r *roles) checkRepeats(facts []fact) error {
	f := &r.forecast
	i, j, found := list.FirstRepeat(f.entries, entry.place)
	if !found {
		return nil
	}
	first, second := facts[i], facts[j]
	activity, time := f.entries[j].activity, "at "+f.when(second.period)
	if !f.Timed && second.day != "" {
		time = "on " + quoted(second.day)
	}
	field := r.tellsApart(first, second)
	switch {
	case field != nil && field.Heading != "":
	case first.Line == second.Line && first.Column != second.Column && r.t.Spread && second.day != "":
		return fault(r.headerRow(), "several columns are for the same day; write dates, or name each activity")
	case first.Line == second.Line && first.Column != second.Column:
		return fault(r.headerRow(), "several columns are for %s", quoted(activity))
	default:
		return fault(r.t.RowOf(second.Record), "%s %s is also in row %d",
			quoted(activity), time, r.t.RowOf(first.Record))
	}
	err := fault(r.t.RowOf(second.Record), "the column %s has %s, each with its own demand %s",
		field.Called(), text.SomeQuoted(r.textsIn(field)), time)
	err = err.pickOne(field.Heading, field.Text(first.Record)).readings(r.oneEach(field)...)
	others := list.Without(f.Activities, func(name string) bool { return name == field.Heading })
	if r.activity == r.headings && len(others) == 1 {
		err = err.readings(r.asActivities(field))
	}
	return err
}

func (r *roles) textsIn(f *table.Field) []string {
	texts := list.Map(r.facts, func(at fact) string { return f.Text(at.Record) })
	return list.Without(list.Distinct(texts), sheet.IsBlank)
}

// tellsApart returns the field with the fewest labels in which two facts differ, or nil.
func (r *roles) tellsApart(first, second fact) (best *table.Field) {
	for _, f := range r.t.Fields {
		isRead := slices.Contains(r.t.Values, f.Column) && r.readsHeading(f.Heading)
		if f.Text(first.Record) == f.Text(second.Record) || r.used[f] || f == r.headings ||
			isRead && (r.wanted != nil || len(r.chosen) == 1 || !r.splitsEvenly(f)) {
			continue
		}
		if best == nil || len(r.textsIn(f)) < len(r.textsIn(best)) {
			best = f
		}
	}
	return best
}

// splitsEvenly is true of a field of codes: most periods have a line for each, and none has two.
func (r *roles) splitsEvenly(f *table.Field) bool {
	placeOf := func(at fact) place {
		if r.start == nil {
			at.start = 0
		}
		return place{day: at.day, start: at.start, activity: r.nameOf(r.headings, at) + "\n" + r.nameOf(r.activity, at)}
	}
	_, _, twice := list.FirstRepeat(r.facts, func(at fact) place {
		p := placeOf(at)
		p.more = f.Text(at.Record)
		return p
	})
	pairs := len(list.Distinct(list.Map(r.facts, placeOf))) * len(r.textsIn(f))
	return !twice && 4*len(r.facts) >= 3*pairs
}

// oneEach returns a reading for each label of a field, with only its rows.
func (r *roles) oneEach(f *table.Field) []Reading {
	labels := r.textsIn(f)
	labels = list.Without(labels[:min(len(labels), maxReadings)], table.TotalWords.In)
	return list.Map(labels, func(label string) Reading {
		pick := r.pick
		pick.Where = append(slices.Clone(pick.Where), Match{f.Heading, label})
		return Reading{"only the rows for " + quoted(label), pick}
	})
}

func (r *roles) asActivities(f *table.Field) Reading {
	pick := r.pick
	pick.Activity = f.Heading
	return Reading{"the column " + f.Called() + " names the activities", pick}
}
