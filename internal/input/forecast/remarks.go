package forecast

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// A Remark is a note or the cause of an error, perhaps with what the user can do about it.
type Remark struct {
	Text     string
	Remedy   Remedy
	Readings []Reading // the ways to read a table that leaves its meaning in doubt
}

// A Reading is one thing that a table may mean, with the whole Pick that says so.
type Reading struct {
	Meaning string
	Pick    Pick
}

// A Remedy names the part of a Pick that settles a doubt. Its zero value is none.
type Remedy struct {
	Advice  string // such as "pick one with", which the option completes
	Option  string // sheet, columns, where, time, activity or value
	Example Match  // for where; it may be empty
}

// Word writes the remark with the option as the caller's users give it: as a key, or as a flag.
func (r Remark) Word(option func(Remedy) string) string {
	if r.Remedy.Option == "" {
		return r.Text
	}
	advice := r.Remedy.Advice + " " + option(r.Remedy)
	if strings.HasSuffix(r.Text, "?") {
		return r.Text + " " + strings.ToUpper(advice[:1]) + advice[1:]
	}
	return r.Text + "; " + advice
}

// An Error is a fault in a table.
type Error struct {
	Row   int // 0 if it is in none
	Cause Remark

	unmatched bool // whether where has left no row, which is no fault in one part of several
}

func (e *Error) Error() string { return e.Cause.Word(func(r Remedy) string { return r.Option }) }

func fault(row int, format string, values ...any) *Error {
	return &Error{Row: row, Cause: Remark{Text: fmt.Sprintf(format, values...)}}
}

// asError gives a fault of the first stages the type of the others.
func asError(err error) error {
	if inTable, ok := errors.AsType[*table.Error](err); ok {
		return fault(inTable.Row, "%s", inTable.Cause)
	}
	return err
}

// inTab names the sheet in a fault, if several are read.
func inTab(tab string, err error) error {
	err = asError(err)
	if e, ok := errors.AsType[*Error](err); ok && tab != "" {
		e.Cause.Text = fmt.Sprintf("in the sheet %s, %s", quoted(tab), e.Cause.Text)
	}
	return err
}

func (e *Error) remedy(advice, option string) *Error {
	e.Cause.Remedy = Remedy{Advice: advice, Option: option}
	return e
}

func (e *Error) pickOne(column, value string) *Error {
	e.Cause.Remedy = Remedy{Advice: "pick one with", Option: "where", Example: Match{column, value}}
	return e
}

const maxReadings = 12

func (e *Error) readings(more ...Reading) *Error {
	e.Cause.Readings = append(e.Cause.Readings, more[:min(len(more), maxReadings)]...)
	return e
}

type remarks []Remark

func (list *remarks) add(lines ...string) {
	for _, line := range lines {
		list.advise(line, "", "")
	}
}

func (list *remarks) advise(line, advice, option string) {
	remark := Remark{Text: line, Remedy: Remedy{Advice: advice, Option: option}}
	if !slices.ContainsFunc(*list, func(known Remark) bool { return known.Text == line }) {
		*list = append(*list, remark)
	}
}

// Notes says what was left out or guessed, in reading and in the last placing.
func (f *Forecast) Notes() []Remark { return slices.Concat(f.notes, f.placingNotes) }

func quoted(name string) string { return text.Quoted(name) }
