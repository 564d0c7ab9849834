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

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const daysPerWeek = 7

var (
	errNoDay  = errors.New("days need clock.day, such as clock: {day: 2027-01-04} or clock: {day: Mon}")
	errNoDate = errors.New("dates need a date in clock.day, such as clock: {day: 2027-01-04}")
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

// lastDay returns the day on which the row's last minute falls.
func (c *Clock) lastDay(slots int) int { return (c.Start + slots*c.Minutes - 1) / minutesPerDay }

// days lists the days that a range names.
func (c *Clock) days(text string, slots int) (days []int, err error) {
	if startsWithLetter(strings.TrimLeft(text, ". ")) {
		return c.weekdays(text, slots)
	}
	dates, err := parseRange(text, func(date string) (int, error) { return c.dayOfDate(date, slots) })
	if err != nil {
		return nil, err
	}
	for day := dates.Min; day <= min(dates.Max, c.lastDay(slots)); day++ {
		days = append(days, day)
	}
	return days, nil
}

// weekdays includes the day before the row, whose night may reach into it, and the day after,
// at whose first minute it may end.
func (c *Clock) weekdays(text string, slots int) (days []int, err error) {
	const open = -1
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
	}
	afterFirst := func(weekday int) int { return (weekday - ends.Min + 2*daysPerWeek) % daysPerWeek }
	for day := -1; day <= c.lastDay(slots)+1; day++ {
		if afterFirst(int(c.Day.Weekday)+day) <= afterFirst(ends.Max) {
			days = append(days, day)
		}
	}
	return days, nil
}

func (c *Clock) dayOfDate(text string, slots int) (int, error) {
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
	number := int((day.Date.Unix() - c.Day.Date.Unix()) / secondsPerDay)
	if number < 0 || number > c.lastDay(slots) {
		last := c.Day.Date.AddDate(0, 0, c.lastDay(slots))
		return 0, fmt.Errorf("%s is outside the row, which runs from %s to %s",
			text, c.Day.Date.Format(time.DateOnly), last.Format(time.DateOnly))
	}
	return number, nil
}

// onDays returns the boundaries from 0 to last that lie in a window of minutes after the midnight of one of the days.
// The result is never nil.
func (c *Clock) onDays(days []int, window Range, last int) Ranges {
	found := Ranges{}
	for _, day := range days {
		midnight := day*minutesPerDay - c.Start
		first := (max(midnight+window.Min, 0) + c.Minutes - 1) / c.Minutes
		end := min((midnight+window.Max)/c.Minutes, last)
		switch previous := len(found) - 1; {
		case midnight+window.Max < 0 || first > end:
		case previous >= 0 && found[previous].Max+1 >= first:
			found[previous].Max = end
		default:
			found = append(found, Range{first, end})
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
func parseDaySlots(text string, clock *Clock, slots int) (Ranges, error) {
	dayText, times := cutTimes(text)
	days, err := clock.days(dayText, slots)
	if err != nil {
		return nil, err
	}
	window := wholeDay
	if times != "" {
		window, err = parseWindow(times, func(end string) (int, error) { return clock.timeOn(days, end, slots) })
		if err != nil {
			return nil, err
		}
	}
	found := clock.onDays(days, window, slots-1)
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
func parseDayBoundaries(text string, shift int, clock *Clock, slots int) (Ranges, error) {
	dayText, times := cutTimes(text)
	days, err := clock.days(dayText, slots)
	if err != nil {
		return nil, err
	}
	if times == "" {
		found := clock.onDays(days, wholeDay, slots-shift)
		for i := range found {
			found[i].Min += shift
			found[i].Max += shift
		}
		return found, nil
	}
	window := Range{wholeDay.Min + shift, wholeDay.Max + shift}
	window, err = parseEnds(times, window, func(end string) (int, error) { return clock.timeOn(days, end, slots) })
	if window.Max < window.Min {
		window.Max += minutesPerDay
	}
	return clock.onDays(days, window, slots), err
}

// ParseFirstSlot reads a slot, a time of day, a day, or a day and a time, and returns the first slot that begins then.
// For a time or a weekday that the row does not have, it counts on past the row's end.
func ParseFirstSlot(text string, clock *Clock, slots int) (int, error) {
	text = strings.TrimSpace(text)
	if strings.Contains(text, "..") {
		return 0, fmt.Errorf("%q is a range, not one slot, time or day", text)
	}
	if !namesDays(text) && !strings.Contains(text, ":") {
		slot, err := parseCount(text)
		if err == nil && slot >= slots {
			return 0, fmt.Errorf("%s is past the last slot, %d", text, slots-1)
		}
		return slot, err
	}
	found, err := parseBoundaries(text, false, clock, slots)
	if err == nil && len(found) == 0 {
		found, err = parseBoundaries(text, false, clock, slots+daysPerWeek*minutesPerDay/clock.Minutes)
	}
	if err != nil {
		return 0, err
	}
	if len(found) == 0 {
		return 0, fmt.Errorf("no slot begins at %s", text)
	}
	return found[0].Min, nil
}
