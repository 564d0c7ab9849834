package rosterfile

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const mostEarlierCells = 6_000_000 // a year of quarter hours for 150 people

// An earlier roster has slots of its own, and may have other people than the instance.
type earlier struct {
	*reader
	rows       []*writtenRow // for each of the instance's people; nil if they have none
	leavers    []string
	start, end int // in minutes from slot 0
	minutes    int // of a slot
}

func readEarlier(m *roster.Model, file File) (*earlier, error) {
	e := &earlier{reader: &reader{model: m, file: file.Name, findsFrame: true}}
	written, err := e.read(file.Data)
	if err != nil {
		return nil, err
	}
	written = list.Without(written, func(row writtenRow) bool { return row.isStruck })
	if written == nil {
		return nil, e.fault(0, "the roster has no rows")
	}
	for i, row := range written {
		if len(row.Symbols) != e.frame.Slots {
			return nil, e.wrongLength(i, row, e.frame.Slots)
		}
	}
	return e, e.matchPeople(written)
}

// matchPeople goes by name alone. Only a roster without any names is taken in order.
func (e *earlier) matchPeople(written []writtenRow) error {
	staff := e.model.RowNames()
	places, _ := e.matchNames(written)
	isNameless := func(row writtenRow) bool { return sheet.Trim(row.Name) == "" }
	if list.All(written, isNameless) && len(written) == len(staff) {
		e.note("the rows have no names, so they are read in the order of the staff")
		places = list.UpTo(len(staff))
	}
	e.rows = make([]*writtenRow, len(staff))
	for i, row := range written {
		switch {
		case places[i] != nobody:
			e.rows[places[i]] = &written[i]
		case isNameless(row):
			return e.fault(row.line, fmt.Sprintf("row %d has no name, so it is nobody's past", i+1))
		case slices.Contains(staff, row.Name):
			return e.fault(row.line, fmt.Sprintf("%q has a row above already; give each person one", row.Name))
		default:
			e.leavers = append(e.leavers, row.Name)
		}
	}
	if len(e.leavers) == len(written) {
		return e.fault(0, fmt.Sprintf("nobody in it is on the staff: it has %s, and the staff has %s. "+
			"People are matched by name", few(e.leavers), few(staff)))
	}
	return nil
}

// frameJSON takes the headings under slots, which only a roster of weeks has.
func (r *reader) frameJSON(slots json.RawMessage, rows []writtenRow) error {
	var headings []string
	if slots != nil && json.Unmarshal(slots, &headings) != nil {
		return r.fault(0, "slots must be a list of headings, such as [\"2027-01-04\", \"2027-01-05\"]")
	}
	if len(headings) == 0 {
		if len(rows) > 0 {
			return r.setFrame(&roster.Model{Slots: len(rows[0].Symbols)})
		}
		return nil
	}
	columns, err := r.frameHeadings(sheet.Row{Cells: headings}, nobody)
	if err != nil {
		return err
	}
	if len(columns) != len(headings) {
		return r.fault(0, "some of the headings under slots name no slot")
	}
	for i, row := range rows {
		if len(row.Symbols) != len(headings) {
			return r.wrongLength(i, row, len(headings))
		}
		rows[i].Symbols = list.Map(columns, func(column int) string { return row.Symbols[column] })
	}
	return nil
}

// frameTable refuses to skip a column of symbols, which would move all the others by a slot.
func (r *reader) frameTable(header sheet.Row, body []sheet.Row, nameColumn int) ([]int, error) {
	columns, err := r.frameHeadings(header, nameColumn)
	if err != nil {
		return nil, err
	}
	symbols := sheet.NewNames(r.model.Grammar.Symbols)
	read := slices.Sorted(slices.Values(columns))
	for column := range header.Cells {
		holdsSymbol := func(row sheet.Row) bool { return symbols.Find(cellAsWritten(row, column)) != nil }
		if _, isRead := slices.BinarySearch(read, column); !isRead && column != nameColumn &&
			list.All(body, holdsSymbol) {
			return nil, r.fault(header.Number, fmt.Sprintf("column %d holds symbols, but its heading %q is not "+
				"written like %q", column+1, header.Cell(column), header.Cell(columns[0])))
		}
	}
	return columns, nil
}

// readBook reads the workbook of the instance or, if the frame is sought, of any slots.
func (r *reader) readBook(file *sheet.Book) ([]book.Row, []string, error) {
	if !r.findsFrame {
		return book.Read(r.model, file)
	}
	written, err := book.ReadEarlier(r.model, file)
	if err != nil {
		return nil, nil, err
	}
	r.frame = &roster.Model{Slots: written.Slots, Clock: written.Clock}
	return written.Rows, written.Notes, nil
}

func (r *reader) setFrame(frame *roster.Model) error {
	r.frame = frame
	if err := roster.CheckSize(frame.Slots, 1, 0); err != nil {
		return r.fault(0, "the roster's "+err.Error())
	}
	return nil
}

func (r *reader) wrongLength(i int, row writtenRow, slots int) error {
	return r.fault(row.line, fmt.Sprintf("row %d has %s, not %d", i+1, text.Count(len(row.Symbols), "slot"), slots))
}
