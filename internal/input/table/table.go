// Package table turns a sheet, laid out as people like it, into one list of records. It takes three stages:
//
//	Segment   cuts the sheet into blocks, each with its title, its header and its body
//	Classify  says what the labels of each column and of each row of a header can be
//	Unpivot   lists each cell that holds a value, with all its labels
//
// What the labels are for is left to the caller. Whatever is left out has a note.
package table

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// Hints are what the caller knows of a table in advance. Each function may be nil.
type Hints struct {
	IsWanted  func(name string) bool    // of a name that it looks for, which is therefore no day or time
	IsMeasure func(name string) bool    // of a name whose values are amounts, though they may look like times
	IsLabel   func(heading string) bool // of a column of labels, though they may be numbers
	Time      string                    // the heading of the times
}

func (h Hints) wants(name string) bool  { return h.IsWanted != nil && h.IsWanted(name) }
func (h Hints) labels(name string) bool { return h.IsLabel != nil && h.IsLabel(name) }
func (h Hints) measures(name string) bool {
	return h.wants(name) || h.IsMeasure != nil && h.IsMeasure(name)
}

// An Error is a fault in a table.
type Error struct {
	Row   int // 0 if it is in none
	Cause string
}

func (e *Error) Error() string { return e.Cause }

// Fault returns an Error.
func Fault(row int, format string, values ...any) error {
	return &Error{Row: row, Cause: fmt.Sprintf(format, values...)}
}

// CheckComputed refuses a formula without a stored result.
func CheckComputed(row int, cells ...string) error {
	for _, cell := range cells {
		if err := sheet.CheckComputed(cell); err != nil {
			return Fault(row, "%v", err)
		}
	}
	return nil
}

// Notes tell the user what was left out or guessed.
type Notes []string

// Add adds a note, unless it is there already. Past a page of them, it only says that there are more.
func (n *Notes) Add(format string, values ...any) {
	const most = 40
	note := fmt.Sprintf(format, values...)
	if len(*n) >= most {
		note = "there are more notes like these"
	}
	if !slices.Contains(*n, note) {
		*n = append(*n, note)
	}
}
