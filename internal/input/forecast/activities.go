package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// findActivities finds the field that names the activities, and which of its names are read.
func (r *roles) findActivities() (err error) {
	r.headings = list.First(r.t.Bands, func(f *table.Field) bool { return f.Kind == table.Names && f.Heading == "" })
	if r.headings == nil {
		r.headings = list.First(r.t.Bands, func(f *table.Field) bool { return f.Kind == table.Days && r.hasNames(f) })
	}
	r.findShiftsByHours()
	switch {
	case r.pick.Activity != "":
		r.activity, err = r.field(r.pick.Activity)
		r.facts = list.Without(r.facts, func(at fact) bool { return r.t.Columns[at.Column] == r.activity })
	case r.wanted != nil:
		r.activity = r.wantedField()
	default:
		r.activity, err = r.inferredField()
	}
	if err != nil {
		return err
	}
	r.used[r.activity] = true
	if r.activity == r.headings {
		return r.chooseHeadings()
	}
	return r.chooseLabels()
}

func (r *roles) hasNames(f *table.Field) bool {
	return slices.ContainsFunc(r.t.Records, func(at table.Record) bool { return f.Label(at).Name != "" })
}

// nameFields lists the fields of text that may name activities, other than the headings.
func (r *roles) nameFields() []*table.Field {
	return list.Only(r.t.Fields, func(f *table.Field) bool {
		isFree := f.Kind == table.Days || f.Kind == table.Names && !r.used[f] && !slices.Contains(r.t.Values, f.Column)
		return f == r.byHours || isFree && f != r.headings && r.hasNames(f)
	})
}

// wantedField returns the field that has the symbols. If a table with days or times across has none, it returns one
// with other names, lest they pass for a single activity.
func (r *roles) wantedField() *table.Field {
	hasWanted := func(f *table.Field) bool { return slices.ContainsFunc(r.namesIn(f), r.isWanted) }
	if hasWanted(r.headings) {
		return r.headings
	}
	codes := list.Only(r.fieldsOf(table.Numbers), func(f *table.Field) bool { return table.IsCodeHeading(f.Heading) })
	if f := list.First(append(r.nameFields(), codes...), hasWanted); f != nil {
		return f
	}
	for _, f := range r.candidates() {
		if r.isOnlyName(f) || r.headings == nil && f != r.t.Section && r.timesRepeat() {
			return f
		}
	}
	return r.headings
}

// isOnlyName is true of a column with one name throughout, in a table whose header has none.
func (r *roles) isOnlyName(f *table.Field) bool {
	return r.headings == nil && f != r.t.Section && len(r.namesIn(f)) == 1
}

// candidates leaves out the fields whose heading says that they are something else.
func (r *roles) candidates() []*table.Field {
	return list.Only(r.nameFields(), func(f *table.Field) bool {
		heading := f.Heading
		if f == r.byHours || table.ShiftHeadings.In(heading) || f.Kind == table.Days && !f.Across {
			return true
		}
		isOther := table.IsCodeHeading(heading) || noteHeadings.Is(heading) ||
			isStatistic(heading) || r.isHandle(heading)
		hasNumbers := !f.Across && slices.ContainsFunc(f.Values(), sheet.IsAmount)
		return !hasNumbers && (!isOther || activityHeadings.In(heading))
	})
}

// inferredField takes a field of labels for the activities if it names shifts, if its heading says so, or if nothing
// else tells the rows of one period apart. Otherwise the headings are the activities.
func (r *roles) inferredField() (*table.Field, error) {
	candidates := r.candidates()
	if candidates == nil {
		return r.headings, nil
	}
	repeats := r.timesRepeat()
	isLong := r.headings == nil || len(r.chooseDemand(r.amountHeadings())) == 1
	shifts := list.First(candidates, r.namesShifts)
	hasRoles := slices.ContainsFunc(candidates, func(f *table.Field) bool {
		return f != shifts && f != r.t.Section && activityHeadings.In(f.Heading) && len(r.namesIn(f)) > 1
	})
	if shifts != nil && (!r.forecast.Timed || isLong && !hasRoles && !r.repeatsWithin(shifts)) {
		return shifts, nil
	}
	for _, f := range candidates {
		isUsual := list.All(r.namesIn(f), usualActivities.In) && len(r.namesIn(f)) > 1
		if f != r.t.Section && activityHeadings.In(f.Heading) && (isLong || repeats) || isUsual && isLong {
			return f, nil
		}
	}
	if len(candidates) > 1 {
		candidates = list.Without(candidates, func(f *table.Field) bool { return len(r.namesIn(f)) == 1 })
	}
	if len(candidates) > 1 && repeats {
		candidates = list.Prefer(candidates, func(f *table.Field) bool { return !r.repeatsWithin(f) })
	}
	switch {
	case len(candidates) == 1 && r.isOnlyName(candidates[0]):
		return candidates[0], nil
	case candidates == nil || !repeats || !isLong:
		return r.headings, nil
	case len(candidates) == 1:
		return candidates[0], r.checkNamesActivities(candidates[0])
	}
	err := fault(r.headerRow(), "it is unclear which column names the activities").remedy("say so with", "activity")
	return nil, err.readings(list.Map(candidates, r.asActivities)...)
}

// checkNamesActivities refuses a field that may as well name branches. One without a heading cannot be picked from.
func (r *roles) checkNamesActivities(f *table.Field) error {
	names := r.namesIn(f)
	if f.Heading == "" || f == r.t.Section || areActivities(names) ||
		slices.ContainsFunc(names, isStatistic) || slices.ContainsFunc(names, peopleWords.In) {
		return nil
	}
	err := fault(r.headerRow(), "it is unclear whether %s in the column %s are activities, or branches or versions",
		text.SomeQuoted(names), f.Called())
	return err.pickOne(f.Heading, names[0]).readings(r.asActivities(f)).readings(r.oneEach(f)...)
}

// areActivities is true of names among which is a usual activity or a shift, and no version such as "last year".
func areActivities(names []string) bool {
	hasUsual := slices.ContainsFunc(names, usualActivities.In) || slices.ContainsFunc(names, isShift)
	_, _, areVersions := list.FirstRepeat(names, subjectOf)
	return hasUsual && !areVersions
}
