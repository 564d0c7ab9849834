package rosterfile

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/book"
)

const maxUnpackedWorkbook = 512 << 20 // a year of quarter hours for 150 people takes about half

// readWorkbook reads the workbook that solve writes by all its sheets, and any other as one table.
func (r *reader) readWorkbook(data []byte) ([]writtenRow, error) {
	file, err := sheet.OpenBook(data, maxUnpackedWorkbook)
	if err != nil {
		return nil, r.fault(0, err.Error())
	}
	defer file.Close()
	if !book.Wrote(file) {
		rows, err := r.readTable(data)
		if tabs := file.Tabs(); err == nil && len(tabs) == 1 {
			r.note(fmt.Sprintf("read the sheet %q", tabs[0]))
		} else if err != nil && book.Resembles(file) {
			err = fmt.Errorf("%w\nif these sheets are from solve, they are read only in the workbook that it wrote, "+
				"with its hidden sheet", err)
		}
		return rows, err
	}
	read, notes, err := r.readBook(file)
	if err != nil {
		return nil, r.fault(0, err.Error())
	}
	for _, note := range notes {
		r.note(note)
	}
	var rows []writtenRow
	for _, row := range read {
		rows = append(rows, writtenRow{Name: row.Name, Symbols: row.Symbols, isStruck: row.HasLeft})
	}
	return rows, nil
}
