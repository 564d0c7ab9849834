// Package forecast reads demand from a table as a planner's tools export it.
//
// The package table gives a list of records with their labels. Two stages follow here:
//
//	roles    says which labels are the day, the times, the activity and the filters. Nothing else guesses
//	Place    lays the resulting entries on the slots of an instance
//
// Whatever is left out or guessed is in the notes. What cannot be told is an error, with each reading that fits.
package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// A Pick is what the user says about a table. All of it may be empty.
type Pick struct {
	Sheet   string
	Columns []Rename // the activities to read
	Where   []Match  // the rows to read
	// These name the columns of a table that leaves them in doubt.
	Time, Activity, Value string

	Queue *Queue // if it is set, the numbers are calls
	Staff int    // the head count, or 0. A number far above it may be of something else
}

// A Rename reads what the table calls Heading as the demand for Symbol.
type Rename struct{ Symbol, Heading string }

// A Match asks for the rows that have a value in a column.
type Match struct{ Column, Value string }

func (p Pick) withColumns(names ...string) Pick {
	p.Columns = list.Map(names, func(name string) Rename { return Rename{Symbol: name, Heading: name} })
	return p
}

// A Forecast is the demand that a table holds.
type Forecast struct {
	Activities []string
	Timed      bool // whether its periods have times of day; otherwise they are slots
	ByTabs     bool // whether each day has a sheet
	Partial    bool // whether it leaves out columns that the user has not picked against

	entries      []entry
	days         days
	shifts       map[string]when.Span // of the activities that are shifts with times
	numbered     bool                 // whether a column says which slot each row is for
	service      *service             // nil unless the entries are calls
	inferred     bool                 // whether it was read for no instance in particular
	notes        remarks
	placingNotes remarks // of the last placing
}

// A period is when a number holds: in minutes from the midnight of its day, or else in slots.
type period struct {
	day           string
	start, length int // the length is 0 until it is known
}

// An entry is one number of the table.
type entry struct {
	period
	activity string
	rows     grammar.Weight
	handle   float64 // the seconds that one of its calls lasts, if the table says
	carried  bool    // whether it was written under the day before
	row      int
	tab      string // its sheet, if several are read
}

func (e entry) fault(format string, values ...any) error {
	return inTab(e.tab, fault(e.row, format, values...))
}

const (
	maxActivities = 1000
	maxValues     = 1_000_000
)

func errTooLarge() error {
	return fault(0, "the table is past the limit of %d values or %d activities", maxValues, maxActivities)
}

// A request is what a table is read for.
type request struct {
	pick    Pick
	symbols []string // nil if there is no instance yet
	service *service
	wanted  []Rename // nil if the activities are to be inferred
	names   sheet.Names
}

// Read reads the demand for some of the symbols, or with nil for whatever looks like an activity.
func Read(data []byte, pick Pick, symbols []string) (f *Forecast, err error) {
	q := &request{pick: pick, symbols: symbols, wanted: pick.Columns}
	if q.wanted == nil {
		q.wanted = pick.withColumns(symbols...).Columns
	}
	q.names = sheet.NewNames(list.Map(q.wanted, func(c Rename) string { return c.Heading }))
	if pick.Queue != nil {
		if q.service, err = pick.Queue.read(); err != nil {
			return nil, err
		}
	}
	s, err := sheet.ReadPreferring(data, pick.Sheet, func(s *sheet.Sheet) bool { return table.HasAmounts(s.Rows) })
	if err != nil {
		return nil, err
	}
	if isPlain(s.Rows) {
		f, err = q.readPlain(s)
	} else {
		f, err = q.readTabs(data, s)
	}
	if err != nil {
		return nil, asError(err)
	}
	f.service, f.inferred = q.service, symbols == nil
	if pick.Queue != nil {
		pick.Queue.noteDefaults(&f.notes)
	}
	return f, nil
}

// symbolFor returns the symbol that a name in the table stands for, with or without a shift's times, or "".
func (q *request) symbolFor(name string) string {
	if q.wanted == nil || name == "" {
		return ""
	}
	found := q.names.Find(name)
	if short, times := splitShift(name); found == nil && times.Length > 0 {
		found = q.names.Find(short)
	}
	if len(found) != 1 {
		return ""
	}
	return q.wanted[found[0]].Symbol
}

func (q *request) isWanted(name string) bool { return q.symbolFor(name) != "" }

func (q *request) hints() table.Hints {
	is := func(name, heading string) bool { return name != "" && sheet.Fold(name) == sheet.Fold(heading) }
	return table.Hints{
		IsWanted: q.isWanted,
		IsMeasure: func(name string) bool {
			return q.isHandle(name) || lengthWords.In(name) || is(q.pick.Value, name)
		},
		IsLabel: func(heading string) bool {
			return is(q.pick.Activity, heading) ||
				slices.ContainsFunc(q.pick.Where, func(m Match) bool { return m.Value != "" && is(m.Column, heading) })
		},
		Time: q.pick.Time,
	}
}

func lacks(row int, heading string, others []string) error {
	return fault(row, "the table has no demand for %s%s", quoted(heading), text.Suggest(heading, others))
}
