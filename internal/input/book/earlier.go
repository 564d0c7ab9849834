package book

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// An Earlier workbook was written for other slots than the instance's.
type Earlier struct {
	Slots int
	Clock *grammar.Clock
	Rows  []Row
	Notes []string
}

// ReadEarlier is Read for a workbook that may also have symbols and people which the model has lost.
func ReadEarlier(m *roster.Model, book *sheet.Book) (*Earlier, error) {
	hidden, err := book.Read(RecordTab)
	if err != nil {
		return nil, err
	}
	then, err := modelThen(m, hidden.Rows)
	if err != nil {
		return nil, err
	}
	written, err := readRecord(then, hidden)
	if err != nil {
		return nil, err
	}
	r := &reader{record: written, book: book, takesAnyone: true}
	rows, notes, err := r.readEdits()
	return &Earlier{Slots: then.Slots, Clock: then.Clock, Rows: rows, Notes: notes}, err
}

// modelThen stands in for the instance that a record was written for.
func modelThen(m *roster.Model, record []sheet.Row) (*roster.Model, error) {
	if !isRecord(record) {
		return nil, errRecord
	}
	then := &roster.Model{Grammar: new(*m.Grammar), Demand: m.Demand, Shifts: m.Shifts}
	then.Slots, then.Clock = parseSlots(record[1].Cell(1))
	known := sheet.NewNames(Shown(m.Grammar.Symbols))
	lost := list.Only(record[2].Cells[1:], func(symbol string) bool { return len(known.Find(symbol)) != 1 })
	then.Grammar.Symbols = slices.Concat(m.Grammar.Symbols, lost)
	for _, g := range m.Groups {
		then.Groups = append(then.Groups, roster.Group{Name: g.Name, Count: g.Count, Never: g.Never})
	}
	if roster.CheckSize(then.Slots, len(then.Grammar.Symbols), max(len(record), m.Staff())) != nil {
		return nil, errRecord
	}
	return then, nil
}

var timedSlots = text.Pattern(`^(\d+) slots? of (\d{1,4}) minutes? from (\S+ )?(\S+)$`)

// parseSlots is the inverse of describeSlots. It gives no slots for any other text.
func parseSlots(described string) (slots int, clock *grammar.Clock) {
	parts := timedSlots().FindStringSubmatch(described)
	if parts == nil {
		_, _ = fmt.Sscanf(described, "%d slot", &slots)
		return slots, nil
	}
	clock = &grammar.Clock{}
	_, numberErr := fmt.Sscan(parts[1]+" "+parts[2], &slots, &clock.Minutes)
	start, timeErr := grammar.ParseTime(parts[4])
	clock.Start = start
	if day, err := grammar.ParseDay(strings.TrimSpace(parts[3])); err == nil {
		clock.Day = &day
	}
	if numberErr != nil || timeErr != nil || clock.Minutes < 1 || clock.Minutes > minutesPerDay {
		return 0, nil
	}
	return slots, clock
}
