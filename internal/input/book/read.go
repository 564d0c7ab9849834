package book

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Row is what a workbook gives one person.
type Row struct {
	Name    string
	Symbols []string
	HasLeft bool // both the instance and the overview; the symbols are as first written
}

// A person is someone in the record, in the instance, or in both.
type person struct {
	name       string
	group      *roster.Group // nil if they are not in the instance
	isRecorded bool
	isListed   bool // on a sheet that was read
	hasLeft    bool // both the instance and the overview

	line           int     // 0 if they were written without a ring
	previous, next *person // on the lines between which theirs lies; nil unless shifts can cross

	was, now roster.Row
	shifts   [][]rota.Shift // of was, by day
	edited   map[int]entry  // by slot: the cell that changed it
	retyped  map[int]claim  // by day
	overview map[int]entry  // by day: the cell with their times
	dayRow   map[int]entry  // by day: the cell with their name
}

type reader struct {
	*record
	book              *sheet.Book
	people            []*person
	staffNames        []string
	staff             sheet.Names
	symbols, codeBook sheet.Names
	takesAnyone       bool // a row may be of someone whom neither the record nor the instance knows

	unread, read, missing []string          // tabs
	titles                map[string]string // by tab
	derived               []derivedCell
	notes                 []string
}

func (r *reader) note(format string, values ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, values...))
}

// Wrote reports whether solve made the workbook, so that Read is the one to read it.
func Wrote(book *sheet.Book) bool { return slices.Contains(book.Tabs(), RecordTab) }

// Resembles reports whether a workbook has a sheet named like the first that solve makes.
func Resembles(book *sheet.Book) bool {
	return slices.ContainsFunc(book.Tabs(), func(tab string) bool { return tab == soleOverviewTab || tab == "Week 1" })
}

// Read returns the roster with all edits. The first note says which sheets were read.
func Read(m *roster.Model, book *sheet.Book) (rows []Row, notes []string, err error) {
	hidden, err := book.Read(RecordTab)
	if err != nil {
		return nil, nil, err
	}
	written, err := readRecord(m, hidden)
	if err != nil {
		return nil, nil, err
	}
	return (&reader{record: written, book: book}).readEdits()
}

func (r *reader) readEdits() (rows []Row, notes []string, err error) {
	r.titles = map[string]string{}
	r.symbols = sheet.NewNames(Shown(r.Model.Grammar.Symbols))
	r.codeBook = sheet.NewNames(r.codes)
	r.unread = slices.DeleteFunc(r.book.Tabs(), func(tab string) bool { return tab == RecordTab })
	r.gatherPeople()
	for _, step := range []func() error{r.readOverviews, r.readDays, r.settle, r.checkDerived, r.checkSeals} {
		if err := step(); err != nil {
			return nil, nil, err
		}
	}
	if r.read == nil {
		return nil, nil, fmt.Errorf("none of the rota's sheets is left, such as %q; save another table as a file "+
			"of its own", r.missing[0])
	}
	rows, err = r.result()
	return rows, append(r.sheetNotes(), r.notes...), err
}

// gatherPeople lists those in the record, and then those whom the instance has gained since, who begin as off.
func (r *reader) gatherPeople() {
	for i, name := range r.names {
		r.add(name, r.rows[i]).isRecorded = true
	}
	r.joinLines()
	recorded := sheet.NewNames(r.names)
	names := r.Model.RowNames()
	for g := range r.Model.Groups {
		group := &r.Model.Groups[g]
		for _, name := range names[:group.Count] {
			found := recorded.Find(text.Line(name))
			if at := slices.IndexFunc(found, func(i int) bool { return r.people[i].group == nil }); at >= 0 {
				r.people[found[at]].name = name
				r.people[found[at]].group = group
			} else {
				r.addOff(name).group = group
			}
		}
		names = names[group.Count:]
	}
	r.staff = sheet.NewNames(r.staffNames)
}

func (r *reader) add(name string, row roster.Row) *person {
	p := &person{name: name, was: row, now: slices.Clone(row), shifts: r.ByDay(r.ShiftsOf(row))}
	p.edited = map[int]entry{}
	p.retyped = map[int]claim{}
	p.overview = map[int]entry{}
	p.dayRow = map[int]entry{}
	r.people = append(r.people, p)
	r.staffNames = append(r.staffNames, text.Line(name))
	return p
}

func (r *reader) addOff(name string) *person {
	return r.add(name, slices.Repeat(roster.Row{r.Off}, r.Model.Slots))
}

// find returns the place of an unread sheet, by its name, or if it was renamed by its title. It is -1 if that is gone.
func (r *reader) find(p Part) int {
	at := slices.IndexFunc(r.unread, func(tab string) bool { return strings.EqualFold(tab, p.Tab) })
	if at < 0 {
		at = slices.IndexFunc(r.unread, func(tab string) bool {
			return strings.HasSuffix(AfterName+r.titleOf(tab), AfterName+p.Title) // under any name
		})
	}
	return at
}

// open returns nil if the sheet is gone.
func (r *reader) open(p Part, key func(heading string) string) (*table, error) {
	at := r.find(p)
	if at < 0 {
		r.missing = append(r.missing, p.Tab)
		return nil, nil
	}
	tab := r.unread[at]
	r.unread = slices.Delete(r.unread, at, at+1)
	r.read = append(r.read, tab)
	cells, err := r.book.Read(tab)
	if err != nil {
		return nil, err
	}
	return newTable(tab, cells.Rows, key)
}

func (r *reader) titleOf(tab string) string {
	title, isKnown := r.titles[tab]
	if isKnown {
		return title
	}
	if cells, err := r.book.Read(tab); err == nil && len(cells.Rows) > 0 {
		title = cells.Rows[0].Cell(0)
	}
	r.titles[tab] = title
	return title
}

func (r *reader) sheetNotes() []string {
	notes := []string{"read " + listTabs(r.read)}
	if len(r.unread) > 0 {
		notes[0] += ", not " + listTabs(r.unread)
	}
	if r.missing != nil {
		notes = append(notes, "did not find "+listTabs(r.missing)+", and took that part as it was first written")
	}
	return notes
}

func listTabs(tabs []string) string {
	const most = 10
	quoted := make([]string, len(tabs))
	for i, tab := range tabs {
		quoted[i] = strconv.Quote(tab)
	}
	switch {
	case len(tabs) == 1:
		return "the sheet " + quoted[0]
	case len(tabs) > most:
		first := strings.Join(quoted[:most-1], ", ")
		return fmt.Sprintf("the %d sheets %s ... %s", len(tabs), first, quoted[len(tabs)-1])
	}
	return "the sheets " + strings.Join(quoted, ", ")
}

func (r *reader) result() (rows []Row, err error) {
	for _, p := range r.people {
		if !p.isListed && !p.hasLeft {
			continue
		}
		row := Row{Name: p.name, HasLeft: p.hasLeft}
		for slot, symbol := range p.now {
			if symbol == rota.NoSymbol {
				return nil, fmt.Errorf("%s has no cell for %s", p.name, r.Model.When(slot, slot))
			}
			row.Symbols = append(row.Symbols, r.Model.Grammar.Symbols[symbol])
		}
		rows = append(rows, row)
	}
	return rows, nil
}
