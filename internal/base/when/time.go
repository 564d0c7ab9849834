package when

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Times and lengths are in minutes.
const (
	Hour    = 60
	HalfDay = 12 * Hour
	FullDay = 24 * Hour
)

// A Span is a time of day, or a range of two.
type Span struct {
	Start  int // from midnight. Timetables count on past 24:00
	Length int // 0 for a time alone
	// Faint is set if it could as well be a number, a date or a name: 9, 0930, 9.30, 8-12, 4a.
	Faint bool
	// Unclear is set if it may end 12 hours sooner than it is read, as 9-5 may.
	Unclear bool
	// EndsAfter24 is set if its end is written as a time past 24:00.
	EndsAfter24 bool

	digits int  // with which its hour is written, if that is from 1 to 12 and nothing says in which half of the day
	half   bool // whether it has am or pm
	padded bool // whether its hour has a leading 0
}

// End may be past 24:00.
func (s Span) End() int { return s.Start + s.Length }

// Clock writes a minute as the time of day.
func Clock(minute int) string { return fmt.Sprintf("%02d:%02d", minute%FullDay/Hour, minute%Hour) }

var (
	timeForm = text.Pattern(`^(?:(klo?\.?|um|ore|godz\.?)|h|hr|hour)?[ _]?(\d\d?)` +
		`(?:(:|\.| ?h ?|u|時)?([0-5]\d)(?::(00|59)(?:[.,]\d+)?)?(?:分|min)?)?` +
		` ?(?:([ap])(\.? ?m)?\.?|(h|u|uhr|uur|o'clock|時)|(?:hs|hrs?)\.?)?$`)
	spanForm = text.Pattern(`^` + fromWord + `(?:las )?(.+?)(?:` + rangeMark + `)(?:las )?(.+)$`)
	zoneForm = text.Pattern(`(:\d\d(?:\.\d+)?) ?(?:z|utc|gmt)$|` +
		`(:\d\d:\d\d(?:\.\d+)?) ?[+-]\d\d(?::?\d\d)?$|(:\d\d)\+\d\d:?\d\d$`)
	noonWords = map[string]int{"noon": HalfDay, "12 noon": HalfDay, "midday": HalfDay, "midnight": 0, "12 midnight": 0}
)

// ReadSpan reads a time, such as 09:30, 9.30am, 0930, 9h30 or 9 Uhr, or a range of two.
func ReadSpan(cell string) (Span, bool) {
	cell = sheet.Plain(cell)
	if span, ok := readTime(zoneForm().ReplaceAllString(cell, "$1$2$3")); ok {
		return span, true
	}
	ends := spanForm().FindStringSubmatch(cell)
	if ends == nil {
		return Span{}, false
	}
	from, isStart := readTime(ends[1])
	to, isEnd := readTime(ends[2])
	return Between(from, to), isStart && isEnd && to.Start-from.Start <= FullDay
}

func readTime(written string) (t Span, ok bool) {
	if minute, known := noonWords[written]; known {
		return Span{Start: minute, Faint: true, half: true}, true
	}
	parts := timeForm().FindStringSubmatch(written)
	if parts == nil {
		return t, false
	}
	before, hour, mark, minute, second, half, halfsM, unit := parts[1], parts[2], parts[3], parts[4], parts[5],
		parts[6], parts[7], parts[8]
	hours, _ := strconv.Atoi(hour)
	minutes, _ := strconv.Atoi(minute)
	onTwelveHourClock := hours >= 1 && hours <= 12
	t.Faint = before+strings.Trim(mark, ".")+halfsM+unit == ""
	t.padded = hour[0] == '0'
	t.half = half != ""
	if t.half {
		hours = hours%12 + map[string]int{"p": 12}[half]
	} else if onTwelveHourClock {
		t.digits = len(hour)
	}
	t.Start = hours*Hour + minutes
	if second == "59" {
		t.Start++
	}
	return t, hours < 48 && (onTwelveHourClock || !t.half)
}

// Between returns the range from one time to the next coming of another.
func Between(from, to Span) Span {
	s := from
	s.Faint = from.Faint && to.Faint && (!from.half || !to.half)
	isPlainly24Hours := from.padded && !to.padded && to.Start%HalfDay < 10*Hour // 07:00-9:00 PM
	if to.half && from.digits > 0 && !isPlainly24Hours && (to.Start-from.Start)%HalfDay != 0 {
		s.Start = (to.Start - Until(from.Start, to.Start)%HalfDay + FullDay) % FullDay // 1-2pm
		s.digits = 0
	}
	s.EndsAfter24 = to.Start > FullDay
	s.Length = Until(s.Start, to.Start)
	s.Unclear = s.Length > HalfDay && to.digits > 0 && !to.padded && (from.half || from.Start < HalfDay+Hour)
	return s
}

// Until returns the minutes from a time to the next coming of another, from 1 to a whole day.
func Until(from, to int) int { return cmp.Or(((to-from)%FullDay+FullDay)%FullDay, FullDay) }

// Shorter returns the other reading of a span that is Unclear.
func (s Span) Shorter() Span {
	if s.Unclear {
		s.Length -= HalfDay
		s.Unclear = false
	}
	return s
}

// MayBeLater reports whether the start could be on the 12-hour clock, and so in the afternoon.
func (s Span) MayBeLater() bool { return s.digits > 0 && !s.padded && s.Start < HalfDay }

// Chain reads ranges that follow one another on the 12-hour clock, such as 11-12, 12-1 and 1-2. Each may be repeated.
// It reports whether at least half of them begin where the one before ends. Otherwise it leaves them.
func Chain(spans []Span) bool {
	read := slices.Clone(spans)
	ranges, joined, last := 0, 0, -1
	for i, s := range spans {
		switch {
		case s.Length == 0:
			continue
		case last >= 0 && s == spans[last]:
			read[i] = read[last]
			continue
		}
		ranges++
		read[i] = s.Shorter()
		if last >= 0 && s.Start%FullDay == spans[last].End()%FullDay {
			joined++
			if s.digits > 0 && !s.padded {
				read[i].Start = read[last].End() % FullDay
			}
		}
		last = i
	}
	if joined == 0 || 2*joined < ranges-1 {
		return false
	}
	copy(spans, read)
	return true
}
