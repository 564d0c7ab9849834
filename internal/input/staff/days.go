package staff

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// A calendar numbers days from 0, on which the row begins. Day -1 counts too, since its night may reach into the row.
type calendar struct {
	first *grammar.Day // nil if days have no names
	last  int
}

var (
	errNotDays = errors.New("is not a day or a time, such as Tue, Mon..Wed, Fri 13:00-18:00 or 2027-01-06")
	rangeMark  = pattern(` ?\.\. ?| (to|until|bis) | ?- ?`)
	everyWord  = pattern(`^(every|on|each) |:$`)
	spans      = map[string]string{
		"weekend": "sat..sun", "weekends": "sat..sun", "weekdays": "mon..fri",
		"all week": "", "day": "", "daily": "",
	}
)

// days lists the days that a text names. The empty text names all.
func (c calendar) days(text string) ([]int, error) {
	text = everyWord().ReplaceAllString(strings.TrimSpace(text), "")
	if span, known := spans[text]; known {
		text = span
	}
	if text == "" {
		return c.where(func(int) bool { return true }), nil
	}
	for _, mark := range rangeMark().FindAllStringIndex(text, -1) {
		left, right := strings.TrimPrefix(text[:mark[0]], "from "), text[mark[1]:]
		from, to := c.ends(left, right, strings.Contains(text[mark[0]:mark[1]], ".."))
		if from != nil && to != nil {
			return c.between(from, to)
		}
	}
	if named := c.named(text); named != nil && !isWeekdayList(text) && !strings.Contains(text, "..") {
		return c.between(named, named)
	}
	return c.eachWord(text)
}

// isWeekdayList is true of "tue fri" and "mon-fri", of which the reader of labels would keep one day.
func isWeekdayList(text string) bool {
	const anyYear = 2000
	isMark := func(r rune) bool { return strings.ContainsRune(" .-", r) }
	weekdays := 0
	for word := range strings.FieldsFuncSeq(text, isMark) {
		named := daysNamed(word, anyYear)
		if named != nil && named[0].Date.IsZero() && word != "mar" { // which is also March
			weekdays++
		}
	}
	return weekdays > 1
}

func (c calendar) eachWord(text string) (all []int, err error) {
	words := strings.Fields(text)
	if len(words) == 1 {
		return nil, errNotDays
	}
	for _, word := range words {
		days, err := c.days(word)
		if err != nil {
			return nil, err
		}
		all = append(all, days...)
	}
	return all, nil
}

var dayOfMonth = pattern(`\b\d\d?\b`)

// ends reads the two sides of a range. One may lean on the other, as in 6-8 Jan, or after .. be left open.
func (c calendar) ends(left, right string, mayBeOpen bool) (from, to []grammar.Day) {
	const farAway = 9000 // a year
	borrow := func(number, date string) string {
		at := dayOfMonth().FindStringIndex(date)
		if at == nil || dayOfMonth().FindString(number) != number || !strings.Contains(date, " ") {
			return number
		}
		return date[:at[0]] + number + date[at[1]:]
	}
	switch {
	case isWeekdayList(left) || isWeekdayList(right):
		return nil, nil
	case mayBeOpen && left == "":
		return []grammar.Day{{Date: time.Time{}.AddDate(1, 0, 0)}}, c.named(right)
	case mayBeOpen && right == "":
		return c.named(left), []grammar.Day{{Date: time.Time{}.AddDate(farAway, 0, 0)}}
	case left == "" || right == "":
		return nil, nil
	}
	return c.named(borrow(left, right)), c.named(borrow(right, left))
}

func daysNamed(text string, year int) (days []grammar.Day) {
	for _, written := range []string{text, strings.TrimSuffix(text, "s")} { // Tuesdays
		if day, err := grammar.ParseDay(written); err == nil {
			return []grammar.Day{day}
		}
	}
	for _, day := range forecast.DaysNamed(text, year) {
		days = append(days, grammar.Day{Date: day.Date, Weekday: day.Weekday})
	}
	return days
}

// named returns each reading of one day. A date without a year takes the one that is nearest to the row.
func (c calendar) named(text string) (days []grammar.Day) {
	const halfYear, leapYear = 183, 2000
	if c.first == nil || c.first.Date.IsZero() {
		return daysNamed(text, leapYear)
	}
	year := c.first.Date.Year()
	days = daysNamed(text, year)
	for _, other := range []int{year - 1, year + 1} {
		for i, day := range daysNamed(text, other) {
			switch offset := c.offset(day); {
			case max(offset, -offset) >= halfYear:
			case i < len(days):
				days[i] = day
			default:
				days = append(days, day)
			}
		}
	}
	return days
}

func (c calendar) offset(day grammar.Day) int {
	const secondsPerDay = 60 * minutesPerDay
	return int((day.Date.Unix() - c.first.Date.Unix()) / secondsPerDay)
}

// between takes the readings of both ends. They may differ only outside the row.
func (c calendar) between(from, to []grammar.Day) ([]int, error) {
	dated := !from[0].Date.IsZero()
	switch {
	case dated == to[0].Date.IsZero():
		return nil, errNotDays
	case c.first == nil || dated && c.first.Date.IsZero():
		return nil, ErrNoDays
	}
	var readings [][]int
	for i := range max(len(from), len(to)) {
		first, last := from[min(i, len(from)-1)], to[min(i, len(to)-1)]
		sinceFirst := func(weekday int) int { return (weekday - int(first.Weekday) + 14) % 7 }
		if !dated {
			readings = append(readings, c.where(func(day int) bool {
				return sinceFirst(int(c.first.Weekday)+day) <= sinceFirst(int(last.Weekday))
			}))
		} else if !last.Date.Before(first.Date) {
			readings = append(readings, c.where(func(day int) bool {
				return c.offset(first) <= day && day <= c.offset(last)
			}))
		}
	}
	if readings == nil {
		return nil, errors.New("ends before it begins")
	}
	if len(slices.CompactFunc(slices.Clone(readings), slices.Equal)) > 1 {
		return nil, errors.New("could be more than one day; write it like 2027-01-06 or Tue")
	}
	return readings[0], nil
}

func (c calendar) where(holds func(day int) bool) (days []int) {
	for day := -1; day <= c.last; day++ {
		if holds(day) {
			days = append(days, day)
		}
	}
	return days
}
