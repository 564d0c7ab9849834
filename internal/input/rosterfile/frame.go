package rosterfile

// The frame of a roster is its number of slots and its clock. This file tells it from the headings.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A headed column has a heading that may name a slot.
type headed struct {
	when.Moment
	column int
	text   string
	begins time.Time // once its date is settled
}

func columnsOf(slots []headed) []int { return list.Map(slots, func(h headed) int { return h.column }) }

// serialTime is a spreadsheet's count of days, with a fraction for the time.
var serialTime = text.Pattern(`^\d{5}[.,]\d+$`)

// frameHeadings sets the frame, and returns the column of each of its slots.
func (r *reader) frameHeadings(header sheet.Row, nameColumn int) ([]int, error) {
	texts := list.Map(header.Cells, func(cell string) string { return sheet.Trim(unquote(cell)) })
	hint := hintFor(r.model)
	if slices.ContainsFunc(texts, serialTime().MatchString) {
		hint = when.AreTimes
	}
	var dated, undated []headed
	for column, at := range when.ReadSeries(texts, hint).Moments {
		h := headed{Moment: at, column: column, text: texts[column]}
		_, notNumber := strconv.Atoi(h.text)
		switch {
		case column == nameColumn:
		case at.Day.Kind == when.Date:
			dated = append(dated, h)
		case !at.IsZero() || notNumber == nil:
			undated = append(undated, h)
		}
	}
	switch {
	case len(dated) > len(undated):
		return r.frameByDates(header.Number, dated)
	case undated != nil:
		return r.frameInOrder(header, nameColumn, undated)
	}
	r.note("the headings do not name the slots, so the columns after name are read in order")
	columns := list.UpTo(len(texts))[nameColumn+1:]
	return columns, r.setFrame(&roster.Model{Slots: len(columns)})
}

// frameByDates sorts the columns, which may have been moved.
func (r *reader) frameByDates(line int, written []headed) ([]int, error) {
	slots, err := r.settleDates(line, written)
	if err != nil {
		return nil, err
	}
	minutes := r.stepOf(slots)
	first := slots[0].begins
	clock := &grammar.Clock{Start: first.Hour()*60 + first.Minute(), Minutes: minutes}
	clock.Day = &grammar.Day{Weekday: first.Weekday(), Date: first.Truncate(minutesPerDay * time.Minute)}
	frame := &roster.Model{Slots: len(slots), Clock: clock}
	for i, h := range slots[1:] {
		switch distance := minutesBetween(slots[i].begins, h.begins); {
		case distance == 0:
			cause := fmt.Sprintf("columns %d and %d are both headed %s", slots[i].column+1, h.column+1, h.text)
			return nil, r.fault(line, cause)
		case distance != minutes:
			last := i + max(distance/minutes-1, 1)
			return nil, r.fault(line, "there is a gap: no column is for "+frame.When(i+1, last))
		}
	}
	return columnsOf(slots), r.setFrame(frame)
}

// settleDates takes the order of day and month that keeps the days together, and then the one nearest to slot 0.
func (r *reader) settleDates(line int, written []headed) ([]headed, error) {
	const lookBack = 90 // days. A date without a year lies within half a year of that.
	origin := time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)
	if rota.HasDates(r.model) {
		origin = r.model.Clock.Day.Date
	}
	labels := list.Distinct(list.Map(written, func(h headed) when.Label { return h.Day }))
	var readings [][]headed
	var impossible string
	for _, order := range when.OrdersOf(labels) {
		reading := slices.Clone(written)
		isPossible := true
		for i, h := range reading {
			date, exists := h.Day.DateNear(order, origin.AddDate(0, 0, -lookBack))
			if !exists && isPossible {
				isPossible, impossible = false, cmp.Or(impossible, h.text)
			}
			reading[i].begins = date.Add(time.Duration(h.Time.Start) * time.Minute)
		}
		if isPossible {
			slices.SortStableFunc(reading, func(a, b headed) int { return a.begins.Compare(b.begins) })
			readings = append(readings, reading)
		}
	}
	if readings == nil {
		return nil, r.fault(line, fmt.Sprintf("the heading %q is no date of the calendar, or needs its year; "+
			"write dates such as 2027-01-04", impossible))
	}
	length := func(slots []headed) int { return minutesBetween(slots[0].begins, slots[len(slots)-1].begins) }
	distance := func(slots []headed) int {
		minutes := minutesBetween(slots[len(slots)-1].begins, origin)
		return max(minutes, -minutes)
	}
	return slices.MinFunc(readings, func(a, b []headed) int {
		return cmp.Or(cmp.Compare(length(a), length(b)), cmp.Compare(distance(a), distance(b)))
	}), nil
}

