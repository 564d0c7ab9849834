package grammar

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"sync"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

const minutesPerDay = 24 * 60

// A Clock gives slots their times.
type Clock struct {
	Start   int  // minutes from midnight to the start of slot 0
	Minutes int  // length of a slot
	Day     *Day `json:",omitzero"` // on which slot 0 begins; nil if days have no names
}

// A Day is a date, or only a weekday.
type Day struct {
	Weekday time.Weekday
	Date    time.Time // midnight in UTC, or the zero value
}

// Time returns the time of day, as 08:15, at which a slot begins.
func (c *Clock) Time(slot int) string {
	minute := number.Mod(c.Start+slot*c.Minutes, minutesPerDay)
	return fmt.Sprintf("%02d:%02d", minute/60, minute%60)
}

var timeOfDay = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d?\d):([0-5]\d)(:00)?$`) })

// ParseTime reads a time of day from 00:00 to 24:00, and returns its minutes from midnight.
func ParseTime(text string) (int, error) {
	if parts := timeOfDay().FindStringSubmatch(text); parts != nil {
		hours, _ := strconv.Atoi(parts[1])
		minutes, _ := strconv.Atoi(parts[2])
		if total := 60*hours + minutes; total <= minutesPerDay {
			return total, nil
		}
	}
	return 0, fmt.Errorf("%q is not a time of day such as 08:15", text)
}

var errNoClock = errors.New("times need a clock, such as clock: {start: \"00:00\", minutes: 15}")

// offset returns how many minutes after the start of slot 0 a time of day first comes.
func (c *Clock) offset(text string) (int, error) {
	if c == nil {
		return 0, errNoClock
	}
	minute, err := ParseTime(text)
	if err != nil {
		return 0, err
	}
	offset := (minute - c.Start + minutesPerDay) % minutesPerDay
	if offset%c.Minutes != 0 && (minutesPerDay-offset)%c.Minutes != 0 {
		return 0, c.insideSlot(text)
	}
	return offset, nil
}

func (c *Clock) insideSlot(text string) error {
	if c.Minutes == minutesPerDay {
		return fmt.Errorf("%s falls inside a slot: each is a whole day from %s", text, c.Time(0))
	}
	return fmt.Errorf("%s falls inside a slot: they begin at %s and last %d minutes", text, c.Time(0), c.Minutes)
}

// daily returns the boundaries of a span that lie, on any day, between two offsets or on them.
// The result is never nil.
func (c *Clock) daily(from, to int, span Range) Ranges {
	if to < from {
		to += minutesPerDay
	}
	found := Ranges{}
	dayBefore := number.Floor(span.Min*c.Minutes, minutesPerDay) - 1
	for day := dayBefore * minutesPerDay; day+from <= span.Max*c.Minutes; day += minutesPerDay {
		if r := c.between(day+from, day+to, span); r.Min <= r.Max {
			found = append(found, r)
		}
	}
	return found
}

// between returns the boundaries of a span that lie between two offsets or on them. There may be none.
func (c *Clock) between(from, to int, span Range) Range {
	return Range{max(-number.Floor(-from, c.Minutes), span.Min), min(number.Floor(to, c.Minutes), span.Max)}
}
