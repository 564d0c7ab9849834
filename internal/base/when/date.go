package when

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// A Day is a date, or only a weekday.
type Day struct {
	Weekday time.Weekday
	Date    time.Time // midnight in UTC; zero if only the weekday is known
}

// On returns the day of a date.
func On(date time.Time) Day { return Day{Weekday: date.Weekday(), Date: date} }

// An Order is that of the numbers in a date such as 03/04/24.
type Order int

// The orders.
const (
	DayFirst Order = iota
	MonthFirst
	YearFirst
)

// Dates and weekdays repeat every 28 years, so these stand for all the years that a label leaves open.
const cycleStart, cycleYears = 2000, 28

// OrdersOf returns the orders that no label of a column rules out. If they contradict each other, none is ruled out.
func OrdersOf(labels []Label) []Order {
	orders := []Order{DayFirst, MonthFirst, YearFirst}
	for _, l := range labels {
		if l.openOrder && l.exists() {
			orders = list.Only(orders, func(o Order) bool { return l.possible(o) && (o != YearFirst || l.hasYear) })
		}
	}
	if orders == nil {
		return []Order{DayFirst, MonthFirst}
	}
	return orders
}

// DateIn reads the numbers in an order, and in a year if they have none. It fails if the weekday says otherwise.
func (l Label) DateIn(o Order, year int) (time.Time, bool) {
	y, m, d := l.numbers[0], l.numbers[1], l.numbers[2]
	switch {
	case l.openOrder && o == DayFirst:
		d, y = y, d
	case l.openOrder && o == MonthFirst:
		m, d, y = y, m, d
	}
	if !l.hasYear {
		y = year
	} else if y < 100 {
		y += 2000
	}
	date := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	exists := l.Kind == Date && date.Day() == d && int(date.Month()) == m
	if l.endsWeek {
		date = date.AddDate(0, 0, -6)
	}
	if l.beginsWeek {
		date = date.AddDate(0, 0, daysFrom(date.Weekday(), l.Weekdays()[0]))
	}
	return date, exists && (l.weekday == "" || slices.Contains(l.Weekdays(), date.Weekday()))
}

// DateNear is DateIn for the year that brings the date nearest to another.
func (l Label) DateNear(o Order, near time.Time) (time.Time, bool) {
	const halfYear = 183
	for _, year := range []int{near.Year() - 1, near.Year() + 1} {
		date, ok := l.DateIn(o, year)
		if offset := daysBetween(near, date); max(offset, -offset) < halfYear {
			return date, ok
		}
	}
	return l.DateIn(o, near.Year())
}

// possible reports whether the label can be a date in this order, in any year.
func (l Label) possible(o Order) bool {
	for year := cycleStart; year < cycleStart+cycleYears; year++ {
		if _, ok := l.DateIn(o, year); ok || l.hasYear {
			return ok
		}
	}
	return false
}

func (l Label) exists() bool { return l.possible(DayFirst) || l.possible(MonthFirst) }

// Names reports whether a label can name the day that the user has asked for.
func (l Label) Names(wanted Label, orders []Order) bool {
	if wanted.Kind == Weekday && l.weekday != "" {
		return slices.Equal(wanted.Weekdays(), l.Weekdays())
	}
	return slices.ContainsFunc(orders, func(o Order) bool {
		own, _ := l.DateIn(o, cycleStart)
		asked, askedExists := wanted.DateIn(o, own.Year())
		date, exists := l.DateIn(o, asked.Year())
		if !exists || o == YearFirst && len(orders) > 1 {
			return false
		}
		if wanted.Kind == Weekday {
			return l.hasYear && slices.Equal(wanted.Weekdays(), []time.Weekday{date.Weekday()})
		}
		return askedExists && date.Equal(asked)
	})
}

// FromParts returns the label of a date whose parts are known. The year may be empty, and the month a name.
func FromParts(year, month, day string) Label {
	number := Month(month)
	if l := ReadLabel(month); l.Kind == Count && l.count <= 12 {
		number = time.Month(l.count)
	}
	if l := Join(day, month); number == 0 && l.Kind == Date && l.hasYear { // January 2027
		return l
	}
	if number == 0 {
		return Label{Text: fmt.Sprint(year, "-", month, "-", day)}
	}
	return Join(day+" "+number.String()[:len("Jan")], year)
}

// DateDaysOfMonth reads labels such as "Mon 11" as the next such day from a date, unless they count from 1.
func DateDaysOfMonth(moments []Moment, from time.Time) {
	isDayOfMonth := func(m Moment) bool { return m.Day.Kind == Count && m.Day.weekday != "" }
	days := list.Only(moments, isDayOfMonth)
	if days == nil || days[0].Day.count == 1 || days[len(days)-1].Day.count > 31 {
		return
	}
	date := from
	for i := range moments {
		if l := &moments[i].Day; isDayOfMonth(moments[i]) {
			if l.count < date.Day() {
				date = time.Date(date.Year(), date.Month()+1, 1, 0, 0, 0, 0, time.UTC)
			}
			date = date.AddDate(0, 0, l.count-date.Day())
			l.Kind, l.hasYear, l.numbers = Date, true, [3]int{date.Year(), int(date.Month()), l.count}
		}
	}
}

// IsMonth is true of a month's name, with or without its year.
func IsMonth(cell string) bool {
	name, year, _ := strings.Cut(cell, " ")
	return Month(name) != 0 && (year == "" || len(year) == len("2027") && plainNumber().MatchString(year))
}

// serialDate reads a spreadsheet's count of days.
func serialDate(days int) time.Time {
	return time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC)
}

func daysBetween(from, to time.Time) int { return int((to.Unix() - from.Unix()) / (60 * FullDay)) }
