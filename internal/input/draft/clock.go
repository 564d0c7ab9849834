package draft

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Lengths and times of day are in minutes.
const (
	quarter = 15
	hour    = 60
	day     = 24 * hour

	daysPerWeek = 7
)

func (d *Draft) byDays() bool       { return d.clock.Minutes == day }
func (d *Draft) perDay() int        { return day / d.clock.Minutes }
func (d *Draft) slots() int         { return d.days * d.perDay() }
func (d *Draft) up(minutes int) int { return d.down(minutes + d.clock.Minutes - 1) }

// down rounds minutes to whole slots.
func (d *Draft) down(minutes int) int { return minutes - minutes%d.clock.Minutes }

// minute returns the time of day at which a slot begins.
func (d *Draft) minute(slot int) int { return (d.clock.Start + slot*d.clock.Minutes) % day }

func (d *Draft) busy(slot int) bool {
	return slices.ContainsFunc(d.demand, func(rows []grammar.Weight) bool { return rows[slot] > 0 })
}

// findSlot takes the table's own step, unless it is needlessly fine, or too coarse for someone's hours.
func (d *Draft) findSlot() error {
	if d.table.ByDays() {
		d.clock.Minutes = day
		return nil
	}
	const finest = 5
	minutes := d.table.Minutes()
	_, days := d.table.Span()
	switch {
	case minutes == 0:
		return errors.New("the table has no times; give it a column of them, such as 08:00, or a row for each day")
	case d.table.Timed && quarter%minutes == 0 && (minutes < finest || max(days, d.Days) > 1):
		minutes = quarter
	case minutes < finest:
		return fmt.Errorf("the table's times need slots of %s, but init needs at least %d",
			text.Count(minutes, "minute"), finest)
	}
	d.clock.Minutes = minutes
	missesHours := func(p staff.Person) bool { return p.Min != nil && p.Max != nil && d.up(*p.Min) > *p.Max }
	for d.table.Timed && d.clock.Minutes%(2*quarter) == 0 && slices.ContainsFunc(d.people(), missesHours) {
		d.clock.Minutes /= 2
	}
	return nil
}

func (d *Draft) place(table *forecast.Forecast) ([][]grammar.Weight, error) {
	if err := roster.CheckSize(d.slots(), len(d.activities), 0); err != nil {
		return nil, fmt.Errorf("the rota would have %d days: %w", d.days, err)
	}
	return table.Place(d.Day, d.slots(), &d.clock)
}

// fit lays the table on the first of some numbers of days that holds it. If none does, the first says why.
func (d *Draft) fit(start int, lengths ...int) (first error) {
	if d.Days > 0 {
		lengths = []int{d.Days}
	}
	d.clock.Start = start
	for _, d.days = range lengths {
		var err error
		d.demand, err = d.place(d.table)
		if err == nil {
			return nil
		}
		first = cmp.Or(first, err)
	}
	return first
}

// findDays starts the row at midnight or, if work goes on through that, at a time that is quiet on every day.
func (d *Draft) findDays() error {
	first, days := d.table.Span()
	d.clock.Day = cmp.Or(d.Day, first)
	fromMidnight := []int{days, days + 1} // the last night may end on a day that the table does not name
	if !d.table.Timed || days == 1 {
		fromMidnight = fromMidnight[:1]
	}
	if err := d.fit(0, fromMidnight...); err != nil {
		return err
	}
	busy := d.busyTimes()
	if !slices.Contains(busy, true) {
		return errors.New("the table has no demand above 0")
	}
	if quiet, exists := longestQuiet(busy); exists && d.table.Timed && busy[0] && busy[len(busy)-1] {
		middle := (quiet.First + quiet.Last + 1) / 2 * d.clock.Minutes
		fewest := max(days-1, 1)
		if d.table.ByTabs { // a single day would hold the first sheet alone
			fewest = max(fewest, 2)
		}
		if d.fit(middle, fewest, days) != nil {
			_ = d.fit(0, fromMidnight...) // it has fitted before
		}
	}
	if d.roundTheClock() && d.days > 1 {
		d.startAtHandover()
	}
	// Five or six days are a week with closed days. Weekly hours then hold, and another week may be open on them.
	const workingDays = 5
	if d.days%daysPerWeek >= workingDays {
		return d.fit(d.clock.Start, d.days+daysPerWeek-d.days%daysPerWeek, d.days)
	}
	return nil
}

