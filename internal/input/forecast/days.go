package forecast

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// dayFields together name a record's day. Most tables have one or two of them.
type dayFields struct {
	year, month, week, weekday, main *table.Field
	weekOf                           *table.Field // has the date on which the weekday's week begins
	weekly                           bool         // whether the block's name or title gives the week
	known                            map[dayParts][]when.Label
}

// dayParts are the texts of those fields for one record.
type dayParts struct{ year, month, week, weekOf, weekday, main string }

func (d *dayFields) all() []*table.Field {
	return list.Without([]*table.Field{d.year, d.month, d.week, d.weekOf, d.weekday, d.main}, isNone)
}

func isNone(f *table.Field) bool { return f == nil }

// labelsIn lists the days of a field.
func (r *roles) labelsIn(f *table.Field) (labels []when.Label) {
	seen := map[string]bool{}
	for _, at := range r.t.Records {
		if text := f.Text(at); !seen[text] {
			seen[text] = true
			labels = append(labels, f.Label(at).Day)
		}
	}
	return list.Distinct(list.Without(labels, func(l when.Label) bool { return l.Kind == when.NoDay }))
}

// findDays prefers dates to weekdays, and those to counts, but joins them where both tell something.
func (r *roles) findDays() error {
	d := &r.dayFields
	dates, weekday, other := r.sortDayFields()
	date, err := r.chooseDate(dates)
	varies := func(f *table.Field) bool { return f != nil && len(f.Values()) > 1 }
	month := r.firstOf(table.Months)
	switch {
	case date != nil && weekday != nil && (when.WeekWords.In(date.Heading) || weekday.Across && !date.Across):
		d.main = weekday
		if varies(date) {
			d.weekOf = date
		} else if when.WeekWords.In(date.Heading) {
			r.t.WeekOf = weekBeginning(date, r.labelsIn(date)[0])
		}
	case date != nil && weekday != nil && (varies(date) || !varies(weekday)):
		d.weekday, d.main = weekday, date
	case date == nil && month != nil && other != nil:
		d.year, d.month, d.main = r.firstOf(table.Years), month, other
	case weekday != nil && other != nil && weekday.Across && other.Across:
		d.weekday, d.main = weekday, other
	case weekday != nil:
		d.week, d.main = list.First(r.fieldsOf(table.Weeks), varies), weekday
	case date != nil && (other == nil || varies(date)):
		d.main = date
	default:
		d.main = other
	}
	r.describeDays()
	return err
}

func weekBeginning(f *table.Field, date when.Label) when.Label {
	if table.EndWords.In(f.Heading) && !table.StartWords.In(f.Heading) {
		return date.SixDaysBefore()
	}
	return date
}

// sortDayFields goes by most of their labels. It passes over the days in labels such as Mon_Night if there are others.
func (r *roles) sortDayFields() (dates []*table.Field, weekday, other *table.Field) {
	fields := list.Without(r.fieldsOf(table.Days), r.isPicked)
	fields = list.Prefer(fields, func(f *table.Field) bool { return f.Across || !r.hasNames(f) })
	for _, f := range list.Prefer(fields, isNoStamp) {
		labels := r.labelsIn(f)
		kinds := list.Places(labels, func(l when.Label) when.Kind { return l.Kind })
		switch {
		case 2*len(kinds[when.Date]) > len(labels):
			dates = append(dates, f)
		case 2*len(kinds[when.Weekday]) > len(labels):
			weekday = f
		case other == nil || weekdayHeadings.Is(other.Heading):
			other = f
		}
	}
	return dates, weekday, other
}

// isNoStamp is false of a column that says when a row was made.
func isNoStamp(f *table.Field) bool { return !stampWords.In(f.Heading) }

// chooseDate takes the column with the most dates, but not that of the periods' ends.
func (r *roles) chooseDate(dates []*table.Field) (*table.Field, error) {
	if dates == nil {
		return nil, nil
	}
	isEnd := func(f *table.Field) bool { return table.EndWords.In(f.Heading) }
	starts := list.Prefer(dates, func(f *table.Field) bool { return !isEnd(f) })
	date := slices.MaxFunc(starts, func(a, b *table.Field) int { return len(a.Values()) - len(b.Values()) })
	end := list.First(dates, isEnd)
	if end == nil || end == date || r.forecast.Timed || !table.StartWords.In(date.Heading) || len(date.Values()) == 1 {
		return date, nil
	}
	for _, at := range r.t.Records {
		if date.Text(at) != end.Text(at) && !r.t.Spread {
			return nil, fault(r.t.RowOf(at), "the row is for the days from %s to %s; give each day a row",
				quoted(date.Text(at)), quoted(end.Text(at)))
		}
	}
	return date, nil
}

// describeDays keeps the orders of day and month that the whole table allows, before any filter.
func (r *roles) describeDays() {
	d, calendar := &r.dayFields, &r.forecast.days
	labels, seen := []when.Label{}, map[string]bool{}
	for _, at := range r.t.Records {
		if day := r.daysOf(at)[0]; !seen[day.Text] {
			labels, seen[day.Text] = append(labels, day), true
		}
	}
	calendar.Orders, calendar.WeekOf = when.OrdersOf(labels), r.t.WeekOf
	switch f := cmp.Or(d.main, r.start); {
	case d.main == nil && r.t.Day.IsDay():
		calendar.place = "over a table"
	case f != nil && f.Across:
		calendar.place = "in the header"
	case f != nil:
		calendar.place = "in the column " + f.Called()
	}
	for _, f := range d.all() {
		r.used[f] = f.Heading != "" || len(f.Values()) > 1 && r.pick.Where == nil
	}
}

// daysOf returns a record's days: that before its time, those of the fields, or that of its section.
func (r *roles) daysOf(at table.Record) []when.Label {
	d := &r.dayFields
	day, parts := r.t.Section.Label(at).Day, dayParts{}
	part := func(f *table.Field) string {
		if f == nil {
			return ""
		}
		return cmp.Or(f.Label(at).Day.Text, f.Text(at))
	}
	if r.start != nil && r.start.Label(at).HasDay() {
		day = r.start.Label(at).Day
	} else if d.main != nil {
		day = d.main.Label(at).Day
		day.Text = part(d.main)
		parts = dayParts{part(d.year), part(d.month), part(d.week), part(d.weekOf), part(d.weekday), ""}
	}
	parts.main = day.Text
	if _, known := d.known[parts]; !known {
		d.known[parts] = list.Map(day.Each(), func(one when.Label) when.Label { return r.joinDay(one, parts) })
	}
	return d.known[parts]
}

func (r *roles) joinDay(day when.Label, parts dayParts) when.Label {
	d := &r.dayFields
	inWeekOf := func(beginning when.Label) when.Label {
		return day.Among(r.labelsIn(cmp.Or(d.main, r.start, r.t.Section))).InWeekOf(beginning)
	}
	switch {
	case parts.month != "":
		return when.FromParts(parts.year, parts.month, day.Text)
	case sheet.IsNumber(parts.week):
		return when.Join("week "+parts.week, day.Text)
	case parts.week+parts.weekday != "":
		return when.Join(parts.week+parts.weekday, day.Text)
	case parts.weekOf != "":
		return inWeekOf(weekBeginning(d.weekOf, when.ReadLabel(parts.weekOf)))
	case d.weekly && day.Kind == when.Weekday && when.IsWeek(r.t.Name):
		return when.Join(r.t.Name, day.Text)
	case d.weekly && day.Kind == when.Weekday && d.main != nil:
		return inWeekOf(cmp.Or(r.t.WeekOf, r.t.Day))
	}
	return day
}
