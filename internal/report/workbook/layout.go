// Package workbook writes a rota as a workbook to print, and reads it back after a manager has edited it.
//
// The overview and the days' sheets show the same shifts twice. A hidden sheet records the roster as it was
// written, so that the reader can tell which of the two was edited.
package workbook

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	minutesPerDay = 24 * 60

	soleOverviewTab = "Rota"
	changesTab      = "Changes"
	coverTab        = "Cover"

	nameHeading   = "Name"
	startHeading  = "Start"
	endHeading    = "End"
	breaksHeading = "Breaks"
	hoursHeading  = "Hours"
	offWord       = "off"

	afterName = " · " // in a title, between the rota's name and the rest
)

// A span is the slots, days or columns from first up to end.
type span struct{ first, end int }

func spansOf(shifts []rota.Shift) (spans []span) {
	for _, shift := range shifts {
		spans = append(spans, span{shift.First, shift.End})
	}
	return spans
}

// A layout holds what the writer and the reader must agree on: the sheets, their headings and the text of cells.
type layout struct{ *rota.Rota }

// A part is a sheet that shows some of the overview's columns, or one day.
type part struct {
	tab, title string
	span
}

// byTimes reports whether the overview holds times, with a sheet for each day. If not, it holds each slot's symbol.
func (l layout) byTimes() bool { return l.Model.Clock != nil && !l.SlotIsDay() }

// heading names a column of the overview: a day, or without a clock a slot.
func (l layout) heading(column int) string {
	if l.Model.Clock == nil {
		return strconv.Itoa(column)
	}
	return cmp.Or(l.Days[column].Name, "Day")
}

// overviews gives each week a sheet. Past two years a sheet takes several.
func (l layout) overviews() (parts []part) {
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
		p := part{tab: fmt.Sprintf("Week %d", first/each+1), title: l.title("Rota", first, end), span: span{first, end}}
		if l.Model.Clock == nil {
			p.tab = fmt.Sprintf("Slots %d-%d", first, end-1)
		}
		parts = append(parts, p)
		first = end
	}
	if len(parts) == 1 {
		parts[0].tab = soleOverviewTab
	}
	return parts
}

// endsWithinWeek reports whether the last day only completes a week that began after midnight.
func (l layout) endsWithinWeek() bool {
	m := l.Model
	return l.byTimes() && m.Slots*m.Clock.Minutes <= (len(l.Days)-1)*minutesPerDay
}

func (l layout) daySheet(day int) part {
	return part{tab: l.heading(day), title: l.title("Shifts", day, day+1), span: span{day, day + 1}}
}

func (l layout) title(subject string, first, end int) string {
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

// slotHeading marks the slots past midnight, whose times may come twice on a day's sheet.
func (l layout) slotHeading(day, slot int) string {
	if slot >= l.Days[day].End {
		return l.Model.Clock.Time(slot) + nextDayMark
	}
	return l.Model.Clock.Time(slot)
}

const nextDayMark = " +1"

// shiftsByDay lists the shifts of a row under the day on which each begins.
func (l layout) shiftsByDay(row roster.Row) [][]rota.Shift {
	days := make([][]rota.Shift, len(l.Days))
	for _, shift := range l.ShiftsOf(row) {
		days[shift.Day] = append(days[shift.Day], shift)
	}
	return days
}

// times writes spans of slots as 09:00–13:00, 17:00–21:00.
func (l layout) times(spans []span) string {
	var words []string
	for _, s := range spans {
		words = append(words, l.Label(rota.Shift{First: s.first, End: s.end}))
	}
	return strings.Join(words, ", ")
}

func (l layout) timesOrOff(spans []span) string { return cmp.Or(l.times(spans), offWord) }

func (l layout) startsAndEnds(spans []span) (starts, ends string) {
	var from, to []string
	for _, s := range spans {
		from = append(from, l.Model.Clock.Time(s.first))
		to = append(to, l.Model.Clock.Time(s.end))
	}
	return cmp.Or(strings.Join(from, ", "), offWord), strings.Join(to, ", ")
}

func (l layout) breaks(shifts []rota.Shift) (spans []span) {
	for _, shift := range shifts {
		for _, run := range shift.Runs {
			if !l.IsWork[run.Symbol] {
				spans = append(spans, span{run.First, run.End})
			}
		}
	}
	return spans
}

// totalHeading names what total counts.
func (l layout) totalHeading() string {
	switch {
	case l.Model.Clock == nil:
		return "Worked"
	case l.SlotIsDay() && len(l.Model.Shifts) == 0:
		return "Shifts"
	}
	return hoursHeading
}

// total adds up the hours of the shifts that begin in some columns, or without times the slots worked.
func (l layout) total(row roster.Row, days [][]rota.Shift, columns span) float64 {
	sum := 0
	if l.totalHeading() == hoursHeading {
		for _, shift := range slices.Concat(days[columns.first:columns.end]...) {
			sum += shift.Minutes
		}
		return math.Round(float64(sum)/60*100) / 100
	}
	for _, symbol := range row[columns.first:columns.end] {
		if symbol != rota.NoSymbol && l.IsWork[symbol] {
			sum++
		}
	}
	return float64(sum)
}