func minutesBetween(from, to time.Time) int { return int((to.Unix() - from.Unix()) / 60) }

// stepOf returns the length of a slot: the least distance between two, or for a lone one that of the instance.
func (r *reader) stepOf(slots []headed) int {
	if len(slots) == 1 && slots[0].Timed && r.model.Clock != nil {
		return r.model.Clock.Minutes
	}
	minutes := minutesPerDay
	for i, h := range slots[1:] {
		minutes = min(minutes, when.Until(slots[i].Time.Start, h.Time.Start))
	}
	return minutes
}

// frameInOrder takes slots without dates as they stand. Only those of the instance's own shape may have been moved.
func (r *reader) frameInOrder(header sheet.Row, nameColumn int, slots []headed) ([]int, error) {
	frame := &roster.Model{Slots: len(slots)}
	first := slots[0]
	if first.Timed || first.Day.IsDay() {
		frame.Clock = &grammar.Clock{Start: first.Time.Start % minutesPerDay, Minutes: r.stepOf(slots)}
	}
	astray := firstAstray(frame.Clock, slots)
	for _, weekday := range first.Day.Weekdays() { // a short name may be another day in another language
		frame.Clock.Day = &grammar.Day{Weekday: weekday}
		if astray = firstAstray(frame.Clock, slots); astray == nobody {
			break
		}
	}
	if astray == nobody {
		return columnsOf(slots), r.setFrame(frame)
	}
	own := &reader{model: &roster.Model{Slots: len(slots), Clock: withoutDate(r.model.Clock)}}
	if columns, err := own.slotColumns(header, nameColumn); err == nil && own.notes == nil {
		return columns, r.setFrame(own.model)
	}
	return nil, r.fault(header.Number, fmt.Sprintf("the heading %q does not follow %q; without dates, "+
		"the slots must all be there, in order", slots[astray].text, slots[max(astray-1, 0)].text))
}

func withoutDate(clock *grammar.Clock) *grammar.Clock {
	if clock == nil || clock.Day == nil {
		return clock
	}
	return &grammar.Clock{Start: clock.Start, Minutes: clock.Minutes, Day: &grammar.Day{Weekday: clock.Day.Weekday}}
}

// firstAstray returns the first slot whose heading does not go on from those before it, or nobody.
func firstAstray(clock *grammar.Clock, slots []headed) int {
	for i, h := range slots {
		if i > 0 && !countsOn(slots[i-1], h) {
			return i
		}
		if clock == nil {
			continue
		}
		minute := clock.Start + i*clock.Minutes
		if h.Time.Start%minutesPerDay != minute%minutesPerDay {
			return i
		}
		if day := clock.Day; day != nil && h.HasDay() &&
			!slices.Contains(h.Day.Weekdays(), (day.Weekday+time.Weekday(minute/minutesPerDay))%daysPerWeek) {
			return i
		}
	}
	return nobody
}

var digits = text.Pattern(`\d+`)

// countsOn reports whether the number of a slot, day or week stays, rises by one, or begins a month or year anew.
func countsOn(before, h headed) bool {
	const shortestMonth = 28
	numberOf := func(h headed) (int, error) {
		if h.Timed {
			return strconv.Atoi(digits().FindString(h.Day.Text))
		}
		return strconv.Atoi(digits().FindString(h.text))
	}
	was, noNumberBefore := numberOf(before)
	now, noNumber := numberOf(h)
	mayStay := h.Timed || h.Day.Kind == when.WeekAndDay
	return noNumberBefore != nil || noNumber != nil || now == was+1 || now == was && mayStay ||
		now == 1 && was >= shortestMonth
}
