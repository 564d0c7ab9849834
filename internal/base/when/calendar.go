package when

// The labels of a table's days are read together. Each order of day and month, each year that is not written and each
// language of weekdays gives one reading of them all. Readings that a label rules out are dropped, and then those that
// do not fit the rota. If the rest disagree, the table is ambiguous.

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// A Calendar holds the days that a table names.
type Calendar struct {
	Labels []Label
	WeekOf Label   // the date on which a title says that the week begins
	Orders []Order // that no label rules out, not even one in a row that is left out
}

// A Reading gives each label its distance in days from the rota's first.
type Reading struct {
	Offsets []int
	First   *Day   // nil if days are only counted
	Note    string // what the user should know of it

	rare bool // whether it is taken only if no other fits
}

// A LabelError completes a sentence about one label of a calendar.
type LabelError struct {
	Label Label
	Cause string
}

func (e *LabelError) Error() string { return fmt.Sprintf("%.40q %s", e.Label.Text, e.Cause) }

func (r Reading) span() int { return max(slices.Max(r.Offsets), 0) - min(slices.Min(r.Offsets), 0) }

// Read returns the readings that remain for a rota whose days count from 0 to lastDay. They all have the same offsets.
// start is its first day, or nil if the labels are to say that.
func (c *Calendar) Read(lastDay int, start *Day) ([]Reading, error) {
	readings, err := c.readings(lastDay, start)
	if err != nil {
		return nil, err
	}
	if len(readings) == 1 && c.Labels[0].Kind == Date {
		readings[0].Note = ""
	}
	fits := func(r Reading) bool { return slices.Min(r.Offsets) >= 0 && slices.Max(r.Offsets) <= lastDay }
	readings = list.Prefer(list.Prefer(readings, fits), func(r Reading) bool { return !r.rare })
	if !fits(readings[0]) {
		return readings[:1], nil
	}
	for _, other := range readings[1:] {
		for i, offset := range other.Offsets {
			if offset != readings[0].Offsets[i] {
				return nil, ambiguous(c.Labels[i])
			}
		}
	}
	return readings, nil
}

// FirstDay returns the day on which a rota begins, or nil if the labels give neither its date nor its weekday.
func (c *Calendar) FirstDay(lastDay int) (*Day, error) {
	readings, err := c.Read(lastDay, nil)
	if err != nil {
		return nil, err
	}
	first, label := readings[0].First, c.Labels[0]
	if !slices.ContainsFunc(readings[1:], func(other Reading) bool { return *other.First != *first }) {
		return first, nil
	}
	if label.hasYear || label.weekday != "" {
		return nil, ambiguous(label)
	}
	return nil, nil // "22 Apr" tells neither
}

// readings returns all that no label rules out, with the shortest first.
func (c *Calendar) readings(lastDay int, start *Day) (readings []Reading, err error) {
	first := c.Labels[0]
	for _, l := range c.Labels {
		if l.Kind == NoDay {
			return nil, &LabelError{l, "is not a day; write a date such as 2024-04-22, or a weekday such as Mon"}
		}
		if l.Kind != first.Kind {
			return nil, &LabelError{l, fmt.Sprintf("is not written like %.40q; give every day a date", first.Text)}
		}
	}
	switch first.Kind {
	case Date:
		readings = c.dateReadings(start)
	case Count:
		readings = []Reading{c.countReading(start)}
	default:
		readings = c.weekdayReadings(lastDay, start)
	}
	if readings == nil {
		return nil, c.impossible()
	}
	slices.SortStableFunc(readings, func(a, b Reading) int { return a.span() - b.span() })
	return readings, nil
}

// isRunOfDays reports whether the labels can be days that lie close together, each on the weekday that it names.
func (c *Calendar) isRunOfDays() bool {
	readings, err := c.readings(0, nil)
	if err != nil || readings[0].span() >= 7*len(c.Labels) || readings[0].First == nil {
		return false
	}
	for i, offset := range readings[0].Offsets {
		weekday := (readings[0].First.Weekday + time.Weekday(offset)) % 7
		if l := c.Labels[i]; l.count > 31 || !slices.Contains(l.Weekdays(), weekday) {
			return false
		}
	}
	return true
}

func ambiguous(l Label) error {
	cause := "it names different weekdays in different languages"
	if l.openOrder {
		cause = "the day or the month could come first"
	} else if l.Kind == Date {
		cause = "it has no year"
	}
	return &LabelError{l, "is ambiguous: " + cause + "; write dates such as 2024-04-22"}
}

