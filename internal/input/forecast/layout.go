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
		return fault(rows[at].Number, fmt.Sprintf("the row is past the limit of %d columns", maxWidth))
	}
	top, across, down := 0, 0, map[int]int{}
	for i, row := range rows[:min(len(rows), lookAhead)] {
		columns := timeColumns(row)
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
	if across > deepest && top < len(rows)-1 {
		r.skipTitle(rows[:top])
		if err := r.turn(rows[top], rows[top+1:]); err != nil {
			return err
		}
	} else {
		at := r.findHeader(rows, deepest > 0 && (deepest > 1 || hasTime(rows[len(rows)-1])))
		if at < 0 {
			return fault(rows[0].Number, "the table needs a header that names its columns")
		}
		r.skipTitle(rows[:at])
		r.header, r.rows = rows[at], rows[at+1:]
	}
	if r.width()*len(r.rows) > 5*maxValues {
		return fault(0, fmt.Sprintf("%d columns × %d rows is past the limit of %d", r.width(), len(r.rows), 5*maxValues))
	}
	return r.findPeriods()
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
		r.note(fmt.Sprintf("skipped %s above the header, from %s", text.Count(len(rows), "row"), quoted(label(rows[0]))))
	}
}

// label is the first cell of a row that is not empty.
func label(row sheet.Row) string {
	return row.Cell(max(slices.IndexFunc(row.Cells, func(cell string) bool { return sheet.Trim(cell) != "" }), 0))
}

// findHeader takes, of the rows above the data, the last that looks most like a header. It returns -1 if there is none.
func (r *reader) findHeader(rows []sheet.Row, timed bool) (at int) {
	at, best, width := -1, 0, len(rows[len(rows)/2].Cells)
	for i, row := range rows[:min(len(rows)-1, lookAhead)] {
		next := timeColumns(rows[i+1])
		if slices.ContainsFunc(timeColumns(row), func(column int) bool { return slices.Contains(next, column) }) || !timed && i > 0 && hasNumber(row) {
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
func (r *reader) turn(header sheet.Row, rows []sheet.Row) error {
	times, width := timeColumns(header), widest(header, rows)
	if (width-len(times)+2)*len(times)*len(rows) > 5*maxValues {
		return fault(0, fmt.Sprintf("the table is past the limit of %d values", maxValues))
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
			return fault(header.Number, quoted(heading)+" stands among the times, but is none")
		}
	}
	r.header = sheet.Row{Number: header.Number, Cells: append(others(header), "time of day", "demand")}
	r.Time, r.valueColumn = "time of day", len(r.header.Cells)-1
	for _, row := range rows {
		if !hasNumber(row) && !slices.ContainsFunc(row.Cells, r.isWanted) {
			r.skip(row, "it has no numbers")
			continue
		}
		labels := others(row)
		for _, column := range times {
			r.rows = append(r.rows, sheet.Row{Number: row.Number, Cells: append(slices.Clip(labels), header.Cell(column), row.Cell(column))})
		}
	}
	return nil
}

func (r *reader) skip(row sheet.Row, because string) {
	const most = 20
	if len(r.notes) < most {
		r.note(fmt.Sprintf("skipped row %d, %s: %s", row.Number, quoted(label(row)), because))
	} else {
		r.note("skipped more rows: " + because)
	}
}

// column finds the column that the user has named.
func (r *reader) column(name string) (int, error) {
	switch found := sheet.NewNames(r.header.Cells).Find(name); len(found) {
	case 0:
		return 0, fault(r.header.Number, "there is no column "+quoted(name)+text.Suggest(name, r.header.Cells))
	case 1:
		return found[0], nil
	}
	return 0, fault(r.header.Number, "several columns are called "+quoted(name))
}

// values lists what a column holds, each once and without empty cells.
func (r *reader) values(column int) (values []string) {
	seen := map[string]bool{"": true}
	for _, row := range r.rows {
		if cell := row.Cell(column); !seen[cell] {
			values, seen[cell] = append(values, cell), true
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
