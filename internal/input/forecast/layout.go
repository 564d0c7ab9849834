package forecast

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const (
	lookAhead     = 200 // rows, in which the layout must show
	maxWidth      = 5000
	maxActivities = 1000
	maxValues     = 1_000_000
)

// layOut finds the header, and the rows to read with their periods.
func (r *reader) layOut(rows []sheet.Row) error {
	if at := slices.IndexFunc(rows, func(row sheet.Row) bool { return len(row.Cells) > maxWidth }); at >= 0 {
		return fault(rows[at].Number, "the row is past the limit of %d columns", maxWidth)
	}
	top, across, down := 0, 0, map[int]int{}
	for i, row := range rows[:min(len(rows), lookAhead)] {
		columns := timeColumns(row)
		if i+1 < len(rows) && len(columns) > 1 && isDay(row.Cell(columns[0])) && isDay(row.Cell(columns[1])) &&
			!hasNumber(row) && len(timeColumns(rows[i+1])) >= len(columns) {
			continue // dates at midnight, above the times
		}
		for _, column := range columns {
			down[column]++
		}
		if len(columns) > across {
			top, across = i, len(columns)
		}
	}
	deepest := 0
	for _, count := range down {
		deepest = max(deepest, count)
	}
	var err error
	if across > deepest && top < len(rows)-1 {
		err = r.turn(rows[:top], rows[top], rows[top+1:])
	} else {
		err = r.splitHeader(rows, deepest > 1 || deepest > 0 && hasTime(rows[len(rows)-1]))
	}
	if err != nil {
		return err
	}
	if r.width()*len(r.rows) > 5*maxValues {
		return fault(0, "%d columns × %d rows is past the limit of %d", r.width(), len(r.rows), 5*maxValues)
	}
	return r.findPeriods()
}

// splitHeader takes a table with its times down the side.
func (r *reader) splitHeader(rows []sheet.Row, timed bool) error {
	at := r.findHeader(rows, timed)
	if at < 0 {
		return fault(rows[0].Number, "the table needs a header that names its columns")
	}
	header, next := rows[at], rows[at+1]
	switch {
	case at > 0 && r.unfold(rows[at-1], header, rows[at+1:]):
		r.skipTitle(rows[:at-1])
	case !hasNumber(next) && r.unfold(next, header, rows[at+2:]):
		r.skipTitle(rows[:at])
	default:
		r.skipTitle(rows[:at])
		r.header = header
		r.rows = rows[at+1:]
	}
	return checkComputed(header, header.Cells...)
}

func (r *reader) allColumns() []int {
	columns := make([]int, r.width())
	for i := range columns {
		columns[i] = i
	}
	return columns
}

func timeColumns(row sheet.Row) (columns []int) {
	for i := range row.Cells {
		if isPeriod(row.Cell(i)) {
			columns = append(columns, i)
		}
	}
	return columns
}

func (r *reader) width() int { return widest(r.header, r.rows) }

func widest(header sheet.Row, rows []sheet.Row) int {
	width := len(header.Cells)
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	return width
}

func (r *reader) skipTitle(rows []sheet.Row) {
	if len(rows) > 0 {
		r.table.notes.add(fmt.Sprintf("skipped %s above the header, from %s",
			text.Count(len(rows), "row"), quoted(label(rows[0]))))
	}
}

// label is the first cell of a row that is not empty.
func label(row sheet.Row) string {
	return row.Cell(max(slices.IndexFunc(row.Cells, func(cell string) bool { return sheet.Trim(cell) != "" }), 0))
}

