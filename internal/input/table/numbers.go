package table

import (
	"math"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// A column of numbers holds values, unless its heading or its neighbours make it a part of a date or a time.

// classifyNumbers needs the kinds of the columns to the left.
func (l *Layout) classifyNumbers(f *Field) {
	left, right := l.Columns[:f.Column], l.Columns[f.Column+1:]
	isDayOfMonth := has(left, Months) && !has(left, Days)
	switch heading := f.Heading; {
	case l.beginsDate(f.Column),
		when.YearWords.Is(heading) && (f.within(1990, 2100) || f.within(20, 99) && l.hasPart(when.MonthWords)):
		f.Kind = Years
	case l.beginsDate(f.Column - 1), when.MonthWords.Is(heading) && f.within(1, 12) && l.hasPart(when.DayWords):
		f.Kind = Months
	case l.beginsDate(f.Column - 2), when.DayWords.Is(heading) && (isDayOfMonth || !l.isDayShift(f)):
		f.readSeries(when.AreDays, Days)
	case when.WeekWords.Is(heading):
		f.Kind = Weeks
	case minuteWords.Is(heading) && has(left, Times) && f.within(0, 59):
		f.Kind = Minutes
	case l.startsPeriods(f), l.endsPeriods(f):
		f.readTimes()
	case ShiftHeadings.Is(heading) && f.within(0, 9) && len(f.Values()) > 1 && has(right, Numbers):
		f.Kind = Names
	}
}

func has(fields []*Field, kind Kind) bool {
	return slices.ContainsFunc(fields, func(f *Field) bool { return f.Kind == kind })
}

func isWhole(value float64) bool { return value == math.Trunc(value) }

func (f *Field) within(least, most float64) bool {
	return mostly(f.cells, func(cell string) bool {
		value := sheet.Value(cell)
		return value >= least && value <= most && isWhole(value)
	})
}

// hasPart is true if a column with such a heading has parts of dates.
func (l *Layout) hasPart(words sheet.Words) bool {
	return slices.ContainsFunc(l.Columns, func(f *Field) bool {
		return words.Is(f.Heading) && mostly(f.cells, isDateCell)
	})
}

// beginsDate is true of the first of three columns with years, months and days, in any language.
func (l *Layout) beginsDate(column int) bool {
	if column < 0 || column+3 >= len(l.Columns) {
		return false
	}
	year, month, day := l.Columns[column], l.Columns[column+1], l.Columns[column+2]
	return year.within(1990, 2100) && month.within(1, 12) && day.within(1, 31) &&
		!isDatePart(year.Heading) && !l.hints.wants(month.Heading) && len(year.Values()) <= 2
}

// isDayShift is true of the column "Day" in a table that also has one such as "Night".
func (l *Layout) isDayShift(f *Field) bool {
	isOtherShift := func(other *Field) bool { return ShiftWords.In(other.Heading) && !when.DayWords.Is(other.Heading) }
	return f.Column > 0 && ShiftWords.Is(f.Heading) && slices.ContainsFunc(l.Columns, isOtherShift) && !f.NumbersRows()
}

// NumbersRows is true of a column that counts its rows.
func (f *Field) NumbersRows() bool {
	const convincing = 8
	for i, cell := range f.cells {
		if sheet.Value(cell) != sheet.Value(f.cells[0])+float64(i) {
			return false
		}
	}
	return len(f.cells) >= convincing
}

// startsPeriods is for a table that has no plainer times. A word for a start needs an end, since DE is also a queue.
func (l *Layout) startsPeriods(f *Field) bool {
	hasClock := func(other *Field) bool {
		isOther := l.hints.measures(other.Heading) || HoursWords.Is(other.Heading) || EndWords.In(other.Heading)
		return other.Kind == Times || other.Kind == Slots ||
			other.Kind == Names && !isOther && mostly(other.cells, hasTime)
	}
	hasEnd := f.Column+1 < len(l.Columns) && EndWords.In(l.Columns[f.Column+1].Heading)
	isHeaded := TimeWords.In(f.Heading) || slotWords.In(f.Heading) || StartWords.In(f.Heading) && hasEnd
	return (isHeaded && !otherTimeWords.In(f.Heading) || l.chains(f)) &&
		l.hints.Time == "" && !has(l.Bands, Times) && !slices.ContainsFunc(l.Columns, hasClock)
}

// chains is true of a column of hours, if the next column's are later and often those of the next row.
func (l *Layout) chains(f *Field) bool {
	const earliest = 5 // lower numbers are more likely people
	if f.Column+2 >= len(l.Columns) || l.hints.measures(l.Columns[f.Column+1].Heading) {
		return false
	}
	ends, joined := l.Columns[f.Column+1].cells, 0
	for line, cell := range f.cells {
		if start, end := sheet.Value(cell), sheet.Value(ends[line]); !(start < end && end <= 2400) {
			return false
		}
		if line > 0 && cell == ends[line-1] {
			joined++
		}
	}
	return joined >= 2 && 2*joined >= len(f.cells) && sheet.Value(f.cells[0]) >= earliest
}

// endsPeriods is true of a column that ends the periods which one other begins.
func (l *Layout) endsPeriods(f *Field) bool {
	times := list.Only(l.Columns[:f.Column], func(other *Field) bool { return other.Kind == Times })
	if len(times) != 1 || slices.ContainsFunc(times[0].labels, func(l *Label) bool { return l.Time.Length > 0 }) {
		return false
	}
	start := times[0]
	isNext := start.Column == f.Column-1
	switch {
	case EndWords.In(f.Heading) && !doubtfulEnds.In(f.Heading), isNext && l.chains(start):
		return true
	case !isNext || !EndWords.Is(f.Heading) || !StartWords.In(start.Heading):
		return false
	}
	// In a shop, "till" is an end only if it comes later than its start, or soon after midnight.
	ends := when.ReadSeries(f.cells, when.AreTimes).Moments
	return !strings.EqualFold(f.Heading, "till") || list.All(list.UpTo(len(ends)), func(line int) bool {
		from, to := start.labels[line].Time.Start, ends[line].Time.Start
		return !start.labels[line].Timed || ends[line].Timed && (to > from || when.Until(from, to) <= 6*when.Hour)
	})
}

// readTimes takes whole numbers from 0 for slots, if they run past the hours of a day.
func (f *Field) readTimes() {
	numbers := list.Map(list.Only(f.Values(), sheet.IsNumber), sheet.Value)
	countsOn := list.All(numbers, isWhole) && slices.Min(numbers) == 0 &&
		slices.Max(numbers) > 24 && slices.Max(numbers) < 500
	if f.Kind == Numbers && (countsOn || slotWords.In(f.Heading)) {
		f.Kind = Slots
	} else {
		f.readSeries(when.AreTimes, Times)
	}
}
