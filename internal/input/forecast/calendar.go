package forecast

// The labels of a table's days are read together. Each order of day and month, each year that is not written and each
// language of weekdays gives one reading of them all. Readings that a label rules out are dropped, and then those that
// do not fit the instance. If the rest disagree, the table is ambiguous.

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// Dates and weekdays repeat every 28 years, so these stand for all the years that a label leaves open.
const cycleStart, cycleYears = 2000, 28

// A Day is a date, or only a weekday.
type Day struct {
	Date    time.Time    // midnight in UTC; zero if only the weekday is known
	Weekday time.Weekday // follows from Date if there is one
}

func (d Day) weekday() time.Weekday {
	if d.Date.IsZero() {
		return d.Weekday
	}
	return d.Date.Weekday()
}

// A dayLabel is one way in which the table writes a day.
type dayLabel struct {
	text     string
	spelling spelling
	row      int // where it is first found
}

// A calendar holds the days that a table names.
type calendar struct {
	labels []dayLabel
	place  string   // where they stand, such as "in the header"
	weekOf spelling // the date on which the title says that the week begins
	orders []order  // that no label rules out, not even in the rows that are left out
}

// A reading gives each label its distance in days from the day on which slot 0 begins.
type reading struct {
	offsets []int
	first   *Day // that day; nil if days are only counted
	rare    bool // whether it is taken only if no other fits
	note    string
}

func (r reading) span() int { return max(slices.Max(r.offsets), 0) - min(slices.Min(r.offsets), 0) }

func (r reading) fits(lastDay int) bool {
	return slices.Min(r.offsets) >= 0 && slices.Max(r.offsets) <= lastDay
}

func (c *calendar) fault(l dayLabel, cause string) *Error {
	return fault(l.row, "%s %s %s", quoted(l.text), c.place, cause)
}

// read returns the readings that remain, of which the first is the shortest. start may be nil.
func (c *calendar) read(lastDay int, start *Day) ([]reading, error) {
	kind := c.labels[0].spelling.kind
	for _, l := range c.labels {
		if l.spelling.kind == notADay {
			return nil, c.fault(l, "is not a day; write a date such as 2024-04-22, or a weekday such as Mon")
		}
		if l.spelling.kind != kind {
			return nil, c.fault(l, "is not written like "+quoted(c.labels[0].text)+"; give every day a date")
		}
	}
	var readings []reading
	switch kind {
	case byDate:
		readings = c.dateReadings(start)
	case byCount:
		readings = []reading{c.countReading(start)}
	default:
		readings = c.weekdayReadings(lastDay, start)
	}
	if readings == nil {
		return nil, c.impossible()
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return a.span() - b.span() })
	all := len(readings)
	readings = prefer(readings, func(r reading) bool { return r.fits(lastDay) })
	if !readings[0].fits(lastDay) {
		return prefer(readings, func(r reading) bool { return !r.rare })[:1], nil
	}
	readings = prefer(readings, func(r reading) bool { return !r.rare })
	if all == 1 && kind == byDate {
		readings[0].note = ""
	}
	for _, other := range readings[1:] {
		for i, offset := range other.offsets {
			if offset != readings[0].offsets[i] {
				return nil, c.ambiguous(c.labels[i])
			}
		}
	}
	return readings, nil
}

// prefer keeps the readings that pass a test, unless none does.
func prefer(readings []reading, test func(reading) bool) []reading {
	if !slices.ContainsFunc(readings, test) {
		return readings
	}
	return slices.DeleteFunc(readings, func(r reading) bool { return !test(r) })
}

func (c *calendar) ambiguous(l dayLabel) error {
	cause := "it names different weekdays in different languages"
	if l.spelling.openOrder {
		cause = "the day or the month could come first"
	} else if l.spelling.kind == byDate {
		cause = "it has no year"
	}
	return c.fault(l, "is ambiguous: "+cause+"; write dates such as 2024-04-22")
}

