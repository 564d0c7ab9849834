// Package forecast reads demand from a table as a planner's tools export it.
// Whatever it leaves out or has to guess is in its notes; what it cannot tell is an error.
package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A Pick is what the user says about a table. All of it may be empty.
type Pick struct {
	Sheet   string
	Columns []Rename // the activities to read
	Where   []Match  // the rows to read
	// These name the columns of a table that leaves them in doubt.
	Time, Activity, Value string

	Queue *Queue // if it is set, the numbers are calls
}

// A Queue turns calls into agents. Its values are as the user wrote them, and empty if absent.
type Queue struct {
	Handle    string // the length of a call, such as 180s, or the name of a column of seconds
	Answer    string // the wait that is good enough, such as 20s
	Level     string // the share of calls to answer that soon, such as 80%
	Shrinkage string // the share of paid time that is spent away from the phones
}

// A Rename reads what the table calls Heading as the demand for Symbol.
type Rename struct{ Symbol, Heading string }

// A Match asks for the rows that have a value in a column.
type Match struct{ Column, Value string }

// A Forecast is the demand that a table holds.
type Forecast struct {
	Activities []string
	Timed      bool // whether its periods have times of day; otherwise they are slots
	Partial    bool // whether it leaves out columns that the user has not picked against

	notes        remarks
	placingNotes remarks // of the last placing
	days         calendar
	numbered     bool // whether a column says which slot each row is for
	entries      []entry
	shifts       map[int]period // of the activities whose names give their times
	step         int            // the usual length of a period, in minutes or slots; 0 if there is only one
}

// An entry is one number of the table.
type entry struct {
	period        period
	row, activity int
	rows          grammar.Weight
}

// A reader holds a table with its times down the side.
type reader struct {
	table     Forecast
	pick      Pick
	symbols   []string // nil if the activities are to be inferred
	separator rune
	names     sheet.Names    // of what is wanted
	numbers   map[string]int // of the activities
	unread    []string       // the names that are not read as activities

	header  sheet.Row
	rows    []sheet.Row
	periods []period // of each row
	taken   map[int]bool
	filled  map[int]bool // the columns whose labels were carried down
	blanked []int        // the columns that write a label only where it changes

	timeColumn int // -1 if there is none
	dayColumns []int
	spellings  map[string]spelling // of the labels of days
	// valueColumn is known in advance for a table that had its times across the top; otherwise it is -1.
	valueColumn int
}

// Read reads the demand for some of the symbols, or with nil for whatever looks like an activity.
func Read(data []byte, pick Pick, symbols []string) (*Forecast, error) {
	s, err := sheet.ReadPreferring(data, pick.Sheet, hasAmounts)
	if err != nil {
		return nil, err
	}
	if len(s.Rows) < 2 {
		return nil, fault(0, "the table needs a header and at least one row")
	}
	r := &reader{
		pick: pick, symbols: symbols, separator: s.Separator, valueColumn: -1,
		numbers: map[string]int{}, taken: map[int]bool{}, filled: map[int]bool{}, spellings: map[string]spelling{},
	}
	r.names = sheet.NewNames(r.wanted())
	for i, note := range s.Notes {
		if s.OtherTabs != nil && i == len(s.Notes)-1 {
			r.table.notes.advise(note, "pick another with", "sheet")
		} else {
			r.table.notes.add(note)
		}
	}
	if isPlain(s.Rows) {
		return &r.table, r.readPlain(s.Rows)
	}
	if err := r.layOut(s.Rows); err != nil {
		return nil, err
	}
	if err := r.readActivities(); err != nil {
		return nil, err
	}
	r.listDays()
	if err := r.checkRepeats(); err != nil {
		return nil, err
	}
	r.noteUnread()
	return &r.table, r.table.findStep()
}

// hasAmounts tells a sheet that may hold demand from a cover sheet.
func hasAmounts(s *sheet.Sheet) bool {
	return slices.ContainsFunc(s.Rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return isAmount(sheet.Trim(cell)) })
	})
}
