package grammar

// Days are numbered from 0, on which slot 0 begins. A range of days, with or without times, is a window of minutes
// on each of those days, and names the boundaries that fall into one of the windows.

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const daysPerWeek = 7

var (
	errNoDay  = errors.New("days need clock.day, such as clock: {day: 2027-01-04} or clock: {day: Mon}")
	errNoDate = errors.New("dates need a date in clock.day, such as clock: {day: 2027-01-04}")

	errNotWholeWeeks = errors.New("in a cycle, weekdays need a row of whole weeks, or they would shift with each round")
)

// ParseDay reads a date such as 2027-01-04, or a weekday such as Mon or Monday.
func ParseDay(written string) (Day, error) {
	written = strings.TrimSpace(written)
	if date, err := time.Parse(time.DateOnly, written); err == nil && !date.IsZero() {
		return Day{Weekday: date.Weekday(), Date: date}, nil
	}
	const shortest = len("Mon")
	var names []string
	for weekday := range time.Weekday(daysPerWeek) {
		name := weekday.String()
		if len(written) >= shortest && strings.HasPrefix(strings.ToLower(name), strings.ToLower(written)) {
			return Day{Weekday: weekday}, nil
		}
		names = append(names, name[:shortest])
	}
	switch {
	case strings.Contains(written, ","):
		return Day{}, fmt.Errorf("%q is not one day; a list of several is written [Tue, Fri]", written)
	case startsWithLetter(written):
		return Day{}, fmt.Errorf("%q is not a weekday%s", written, text.Suggest(written, names))
	}
	return Day{}, fmt.Errorf("%q is neither a date of the calendar, such as 2027-01-04, nor a weekday", written)
}

func startsWithLetter(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first)
}

// namesDays tells days from slots and times, by a letter or by the two dashes of a date.
func namesDays(text string) bool {
	text = strings.TrimLeft(text, ". \t")
	beforeTime, _, _ := strings.Cut(text, ":")
	return startsWithLetter(text) || strings.Count(beforeTime, "-") >= 2
}

// cutTimes splits "Mon..Fri 08:00-20:00". The times may be empty.
func cutTimes(text string) (days, times string) {
	beforeColon, _, timed := strings.Cut(text, ":")
	space := strings.LastIndexAny(beforeColon, " \t")
	if !timed || space < 0 {
		return strings.TrimSpace(text), ""
	}
	return strings.TrimSpace(text[:space]), strings.TrimSpace(text[space:])
}

// firstDay returns the day on which the past begins, or else the row.
func (s Scope) firstDay() int {
	if s.Clock == nil || s.Past == 0 {
		return 0
	}
	return number.Floor(s.Clock.Start-s.Past*s.Clock.Minutes, minutesPerDay)
}

// lastDay returns the day on which the row's last minute falls.
func (s Scope) lastDay() int { return (s.Clock.Start + s.Slots*s.Clock.Minutes - 1) / minutesPerDay }

// days lists the days that a range names.
func (s Scope) days(text string) (days []int, err error) {
	if startsWithLetter(strings.TrimLeft(text, ". ")) {
		return s.weekdays(text)
	}
	dates, err := parseRangeFrom(s.firstDay(), text, s.dayOfDate)
	if err != nil {
		return nil, err
	}
	for day := dates.Min; day <= min(dates.Max, s.lastDay()); day++ {
		days = append(days, day)
	}
	return days, nil
}

// weekdays includes the day before the row, whose night may reach into it, and the day after,
// at whose first minute it may end.
func (s Scope) weekdays(text string) (days []int, err error) {
	const open = -1
	c := s.Clock
	if strings.ContainsFunc(text, unicode.IsDigit) {
		return nil, fmt.Errorf("%q is not a weekday or a range of them, such as Sat or \"Mon..Fri 08:00-20:00\"", text)
	}
	text = strings.NewReplacer("-", "..", "–", "..").Replace(text)
	ends, err := parseEnds(text, Range{open, open}, func(name string) (int, error) {
		day, err := ParseDay(name)
		return int(day.Weekday), err
	})
	switch {
	case err != nil:
		return nil, err
	case ends.Min == open || ends.Max == open:
		return nil, fmt.Errorf("%q needs a weekday at both ends, such as Mon..Fri", text)
	case c == nil || c.Day == nil:
		return nil, fmt.Errorf("%s: %w", text, errNoDay)
	case s.Ring && s.Slots*c.Minutes%(daysPerWeek*minutesPerDay) != 0:
		return nil, fmt.Errorf("%s: %w", text, errNotWholeWeeks)
	}
	afterFirst := func(weekday int) int { return number.Mod(weekday-ends.Min, daysPerWeek) }
	for day := s.firstDay() - 1; day <= s.lastDay()+1; day++ {
		if afterFirst(int(c.Day.Weekday)+day) <= afterFirst(ends.Max) {
			days = append(days, day)
		}
	}
	return days, nil
}

func (s Scope) dayOfDate(text string) (int, error) {
	c := s.Clock
	day, err := ParseDay(text)
	switch {
	case err != nil:
		return 0, err
	case day.Date.IsZero():
		return 0, fmt.Errorf("a range that begins with a date must end with one, not with %s", text)
	case c == nil || c.Day == nil || c.Day.Date.IsZero():
		return 0, fmt.Errorf("%s: %w", text, errNoDate)
	}
	const secondsPerDay = 60 * minutesPerDay
	count := int((day.Date.Unix() - c.Day.Date.Unix()) / secondsPerDay)
	if s.firstDay() <= count && count <= s.lastDay() {
		return count, nil
	}
	known := "the row, which runs"
	if s.Past > 0 {
		known = "the past and the row, which run"
	}
	date := func(day int) string { return c.Day.Date.AddDate(0, 0, day).Format(time.DateOnly) }
	return 0, fmt.Errorf("%s is outside %s from %s to %s", text, known, date(s.firstDay()), date(s.lastDay()))
}

