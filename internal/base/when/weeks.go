package when

import (
	"cmp"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// weekdayReadings tries each language, and a mix of them if none has all the words.
func (c *Calendar) weekdayReadings(lastDay int, start *Day) []Reading {
	words := weekdayWords(c.Labels)
	meanings := weekdaysIn(words)
	if mixed := allWeekdaysIn(words, anyLanguage); meanings == nil && mixed != nil {
		meanings = append(meanings, mixed)
	}
	return list.Map(meanings, func(weekdays []time.Weekday) Reading {
		r := c.weekReading(weekdays, lastDay, start)
		r.rare = !areInOrder(weekdays) // "ma, di" is Dutch rather than French
		return r
	})
}

func (c *Calendar) weekReading(weekdays []time.Weekday, lastDay int, start *Day) (r Reading) {
	weekStart := firstWeekday(weekdays, lastDay)
	if c.Labels[0].Kind == WeekAndDay && weekStart != time.Sunday {
		weekStart = time.Monday
	} else if start != nil && c.Labels[0].Kind == Weekday {
		weekStart = start.Weekday
	}
	for i, week := range c.weekNumbers() {
		r.Offsets = append(r.Offsets, 7*week+daysFrom(weekStart, weekdays[i]))
	}
	earliest := slices.Min(r.Offsets)
	r.First = &Day{Weekday: (weekStart + time.Weekday(earliest)) % 7}
	r.First.Date = c.WeekOf.dateOn(r.First.Weekday)
	if start != nil {
		earliest -= daysFrom(start.Weekday, r.First.Weekday)
	} else if r.First.Weekday != time.Monday && lastDay > 1 {
		r.Note = "the first day is taken to be " + r.First.Weekday.String()
	}
	for i := range r.Offsets {
		r.Offsets[i] -= earliest
	}
	r.First = cmp.Or(start, r.First)
	return r
}

// weekNumbers counts on over New Year, where week 1 follows week 52 or 53.
func (c *Calendar) weekNumbers() []int {
	const weeksPerYear = 52
	weeks := list.Map(c.Labels, func(l Label) int { return l.count })
	last := slices.Max(weeks)
	if last >= weeksPerYear && slices.Contains(weeks, 1) && !slices.Contains(weeks, weeksPerYear/2) {
		for i, week := range weeks {
			if week < weeksPerYear/2 {
				weeks[i] += last
			}
		}
	}
	return weeks
}

// firstWeekday says where a table's week begins, since weekdays form a circle. It is Monday, unless the table shows
// another week by running in order from Sunday or without a gap from another day, or the rota is then too short.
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
	return slices.MinFunc(list.Distinct(weekdays), func(a, b time.Weekday) int { return span(a) - span(b) })
}

var weekTitle = text.Pattern(`(?:^|[^\pL])(?:week (?:commencing|beginning|starting|start|of|from)|w/[cb]|wc|` +
	`woche (?:ab|vom)|semaine du|semana del?|settimana dal|week van)[.: ]+(.+)$`)

// WeekBeginning returns the date in a title such as "Week commencing 04/01/2027", if there is one.
func WeekBeginning(title string) Label {
	if found := weekTitle().FindStringSubmatch(sheet.Plain(title)); found != nil {
		for _, m := range Meanings(found[1]) { // a cell's format may add a time
			if m.Day.Kind == Date && m.Day.hasYear {
				return m.Day
			}
		}
	}
	return Label{}
}

// SixDaysBefore returns the beginning of the week that ends on a date.
func (l Label) SixDaysBefore() Label {
	l.endsWeek, l.weekday = true, ""
	return l
}

// InWeekOf gives a weekday its date, in the week that begins on another label's. Other labels stay as they are.
func (l Label) InWeekOf(beginning Label) Label {
	if l.Kind != Weekday || beginning.Kind != Date || len(l.Weekdays()) > 1 {
		return l
	}
	beginning.Text = l.Text + " in the week of " + beginning.Text
	beginning.weekday, beginning.beginsWeek = l.weekday, true
	return beginning
}

// dateOn returns the one date that a label can be on a weekday, or else the zero time.
func (l Label) dateOn(weekday time.Weekday) time.Time {
	var found []time.Time
	for _, o := range []Order{DayFirst, MonthFirst} {
		if date, ok := l.DateIn(o, 0); ok && date.Weekday() == weekday {
			found = append(found, date)
		}
	}
	if len(list.Distinct(found)) != 1 {
		return time.Time{}
	}
	return found[0]
}
