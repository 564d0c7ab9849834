package table

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// A Kind is what most labels of a field can be.
type Kind int

// The kinds of field.
const (
	Names Kind = iota
	Numbers
	Days
	Times // perhaps with days
	Slots // numbered
	Minutes
	Weeks
	Months
	Years
)

// A Field gives a label to each line of a block, as a column does, or to each column, as a row of the header does.
type Field struct {
	Heading string
	Kind    Kind
	Across  bool
	Column  int // of a field that is a column; otherwise -1
	Row     int // the number of a field that is a row
	// WrittenOnce is set if its labels hold for the empty cells below them, and Filled if any was given one.
	WrittenOnce, Filled bool
	// NumbersAs says how its plain numbers were read as times, if they were.
	NumbersAs string

	labels []*Label // nil if they are only their text
	cells  []string
	values []string // once they are asked for
}

// A Label is a cell with all that it says: "Mon till" has a day and a name.
type Label struct {
	Text string
	when.Moment
	Name string
}

// A Record is a cell that holds a value. Its labels are found by its place.
type Record struct{ Line, Column int32 }

func (f *Field) index(r Record) int {
	if f.Across {
		return int(r.Column)
	}
	return int(r.Line)
}

// Text returns a record's label as it is written.
func (f *Field) Text(r Record) string { return f.cells[f.index(r)] }

// Label returns a record's label.
func (f *Field) Label(r Record) Label { return f.labelAt(f.index(r)) }

func (f *Field) labelAt(i int) Label {
	if f.labels == nil {
		return Label{Text: f.cells[i], Name: f.cells[i]}
	}
	return *f.labels[i]
}

// Values lists what the field holds, each once and without empty cells.
func (f *Field) Values() []string {
	if f.values == nil {
		f.values = list.Without(list.Distinct(f.cells), isEmpty)
	}
	return f.values
}

// Called names the field in a message.
func (f *Field) Called() string {
	if f.Heading == "" {
		return fmt.Sprint("number ", f.Column+1)
	}
	return text.Quoted(f.Heading)
}
