package report

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A writtenRow is a row of a roster file.
type writtenRow struct {
	Name    string   `json:"name"`
	Symbols []string `json:"symbols"`
	line    int
}

type rosterReader struct {
	model *roster.Model
	file  string
	notes []string
}

func (r *rosterReader) fault(line int, cause string) error {
	return &instances.Error{File: r.file, Line: line, Cause: cause}
}

// ReadRoster reads the JSON or CSV that Write gives, also after a spreadsheet has saved it.
func ReadRoster(m *roster.Model, file string, data []byte) (_ roster.Roster, notes []string, err error) {
	r := &rosterReader{model: m, file: file}
	var rows []writtenRow
	if source, _, decodeErr := text.Decode(data); decodeErr == nil && strings.HasPrefix(strings.TrimSpace(source), "{") {
		rows, err = r.readJSON(source)
	} else {
		rows, err = r.readTable(data)
	}
	if err != nil {
		return nil, nil, err
	}
	read, err := r.resolve(rows)
	return read, r.notes, err
}

func (r *rosterReader) readJSON(source string) ([]writtenRow, error) {
	var file struct{ Rows []writtenRow }
	err := json.Unmarshal([]byte(source), &file)
	lineAt := func(offset int64) int { return 1 + strings.Count(source[:min(int(offset), len(source))], "\n") }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, r.fault(lineAt(syntax.Offset), "not valid JSON: "+err.Error())
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, r.fault(lineAt(wrong.Offset), fmt.Sprintf("%s must not be a JSON %s here", strings.ToLower(wrong.Field), wrong.Value))
	}
	return file.Rows, err
}

func (r *rosterReader) readTable(data []byte) ([]writtenRow, error) {
	table, err := sheet.Read(data, "")
	if err != nil {
		return nil, r.fault(0, err.Error())
	}
	for _, note := range table.Notes {
		r.notes = append(r.notes, r.file+": "+note)
	}
	isName := func(cell string) bool { return sheet.Fold(cell) == "name" }
	at := slices.IndexFunc(table.Rows, func(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, isName) })
	if at < 0 {
		return nil, r.fault(0, "no header: a roster's first row is name, then a column for each slot")
	}
	if at > 0 {
		r.notes = append(r.notes, fmt.Sprintf("%s: skipped %s above the header", r.file, text.Count(at, "row")))
	}
	header := table.Rows[at]
	first := slices.IndexFunc(header.Cells, isName)
	if err := r.checkHeader(header, first+1); err != nil {
		return nil, err
	}
	var rows []writtenRow
	for _, row := range table.Rows[at+1:] {
		cells := append([]string{""}, row.Cells...)[min(first+1, len(row.Cells)):]
		for i, cell := range cells {
			cells[i] = strings.TrimPrefix(cell, "'")
		}
		rows = append(rows, writtenRow{cells[0], cells[1:], row.Number})
	}
	return rows, nil
}

func (r *rosterReader) checkHeader(header sheet.Row, first int) error {
	m := r.model
	if columns := len(header.Cells) - first; columns != m.Slots {
		return r.fault(header.Number, fmt.Sprintf("the header has %s after name, but the instance has %d slots", text.Count(columns, "column"), m.Slots))
	}
	for slot := 0; slot < m.Slots && m.Clock != nil; slot++ {
		written := header.Cell(first + slot)
		minute, err := grammar.ParseTime(written)
		if wanted, _ := grammar.ParseTime(m.Clock.Time(slot)); err == nil && minute%(24*60) != wanted {
			return r.fault(header.Number, fmt.Sprintf("slot %d is headed %s, but it begins at %s", slot, written, m.Clock.Time(slot)))
		}
	}
	return nil
}

func (r *rosterReader) resolve(rows []writtenRow) (roster.Roster, error) {
	m := r.model
	if len(rows) != m.Staff() {
		return nil, r.fault(0, fmt.Sprintf("the roster has %s, but the staff is %d", text.Count(len(rows), "row"), m.Staff()))
	}
	symbols := sheet.NewNames(m.Grammar.Symbols)
	read := make(roster.Roster, len(rows))
	for i, place := range r.places(rows) {
		row := rows[i]
		if len(row.Symbols) != m.Slots {
			return nil, r.fault(row.line, fmt.Sprintf("row %d has %s, not %d", i+1, text.Count(len(row.Symbols), "slot"), m.Slots))
		}
		for slot, name := range row.Symbols {
			found := symbols.Find(name)
			if len(found) != 1 {
				return nil, r.fault(row.line, fmt.Sprintf("row %d has %q at %s, which is not one of the symbols%s",
					i+1, name, m.When(slot, slot), text.Suggest(name, m.Grammar.Symbols)))
			}
			read[place] = append(read[place], grammar.Symbol(found[0]))
		}
	}
	return read, nil
}

// places returns which employee each row is. Rows go by name, so they may have been sorted;
// those with other names fill the places that are left, in order.
func (r *rosterReader) places(rows []writtenRow) []int {
	names := r.model.RowNames()
	staff := sheet.NewNames(names)
	places, taken := make([]int, len(rows)), make([]bool, len(rows))
	var unknown []int
	for i, row := range rows {
		found := staff.Find(row.Name)
		if at := slices.IndexFunc(found, func(place int) bool { return !taken[place] }); at >= 0 {
			places[i], taken[found[at]] = found[at], true
		} else {
			unknown = append(unknown, i)
		}
	}
	free := 0
	for _, i := range unknown {
		free += slices.Index(taken[free:], false)
		places[i], taken[free] = free, true
		if rows[i].Name != "" {
			r.notes = append(r.notes, fmt.Sprintf("%s: row %d, %q, is read as %q", r.file, i+1, rows[i].Name, names[free]))
		}
	}
	return places
}
