// Package book lays out the workbook of a rota, and reads it back after a manager has edited it.
//
// The overview and the days' sheets show the same shifts twice. A hidden sheet records the roster as it was
// written, so that the reader can tell which of the two was edited.
package book

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	minutesPerDay = 24 * 60

	soleOverviewTab = "Rota"
)

// The words that the reader looks for.
const (
	NameHeading   = "Name"
	LineHeading   = "Line"
	StartHeading  = "Start"
	EndHeading    = "End"
	BreaksHeading = "Breaks"
	HoursHeading  = "Hours"
	OffWord       = "off"

	AfterName = " · " // in a title, between the rota's name and the rest
)

// A Span is the slots, days or columns from first up to end.
type Span struct{ First, End int }

// SpansOf returns the slots of each shift.
func SpansOf(shifts []rota.Shift) (spans []Span) {
	for _, shift := range shifts {
		spans = append(spans, Span{shift.First, shift.End})
	}
	return spans
}

// A Layout holds what the writer and the reader must agree on: the sheets, their headings and the text of cells.
type Layout struct{ *rota.Rota }

// A Part is a sheet that shows some of the overview's columns, or one day.
type Part struct {
	Tab, Title string
	Span
}

// ByTimes reports whether the overview holds times, with a sheet for each day. If not, it holds each slot's symbol.
func (l Layout) ByTimes() bool { return l.Model.Clock != nil && !l.SlotIsDay() }

// Heading names a column of the overview: a day, or without a clock a slot.
func (l Layout) Heading(column int) string {
	if l.Model.Clock == nil {
		return strconv.Itoa(column)
	}
	return cmp.Or(l.Days[column].Name, "Day")
}

// Overviews gives each week a sheet. Past two years a sheet takes several.
func (l Layout) Overviews() (parts []Part) {
	const mostSheets = 106
	columns, each := len(l.Days), 7
	if l.Model.Clock == nil {
		columns, each = l.Model.Slots, 28
	}
	weeksEach := (columns-1)/(each*mostSheets) + 1
	for first := 0; first < columns; {
		end := min(first+each*weeksEach, columns)
		if end == columns-1 && l.endsWithinWeek() {
			end = columns
		}
		p := Part{Tab: fmt.Sprintf("Week %d", first/each+1), Title: l.Title("Rota", first, end), Span: Span{first, end}}
		if l.Model.Clock == nil {
			p.Tab = fmt.Sprintf("Slots %d-%d", first, end-1)
		}
		parts = append(parts, p)
		first = end
	}
	if len(parts) == 1 {
		parts[0].Tab = soleOverviewTab
	}
	return parts
}

// endsWithinWeek reports whether the last day only completes a week that began after midnight.
func (l Layout) endsWithinWeek() bool {
	m := l.Model
	return l.ByTimes() && m.Slots*m.Clock.Minutes <= (len(l.Days)-1)*minutesPerDay
}

// DaySheet is the sheet that shows the slots of one day.
func (l Layout) DaySheet(day int) Part {
	return Part{Tab: l.Heading(day), Title: l.Title("Shifts", day, day+1), Span: Span{day, day + 1}}
}

// Title names the columns from first up to end.
func (l Layout) Title(subject string, first, end int) string {
	if l.Model.Clock == nil {
		return fmt.Sprintf("%s: slots %d – %d", subject, first, end-1)
	}
	last := l.Days[end-1]
	if last.Name == "" {
		return subject
	}
	title := subject + ": " + l.Days[first].Name
	if end-first > 1 {
		title += " – " + last.Name
	}
	if year := last.Date.Format(" 2006"); !last.Date.IsZero() && !strings.HasSuffix(title, year) {
		title += year
	}
	return title
}

// SlotHeading marks the slots past midnight, whose times may come twice on a day's sheet.
func (l Layout) SlotHeading(day, slot int) string {
	d := l.Days[day]
	isPastMidnight := l.minuteOf(d.First)+(slot-d.First)*l.Model.Clock.Minutes >= minutesPerDay
	if slot >= d.End && isPastMidnight {
		return l.Model.Clock.Time(slot) + nextDayMark
	}
	return l.Model.Clock.Time(slot)
}

const nextDayMark = " +1"

// ByDay lists shifts under the day on which each begins.
func (l Layout) ByDay(shifts []rota.Shift) [][]rota.Shift {
	days := make([][]rota.Shift, len(l.Days))
	for _, shift := range shifts {
		days[shift.Day] = append(days[shift.Day], shift)
	}
	return days
}

// Times writes spans of slots as 09:00–13:00, 17:00–21:00.
func (l Layout) Times(spans []Span) string {
	var words []string
	for _, s := range spans {
		words = append(words, l.Label(rota.Shift{First: s.First, End: s.End}))
	}
	return strings.Join(words, ", ")
}

// TimesOrOff fills a cell of the overview.
func (l Layout) TimesOrOff(spans []Span) string { return cmp.Or(l.Times(spans), OffWord) }

// StartsAndEnds fills those two cells of a day's sheet.
func (l Layout) StartsAndEnds(spans []Span) (starts, ends string) {
	var from, to []string
	for _, s := range spans {
		from = append(from, l.Model.Clock.Time(s.First))
		to = append(to, l.Model.Clock.Time(s.End))
	}
	return cmp.Or(strings.Join(from, ", "), OffWord), strings.Join(to, ", ")
}

// Breaks returns the pauses within some shifts.
func (l Layout) Breaks(shifts []rota.Shift) (spans []Span) {
	for _, shift := range shifts {
		for _, run := range shift.Runs {
			if !l.IsWork[run.Symbol] {
				spans = append(spans, Span{run.First, run.End})
			}
		}
	}
	return spans
}

// TotalHeading names what total counts.
func (l Layout) TotalHeading() string {
	switch {
	case l.Model.Clock == nil:
		return "Worked"
	case l.SlotIsDay() && len(l.Model.Shifts) == 0:
		return "Shifts"
	}
	return HoursHeading
}

// Total adds up the hours of the shifts that begin in some columns, or without times the slots worked.
func (l Layout) Total(row roster.Row, days [][]rota.Shift, columns Span) float64 {
	sum := 0
	if l.TotalHeading() == HoursHeading {
		for _, shift := range slices.Concat(days[columns.First:columns.End]...) {
			sum += shift.Minutes
		}
		return math.Round(float64(sum)/60*100) / 100
	}
	for _, symbol := range row[columns.First:columns.End] {
		if symbol != rota.NoSymbol && l.IsWork[symbol] {
			sum++
		}
	}
	return float64(sum)
}
