package table

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// classifyHeader makes a field of each row of the header. If one has days or times, they head the values.
func (l *Layout) classifyHeader() error {
	var spread []int
	for _, row := range l.Header {
		f := &Field{Across: true, Column: -1, Row: row.Number, cells: l.bandCells(row)}
		l.Bands = append(l.Bands, f)
		if columns := l.classifyBand(f, row); columns != nil && (spread == nil || f.Kind == Times) {
			spread = columns
		}
	}
	l.Spread, l.Values = spread != nil, spread
	for _, f := range l.Columns {
		if err := l.checkHeading(f); err != nil {
			return err
		}
	}
	return l.checkStrayDays()
}

// checkStrayDays refuses a header in which some days are spelt out, but too few to tell what the other columns are.
func (l *Layout) checkStrayDays() error {
	headings := list.Map(list.Only(l.Columns, func(f *Field) bool { return f.Kind == Numbers }),
		func(f *Field) string { return f.Heading })
	isDay := func(heading string) bool {
		return len(heading) > len("Mon.") && momentOf(heading).Day.Kind == when.Weekday
	}
	days, others := list.Only(headings, isDay), list.Without(headings, isDay)
	if l.Spread || len(days) < 2 || others == nil || slices.ContainsFunc(headings, l.hints.wants) {
		return nil
	}
	return Fault(l.Header[0].Number, "the column %s is for a day, but %s is not; name each day, such as Monday",
		text.Quoted(days[0]), text.Quoted(others[len(others)-1]))
}

// checkHeading refuses a column of numbers that is meant for a day or a time, but would not be read for it.
func (l *Layout) checkHeading(f *Field) error {
	if f.Kind != Numbers || l.headsTotal(f.Column) || l.hints.wants(f.Heading) {
		return nil
	}
	row, isLeftOut := l.Header[0].Number, l.Spread && !l.holdsValues(f)
	isAmong := isLeftOut && l.Values[0] < f.Column && f.Column < l.Values[len(l.Values)-1]
	switch {
	case isAmong && has(l.Bands, Times):
		return Fault(row, "%s stands among the times, but is none", text.Quoted(f.Heading))
	case isAmong, isLeftOut && when.IsNearlyWeekday(f.Heading):
		return Fault(row, "the column %s stands among the days, but is none", f.Called())
	case when.IsRangeOfDates(f.Heading) && !has(l.Bands, Times):
		return Fault(row, "the column %s is for several dates; give each a column, or write weekdays", f.Called())
	}
	return nil
}

func (l *Layout) headsTotal(column int) bool {
	return slices.ContainsFunc(l.Bands, func(f *Field) bool { return TotalWords.In(f.cells[column]) })
}

// bandCells carries a label over the columns that other rows of the header tell apart.
func (l *Layout) bandCells(row sheet.Row) []string {
	cells := make([]string, len(l.Columns))
	for column, f := range l.Columns {
		cells[column] = row.Cell(column)
		holdsValues := f.Kind == Numbers || list.All(f.cells, saysNothing)
		if cells[column] == "" && f.Heading != "" && holdsValues && column > 0 && !TotalWords.In(f.Heading) {
			cells[column] = cells[column-1]
		}
	}
	return cells
}

func (l *Layout) timesRunDown() bool {
	return slices.ContainsFunc(l.Columns, func(f *Field) bool {
		if f.Kind == Numbers {
			return TimeWords.In(f.Heading) && when.Meanings(f.Heading) == nil
		}
		return !l.hints.measures(f.Heading) && mostly(f.cells, hasTime)
	})
}

