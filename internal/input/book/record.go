package book

// The record is a hidden sheet. Its first rows give its version, the slots, the symbols and the role of each.
// Then each person has a row with their name and their runs: "2x36 0x16" is 36 slots of symbol 2, and 16 of 0.
// Last come the sizes of the rings, if there is a cycle, and the seal of each sheet that has one.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// RecordTab names the hidden sheet.
const RecordTab = "wcfg-lcg"

const (
	recordVersion = "1"
	wordsInCell   = 2000 // a cell holds 32,767 characters

	workRole  = "work"
	pauseRole = "pause"
	offRole   = "off"

	ringsKey = "rings"
	sealKey  = "seal"
)

var errRecord = errors.New("the hidden sheet " + RecordTab + " was changed, or is of a later version; " +
	"write the workbook again")

// describeSlots tells one week's slots from another's.
func describeSlots(m *roster.Model) string {
	slots := text.Count(m.Slots, "slot")
	if m.Clock == nil {
		return slots
	}
	from := m.Clock.Time(0)
	if rota.HasDates(m) {
		from = m.Clock.Day.Date.Format(time.DateOnly) + " " + from
	} else if rota.NamesDays(m) {
		from = m.Clock.Day.Weekday.String() + " " + from
	}
	return fmt.Sprintf("%s of %s from %s", slots, text.Count(m.Clock.Minutes, "minute"), from)
}

// RecordRows returns the cells of the record.
func (l Layout) RecordRows(seals []Seal) [][]string {
	roles := []string{"roles"}
	for symbol, isWork := range l.IsWork {
		switch {
		case grammar.Symbol(symbol) == l.Off:
			roles = append(roles, offRole)
		case isWork:
			roles = append(roles, workRole)
		default:
			roles = append(roles, pauseRole)
		}
	}
	rows := [][]string{
		{"version", recordVersion, "The roster as first written, by which verify finds your edits. Leave it be."},
		{"slots", describeSlots(l.Model)},
		append([]string{"symbols"}, Shown(l.Model.Grammar.Symbols)...),
		roles,
	}
	for i, row := range l.Roster {
		var runs []string
		for run := range text.Runs(len(row), func(slot int) int { return int(row[slot]) + 1 }) {
			runs = append(runs, fmt.Sprintf("%dx%d", run.Value-1, run.Last-run.First+1))
		}
		rows = append(rows, packed(runs, "row", text.Line(l.People[i].Name)))
	}
	if l.Rings != nil {
		sizes := list.Map(list.Distinct(l.Rings), func(g rota.Ring) string { return strconv.Itoa(g.Lines) })
		rows = append(rows, packed(sizes, ringsKey))
	}
	for _, seal := range seals {
		rows = append(rows, packed(seal.digests, sealKey, seal.Tab, seal.Title))
	}
	return rows
}

// packed follows some cells with as many as the words need.
func packed(words []string, cells ...string) []string {
	for chunk := range slices.Chunk(words, wordsInCell) {
		cells = append(cells, strings.Join(chunk, " "))
	}
	return cells
}

func unpacked(cells []string) []string { return strings.Fields(strings.Join(cells, " ")) }

// A record is the roster as it was written, in the symbols of the model as it is now.
type record struct {
	Layout
	names []string
	rows  roster.Roster
	codes []string // for each symbol; empty if it has none
	seals []Seal
}

const headRows = 4

func isRecord(rows []sheet.Row) bool {
	return len(rows) >= headRows && rows[0].Cell(1) == recordVersion && len(rows[2].Cells) == len(rows[3].Cells)
}

