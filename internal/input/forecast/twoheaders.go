package forecast

import (
	"cmp"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// joinSecondHeader takes in a row above or below that names the same days, as dates do under weekdays.
// Weekdays that still come round again are counted.
func (r *reader) joinSecondHeader(columns []dayColumn) {
	namesDays := func(row sheet.Row) bool {
		agrees := func(c dayColumn) bool { return isDay(row.Cell(c.column)) && isDay(c.day+" "+row.Cell(c.column)) }
		return len(only(columns, agrees)) == len(columns) || isDayNumbers(row, columns)
	}
	var second sheet.Row
	if namesDays(r.rows[0]) {
		second, r.rows = r.rows[0], r.rows[1:]
	} else if last := len(r.title) - 1; last >= 0 && namesDays(r.title[last]) {
		second, r.title = r.title[last], r.title[:last]
	}
	for column := range min(columns[0].column, len(second.Cells)) {
		r.header.Cells[column] = cmp.Or(r.header.Cell(column), second.Cell(column))
	}
	days := make([]string, len(columns))
	for i, c := range columns {
		days[i] = c.day
		if cell := second.Cell(c.column); isDay(cell) || spell(c.day+" "+cell).kind == byDate {
			days[i] = strings.TrimSpace(c.day + " " + cell)
		}
	}
	for i, day := range countWeeks(days) {
		columns[i].day = day
	}
}

// isDayNumbers is true of a row that has only the days of the month, as in 30, 31, 1.
func isDayNumbers(row sheet.Row, columns []dayColumn) bool {
	if columns[0].column == 0 || spell(columns[0].day).kind != byWeekday {
		return false
	}
	for column := range columns[0].column {
		if cell := row.Cell(column); cell != "" && (!dayWords.has(cell) || shiftWords.has(cell)) {
			return false
		}
	}
	for i, c := range columns[1:] {
		before, number := valueOf(row.Cell(columns[i].column)), valueOf(row.Cell(c.column))
		if number != before+1 && (number != 1 || before < 28) {
			return false
		}
	}
	return true
}
