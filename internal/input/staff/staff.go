// Package staff reads a sheet with a line for each person, and states what it says in the terms of a model.
// Whatever it leaves out or has to guess is in its notes; what it cannot tell is an error.
package staff

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// A List is what a staff sheet holds.
type List struct {
	People []Person
	Notes  table.Notes
}

// A Person is one line of the sheet. What its cells leave empty is nil.
type Person struct {
	Row          int
	Name         string
	Count        int
	Tags, Skills []string
	Away         []Absence
	Min, Max     *int            // minutes in each week
	Wage         *grammar.Weight // for an hour
}

// HeadCount counts the people, of whom a line may stand for several.
func (l *List) HeadCount() (people int) {
	for _, p := range l.People {
		people += p.Count
	}
	return people
}

type reader struct {
	list      List
	separator rune
	header    sheet.Row
	fields    []field        // of each column of the header
	rowOf     map[string]int // by folded name
}

// Read reads xlsx, CSV or TSV. Without a tab it takes the first sheet that has a column of names.
// A fault in the sheet is a [table.Error].
func Read(data []byte, tab string) (*List, error) {
	s, err := sheet.ReadPreferring(data, tab, func(s *sheet.Sheet) bool { return findHeader(s.Rows) >= 0 })
	if err != nil {
		return nil, err
	}
	if s.Separator == ' ' {
		joinWords(s.Rows)
	}
	r := &reader{list: List{Notes: s.Notes}, separator: s.Separator, rowOf: map[string]int{}}
	rows := table.Visible(s.Rows, &r.list.Notes)
	at := findHeader(rows)
	if at < 0 {
		return nil, table.Fault(0, "the staff sheet needs a header with a column called name")
	}
	const maxRows = 110_000 // room for the most staff that a model may have
	if len(rows) > maxRows {
		return nil, table.Fault(0, "the staff sheet is past the limit of %d rows", maxRows)
	}
	r.header = rows[at]
	if at > 0 {
		r.list.Notes.Add("the header is in row %d, and what stands above it is skipped", r.header.Number)
	}
	if err := r.readHeader(); err != nil {
		return nil, err
	}
	for _, row := range r.linesOfPeople(rows[at:]) {
		if err := r.add(row); err != nil {
			return nil, err
		}
	}
	if r.list.People == nil {
		return nil, table.Fault(r.header.Number, "there is nobody under the header")
	}
	return &r.list, nil
}

// joinWords mends a list of names alone, which has no separator and so was split at its spaces.
func joinWords(rows []sheet.Row) {
	isHeading := func(row sheet.Row) bool { return fieldOf(strings.Join(row.Cells, " ")).isName() }
	if !slices.ContainsFunc(rows, isHeading) {
		return
	}
	for i, row := range rows {
		line := strings.Join(row.Cells, " ")
		if len(line) > 1 && line[0] == '"' && line[len(line)-1] == '"' {
			line = strings.ReplaceAll(line[1:len(line)-1], `""`, `"`)
		}
		rows[i].Cells = []string{line}
	}
}

func (r *reader) add(row sheet.Row) error {
	if err := r.checkUnheaded(row); err != nil {
		return err
	}
	p := Person{Row: row.Number, Count: 1}
	for column, f := range r.fields {
		cell := r.cellOf(row, column)
		if f == unknown || isBlank(cell) {
			continue
		}
		if err := table.CheckComputed(row.Number, cell); err != nil {
			return err
		}
		if err := r.set(&p, column, cell); err != nil {
			return table.Fault(row.Number, "%v", err)
		}
	}
	earlier, twice := r.rowOf[sheet.Fold(p.Name)]
	switch {
	case p.Name == "":
		return table.Fault(row.Number, "this row has no name")
	case twice:
		return table.Fault(row.Number, "%.40q is also in row %d; give each person one row and a name of their own",
			p.Name, earlier)
	case p.Min != nil && p.Max != nil && *p.Min > *p.Max:
		return table.Fault(row.Number, "%.40q has min hours of %s, above the max hours of %s",
			p.Name, text.Duration(*p.Min), text.Duration(*p.Max))
	}
	r.rowOf[sheet.Fold(p.Name)] = row.Number
	r.list.People = append(r.list.People, p)
	return nil
}

// cellOf joins the first and the last day of an absence, where each has a column: "leave (from)", "leave (to)".
func (r *reader) cellOf(row sheet.Row, column int) string {
	begins := func(column int) bool {
		return column >= 0 && column+1 < len(r.fields) && r.fields[column] == away && r.fields[column+1] == away &&
			table.StartWords.In(r.header.Cell(column)) && table.EndWords.In(r.header.Cell(column+1)) &&
			!isBlank(row.Cell(column)) && !isBlank(row.Cell(column+1))
	}
	switch {
	case begins(column):
		return row.Cell(column) + " - " + row.Cell(column+1)
	case begins(column - 1):
		return ""
	}
	return row.Cell(column)
}

// checkUnheaded refuses a line of text with too many cells, since a comma in a list has then shifted them.
func (r *reader) checkUnheaded(row sheet.Row) error {
	if r.separator != 0 && r.separator != '\t' && len(row.Cells) > len(r.header.Cells) {
		return table.Fault(row.Number, "this row has %d cells, but the header has %d; "+
			"put a cell with %q in it in quotes",
			len(row.Cells), len(r.header.Cells), r.separator)
	}
	for column, cell := range row.Cells {
		if r.header.Cell(column) == "" && cell != "" {
			r.list.Notes.Add("column %d has no heading, and is not read", column+1)
		}
	}
	return nil
}