func readRecord(m *roster.Model, table *sheet.Sheet) (*record, error) {
	rows := table.Rows
	if !isRecord(rows) {
		return nil, errRecord
	}
	if written := rows[1].Cell(1); written != describeSlots(m) {
		return nil, fmt.Errorf("the workbook is for %s, but the instance has %s", written, describeSlots(m))
	}
	r := &record{Layout: Layout{rota.New(m, blankRoster(m))}}
	written := rows[2].Cells[1:]
	symbols := r.takeSymbols(written, rows[3].Cells[1:])
	people, err := r.takeExtras(rows[headRows:])
	if err != nil {
		return nil, err
	}
	for _, cells := range people {
		if len(cells.Cells) < 3 {
			return nil, errRecord
		}
		row, err := expandRuns(strings.Join(cells.Cells[2:], " "), len(symbols), m.Slots)
		if err != nil {
			return nil, err
		}
		for slot, index := range row {
			row[slot] = symbols[index]
			if row[slot] == rota.NoSymbol {
				return nil, fmt.Errorf("the workbook has %q, which is not one of the symbols%s",
					written[index], text.Suggest(written[index], m.Grammar.Symbols))
			}
		}
		r.names = append(r.names, cells.Cells[1])
		r.rows = append(r.rows, row)
	}
	return r, nil
}

// takeExtras reads the rings and the seals, and returns the other rows. The rings are those that were written,
// whatever cycle the model has now.
func (r *record) takeExtras(rows []sheet.Row) (people []sheet.Row, err error) {
	var sizes []string
	for _, row := range rows {
		switch {
		case row.Cell(0) == ringsKey:
			sizes = unpacked(row.Cells[1:])
		case row.Cell(0) == sealKey && len(row.Cells) > 3:
			r.seals = append(r.seals, Seal{Part{Tab: row.Cell(1), Title: row.Cell(2)}, unpacked(row.Cells[3:])})
		default:
			people = append(people, row)
		}
	}
	r.Rings = nil
	for _, size := range sizes {
		lines, err := strconv.Atoi(size)
		if err != nil || lines < 1 || lines > len(people)-len(r.Rings) {
			return nil, errRecord
		}
		r.Rings = append(r.Rings, slices.Repeat([]rota.Ring{{First: len(r.Rings), Lines: lines}}, lines)...)
	}
	if r.Rings != nil && len(r.Rings) != len(people) {
		return nil, errRecord
	}
	return people, nil
}

// blankRoster serves to cut a model into days before its roster is known.
func blankRoster(m *roster.Model) roster.Roster {
	return slices.Repeat(roster.Roster{make(roster.Row, m.Slots)}, m.Staff())
}

// takeSymbols returns the model's symbol for each that was written, and gives it the role and code that it had.
func (r *record) takeSymbols(written, roles []string) []grammar.Symbol {
	known := sheet.NewNames(Shown(r.Model.Grammar.Symbols))
	codes := CodesFor(written, slices.Index(roles, offRole))
	symbols := make([]grammar.Symbol, len(written))
	r.codes = make([]string, len(r.IsWork))
	r.Off = rota.NoSymbol
	for i, name := range written {
		symbols[i] = rota.NoSymbol
		found := known.Find(name)
		if len(found) != 1 {
			continue
		}
		symbol := grammar.Symbol(found[0])
		symbols[i] = symbol
		r.codes[symbol] = codes[i]
		r.IsWork[symbol] = roles[i] == workRole
		if roles[i] == offRole {
			r.Off = symbol
		}
	}
	return symbols
}

func expandRuns(runs string, symbols, slots int) (row roster.Row, err error) {
	for run := range strings.FieldsSeq(runs) {
		first, second, _ := strings.Cut(run, "x")
		symbol, symbolErr := strconv.Atoi(first)
		length, lengthErr := strconv.Atoi(second)
		if symbolErr != nil || lengthErr != nil || symbol < 0 || symbol >= symbols || length < 1 ||
			length > slots-len(row) {
			return nil, errRecord
		}
		row = append(row, slices.Repeat(roster.Row{grammar.Symbol(symbol)}, length)...)
	}
	if len(row) != slots {
		return nil, errRecord
	}
	return row, nil
}
