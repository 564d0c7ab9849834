package poster

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const daysPerWeek = 7

// A week is a table of people by days.
type week struct {
	Title, Unit string
	Before      []dayHead // the days of the past
	Days        []dayHead
	People      []weekRow
	Covers      []coverRow
	Keys        bool // whether its cells show symbols, which have a key
	Changed     bool // whether a cell is marked
	HasLines    bool // whether its rows are lines
	HasNext     bool // and whether they end in it
}

type dayHead struct {
	Weekday, Date string
	Timeline      string // the id of the day's timeline, if it has one
}

type weekRow struct {
	Name, Total string
	Aside       string // after the name
	Next        string // the line that follows
	BeginsRing  bool
	Before      []cell
	Cells       []cell
}

type cell struct {
	Shifts  []chip
	Was     string
	Closed  bool
	Unknown bool // a day before the person's past
}

// A chip is a shift in a cell: its times and their place in the opening hours, or its symbol.
type chip struct {
	From, To string
	Place    place
	Name     string
	Symbol   grammar.Symbol
	Since    string // when it began, if it goes on from the past
}

// weeks returns none for a lone day, whose timeline says it all.
func (l *layout) weeks() []week {
	if len(l.days) == 1 && !l.SlotIsDay() {
		return nil
	}
	weeks := l.weekTables()
	if past := l.Past(l.pastDays()); past != nil {
		l.addPast(&weeks[0], past)
	}
	if l.hasLines {
		l.markLines(weeks)
	}
	return weeks
}

func (l *layout) weekTables() (weeks []week) {
	count := (len(l.days) + daysPerWeek - 1) / daysPerWeek
	hours := l.openingHours()
	inHours := l.knowsHours()
	for first := 0; first < len(l.days); first += daysPerWeek {
		days := l.days[first:min(first+daysPerWeek, len(l.days))]
		w := week{Title: weekTitle(days, len(weeks)+1, count), Unit: "Shifts", Keys: l.SlotIsDay()}
		if inHours {
			w.Unit = "Hours"
		}
		for i := range days {
			w.Days = append(w.Days, l.dayHead(first+i))
		}
		for person := range l.People {
			row := l.weekRow(person, span{first, first + len(days)}, hours, inHours)
			w.Changed = w.Changed || slices.ContainsFunc(row.Cells, func(c cell) bool { return c.Was != "" })
			w.People = append(w.People, row)
		}
		w.Covers = l.coverRows(days)
		weeks = append(weeks, w)
	}
	return weeks
}

func headOf(d rota.Day) (head dayHead) {
	head.Weekday, _, _ = strings.Cut(d.Name, " of week")
	if !d.Date.IsZero() {
		head.Weekday = d.Date.Format("Mon")
		head.Date = d.Date.Format("2 Jan")
	}
	return head
}

func (l *layout) dayHead(index int) dayHead {
	head := headOf(l.days[index].Day)
	if !l.SlotIsDay() {
		head.Timeline = timelineID(index)
	}
	return head
}

func (l *layout) weekRow(person int, days, hours span, inHours bool) weekRow {
	row := weekRow{Name: l.name(person)}
	minutes, shifts := 0, 0
	for index := days.first; index < days.end; index++ {
		c := cell{Was: l.was(person, index), Closed: l.days[index].isClosed()}
		for _, shift := range l.People[person].On(index) {
			c.Shifts = append(c.Shifts, l.chip(shift, hours))
			minutes += shift.Minutes
			if l.hasWork(shift) {
				shifts++
			}
		}
		row.Cells = append(row.Cells, c)
	}
	row.Total = strconv.Itoa(shifts)
	if inHours {
		row.Total = rota.Hours(minutes)
	}
	return row
}

func (l *layout) chip(shift rota.Shift, hours span) chip {
	if l.SlotIsDay() {
		symbol := shift.Runs[0].Symbol
		return chip{Name: l.looks[symbol].Name, Symbol: symbol}
	}
	clock := l.Model.Clock
	minutes := l.minutesOf(span{shift.First, shift.End})
	place := hours.placeOf(minutes.first, minutes.end)
	c := chip{From: clock.Time(shift.First), To: clock.Time(shift.End), Place: place}
	if shift.Before > 0 {
		c.Since = clock.Time(-shift.Before)
	}
	return c
}

// minutesOf counts from the midnight before the first slot.
func (l *layout) minutesOf(slots span) span {
	clock := l.Model.Clock
	first := (clock.Start + slots.first*clock.Minutes) % minutesPerDay
	return span{first, first + slots.slots()*clock.Minutes}
}

// openingHours returns the minutes of the day that hold every shift.
func (l *layout) openingHours() (hours span) {
	for _, person := range l.People {
		for _, shift := range person.Shifts {
			hours = hours.with(l.minutesOf(span{shift.First, shift.End}))
		}
	}
	return hours
}

func (l *layout) hasWork(shift rota.Shift) bool {
	return slices.ContainsFunc(shift.Runs, func(run rota.Run) bool { return l.IsWork[run.Symbol] })
}

// knowsHours reports whether all work has a length. Otherwise a sum of hours would be too small.
func (l *layout) knowsHours() bool {
	lacksTimes := func(shift rota.Shift) bool { return shift.Minutes == 0 && l.hasWork(shift) }
	return !slices.ContainsFunc(l.People, func(p rota.Person) bool { return slices.ContainsFunc(p.Shifts, lacksTimes) })
}

// Line is the height of a line of print, in mm.
func (w week) Line() string { return fmt.Sprintf("%.2f", w.lineHeight()) }

// lineHeight fits a team on one sheet of A4, across. A larger one keeps a readable size, and takes more sheets.
func (w *week) lineHeight() float64 {
	const (
		room, tallest, usual, least = 150.0, 9.0, 5.4, 2.7 // mm
		mostOnASheet                = 32
		nameColumns, chipColumns    = 24, 14
	)
	linesOf := func(words string, columns int) int { return max((runewidth.StringWidth(words)+columns-1)/columns, 1) }
	lines := 0
	if w.HasLines { // for the note on the cycle
		lines++
	}
	for _, row := range w.People {
		most := linesOf(strings.TrimSpace(row.Name+" "+row.Aside), nameColumns)
		for _, c := range row.Cells {
			inCell := 0
			for _, shift := range c.Shifts {
				inCell += linesOf(shift.Name, chipColumns)
			}
			most = max(most, inCell)
		}
		lines += most
	}
	for _, row := range w.Covers {
		lines += linesOf(row.Name, nameColumns)
	}
	height := room / float64(max(lines, 1))
	if len(w.People) > mostOnASheet || height < least {
		return usual
	}
	return min(height, tallest)
}