// impossible names the label that leaves no reading.
func (c *calendar) impossible() error {
	if c.labels[0].spelling.kind != byDate {
		return c.ambiguous(c.labels[0])
	}
	orders := []order{dayFirst, monthFirst}
	for _, l := range c.labels {
		if !l.spelling.possible(dayFirst) && !l.spelling.possible(monthFirst) {
			return c.fault(l, "is not in the calendar, or not on that weekday; correct it")
		}
		orders = slices.DeleteFunc(orders, func(o order) bool { return !l.spelling.possible(o) })
		if len(orders) == 0 {
			return c.fault(l, "has day and month in another order than the dates above; write dates such as 2024-04-22")
		}
	}
	return c.fault(c.labels[0], "and the dates below do not fall on their weekdays in one year; add the year")
}

func (c *calendar) countReading(start *Day) (r reading) {
	first := slices.MinFunc(c.labels, func(a, b dayLabel) int { return a.spelling.count - b.spelling.count })
	for _, l := range c.labels {
		r.offsets = append(r.offsets, l.spelling.count-first.spelling.count)
	}
	var words []string
	for _, l := range c.labels {
		words = append(words, l.spelling.weekday)
	}
	weekdays := weekdaysOf(first.spelling.weekday, -1)
	if all := weekdaysIn(words); all != nil {
		weekdays = []time.Weekday{all[0][slices.Index(c.labels, first)]}
	}
	if len(weekdays) != 1 {
		return r
	}
	r.first = cmp.Or(start, &Day{Date: c.weekOf.dateOn(weekdays[0]), Weekday: weekdays[0]})
	for i := range r.offsets {
		r.offsets[i] += daysFrom(r.first.weekday(), weekdays[0])
	}
	return r
}

func (c *calendar) dateReadings(start *Day) (readings []reading) {
	open := slices.IndexFunc(c.labels, func(l dayLabel) bool { return l.spelling.openOrder })
	orders := c.orders
	if open < 0 {
		orders = []order{dayFirst}
	}
	withYear := slices.IndexFunc(c.labels, func(l dayLabel) bool { return l.spelling.hasYear })
	for _, o := range orders {
		firstYear, years, yearKnown := cycleStart, cycleYears, true
		switch {
		case withYear >= 0:
			date, _ := c.labels[withYear].spelling.date(o, 0)
			firstYear, years = date.Year(), 1
		case start != nil && !start.Date.IsZero():
			firstYear, years = start.Date.Year(), 2
		default:
			yearKnown = false
		}
		for year := firstYear; year < firstYear+years; year++ {
			dates := c.dates(o, year)
			if dates == nil {
				continue
			}
			r := readingOf(dates, start)
			if !yearKnown {
				r.first.Date = time.Time{}
			}
			if open >= 0 {
				l := c.labels[open]
				r.rare = o == yearFirst || o == monthFirst && l.spelling.dotted
				if _, either := l.spelling.date(1-min(o, monthFirst), year); either && !l.spelling.dotted {
					r.note = fmt.Sprintf("%s is read as %s", quoted(l.text), dates[open].Format("2 January"))
				}
			}
			readings = append(readings, r)
		}
	}
	return readings
}

// dates returns nil if a label rules the reading out. Dates without a year may run over New Year.
func (c *calendar) dates(o order, year int) (dates []time.Time) {
	monthOf := func(l dayLabel) time.Month {
		date, _ := l.spelling.date(o, cycleStart)
		return date.Month()
	}
	has := func(month time.Month) bool {
		return slices.ContainsFunc(c.labels, func(l dayLabel) bool { return monthOf(l) == month })
	}
	overMidyear := has(time.June) && has(time.July)
	overNewYear := has(time.December) && !overMidyear
	for _, l := range c.labels {
		date, ok := l.spelling.date(o, year)
		if overNewYear && monthOf(l) <= time.June {
			date, ok = l.spelling.date(o, year+1)
		}
		if !ok {
			return nil
		}
		dates = append(dates, date)
	}
	return dates
}

func readingOf(dates []time.Time, start *Day) (r reading) {
	first := slices.MinFunc(dates, time.Time.Compare)
	if start != nil && start.Date.IsZero() {
		first = first.AddDate(0, 0, -daysFrom(start.Weekday, first.Weekday()))
	} else if start != nil {
		first = start.Date
	}
	for _, date := range dates {
		r.offsets = append(r.offsets, int((date.Unix()-first.Unix())/(60*day)))
	}
	r.first = &Day{Date: first, Weekday: first.Weekday()}
	return r
}

func daysFrom(first, later time.Weekday) int { return int(later-first+7) % 7 }
