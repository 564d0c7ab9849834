package forecast

// A table may have a column for each day. This file turns it into one with a row for each day.

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A dayColumn is headed by a day, and perhaps by a name as well: "Mon till".
type dayColumn struct {
	column    int
	day, name string
}

var wordGap = pattern(`[\s_]+`)

// splitDay finds a day at either end of a heading, or returns "".
func splitDay(heading string) (day, name string) {
	if isDay(heading) {
		return heading, ""
	}
	words := wordGap().Split(heading, 12)
	join := func(words []string) string { return strings.Trim(strings.Join(words, " "), " -–:,()") }
	for length := len(words) - 1; length > 0; length-- {
		if day := join(words[:length]); isDay(day) {
			return day, join(words[length:])
		}
		if day := join(words[len(words)-length:]); isDay(day) {
			return day, join(words[:len(words)-length])
		}
	}
	return "", heading
}

// daysOver returns the columns that days head. Some short words are weekdays by chance, as the queues FR and PT are,
// so the days must be of one language and head most of the numbers.
func (r *reader) daysOver() (columns []dayColumn) {
	var days []string
	for column := range r.header.Cells {
		heading := r.header.Cell(column)
		day, name := splitDay(heading)
		if day == "" || r.isWanted(heading) || isPeriod(name) {
			continue
		}
		if r.isLength(heading) || !slices.ContainsFunc(r.values(column), isPeriod) { // "to" is also a Thursday
			columns = append(columns, dayColumn{column, day, name})
			days = append(days, day)
		}
	}
	days = slices.Compact(days)
	if len(days) < 2 || !inOneLanguage(days) || 2*len(columns) <= len(r.amountColumns()) {
		return nil
	}
	return columns
}

// turnDays gives the table a column of days, if it has them across the top.
func (r *reader) turnDays() error {
	columns := r.daysOver()
	if columns == nil || len(r.rows) == 0 {
		return nil
	}
	r.joinSecondHeader(columns)
	others := without(r.allColumns(), func(column int) bool {
		return slices.ContainsFunc(columns, func(c dayColumn) bool { return c.column == column })
	})
	for _, column := range others {
		between := columns[0].column < column && column < columns[len(columns)-1].column
		if between && slices.Contains(r.amountColumns(), column) && !totalWords.has(r.header.Cell(column)) {
			return fault(r.header.Number, "the column %s stands among the days, but is none", r.heading(column))
		}
	}
	days, names, source := indexDays(columns)
	if len(source) < len(columns) {
		return fault(r.header.Number, "several columns are for the same day; write dates, or name each activity")
	}
	if len(days)*len(r.rows)*(len(others)+len(names)) > 5*maxValues {
		return fault(0, "the table is past the limit of %d values", maxValues)
	}
	var rows []sheet.Row
	for _, day := range days {
		for _, row := range r.rows {
			cells := append(cellsAt(row, others), day)
			for _, name := range names {
				cell := ""
				if column, found := source[dayColumn{day: day, name: name}]; found {
					cell = row.Cell(column)
				}
				cells = append(cells, cell)
			}
			rows = append(rows, sheet.Row{Number: row.Number, Cells: cells})
		}
	}
	r.rows = rows
	r.header.Cells = slices.Concat(cellsAt(r.header, others), []string{"date"}, names)
	r.daysAcross = true
	if len(names) == 1 && names[0] == "" {
		r.valueColumn = len(r.header.Cells) - 1
		r.header.Cells[r.valueColumn] = "demand"
		r.turned = true
	}
	return nil
}

// indexDays lists the days and the names, and maps each pair of them to its column.
func indexDays(columns []dayColumn) (days, names []string, source map[dayColumn]int) {
	source = map[dayColumn]int{}
	for _, c := range columns {
		if !slices.Contains(days, c.day) {
			days = append(days, c.day)
		}
		if !slices.Contains(names, c.name) {
			names = append(names, c.name)
		}
		source[dayColumn{day: c.day, name: c.name}] = c.column
	}
	return days, names, source
}

func cellsAt(row sheet.Row, columns []int) (cells []string) {
	for _, column := range columns {
		cells = append(cells, row.Cell(column))
	}
	return cells
}
