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
	if isDatePart(f.Heading) { // some programs write 2027.0
		f.cells = list.Map(f.cells, func(cell string) string { return strings.TrimSuffix(cell, ".0") })
	}
	switch heading := f.Heading; {
	case l.beginsDate(f.Column),
		when.YearWords.Is(heading) && (f.within(1990, 2100) || f.within(20, 99) && l.hasPart(when.MonthWords)):
		f.Kind = Years
	case l.beginsDate(f.Column - 1), when.MonthWords.Is(heading) && f.within(1, 12) && l.hasPart(when.DayWords):
		f.Kind = Months
	case l.beginsDate(f.Column - 2),
		when.DayWords.Is(heading) && (has(left, Months) && !has(left, Days) || !l.isDayShift(f)):
		f.readSeries(when.AreDays, Days)
	case when.WeekWords.Is(heading):
		f.Kind = Weeks
	case minuteWords.Is(heading) && has(left, Times) && f.within(0, 59):
		f.Kind = Minutes
	case l.startsPeriods(f), l.endsPeriods(f), l.risesLikeHours(f):
		l.readTimes(f)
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
		!isDatePart(month.Heading) && !l.hints.wants(month.Heading) && len(year.Values()) <= 2
}

// isDayShift is true of the column "Day" beside one such as "Night", or beside dates that it does not count along with.
func (l *Layout) isDayShift(f *Field) bool {
	isOtherShift := func(other *Field) bool { return ShiftWords.In(other.Heading) && !when.DayWords.Is(other.Heading) }
	countsOn := func(line int) bool { return sheet.Value(f.cells[line+1]) == sheet.Value(f.cells[line])+1 }
	dates, steps := list.First(l.Columns, func(f *Field) bool { return f.Kind == Days }), len(f.cells)-1
	isApart := dates != nil && len(dates.Values()) >= steps && 2*list.Count(list.UpTo(steps), countsOn) < steps
	return f.Column > 0 && ShiftWords.Is(f.Heading) && !f.NumbersRows() &&
		(slices.ContainsFunc(l.Columns, isOtherShift) || isApart && !l.Spread && !l.timesRunDown() && !f.isDistinct())
}

func (f *Field) isDistinct() bool { return len(f.Values()) == len(f.cells) }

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

// startsPeriods is for a table that has no plainer times. Where each day has one line, the numbers are more likely
// those of shifts, so the heading must leave no doubt.
func (l *Layout) startsPeriods(f *Field) bool {
	heading := f.Heading
	isHeaded := (TimeWords.In(heading) || slotWords.In(heading)) && !otherTimeWords.In(heading)
	isPlain := whenWords.Make(heading) && (isHeaded || StartWords.In(heading) && l.isFollowedByEnd(f))
	if !isPlain && !isHeaded || l.hints.Time != "" || has(l.Bands, Times) {
		return false
	}
	days := list.First(l.Columns, func(f *Field) bool { return f.Kind == Days })
	hasLineADay := days != nil && len(days.Values()) >= list.Count(f.cells, sheet.IsNumber)
	return (isPlain || !hasLineADay) && !slices.ContainsFunc(l.Columns, func(other *Field) bool {
		isOther := l.hints.measures(other.Heading) || HoursWords.Is(other.Heading) || headsEnds(other.Heading)
		return other.Kind == Times || other.Kind == Slots || !isOther && mostly(other.cells, hasTime)
	})
}

// risesLikeHours is for the first column under a row of days, whose corner may say anything.
func (l *Layout) risesLikeHours(f *Field) bool {
	if f.Column > 0 || !l.Spread || has(l.Bands, Times) || IsCodeHeading(f.Heading) || l.timesRunDown() {
		return false
	}
	return when.ReadSeries(f.cells, when.MayBeHours).NumbersAs != ""
}

// isFollowedByEnd may need a late hour too, since "open" and "close" are also two shifts.
func (l *Layout) isFollowedByEnd(f *Field) bool {
	const late = 10
	end := l.Columns[min(f.Column+1, len(l.Columns)-1)]
	isPlain := !doubtfulEnds.In(end.Heading) && !ShiftHeadings.In(end.Heading)
	return end != f && headsEnds(end.Heading) && (isPlain || !f.within(0, late-1) || !end.within(0, late-1))
}

func headsEnds(heading string) bool { return EndWords.In(heading) && whenWords.Make(heading) }

// endsPeriods is true of a column that ends the periods which one other begins.
func (l *Layout) endsPeriods(f *Field) bool {
	left := l.Columns[max(f.Column-1, 0)]
	if !headsEnds(f.Heading) || left.Kind == Numbers && StartWords.Is(left.Heading) {
		return false
	}
	times := list.Only(l.Columns[:f.Column], func(other *Field) bool { return other.Kind == Times })
	if len(times) != 1 || slices.ContainsFunc(times[0].labels, func(l *Label) bool { return l.Time.Length > 0 }) {
		return false
	}
	start := times[0]
	isPaired := start.Column == f.Column-1 && StartWords.In(start.Heading)
	return !doubtfulEnds.In(f.Heading) || isPaired && (!strings.EqualFold(f.Heading, "till") || f.comesAfter(start))
}

// comesAfter tells "till" as an end from a shop's till: it is later than its start or soon after midnight, or else
// the start never changes, as in 9 till 5.
func (f *Field) comesAfter(start *Field) bool {
	ends := when.ReadSeries(f.cells, when.AreTimes).Moments
	isSteady := start.NumbersAs != "" && len(ends) > 1 && len(start.Values()) == 1
	return isSteady || list.All(list.UpTo(len(ends)), func(line int) bool {
		from, to := start.labels[line].Time.Start, ends[line].Time.Start
		return !start.labels[line].Timed || ends[line].Timed && (to > from || when.Until(from, to) <= 6*when.Hour)
	})
}

// readTimes takes whole numbers from 0 for slots, if they run past the hours of a day.
// A line of totals has none, though it may sum them up.
func (l *Layout) readTimes(f *Field) {
	for line, row := range l.Body {
		if sheet.IsNumber(f.cells[line]) && !sheet.IsNumber(row.Cell(0)) && TotalWords.Make(row.Cell(0)) {
			f.cells[line] = ""
		}
	}
	numbers := list.Map(list.Only(f.cells, sheet.IsNumber), sheet.Value)
	countsOn := list.All(numbers, isWhole) && slices.Min(numbers) == 0 &&
		slices.Max(numbers) > 24 && slices.Max(numbers) < 500
	if f.Kind == Numbers && (countsOn || slotWords.In(f.Heading)) {
		f.Kind = Slots
	} else {
		f.readSeries(when.AreTimes, Times)
	}
}
