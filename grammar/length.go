package grammar

import (
	"errors"
	"fmt"
	"strings"
	"time"
	"unicode"
)

var errLengthNeedsClock = errors.New("a length of time needs a clock, such as clock: {start: \"00:00\", minutes: 15}")

// ParseLength reads a number of slots or, with a clock, a length of time that is a whole number of them:
// 8h30m, 14d, day or week.
func ParseLength(text string, clock *Clock) (int, error) {
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return parseCount(text)
	}
	slots, exact, err := clock.SlotsIn(text)
	if err == nil && !exact {
		return 0, fmt.Errorf("%s is not a whole number of %d-minute slots", text, clock.Minutes)
	}
	return slots, err
}

// SlotsIn returns how many whole slots fit in a length of time such as 8h30m, and whether they fill it.
func (c *Clock) SlotsIn(text string) (slots int, exact bool, err error) {
	length, ok := parseDuration(text)
	switch {
	case !ok:
		return 0, false, fmt.Errorf("%q is neither a number of slots nor a length such as 3h15m, 14d, day or week",
			text)
	case c == nil:
		return 0, false, fmt.Errorf("%s: %w", text, errLengthNeedsClock)
	}
	slot := time.Duration(c.Minutes) * time.Minute
	return int(length / slot), length%slot == 0, nil
}

// parseDuration adds days to what [time.ParseDuration] reads.
func parseDuration(text string) (length time.Duration, ok bool) {
	const day = minutesPerDay * time.Minute
	const mostDays = 100_000 // a Duration holds little more
	switch text {
	case "day":
		return day, true
	case "week":
		return daysPerWeek * day, true
	}
	if number, rest, hasDays := strings.Cut(text, "d"); hasDays {
		days, err := parseCount(number)
		if err != nil || days > mostDays {
			return 0, false
		}
		length = time.Duration(days) * day
		if rest == "" {
			return length, true
		}
		text = rest
	}
	rest, err := time.ParseDuration(text)
	return length + rest, err == nil && rest >= 0 && length+rest >= 0
}