// findHeader takes, of the rows above the data, the last that looks most like a header.
// It returns -1 if there is none.
func (r *reader) findHeader(rows []sheet.Row, timed bool) (at int) {
	at, best := -1, 0
	width := len(rows[len(rows)/2].Cells)
	for i, row := range rows[:min(len(rows)-1, lookAhead)] {
		next := timeColumns(rows[i+1])
		continuesBelow := func(column int) bool { return slices.Contains(next, column) }
		if slices.ContainsFunc(timeColumns(row), continuesBelow) || !timed && i > 0 && hasNumber(row) {
			break
		}
		score := 2*min(len(row.Cells), width) + min(count(row.Cells, timeWords.has), 1)
		if !hasTime(row) {
			score += maxWidth * (1 + 2*count(row.Cells, r.isWanted))
		}
		if score >= best {
			at, best = i, score
		}
	}
	return at
}

func hasTime(row sheet.Row) bool { return timeColumns(row) != nil }

func hasNumber(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return isNumber(sheet.Trim(cell)) })
}

// turn makes a table with its times across the top into one with a row for each time and activity.
func (r *reader) turn(title []sheet.Row, header sheet.Row, rows []sheet.Row) error {
	if err := checkComputed(header, header.Cells...); err != nil {
		return err
	}
	times := timeColumns(header)
	width := widest(header, rows)
	title, bands := bandsOverTimes(title, header, times)
	r.skipTitle(title)
	if (width-len(times)+2)*len(times)*len(rows) > 5*maxValues {
		return fault(0, "the table is past the limit of %d values", maxValues)
	}
	others := func(row sheet.Row) (cells []string) {
		for column := range width {
			if _, isTime := slices.BinarySearch(times, column); !isTime {
				cells = append(cells, row.Cell(column))
			}
		}
		return cells
	}
	for column := times[0]; column < times[len(times)-1]; column++ {
		if heading := header.Cell(column); !slices.Contains(times, column) && !totalWords.has(heading) &&
			slices.ContainsFunc(rows, func(row sheet.Row) bool { return row.Cell(column) != "" }) {
			return fault(header.Number, "%s stands among the times, but is none", quoted(heading))
		}
	}
	r.header = sheet.Row{Number: header.Number, Cells: others(header)}
	for _, b := range bands {
		r.header.Cells = append(r.header.Cells, b.heading)
	}
	r.header.Cells = append(r.header.Cells, "time of day", "demand")
	r.pick.Time = "time of day"
	r.valueColumn = len(r.header.Cells) - 1
	for _, row := range rows {
		labels := others(row)
		if !slices.ContainsFunc(row.Cells, isAmount) && !slices.ContainsFunc(row.Cells, r.isWanted) {
			r.rows = append(r.rows, sheet.Row{Number: row.Number, Cells: labels}) // it may label the rows below
			continue
		}
		for _, column := range times {
			cells := slices.Clone(labels)
			for _, b := range bands {
				cells = append(cells, b.labels[column])
			}
			cells = append(cells, header.Cell(column), row.Cell(column))
			r.rows = append(r.rows, sheet.Row{Number: row.Number, Cells: cells})
		}
	}
	return nil
}

func (r *reader) skip(row sheet.Row, because string) {
	const most = 20
	if len(r.table.notes) < most {
		r.table.notes.add(fmt.Sprintf("skipped row %d, %s: %s", row.Number, quoted(label(row)), because))
	} else {
		r.table.notes.add("skipped more rows: " + because)
	}
}

// column finds the column that the user has named.
func (r *reader) column(name string) (int, error) {
	switch found := sheet.NewNames(r.header.Cells).Find(name); len(found) {
	case 0:
		return 0, fault(r.header.Number, "there is no column %s%s", quoted(name), text.Suggest(name, r.header.Cells))
	case 1:
		return found[0], nil
	}
	return 0, fault(r.header.Number, "several columns are called %s", quoted(name))
}

// values lists what a column holds, each once and without empty cells.
func (r *reader) values(column int) (values []string) {
	seen := map[string]bool{"": true}
	for _, row := range r.rows {
		if cell := row.Cell(column); !seen[cell] {
			values = append(values, cell)
			seen[cell] = true
		}
	}
	return values
}

func (r *reader) heading(column int) string {
	if r.header.Cell(column) == "" {
		return fmt.Sprint("number ", column+1)
	}
	return quoted(r.header.Cell(column))
}
