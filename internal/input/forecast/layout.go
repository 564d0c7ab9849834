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
	rows = r.spellOut(r.withoutUnits(rows))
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
	var err error
	if across > deepest && top < len(rows)-1 {
		err = r.turn(rows[:top], rows[top], rows[top+1:])
	} else {
		err = r.splitHeader(rows, deepest > 1 || deepest > 0 && hasTime(rows[len(rows)-1]))
	}
	if err != nil {
		return err
	}
	r.noteTitle()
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
		r.title = rows[:at-1]
	case !hasNumber(next) && r.unfold(next, header, rows[at+2:]):
		r.title = rows[:at]
	default:
		r.title = rows[:at]
		r.header = sheet.Row{Number: header.Number, Cells: slices.Clone(header.Cells)}
		r.rows = rows[at+1:]
	}
	if err := checkComputed(header, header.Cells...); err != nil {
		return err
	}
	return r.turnDays()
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

func hasTime(row sheet.Row) bool { return timeColumns(row) != nil }

func hasNumber(row sheet.Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell string) bool { return isNumber(sheet.Trim(cell)) })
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
