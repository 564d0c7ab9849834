package book

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// An entry is a cell as it was read.
type entry struct {
	tab         string
	column, row int // from 0 and from 1
	text        string
}

// String names the cell as a spreadsheet does.
func (e entry) String() string {
	tab := e.tab
	if strings.ContainsAny(tab, " -") {
		tab = "'" + tab + "'"
	}
	return tab + "!" + sheet.CellName(e.column, e.row)
}

func (e entry) fault(cause error) error { return fmt.Errorf("%v has %q: %w", e, e.text, cause) }

// A table is a sheet with a row for each person. Its rows and columns may have been moved.
type table struct {
	tab     string
	header  sheet.Row
	body    []sheet.Row
	columns map[string][]int // by the key of their heading
	isRead  map[int]bool     // for each column
	names   int              // the column
}

// newTable takes the first row with a cell "Name" as the header. Headings with the same key are the same.
func newTable(tab string, rows []sheet.Row, key func(heading string) string) (*table, error) {
	isName := func(cell string) bool { return sheet.Fold(cell) == sheet.Fold(NameHeading) }
	at := slices.IndexFunc(rows, func(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isName) })
	if at < 0 {
		return nil, fmt.Errorf("the sheet %q has no column headed %s", tab, NameHeading)
	}
	t := &table{tab: tab, header: rows[at], body: rows[at+1:], columns: map[string][]int{}}
	t.names = slices.IndexFunc(t.header.Cells, isName)
	t.isRead = map[int]bool{t.names: true}
	for column, heading := range t.header.Cells {
		t.columns[key(heading)] = append(t.columns[key(heading)], column)
	}
	return t, nil
}

const noColumn = -1

// column finds the column with a heading, or noColumn, and marks it as read.
func (t *table) column(heading string) (int, error) {
	found := t.columns[sheet.Fold(heading)]
	switch len(found) {
	case 0:
		return noColumn, nil
	case 1:
		t.isRead[found[0]] = true
		return found[0], nil
	}
	return 0, fmt.Errorf("%v and %v are both headed %s", t.at(t.header, found[0]), t.at(t.header, found[1]), heading)
}

func (t *table) lacks(heading string) error {
	return fmt.Errorf("the sheet %q has no column headed %s; put it back, and clear its cells if nobody works then",
		t.tab, heading)
}

func (t *table) at(row sheet.Row, column int) entry {
	e := entry{tab: t.tab, column: column, row: row.Number}
	if column < len(row.Cells) {
		e.text = unescaped(row.Cells[column])
	}
	return e
}

// unescaped undoes the writer's guard on text that looks like an escape, which the library does only at times.
func unescaped(cell string) string { return strings.ReplaceAll(cell, "_x005F_x", "_x") }

// A line is a person's row in a table.
type line struct {
	*person
	row sheet.Row
}

// lines matches the rows to people, once the columns are found. It notes the rows and columns that it skips.
func (r *reader) lines(t *table) (lines []line, err error) {
	r.noteOtherColumns(t)
	taken := map[int]bool{}
	for _, row := range t.body {
		name := t.at(row, t.names)
		hasShifts := false
		for column, cell := range row.Cells {
			if err := sheet.CheckComputed(cell); err != nil && t.isRead[column] {
				return nil, fmt.Errorf("on the sheet %q, %w", t.tab, err)
			}
			hasShifts = hasShifts || t.isRead[column] && column != t.names && r.mayBeShift(cell)
		}
		if r.takesAnyone && hasShifts && sheet.Trim(name.text) != "" && r.staff.Find(name.text) == nil {
			r.addOff(name.text).isListed = true
			r.staff = sheet.NewNames(r.staffNames)
		}
		found := r.staff.Find(name.text)
		at := slices.IndexFunc(found, func(i int) bool { return !taken[i] })
		switch {
		case at >= 0:
			taken[found[at]] = true
			lines = append(lines, line{r.people[found[at]], row})
		case !hasShifts:
			r.note("skipped row %d of %q, which is nobody's", row.Number, t.tab)
		case found != nil:
			return nil, fmt.Errorf("%v: %s has a row above already; give each person one", name, name.text)
		case sheet.Trim(name.text) == "":
			return nil, fmt.Errorf("%v has no name, but its row is not empty", name)
		default:
			return nil, fmt.Errorf("%v has %q, who is not on the instance's staff%s",
				name, name.text, text.Suggest(name.text, r.staffNames))
		}
	}
	return lines, nil
}

// mayBeShift is false for the cells of a row of totals.
func (r *reader) mayBeShift(cell string) bool {
	_, notNumber := strconv.ParseFloat(sheet.Trim(cell), 64)
	return sheet.Trim(cell) != "" && (notNumber != nil || r.symbols.Find(cell) != nil)
}

func (r *reader) noteOtherColumns(t *table) {
	isNoted := map[int]bool{}
	for _, row := range t.body {
		for column := range row.Cells {
			if t.isRead[column] || isNoted[column] || row.Cell(column) == "" {
				continue
			}
			isNoted[column] = true
			r.note("skipped %v and the rest of its column, whose heading %q is no day or slot of the sheet",
				t.at(row, column), t.header.Cell(column))
		}
	}
}
