package forecast

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// weekdayReadings tries each language, and a mix of them if none has all the words.
func (c *calendar) weekdayReadings(lastDay int, start *Day) (readings []reading) {
	try := func(language int) {
		var weekdays []time.Weekday
		for _, l := range c.labels {
			weekday, ok := weekdayIn(l.spelling.weekday, language)
			if !ok {
				return
			}
			weekdays = append(weekdays, weekday)
		}
		readings = append(readings, c.weekReading(weekdays, lastDay, start))
	}
	for language := range languages {
		try(language)
	}
	if readings == nil {
		try(-1)
	}
	return readings
}

func (c *calendar) weekReading(weekdays []time.Weekday, lastDay int, start *Day) (r reading) {
	weekStart := firstWeekday(weekdays, lastDay)
	if c.labels[0].spelling.kind == byWeekAndName && weekStart != time.Sunday {
		weekStart = time.Monday
	} else if start != nil && c.labels[0].spelling.kind == byWeekday {
		weekStart = start.weekday()
	}
	for i, weekday := range weekdays {
		r.offsets = append(r.offsets, 7*c.labels[i].spelling.count+daysFrom(weekStart, weekday))
	}
	earliest := slices.Min(r.offsets)
	r.first = &Day{Weekday: (weekStart + time.Weekday(earliest)) % 7}
	r.first.Date = c.weekOf.dateOn(r.first.Weekday)
	if start != nil {
		earliest -= daysFrom(start.weekday(), r.first.Weekday)
	} else if r.first.Weekday != time.Monday && lastDay > 1 {
		r.note = "the first day is taken to be " + r.first.Weekday.String()
	}
	for i := range r.offsets {
		r.offsets[i] -= earliest
	}
	r.first = cmp.Or(start, r.first)
	return r
}

// firstWeekday says where a table's week begins, since weekdays form a circle. It is Monday, unless the table shows
// another week by running in order from Sunday or without a gap from another day, or the instance is then too short.
func firstWeekday(weekdays []time.Weekday, lastDay int) time.Weekday {
	span := func(first time.Weekday) (days int) {
		for _, weekday := range weekdays {
			days = max(days, daysFrom(first, weekday))
		}
		return days
	}
	top := weekdays[0]
	inOrder := slices.IsSortedFunc(weekdays, func(a, b time.Weekday) int { return daysFrom(top, a) - daysFrom(top, b) })
	if inOrder && span(top) <= lastDay && (top == time.Sunday || span(top) < len(weekdays)) {
		return top
	}
	fromMonday := slices.MinFunc(weekdays, func(a, b time.Weekday) int {
		return daysFrom(time.Monday, a) - daysFrom(time.Monday, b)
	})
	if span(fromMonday) <= lastDay {
		return fromMonday
	}
	return slices.MinFunc(weekdays, func(a, b time.Weekday) int { return span(a) - span(b) })
}

var weekTitle = pattern(`(?:^|[^\pL])(?:week (?:commencing|beginning|starting|of|from)|w/[cb]|wc|woche (?:ab|vom)|` +
	`semaine du|semana del)[.: ]+(.+)$`)

// weekBeginning returns the date in a title such as "Week commencing 04/01/2027", if there is one.
func weekBeginning(title []sheet.Row) spelling {
	for _, row := range title {
		found := weekTitle().FindStringSubmatch(sheet.Fold(strings.Join(slices.Compact(slices.Clone(row.Cells)), " ")))
		if found == nil {
			continue
		}
		if s := spell(found[1]); s.kind == byDate && s.hasYear {
			return s
		}
	}
	return spelling{}
}

// dateOn returns the one date that a spelling can be on a weekday, or else the zero time.
func (s spelling) dateOn(weekday time.Weekday) (found time.Time) {
	for _, o := range []order{dayFirst, monthFirst} {
		date, ok := s.date(o, 0)
		if !ok || date.Weekday() != weekday {
			continue
		}
		if !found.IsZero() && !found.Equal(date) {
			return time.Time{}
		}
		found = date
	}
	return found
}