// impossible names the label that leaves no reading.
func (c *Calendar) impossible() error {
	if c.Labels[0].Kind != Date {
		return ambiguous(c.Labels[0])
	}
	orders := []Order{DayFirst, MonthFirst}
	for _, l := range c.Labels {
		if !l.exists() {
			return &LabelError{l, "is not in the calendar, or not on that weekday; correct it"}
		}
		if orders = list.Only(orders, l.possible); orders == nil {
			return &LabelError{l,
				"has day and month in another order than the dates above; write dates such as 2024-04-22"}
		}
	}
	return &LabelError{c.Labels[0], "and the dates below do not fall on their weekdays in one year; add the year"}
}

// countReading also reads days of the month that run on into the next: 30, 31, 1.
func (c *Calendar) countReading(start *Day) (r Reading) {
	const shortestMonth = 28
	counts := list.Map(c.Labels, func(l Label) int { return l.count })
	if turn := slices.Index(counts, 1); turn > 0 && counts[turn-1] >= shortestMonth && counts[turn-1] <= 31 &&
		slices.IsSorted(counts[:turn]) && slices.IsSorted(counts[turn:]) && counts[len(counts)-1] < counts[0] {
		for i := turn; i < len(counts); i++ {
			counts[i] += counts[turn-1]
		}
	}
	first := slices.Index(counts, slices.Min(counts))
	r.Offsets = list.Map(counts, func(count int) int { return count - counts[first] })
	weekdays := c.Labels[first].Weekdays()
	if all := weekdaysIn(weekdayWords(c.Labels)); all != nil {
		weekdays = all[0][first : first+1]
	}
	if len(weekdays) != 1 {
		return r
	}
	r.First = cmp.Or(start, &Day{Date: c.WeekOf.dateOn(weekdays[0]), Weekday: weekdays[0]})
	for i := range r.Offsets {
		r.Offsets[i] += daysFrom(r.First.Weekday, weekdays[0])
	}
	return r
}

func (c *Calendar) dateReadings(start *Day) (readings []Reading) {
	open := slices.IndexFunc(c.Labels, func(l Label) bool { return l.openOrder })
	orders := c.Orders
	if open < 0 {
		orders = []Order{DayFirst}
	}
	for _, o := range orders {
		firstYear, years := c.years(o, start)
		for year := firstYear; year < firstYear+years; year++ {
			dates := c.dates(o, year)
			if dates == nil {
				continue
			}
			r := readingOf(dates, start)
			if years == cycleYears {
				r.First.Date = time.Time{}
			}
			if open >= 0 {
				l := c.Labels[open]
				r.rare = o == YearFirst || o == MonthFirst && l.dotted
				if _, either := l.DateIn(1-min(o, MonthFirst), year); either && !l.dotted {
					r.Note = fmt.Sprintf("%.40q is read as %s", l.Text, dates[open].Format("2 January"))
				}
			}
			readings = append(readings, r)
		}
	}
	return readings
}

// years returns those that the dates without a year may be in.
func (c *Calendar) years(o Order, start *Day) (first, count int) {
	if withYear := list.First(c.Labels, func(l Label) bool { return l.hasYear }); withYear.hasYear {
		date, _ := withYear.DateIn(o, 0)
		return date.Year(), 1
	}
	if start != nil && !start.Date.IsZero() {
		return start.Date.Year(), 2
	}
	return cycleStart, cycleYears
}

// dates returns nil if a label rules the reading out. Dates without a year may run over New Year.
func (c *Calendar) dates(o Order, year int) (dates []time.Time) {
	months := list.Map(c.Labels, func(l Label) time.Month {
		date, _ := l.DateIn(o, cycleStart)
		return date.Month()
	})
	overMidyear := slices.Contains(months, time.June) && slices.Contains(months, time.July)
	overNewYear := slices.Contains(months, time.December) && !overMidyear
	for i, l := range c.Labels {
		date, ok := l.DateIn(o, year)
		if overNewYear && months[i] <= time.June {
			date, ok = l.DateIn(o, year+1)
		}
		if !ok {
			return nil
		}
		dates = append(dates, date)
	}
	return dates
}

func readingOf(dates []time.Time, start *Day) Reading {
	first := slices.MinFunc(dates, time.Time.Compare)
	if start != nil && start.Date.IsZero() {
		first = first.AddDate(0, 0, -daysFrom(start.Weekday, first.Weekday()))
	} else if start != nil {
		first = start.Date
	}
	return Reading{
		Offsets: list.Map(dates, func(date time.Time) int { return daysBetween(first, date) }),
		First:   new(On(first)),
	}
}