// classifyBand returns the columns over which a row has days or times.
func (l *Layout) classifyBand(f *Field, row sheet.Row) (columns []int) {
	timesRunDown, isStacked := l.timesRunDown(), len(l.Header) > 1
	daysRunDown := mostly(l.Columns[0].cells, func(cell string) bool { return sheet.IsNumber(cell) || hasDay(cell) })
	if hasDateParts(row) && (timesRunDown || !daysRunDown || isStacked && list.All(l.Header, hasDateCorner)) {
		return f.classifyDateParts(row.Cell(0))
	}
	series := readHeadings(f.cells, !timesRunDown, l.hints)
	labels := make([]*Label, len(f.cells))
	for column, cell := range f.cells {
		label := &Label{Text: cell, Name: cell}
		labels[column] = label
		switch {
		case !l.mayHoldValues(column) || l.hints.wants(cell) || l.headsTotal(column):
		case series.Moments[column].IsZero():
			label.Day, label.Name = when.SplitDay(cell)
		default:
			label.Moment, label.Name = series.Moments[column], ""
		}
	}
	times := list.Only(list.UpTo(len(labels)), func(column int) bool { return labels[column].Timed })
	days := list.Only(list.UpTo(len(labels)), func(column int) bool { return labels[column].HasDay() })
	switch {
	case times != nil && !timesRunDown:
		f.Kind, f.labels, f.NumbersAs = Times, labels, series.NumbersAs
		return times
	case l.headMostValues(days, labels):
		f.Kind, f.labels = Days, labels
		if hasName := func(column int) bool { return labels[column].Name != "" }; !list.All(days, hasName) {
			for _, column := range days {
				labels[column].Name = "" // it is a remark, as in "Thu (late)"
			}
		}
		return days
	case isStacked && mostly(f.cells[1:], when.IsWeek):
		f.Kind = Weeks
	case isStacked && areDaysOfMonth(list.Only(f.cells, sheet.IsNumber)):
		f.readSeries(when.AreDays, Days)
	}
	return nil
}

func (f *Field) classifyDateParts(corner string) (days []int) {
	switch {
	case when.YearWords.Is(corner):
		f.Kind = Years
	case when.MonthWords.Is(corner):
		f.Kind = Months
	case when.WeekWords.Is(corner):
		f.Kind = Weeks
	default:
		f.readSeries(when.AreDays, Days)
		return list.Only(list.UpTo(len(f.cells)), func(column int) bool { return f.labels[column].HasDay() })
	}
	return nil
}

// mayHoldValues is false of a column of labels, such as that of the times under "Monday", or under "to", which is
// also a Thursday.
func (l *Layout) mayHoldValues(column int) bool {
	f := l.Columns[column]
	if column > 0 && EndWords.Is(f.Heading) && StartWords.In(l.Columns[column-1].Heading) {
		return false
	}
	hasLabels := column == 0 && f.Values() != nil || mostly(f.cells, hasTime)
	return f.Kind == Numbers || l.hints.measures(f.Heading) || !hasLabels
}

// headMostValues is true of days that are of one language and head most of the numbers. Some short words are weekdays
// by chance, as the queues FR and PT are. So one day alone must leave no doubt.
func (l *Layout) headMostValues(columns []int, labels []*Label) bool {
	days := list.Distinct(list.Map(columns, func(column int) when.Label { return labels[column].Day }))
	isWanted := func(f *Field) bool { return f.Kind == Numbers && l.hints.wants(labels[f.Column].Text) }
	if slices.ContainsFunc(l.Columns, isWanted) {
		return false
	}
	others := list.Count(l.Columns, func(f *Field) bool {
		return f.Kind == Numbers && !labels[f.Column].HasDay() && !l.headsTotal(f.Column) && !headsLabels(f.Heading)
	})
	if len(days) == 1 {
		label := labels[columns[0]]
		standsAlone := label.Name == "" || label.Day.Kind == when.Date || len(columns) > 1 || len(label.Day.Each()) > 1
		headsEnough := others == 0 || others <= len(columns) && len(days[0].Text) > len("Mon")
		return days[0].IsUnmistakable() && standsAlone && headsEnough
	}
	return len(days) > 1 && when.InOneLanguage(days) && len(columns) > others
}

func headsLabels(heading string) bool {
	return IsCodeHeading(heading) || isDatePart(heading) || TimeWords.In(heading) || HoursWords.Is(heading) ||
		StartWords.Is(heading) || EndWords.Is(heading) && !doubtfulEnds.Is(heading) || slotWords.In(heading)
}

// nameBands gives a heading to each row of the header, so that it can be picked from. The row with the headings of
// the values has none.
func (l *Layout) nameBands() {
	if len(l.Values) == 0 {
		return
	}
	first, last := l.Values[0], l.Bands[len(l.Bands)-1]
	for _, f := range l.Bands {
		corner := ""
		if first > 0 && f.cells[first-1] != last.cells[first-1] {
			corner = f.cells[first-1]
		}
		isMain := f == last || f == l.Bands[0] && last.Kind != Names && last.cells[0] == ""
		switch {
		case f.Kind == Days:
			f.Heading = cmp.Or(corner, "day")
		case f.Kind != Names || isMain:
		case ShiftWords.In(f.cells[first]):
			f.Heading = cmp.Or(corner, "shift")
		default:
			f.Heading = cmp.Or(corner, "group")
		}
	}
}
