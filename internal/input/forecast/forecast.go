// Package forecast reads demand from a table as a planner's tools export it.
// Whatever it leaves out or has to guess is in its notes; what it cannot tell is an error.
package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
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

	headerRow int
	unread    []string // the names that are not read as activities
	unnamed   bool     // whether it has one activity, and no name for it
	byTabs    bool     // whether each day has a sheet
	midnights bool     // whether its days were written with the time 00:00

	service     *service // nil unless the entries are calls
	mayBeCalls  bool     // whether a name suggests that they are
	unreadCalls []string // the names of the calls that stand beside the head counts
	handleName  string   // under which it gives the length of a call
}

// An entry is one number of the table.
type entry struct {
	period        period
	row, activity int
	line          int    // its place among the reader's rows
	tab           string // its sheet, if several are read
	rows          grammar.Weight
	handle        float64 // the seconds that one of its calls lasts, if the table says
}

func (e entry) fault(format string, values ...any) *Error {
	err := fault(e.row, format, values...)
	err.Cause.Text = inTab(e.tab, err.Cause.Text)
	return err
}

// A request is what a table is read for.
type request struct {
	pick    Pick
	symbols []string // nil if the activities are to be inferred
	service *service
}

// Read reads the demand for some of the symbols, or with nil for whatever looks like an activity.
func Read(data []byte, pick Pick, symbols []string) (f *Forecast, err error) {
	q := request{pick: pick, symbols: symbols}
	if pick.Queue != nil {
		q.service, err = pick.Queue.read()
		if err != nil {
			return nil, err
		}
	}
	s, err := sheet.ReadPreferring(data, pick.Sheet, func(s *sheet.Sheet) bool { return hasDemandRows(s.Rows) })
	if err != nil {
		return nil, err
	}
	if s.OtherTabs != nil {
		f, err = q.readWorkbook(data, s)
	} else {
		f, err = q.readSheet(s)
	}
	if err != nil {
		return nil, err
	}
	return f, q.finish(f)
}

func (q request) finish(f *Forecast) error {
	for _, c := range q.pick.Columns {
		if !slices.Contains(f.Activities, c.Symbol) {
			return f.lacks(c.Heading)
		}
	}
	if q.pick.Queue != nil {
		q.pick.Queue.noteDefaults(&f.notes)
	}
	if q.symbols != nil {
		return nil
	}
	return f.checkMeaning(q.pick)
}

func (f *Forecast) lacks(heading string) error {
	return fault(f.headerRow, "the table has no demand for %s%s", quoted(heading), text.Suggest(heading, f.unread))
}
