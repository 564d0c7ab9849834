// Package staff reads a sheet with a line for each person.
// Whatever it leaves out or has to guess is in its notes; what it cannot tell is an error.
package staff

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A List is what a staff sheet holds.
type List struct {
	People []Person
	Notes  []string
}

// A Person is one line of the sheet. What its cells leave empty is nil.
type Person struct {
	Row                int
	Name               string
	Count              int
	Tags, Skills, Away []string
	Min, Max           *int            // minutes in each week
	Wage               *grammar.Weight // for an hour
}

// An Error is a fault in a staff sheet.
type Error struct {
	Row   int // 0 if it is in none
	Cause string
}

func (e *Error) Error() string { return e.Cause }

func fault(row int, format string, values ...any) *Error {
	return &Error{Row: row, Cause: fmt.Sprintf(format, values...)}
}

func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

type reader struct {
	list      List
	separator rune
	header    sheet.Row
	columns   map[field]int
	moreAway  []int          // further columns of absences, such as holidays beside days off
	rowOf     map[string]int // by folded name
}

// Read reads xlsx, CSV or TSV. Without a tab it takes the first sheet that has a column of names.
func Read(data []byte, tab string) (*List, error) {
	s, err := sheet.ReadPreferring(data, tab, func(s *sheet.Sheet) bool { return findHeader(s.Rows) >= 0 })
	if err != nil {
		return nil, err
	}
	if s.Separator == ' ' {
		joinWords(s.Rows)
	}
	at := findHeader(s.Rows)
	if at < 0 {
		return nil, fault(0, "the staff sheet needs a header with a column called name")
	}
	r := &reader{separator: s.Separator, header: s.Rows[at], rowOf: map[string]int{}}
	r.list.Notes = s.Notes
	if at > 0 {
		r.note("the header is in row %d, and what stands above it is skipped", r.header.Number)
	}
	if err := r.readHeader(); err != nil {
		return nil, err
	}
	for i, row := range s.Rows[at+1:] {
		if r.skips(row, s.Rows[at+i]) {
			continue
		}
		if err := r.add(row); err != nil {
			return nil, err
		}
	}
	if r.list.People == nil {
		return nil, fault(r.header.Number, "there is nobody under the header")
	}
	return &r.list, nil
}

func (r *reader) note(format string, values ...any) {
	note := fmt.Sprintf(format, values...)
	if !slices.Contains(r.list.Notes, note) {
		r.list.Notes = append(r.list.Notes, note)
	}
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

var (
	totalName = pattern(`^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale|average)( hours| staff)?:?$`)
	footnote  = pattern(`^(\*|# |notes?\b|source\b)|: |^[-=_\x60~. ]+$`)
	prose     = pattern(`(\S+ ){4}|\d{4}|\pL{3}\.$|^(printed|exported|generated|updated|page|end of)\b`)
)

// skips is true of a total, a footnote and a header that comes again. A name alone is a person.
func (r *reader) skips(row, above sheet.Row) bool {
	filled := filledCells(row)
	if filled == nil || slices.Equal(filled, filledCells(r.header)) {
		return true
	}
	apart := row.Number > above.Number+1
	isText := len(filled) == 1 && (footnote().MatchString(filled[0]) || apart && prose().MatchString(filled[0]))
	if !isText && !totalName().MatchString(filled[0]) {
		return false
	}
	r.note("row %d, %.40q, is not taken for a person", row.Number, filled[0])
	return true
}

func filledCells(row sheet.Row) (folded []string) {
	for _, cell := range row.Cells {
		if cell := sheet.Fold(cell); !isBlank(cell) {
			folded = append(folded, cell)
		}
	}
	return folded
}

func (r *reader) add(row sheet.Row) error {
	if err := r.checkUnheaded(row); err != nil {
		return err
	}
	p := Person{Row: row.Number, Count: 1}
	for column := range row.Cells {
		f, cell := r.fieldIn(column), row.Cell(column)
		if f == unknown || isBlank(cell) {
			continue
		}
		if err := sheet.CheckComputed(cell); err != nil {
			return fault(row.Number, "%v", err)
		}
		if err := r.set(&p, f, cell); err != nil {
			return fault(row.Number, "%.40q under %.40q %v", cell, r.header.Cell(column), err)
		}
	}
	earlier, twice := r.rowOf[sheet.Fold(p.Name)]
	switch {
	case p.Name == "":
		return fault(row.Number, "this row has no name")
	case twice:
		return fault(row.Number, "%.40q is also in row %d; give each person one row and a name of their own",
			p.Name, earlier)
	case p.Min != nil && p.Max != nil && *p.Min > *p.Max:
		return fault(row.Number, "%.40q has min hours of %s, above the max hours of %s",
			p.Name, text.Duration(*p.Min), text.Duration(*p.Max))
	}
	r.rowOf[sheet.Fold(p.Name)] = row.Number
	r.list.People = append(r.list.People, p)
	return nil
}

// checkUnheaded refuses a line of text with too many cells, since a comma in a list has then shifted them.
func (r *reader) checkUnheaded(row sheet.Row) error {
	if r.separator != 0 && r.separator != '\t' && len(row.Cells) > len(r.header.Cells) {
		return fault(row.Number, "this row has %d cells, but the header has %d; put a cell with %q in it in quotes",
			len(row.Cells), len(r.header.Cells), r.separator)
	}
	for column := range row.Cells {
		if r.header.Cell(column) == "" && row.Cell(column) != "" {
			r.note("column %d has no heading, and is not read", column+1)
		}
	}
	return nil
}
