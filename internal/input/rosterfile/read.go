// Package rosterfile reads rosters back from JSON, CSV and workbooks.
package rosterfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// MaxSize bounds a roster file.
const MaxSize = 512 << 20

// A writtenRow is a row of a roster file.
type writtenRow struct {
	Name    string   `json:"name"`
	Symbols []string `json:"symbols"`
	line    int

	isStruck bool // it was in a workbook, and has been taken off both that and the staff
}

// An Error is a fault in a roster file.
type Error struct {
	File  string
	Line  int // from 1; 0 if the fault is not on one line
	Cause string
}

func (e *Error) Error() string { return text.Located(e.File, e.Line, e.Cause) }

type reader struct {
	model *roster.Model
	file  string
	notes []string

	findsFrame bool          // the slots are to be told from the file, and are not the model's
	frame      *roster.Model // those slots, with their clock
}

func (r *reader) fault(line int, cause string) error {
	return &Error{File: r.file, Line: line, Cause: cause}
}

func (r *reader) note(note string) { r.notes = append(r.notes, r.file+": "+note) }

// Read reads the JSON, CSV or workbook that solve writes, also after a spreadsheet has saved it.
// Rows go by name, so they may have been sorted; those with other names fill the places that are left, in order.
func Read(m *roster.Model, file string, data []byte) (_ roster.Roster, notes []string, err error) {
	r := &reader{model: m, file: file}
	written, err := r.read(data)
	if err != nil {
		return nil, nil, err
	}
	written = slices.DeleteFunc(written, func(row writtenRow) bool { return row.isStruck })
	if len(written) != m.Staff() {
		return nil, nil, r.wrongStaff(len(written), "")
	}
	rows, err := r.resolve(written)
	if err != nil {
		return nil, nil, err
	}
	places, free := r.matchNames(written)
	var unknown []int
	for i, place := range places {
		if place == nobody {
			unknown = append(unknown, i)
		}
	}
	r.placeInOrder(written, places, unknown, free)
	placed := make(roster.Roster, len(rows))
	for i, place := range places {
		placed[place] = rows[i]
	}
	return placed, r.notes, nil
}

func (r *reader) read(data []byte) ([]writtenRow, error) {
	source, guess, decodeErr := text.Decode(data)
	switch {
	case sheet.IsWorkbook(data):
		return r.readWorkbook(data)
	case decodeErr == nil && strings.HasPrefix(strings.TrimSpace(source), "{"):
		if guess != "" {
			r.note(guess)
		}
		return r.readJSON(source)
	}
	return r.readTable(data)
}

func (r *reader) readJSON(source string) ([]writtenRow, error) {
	var file struct {
		Rows   []writtenRow
		Status string
		Slots  json.RawMessage
	}
	err := json.Unmarshal([]byte(source), &file)
	lineAt := func(offset int64) int { return 1 + strings.Count(source[:min(int(offset), len(source))], "\n") }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, r.fault(lineAt(syntax.Offset), "not valid JSON: "+err.Error())
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		cause := fmt.Sprintf("%s must not be a JSON %s here", strings.ToLower(wrong.Field), wrong.Value)
		return nil, r.fault(lineAt(wrong.Offset), cause)
	}
	if file.Status == "infeasible" || file.Status == "unknown" {
		return nil, r.fault(0, fmt.Sprintf("it holds no roster, since its status is %s", file.Status))
	}
	if err == nil && r.findsFrame {
		err = r.frameJSON(file.Slots, file.Rows)
	}
	return file.Rows, err
}

func (r *reader) readTable(data []byte) ([]writtenRow, error) {
	cells := r.model.Slots * r.model.Staff()
	if r.findsFrame {
		cells = max(cells, mostEarlierCells)
	}
	table, err := sheet.Read(data, cells)
	if err != nil {
		return nil, r.fault(0, err.Error())
	}
	for _, note := range table.Notes {
		r.note(note)
	}
	isName := func(cell string) bool { return sheet.Fold(cell) == "name" }
	at := slices.IndexFunc(table.Rows, func(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isName) })
	if at < 0 {
		return nil, r.fault(0, "no header: a roster is JSON that begins with {, "+
			"or a table with a column headed name and one for each slot")
	}
	if at > 0 {
		r.note("skipped " + text.Count(at, "row") + " above the header")
	}
	header := table.Rows[at]
	body := table.Rows[at+1:]
	nameColumn := slices.IndexFunc(header.Cells, isName)
	if err := r.checkComputed(header, header.Cells...); err != nil {
		return nil, err
	}
	columns, err := r.findColumns(header, body, nameColumn)
	if err != nil {
		return nil, err
	}
	if err := r.skipOtherColumns(header, body, append([]int{nameColumn}, columns...)); err != nil {
		return nil, err
	}
	if roster.CheckSize(len(columns), 1, len(body)) != nil {
		return nil, r.wrongStaff(len(body), "")
	}
	var rows []writtenRow
	for _, row := range body {
		written := writtenRow{Name: cellAsWritten(row, nameColumn), line: row.Number}
		for _, column := range columns {
			written.Symbols = append(written.Symbols, cellAsWritten(row, column))
		}
		if err := r.checkComputed(row, append([]string{written.Name}, written.Symbols...)...); err != nil {
			return nil, err
		}
		rows = append(rows, written)
	}
	return rows, nil
}

func (r *reader) findColumns(header sheet.Row, body []sheet.Row, nameColumn int) ([]int, error) {
	if r.findsFrame {
		return r.frameTable(header, body, nameColumn)
	}
	return r.slotColumns(header, nameColumn)
}

func (r *reader) checkComputed(row sheet.Row, cells ...string) error {
	for _, cell := range cells {
		if err := sheet.CheckComputed(cell); err != nil {
			return r.fault(row.Number, err.Error())
		}
	}
	return nil
}

// cellAsWritten keeps the space around a name, which may be all that tells it from another.
func cellAsWritten(row sheet.Row, column int) string {
	if column >= len(row.Cells) {
		return ""
	}
	return unquote(row.Cells[column])
}

// unquote removes the apostrophe that keeps a spreadsheet from running a cell.
func unquote(cell string) string { return strings.TrimPrefix(cell, "'") }

func (r *reader) wrongStaff(rows int, more string) error {
	cause := fmt.Sprintf("the roster has %s, but the staff is %d", text.Count(rows, "row"), r.model.Staff())
	return r.fault(0, cause+more)
}

// resolve finds the symbols of each row.
func (r *reader) resolve(rows []writtenRow) (roster.Roster, error) {
	m := r.model
	symbols := sheet.NewNames(m.Grammar.Symbols)
	read := make(roster.Roster, len(rows))
	for i, row := range rows {
		if len(row.Symbols) != m.Slots {
			return nil, r.wrongLength(i, row, m.Slots)
		}
		for slot, name := range row.Symbols {
			found := symbols.Find(name)
			if len(found) != 1 && sheet.Trim(name) == "" {
				return nil, r.fault(row.line, fmt.Sprintf("row %d is empty at %s", i+1, m.When(slot, slot)))
			}
			if len(found) != 1 {
				return nil, r.fault(row.line, fmt.Sprintf("row %d has %q at %s, which is not one of the symbols%s",
					i+1, name, m.When(slot, slot), text.Suggest(name, m.Grammar.Symbols)))
			}
			read[i] = append(read[i], grammar.Symbol(found[0]))
		}
	}
	return read, nil
}
