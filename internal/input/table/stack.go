package table

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

const deepestHeader = 4 // rows

// stackAround returns the rows of a header, from first up to end: the main one, and the bands above and below it.
func stackAround(rows []sheet.Row, main int, hints Hints) (first, end int) {
	first, end = main, main+1
	for end-first < deepestHeader {
		header, body := rows[first:end], rows[end:min(len(rows), end+lookAhead)]
		switch {
		case len(body) > 1 && hasNoOwnLabel(body[0], rows[main]) && isBand(body[0], header, body[1:], hints):
			end++
		case first > 0 && isBand(rows[first-1], header, body, hints):
			first--
		default:
			return first, end
		}
	}
	return first, end
}

// hasNoOwnLabel is false of a row of the body, which begins with a label for itself alone.
func hasNoOwnLabel(row, header sheet.Row) bool {
	corner := row.Cell(0)
	isHeading := isDatePart(corner) || TimeWords.In(corner) || whenWords.Make(corner) ||
		header.Cell(0) == "" && !hasAmount(row) && momentOf(corner).IsZero()
	return corner == "" || corner == header.Cell(0) || isHeading
}

// isBand is true of a row that says more about the columns of a header: it tells like ones apart, or dates them.
func isBand(row sheet.Row, header, body []sheet.Row, hints Hints) bool {
	width := max(len(row.Cells), len(header[0].Cells), len(header[len(header)-1].Cells))
	columns := list.Only(list.UpTo(width), func(column int) bool {
		return slices.ContainsFunc(body, func(row sheet.Row) bool { return sheet.IsAmount(row.Cell(column)) })
	})
	if columns == nil {
		return false
	}
	if repeated := firstRepeated(header, columns, width); repeated >= 0 && row.Cell(repeated) != "" && !hasAmount(row) {
		return true
	}
	return hasDateParts(row) && hasDateParts(header[0]) || slices.ContainsFunc(header, func(other sheet.Row) bool {
		moments := readHeadings(other.Cells, false, hints).Moments
		headed := func(is func(when.Moment) bool) []int {
			return list.Only(columns, func(column int) bool { return column < len(moments) && is(moments[column]) })
		}
		if times := headed(func(m when.Moment) bool { return m.Timed }); len(times) > 1 {
			return namesTimes(row, times) && !moments[times[0]].HasDay()
		}
		return namesDaysAgain(row, other, headed(when.Moment.HasDay))
	})
}

// firstRepeated returns the first of some columns that has the same labels as a later one, or -1.
// A label holds for the blanks that follow it.
func firstRepeated(header []sheet.Row, columns []int, width int) int {
	keys := make([]string, width)
	for _, row := range header {
		label := ""
		for column := range keys {
			label = cmp.Or(row.Cell(column), label)
			keys[column] += label + "\n"
		}
	}
	alike := list.Places(columns, func(column int) string { return keys[column] })
	if at := slices.IndexFunc(columns, func(column int) bool { return len(alike[keys[column]]) > 1 }); at >= 0 {
		return columns[at]
	}
	return -1
}

// namesTimes is true of a row that has a day over some columns of times, or for each a shift or the other end.
func namesTimes(row sheet.Row, times []int) bool {
	names := list.Map(times, row.Cell)
	areShifts := ShiftWords.In(names[0]) && !slices.Contains(names, "") && len(list.Distinct(names)) == len(names)
	return areShifts || list.All(names, hasTime) && whenWords.Make(row.Cell(0)) || hasDay(names[0]) && !hasAmount(row)
}

// namesDaysAgain is true of a row that has the dates of another's weekdays, or the reverse, or their weeks.
func namesDaysAgain(row, other sheet.Row, days []int) bool {
	if len(days) < 2 || days[0] == 0 {
		return false
	}
	agrees := func(column int) bool {
		day := momentOf(row.Cell(column)).Day
		return day.IsDay() && when.Join(other.Cell(column), day.Text).IsDay()
	}
	isCorner := func(column int) bool {
		return row.Cell(column) == "" || when.DayWords.Is(row.Cell(column)) && !ShiftWords.Is(row.Cell(column))
	}
	hasNumbers := areDaysOfMonth(list.Map(days, row.Cell)) && list.All(list.UpTo(days[0]), isCorner)
	hasWeeks := when.IsWeek(row.Cell(days[0])) && len(row.Cells) > days[0]+1
	return list.All(days, agrees) || momentOf(other.Cell(days[0])).Day.Kind == when.Weekday && (hasNumbers || hasWeeks)
}

// areDaysOfMonth is true of numbers such as 30, 31, 1.
func areDaysOfMonth(cells []string) bool {
	for i := 1; i < len(cells); i++ {
		before, number := sheet.Value(cells[i-1]), sheet.Value(cells[i])
		if beginsMonth := number == 1 && before >= 28; number != before+1 && !beginsMonth {
			return false
		}
	}
	return len(cells) > 1
}

func isDatePart(heading string) bool {
	return when.DayWords.Is(heading) || when.WeekWords.Is(heading) ||
		when.MonthWords.Is(heading) || when.YearWords.Is(heading)
}

func isDateCell(cell string) bool { return sheet.IsNumber(cell) || when.IsMonth(cell) }

func hasDateCorner(row sheet.Row) bool { return isDatePart(row.Cell(0)) }

// hasDateParts is true of a row such as "month,1,2", whose first cell says what the others are.
func hasDateParts(row sheet.Row) bool {
	return hasDateCorner(row) && list.All(list.Without(texts(row)[1:], TotalWords.In), isDateCell)
}