// onDays returns the boundaries of a span that lie in a window of minutes after the midnight of one of the days.
// The result is never nil.
func (c *Clock) onDays(days []int, window, span Range) Ranges {
	found := Ranges{}
	for _, day := range days {
		midnight := day*minutesPerDay - c.Start
		r := c.between(midnight+window.Min, midnight+window.Max, span)
		switch previous := len(found) - 1; {
		case r.Min > r.Max:
		case previous >= 0 && found[previous].Max+1 >= r.Min:
			found[previous].Max = r.Max
		default:
			found = append(found, r)
		}
	}
	return found
}

// timeOn reads a time of day that is a boundary on each of the days, where it falls within the row.
func (c *Clock) timeOn(days []int, text string, slots int) (int, error) {
	minute, err := ParseTime(text)
	if err != nil {
		return 0, err
	}
	for _, day := range days {
		offset := day*minutesPerDay + minute - c.Start
		if offset > 0 && offset < slots*c.Minutes && offset%c.Minutes != 0 {
			return 0, c.insideSlot(text)
		}
	}
	if minutesPerDay%c.Minutes == 0 {
		_, err = c.offset(text) // holds also for the morning after the last of the days
	}
	return minute, err
}

var wholeDay = Range{0, minutesPerDay - 1}

// parseDaySlots reads Sat..Sun or "Fri 22:00-06:00".
func (s Scope) parseDaySlots(text string) (Ranges, error) {
	dayText, times := cutTimes(text)
	days, err := s.days(dayText)
	if err != nil {
		return nil, err
	}
	window := wholeDay
	if times != "" {
		window, err = parseWindow(times, func(end string) (int, error) { return s.Clock.timeOn(days, end, s.Slots) })
		if err != nil {
			return nil, err
		}
	}
	found := s.Clock.onDays(days, window, s.upTo(s.Slots-1))
	if len(found) == 0 {
		return nil, fmt.Errorf("the range %s is empty: no slot of the row begins then", text)
	}
	return found, nil
}

// parseWindow reads 22:00-06:00 as the minutes from its first to its last.
func parseWindow(text string, parse func(string) (int, error)) (window Range, err error) {
	first, second, err := cutPeriod(text)
	if err != nil {
		return window, err
	}
	window, err = parseEnds(first+".."+second, window, parse)
	if err != nil {
		return window, err
	}
	if window.Max < window.Min {
		window.Max += minutesPerDay
	}
	if window.Max == window.Min {
		return window, fmt.Errorf("the range %s is empty", text)
	}
	window.Max--
	return window, nil
}

// parseDayBoundaries reads Sat or "Mon..Fri 08:00..10:00". The shift is 0 for a start and 1 for an end.
func (s Scope) parseDayBoundaries(text string, shift int) (Ranges, error) {
	dayText, times := cutTimes(text)
	days, err := s.days(dayText)
	if err != nil {
		return nil, err
	}
	if times == "" {
		found := s.Clock.onDays(days, wholeDay, s.upTo(s.Slots-shift))
		for i := range found {
			found[i].Min += shift
			found[i].Max += shift
		}
		return found, nil
	}
	window := Range{wholeDay.Min + shift, wholeDay.Max + shift}
	window, err = parseEnds(times, window, func(end string) (int, error) { return s.Clock.timeOn(days, end, s.Slots) })
	if window.Max < window.Min {
		window.Max += minutesPerDay
	}
	return s.Clock.onDays(days, window, s.upTo(s.Slots)), err
}

// ParseFirstSlot reads a slot, a time of day, a day, or a day and a time, and returns the first slot that begins then.
// For a time or a weekday that the row does not have, it counts on past the row's end.
func ParseFirstSlot(text string, clock *Clock, slots int) (int, error) {
	return Scope{Clock: clock, Slots: slots}.ParseFirstSlot(text)
}

// ParseFirstSlot is the function of that name. Only a date before the row gives a slot of the past.
func (s Scope) ParseFirstSlot(text string) (int, error) {
	row := s
	row.Past = 0
	slot, err := row.firstSlot(strings.TrimSpace(text))
	if err != nil && s.Past > 0 {
		return s.firstSlot(strings.TrimSpace(text))
	}
	return slot, err
}

func (s Scope) firstSlot(text string) (int, error) {
	if strings.Contains(text, "..") {
		return 0, fmt.Errorf("%q is a range, not one slot, time or day", text)
	}
	if !namesDays(text) && !strings.Contains(text, ":") {
		slot, err := parseCount(text)
		if err == nil && slot >= s.Slots {
			return 0, fmt.Errorf("%s is past the last slot, %d", text, s.Slots-1)
		}
		return slot, err
	}
	found, err := s.parseBoundaries(text, false)
	if err == nil && len(found) == 0 {
		s.Slots += daysPerWeek * minutesPerDay / s.Clock.Minutes
		found, err = s.parseBoundaries(text, false)
	}
	if err != nil {
		return 0, err
	}
	if len(found) == 0 {
		return 0, fmt.Errorf("no slot begins at %s", text)
	}
	return found[0].Min, nil
}
