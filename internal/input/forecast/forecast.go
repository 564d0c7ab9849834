// Package forecast reads demand from a table as a planner's tools export it.
// Whatever it leaves out or has to guess is in its notes; what it cannot tell is an error.
package forecast

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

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

	notes    []string
	gaps     string // a note on the last Place
	numbered bool   // whether a column says which slot each row is for
	entries  []entry
	step     int // the usual length of a period, in minutes or slots; 0 if there is only one
}

// An entry is one number of the table.
type entry struct {
	period
	row, activity int
	rows          grammar.Weight
}

// An Error is a fault in a table.
type Error struct {
	Row   int // 0 if it is in none
	Cause string
}

func (e *Error) Error() string { return e.Cause }

func fault(row int, cause string) error { return &Error{row, cause} }

func (f *Forecast) note(line string) {
	if !slices.Contains(f.notes, line) {
		f.notes = append(f.notes, line)
	}
}

// Notes says what was left out or guessed, in reading and in the last Place.
func (f *Forecast) Notes() []string {
	if f.gaps == "" {
		return f.notes
	}
	return append(slices.Clip(f.notes), f.gaps)
}

// A reader holds a table with its times down the side.
type reader struct {
	Forecast
	Pick
	symbols   []string // nil if the activities are to be inferred
	separator rune
	names     sheet.Names    // of what is wanted
	numbers   map[string]int // of the activities
	unread    []string       // the names that are not read as activities

	header  sheet.Row
	rows    []sheet.Row
	periods []period // of each row
	taken   map[int]bool
	// valueColumn is known in advance for a table that had its times across the top; otherwise it is -1.
	valueColumn int
}

// Read reads the demand for some of the symbols, or with nil for whatever looks like an activity.
func Read(data []byte, pick Pick, symbols []string) (*Forecast, error) {
	s, err := sheet.Read(data, pick.Sheet)
	if err != nil {
		return nil, err
	}
	if len(s.Rows) < 2 {
		return nil, fault(0, "the table needs a header and at least one row")
	}
	r := &reader{Forecast: Forecast{notes: s.Notes}, Pick: pick, symbols: symbols, separator: s.Separator, taken: map[int]bool{}, valueColumn: -1}
	r.names, r.numbers = sheet.NewNames(r.wanted()), map[string]int{}
	if isPlain(s.Rows) {
		return &r.Forecast, r.readPlain(s.Rows)
	}
	if err := r.layOut(s.Rows); err != nil {
		return nil, err
	}
	if err := r.readActivities(); err != nil {
		return nil, err
	}
	if err := r.checkRepeats(); err != nil {
		return nil, err
	}
	r.noteUnread()
	return &r.Forecast, r.findStep()
}

var advice = regexp.MustCompile(`where: \{"?(.*?)"?: (".*")\}$|(with|;) (columns|time|activity|value|sheet|where$)`)

// AsFlags rewords the advice in a message for one who has flags in place of keys.
func AsFlags(message string) string {
	return advice.ReplaceAllStringFunc(message, func(found string) string {
		if strings.HasSuffix(found, "}") {
			return advice.ReplaceAllString(found, `--where "$1"=$2`)
		}
		return advice.ReplaceAllString(found, "$3 --$4")
	})
}

// some lists the first few of some things.
func some(things []string) string {
	const most = 6
	if len(things) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(things[:most], ", "), len(things)-most)
	}
	return strings.Join(things, ", ")
}

func quoted(name string) string { return fmt.Sprintf("%.40q", name) }
