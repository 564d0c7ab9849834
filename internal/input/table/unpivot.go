package table

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// A Table is a block as one list of records.
type Table struct {
	*Layout
	// Fields are all that give the records labels: the rows of the header, the columns, and the sections.
	Fields  []*Field
	Records []Record
	// Section gives each line the day or the name that stands alone on a line above it.
	Section *Field
	// Closed has a record of each line that names a day, and has no demand.
	Closed []Record

	timeColumn *Field // nil unless the times run down
	dayColumns []*Field
}

// Cell returns a record's value as it is written.
func (t *Table) Cell(r Record) string { return t.Body[r.Line].Cell(int(r.Column)) }

// RowOf returns the number of a record's row in its sheet.
func (t *Table) RowOf(r Record) int { return t.Body[r.Line].Number }

// Unpivot lists the values of a layout line by line. It leaves out totals and the lines without any.
func Unpivot(l *Layout) *Table {
	t := &Table{Layout: l, Section: &Field{Heading: "section", Column: -1}}
	columns := list.Without(l.Columns, func(f *Field) bool { return l.Spread && l.holdsValues(f) })
	t.Fields = slices.Concat(l.Bands, columns, []*Field{t.Section})
	t.timeColumn = list.First(columns, func(f *Field) bool { return f.Kind == Times || f.Kind == Slots })
	t.dayColumns = list.Only(columns, func(f *Field) bool { return f.Kind == Days })
	t.findSections()
	t.fillLabels(columns)
	for line, row := range l.Body {
		switch because := t.aside(line); {
		case t.closesDay(line):
			t.Closed = append(t.Closed, Record{Line: int32(line)})
		case t.headsSection(line):
		case because != "":
			t.Notes.Add("skipped row %d, %s: %s", row.Number, text.Quoted(firstText(row)), because)
		default:
			for _, column := range l.Values {
				t.Records = append(t.Records, Record{int32(line), int32(column)})
			}
		}
	}
	return t
}

func (l *Layout) holdsValues(f *Field) bool {
	_, holds := slices.BinarySearch(l.Values, f.Column)
	return holds
}

func (t *Table) isTimed(line int) bool {
	f := t.timeColumn
	return f != nil && (f.labelAt(line).Timed || f.Kind == Slots && sheet.IsNumber(f.cells[line]))
}

// headsSection is true of a line that names the day of those below, where no column does.
func (t *Table) headsSection(line int) bool { return t.sectionDay(line).IsDay() }

func (t *Table) sectionDay(line int) (day when.Label) {
	row := t.Body[line]
	if f := t.timeColumn; f != nil && !t.isTimed(line) && f.labelAt(line).HasDay() {
		return f.labelAt(line).Day
	}
	if t.dayColumns != nil || row.Cell(0) == "" || !isLine(row) || t.hints.wants(row.Cell(0)) {
		return day
	}
	if day, rest := when.SplitDay(row.Cell(0)); rest == "" || when.DayWords.Is(rest) {
		return day
	}
	return day
}

// findSections also gives 00:00 to a date among timestamps, since some programs leave out the time at midnight.
func (t *Table) findSections() {
	isTimestamp := func(l *Label) bool { return l.Timed && l.HasDay() }
	if f := t.timeColumn; f != nil && slices.ContainsFunc(f.labels, isTimestamp) {
		for line := range f.labels {
			f.labels[line].Timed = f.labels[line].Timed || f.labels[line].HasDay() && hasAmount(t.Body[line])
		}
	}
	current := &Label{Moment: when.Moment{Day: t.Day}}
	for line, row := range t.Body {
		section := *current
		switch f := t.timeColumn; {
		case t.isTimed(line) && f.labelAt(line).HasDay():
			section.Day = f.labelAt(line).Day
		case t.isTimed(line):
		case t.headsSection(line):
			section.Day = t.sectionDay(line)
		case !hasAmount(row) && isLine(row) && !hasDay(firstText(row)):
			section.Text, section.Name = firstText(row), firstText(row)
		}
		if section != *current {
			current = new(section)
		}
		t.Section.labels = append(t.Section.labels, current)
		t.Section.cells = append(t.Section.cells, current.Text)
	}
}