// startAtHandover begins the row with the first demand, if only the last night reaches into its last day.
// The next rota then begins where that night ends, and not in the middle of it.
func (d *Draft) startAtHandover() {
	const noon = 12 * hour
	whole := d.days - 1
	first := slices.IndexFunc(list.UpTo(d.perDay()), d.busy)
	if rest := d.busyAfter(whole); first <= 0 || rest == 0 || rest > noon {
		return
	}
	if d.fit(first*d.clock.Minutes, whole, whole+1) != nil {
		_ = d.fit(0, whole+1) // it has fitted before
	}
	d.overrun = d.busyAfter(whole)
}

// busyAfter returns for how many minutes demand goes on after the row's first days.
func (d *Draft) busyAfter(days int) (minutes int) {
	for slot := days * d.perDay(); slot < d.slots(); slot++ {
		if d.busy(slot) {
			minutes = (slot+1)*d.clock.Minutes - days*day
		}
	}
	return minutes
}

// isMonth is true of a row that the next will follow in the middle of a week, or that may be a February.
func (d *Draft) isMonth() bool {
	const shortest = 4 * daysPerWeek
	first := d.clock.Day
	return first != nil && !first.Date.IsZero() && d.days >= shortest &&
		(d.days%daysPerWeek != 0 || first.Date.Day() == 1)
}

// weekStart says where weeks begin: in a month on Mondays, so that the next month counts the same ones.
// It is empty if they begin with the row.
func (d *Draft) weekStart() string {
	switch {
	case !d.isMonth():
		return ""
	case d.clock.Start == 0:
		return "Mon"
	}
	return strconv.Quote("Mon " + d.clock.Time(0))
}

// perWeek writes the keys of a total that holds in each week.
func (d *Draft) perWeek() string {
	if d.isMonth() {
		return "per: week, from: " + d.weekStart()
	}
	return "per: week"
}

// busyTimes tells for each slot of a day whether it has demand on any day.
func (d *Draft) busyTimes() []bool {
	busy := make([]bool, d.perDay())
	for slot := range d.slots() {
		busy[slot%len(busy)] = busy[slot%len(busy)] || d.busy(slot)
	}
	return busy
}

func longestQuiet(busy []bool) (longest text.Run[bool], exists bool) {
	for run := range text.Runs(len(busy), func(slot int) bool { return !busy[slot] }) {
		if !longest.Value || run.Last-run.First > longest.Last-longest.First {
			longest = run
		}
	}
	return longest, longest.Value
}

func (d *Draft) roundTheClock() bool { return !slices.Contains(d.busyTimes(), false) }

// lull returns the slots without demand for which the place stays open. Calls may stop for hours by chance.
func (d *Draft) lull() int {
	if d.Pick.Queue != nil {
		return 3 * hour / d.clock.Minutes
	}
	return 3 * quarter / d.clock.Minutes
}

// hours words the times at which the place is open on any day.
func (d *Draft) hours() string {
	busy := d.busyTimes()
	var periods []string
	for _, open := range forecast.Open(len(busy), d.lull(), func(slot int) bool { return busy[slot] }) {
		if open.Max-open.Min+1 == len(busy) {
			return "all day"
		}
		periods = append(periods, d.clock.Time(open.Min)+"-"+d.clock.Time(open.Max+1))
	}
	return strings.Join(periods, " and ")
}

// model is enough of one to name days.
func (d *Draft) model() *roster.Model { return &roster.Model{Slots: d.slots(), Clock: &d.clock} }

func (d *Draft) span() string {
	span := text.Count(d.days, "day")
	if d.clock.Day != nil {
		span += " from " + d.model().DayName(0)
	}
	var closed []string
	for first := 0; first < d.slots(); first += d.perDay() {
		overlaps := func(open grammar.Range) bool { return open.Min < first+d.perDay() && open.Max >= first }
		if !slices.ContainsFunc(d.open, overlaps) {
			closed = append(closed, d.model().DayName(first))
		}
	}
	if len(closed) > daysPerWeek {
		return fmt.Sprintf("%s (closed on %d)", span, len(closed))
	}
	if closed != nil {
		span += " (closed on " + strings.Join(closed, ", ") + ")"
	}
	return span
}
