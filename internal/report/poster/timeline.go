package poster

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A timeline shows a day, or without a clock, a stretch of slots. That of a closed day has no ticks.
type timeline struct {
	ID, Title, Note string
	Day             string // heads the names, on each sheet that it takes
	Ticks           []tick
	Rows            []shiftRow
	Covers          []coverChart
	Off             string // the people without a shift
	Timed           bool
	Breaks          int // the most in a row, up to as many as stand side by side
	Changed         bool
}

// IsShort reports whether a chart shows a shortfall.
func (t timeline) IsShort() bool {
	return slices.ContainsFunc(t.Covers, func(c coverChart) bool { return c.Short != "" })
}

// A shiftRow is one person's shifts of a day.
type shiftRow struct {
	Name, Hours, Was string
	Aside            string // after the name
	Since            string // when the first began, if it goes on from the past
	Earlier          bool   // it began the day before, where its breaks and hours stand
	Times, Breaks    []string
	Bars             []bar
	first            int
}

type bar struct {
	Symbol       grammar.Symbol
	Place        place
	Label, Title string
	Brief        string // in place of the label on a narrow screen
}

// About so many letters fit across a timeline.
const wideColumns, narrowColumns = 72, 48

func timelineID(day int) string { return "day-" + strconv.Itoa(day+1) }

// timelines returns none if a slot is a day, since the weeks then show everything.
func (l *layout) timelines() (timelines []timeline) {
	if l.SlotIsDay() {
		return nil
	}
	if l.Model.Clock == nil {
		return l.stretches()
	}
	for i := range l.days {
		timelines = append(timelines, l.timelineOf(i))
	}
	return timelines
}

func (l *layout) timelineOf(index int) timeline {
	const mostBreaksAbreast = 3
	d := l.days[index]
	t := timeline{ID: timelineID(index), Title: d.title(), Day: d.Name, Timed: true, Note: "Closed"}
	if d.isClosed() {
		if len(l.needs) == 0 {
			t.Note = "No shifts"
		}
	} else {
		t.Note = l.times(d.open.first, d.open.end)
		if l.minutesOf(d.open).end > minutesPerDay {
			t.Note += " the next day"
		}
		t.Ticks = l.ticks(d.open)
		t.Covers = l.coverCharts(d.open)
	}
	var off []string
	for i, person := range l.People {
		for _, shift := range person.On(index - 1) {
			if !d.isClosed() && shift.End > d.open.first {
				row := l.shiftRow(i, []rota.Shift{shift}, d.open)
				row.Earlier, row.Breaks, row.Hours = true, nil, ""
				row.Times, row.Since = []string{l.WholeLabel(shift)}, ""
				t.Rows = append(t.Rows, row)
			}
		}
		shifts := person.On(index)
		if shifts == nil {
			off = append(off, l.name(i))
			continue
		}
		row := l.shiftRow(i, shifts, d.open)
		row.Was = l.was(i, index)
		t.Changed = t.Changed || row.Was != ""
		t.Breaks = min(max(t.Breaks, len(row.Breaks)), mostBreaksAbreast)
		t.Rows = append(t.Rows, row)
	}
	if l.Rings == nil {
		slices.SortStableFunc(t.Rows, func(a, b shiftRow) int { return cmp.Compare(a.first, b.first) })
	}
	if len(l.days) == 1 { // otherwise the week shows them
		t.Off = strings.Join(off, ", ")
	}
	return t
}

// stretches cuts rows without a clock into equal parts that are short enough to read.
func (l *layout) stretches() (timelines []timeline) {
	const longest = 100
	slots := l.Model.Slots
	parts := (slots + longest - 1) / longest
	for part := range parts {
		window := span{part * slots / parts, (part + 1) * slots / parts}
		t := timeline{ID: timelineID(part), Note: l.Model.When(window.first, window.end-1)}
		t.Ticks = l.ticks(window)
		t.Covers = l.coverCharts(window)
		for i, person := range l.People {
			row := shiftRow{Was: l.was(i, 0), Bars: l.bars(person.Shifts, window)}
			row.Name, row.Aside = l.rowHead(i)
			t.Changed = t.Changed || row.Was != ""
			t.Rows = append(t.Rows, row)
		}
		timelines = append(timelines, t)
	}
	return timelines
}

func (l *layout) shiftRow(person int, shifts []rota.Shift, window span) shiftRow {
	row := shiftRow{Bars: l.bars(shifts, window), first: shifts[0].First}
	row.Name, row.Aside = l.rowHead(person)
	if before := shifts[0].Before; before > 0 {
		row.Since = l.Model.Clock.Time(-before)
	}
	minutes := 0
	for _, shift := range shifts {
		minutes += shift.Minutes
		row.Times = append(row.Times, l.Label(shift))
		for _, run := range shift.Runs {
			if !l.IsWork[run.Symbol] {
				row.Breaks = append(row.Breaks, l.times(run.First, run.End))
			}
		}
	}
	row.Hours = rota.Hours(minutes)
	return row
}

func (l *layout) bars(shifts []rota.Shift, window span) (bars []bar) {
	for _, shift := range shifts {
		for _, run := range shift.Runs {
			slots := min(run.End, window.end) - max(run.First, window.first)
			if slots <= 0 {
				continue
			}
			look := l.looks[run.Symbol]
			label := func(columns int) string {
				room := slots * columns / window.slots()
				switch {
				case runewidth.StringWidth(look.Name) <= room:
					return look.Name
				case 3*slots*columns >= 2*window.slots():
					return look.Glyph
				}
				return ""
			}
			bars = append(bars, bar{
				Symbol: run.Symbol,
				Place:  window.placeOf(run.First, run.End),
				Label:  label(wideColumns),
				Brief:  label(narrowColumns),
				Title:  look.Name + " " + l.times(run.First, run.End),
			})
		}
	}
	return bars
}

func (l *layout) times(first, end int) string {
	clock := l.Model.Clock
	if clock == nil {
		return l.Model.When(first, end-1)
	}
	return clock.Time(first) + "–" + clock.Time(end)
}
