// Package sheet reads the cells of a table from CSV, TSV, space-separated text or a workbook.
package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// The limits on a table.
const (
	MaxFileSize = 16 << 20
	maxCells    = 1_000_000
)

func tooManyCells(limit int) error {
	return fmt.Errorf("the table has more than the limit of %d cells", limit)
}

var errTooManyCells = tooManyCells(maxCells)

// A Sheet holds the rows that are not empty.
type Sheet struct {
	Name      string // in its workbook
	Rows      []Row
	Separator rune // 0 for a workbook
	Notes     []string
	OtherTabs []string // the sheets of a workbook that were passed over, which the last note names
}

// A Row holds its cells as they were written, without the empty ones at its end.
type Row struct {
	Number int // the line of the file or the row of the sheet, from 1
	Cells  []string
	Look   Look
}

// A Look is how a workbook shows a row.
type Look struct {
	Hidden     bool
	Emphasised bool // whether its first text is bold, or merged across the row
}

// Cell returns the text in a column without the space around it; past the row's end it is empty.
func (r Row) Cell(column int) string {
	if column >= len(r.Cells) {
		return ""
	}
	return Trim(r.Cells[column])
}

// Trim removes space, also the invisible kinds, from both ends.
func Trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

func (s *Sheet) add(number int, cells []string, look Look) {
	for len(cells) > 0 && Trim(cells[len(cells)-1]) == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) > 0 {
		s.Rows = append(s.Rows, Row{number, cells, look})
	}
}

// Read reads the first sheet of a file, whose format it tells from the content. Text may have so many more cells.
func Read(data []byte, moreCells int) (*Sheet, error) {
	return read(data, "", func(*Sheet) bool { return true }, maxCells+moreCells)
}

// ReadPreferring reads the sheet of a name or, if that is empty, the first that passes a test, if any does.
func ReadPreferring(data []byte, tab string, preferred func(*Sheet) bool) (*Sheet, error) {
	return read(data, tab, preferred, maxCells)
}

func read(data []byte, tab string, preferred func(*Sheet) bool, limit int) (*Sheet, error) {
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, errors.New("this is an old or encrypted workbook; save it as .xlsx or CSV")
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return nil, errors.New("this is a PDF; save the table that it was printed from as .xlsx or CSV")
	case bytes.HasPrefix(data, []byte("<?xml ")):
		return nil, errors.New("this is XML, such as a .fods sheet; save its table as .xlsx or CSV")
	case IsWorkbook(data):
		return readWorkbook(data, tab, preferred)
	case tab != "":
		return nil, fmt.Errorf("the sheet %q is asked for, but this is no workbook", tab)
	}
	source, note, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	s := &Sheet{}
	if note != "" {
		s.Notes = append(s.Notes, note)
	}
	source, s.Separator = separatorOf(source)
	if strings.Count(source, string(s.Separator))+strings.Count(source, "\n") > limit {
		return nil, tooManyCells(limit)
	}
	return s, s.split(source)
}

func (s *Sheet) split(source string) error {
	if s.Separator == ' ' {
		for i, line := range strings.Split(source, "\n") {
			s.add(i+1, strings.Fields(line), Look{})
		}
		return nil
	}
	reader := newReader(source, s.Separator)
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		s.add(line, cells, Look{})
	}
}

func newReader(source string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(source))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// separatorOf picks the mark that splits the most lines. It blanks a first line such as sep=; that names one.
func separatorOf(source string) (string, rune) {
	const marks, sample = "\t;,|", 1 << 16 // on a tie, a comma is more likely to be part of a number
	first, _, _ := strings.Cut(source, "\n")
	mark, named := strings.CutPrefix(strings.Trim(first, `"`), "sep=")
	if named && len(mark) == 1 && strings.Contains(marks, mark) {
		return source[len(first):], rune(mark[0])
	}
	best, most := ' ', 0
	for _, mark := range marks {
		reader := newReader(source[:min(len(source), sample)], mark)
		split, lines := 0, 0
		for cells, err := reader.Read(); err == nil; cells, err = reader.Read() {
			lines++
			if len(cells) > 1 {
				split++
			}
		}
		if split > most && 4*split >= lines {
			best, most = mark, split
		}
	}
	return source, best
}
