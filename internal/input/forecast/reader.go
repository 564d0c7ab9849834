package forecast

import (
	"cmp"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A reader holds a table with its times down the side.
type reader struct {
	table   Forecast
	part    part
	pick    Pick
	asked   Pick           // as the user gave it
	symbols []string       // nil if the activities are to be inferred
	names   sheet.Names    // of what is wanted
	numbers map[string]int // of the activities

	title   []sheet.Row
	header  sheet.Row
	rows    []sheet.Row
	periods []period // of each row
	closed  []string // the days that have a row, but no demand
	taken   map[int]bool
	filled  map[int]bool // the columns whose labels were carried down
	blanked []int        // the columns that write a label only where it changes

	// Each of these columns is -1 if there is none.
	timeColumn, nameColumn, valueColumn int

	dayColumns []int
	spellings  map[string]spelling // of the labels of days
	turned     bool                // whether the values were across the top, so that their column is known in advance
	daysAcross bool
}

func (q request) newReader(p part) *reader {
	r := &reader{
		table: Forecast{service: q.service, shifts: map[int]period{}},
		part:  p, pick: q.pick, asked: q.pick, symbols: q.symbols, nameColumn: -1, valueColumn: -1,
		numbers: map[string]int{}, taken: map[int]bool{}, filled: map[int]bool{}, spellings: map[string]spelling{},
	}
	r.names = sheet.NewNames(r.wanted())
	return r
}

func (q request) readPart(p part) (*Forecast, error) {
	r := q.newReader(p)
	err := r.read()
	p.locate(&r.table, err)
	return &r.table, err
}

func (r *reader) read() error {
	rows := r.part.rows
	if len(rows) < 2 {
		return fault(0, "the table needs a header and at least one row")
	}
	if isPlain(rows) {
		return cmp.Or(r.readPlain(rows), r.readHandles())
	}
	if err := r.layOut(rows); err != nil {
		return err
	}
	if err := r.readActivities(); err != nil {
		return err
	}
	if err := r.readHandles(); err != nil {
		return err
	}
	r.listDays()
	r.settleWholeDays()
	if err := r.checkRepeats(); err != nil {
		return err
	}
	r.noteUnread()
	return r.table.findStep()
}
