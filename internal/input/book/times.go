package book

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

// A period is a typed pair of times, in minutes from midnight.
type period struct{ from, to int }

var listMark = text.Pattern(` ?(?:[,;/&+]|\band\b) ?`)

// isOff reports whether a cell is one of the usual ways to write no shift.
func isOff(cell string) bool {
	return slices.Contains([]string{"", OffWord, "-", "–", "—"}, sheet.Fold(cell))
}

// parseTime takes 24:00 as 00:00.
func parseTime(written string) (minute int, ok bool) {
	at, ok := when.ReadSpan(written)
	return at.Start % minutesPerDay, ok && at.Length == 0 && at.Start <= minutesPerDay
}

// splitList cuts a cell at commas and the like, and at line breaks.
func splitList(cell string) []string {
	if isOff(cell) {
		return nil
	}
	var items []string
	for _, item := range listMark().Split(sheet.Fold(strings.ReplaceAll(cell, "\n", ",")), -1) {
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

var errNoTimes = errors.New("write times such as 09:00-17:30, or off")

func parsePeriods(cell string) (periods []period, err error) {
	for _, item := range splitList(cell) {
		p, err := parsePeriod(item)
		if err != nil {
			return nil, err
		}
		periods = append(periods, p)
	}
	return periods, nil
}

func parseStartsAndEnds(starts, ends string) (periods []period, err error) {
	from, to := splitList(starts), splitList(ends)
	if len(from) != len(to) {
		return nil, errors.New("give each start an end, or clear both")
	}
	for i := range from {
		p, err := parsePeriod(from[i] + "-" + to[i])
		if err != nil {
			return nil, err
		}
		periods = append(periods, p)
	}
	return periods, nil
}

func parsePeriod(written string) (period, error) {
	span, ok := when.ReadSpan(written)
	switch {
	case !ok || span.Length == 0 || span.Start > minutesPerDay || span.EndsAfter24:
		return period{}, errNoTimes
	case span.Unclear:
		return period{}, errors.New("it may mean morning or afternoon; write 24-hour times such as 09:00-17:00")
	}
	return period{span.Start % minutesPerDay, span.End() % minutesPerDay}, nil
}

// place finds the slots of shifts that begin on a day. Those that touch become one. None may pass the limit.
func (l Layout) place(periods []period, day, limit int) (spans []Span, err error) {
	for _, p := range periods {
		s, err := l.slotsOf(p, l.Days[day], limit)
		if err != nil {
			return nil, err
		}
		spans = append(spans, s)
	}
	slices.SortFunc(spans, func(a, b Span) int { return a.First - b.First })
	for i := len(spans) - 1; i > 0; i-- {
		if spans[i].First < spans[i-1].End {
			return nil, errors.New("the shifts overlap")
		}
		if spans[i].First == spans[i-1].End {
			spans[i-1].End = spans[i].End
			spans = slices.Delete(spans, i, i+1)
		}
	}
	return spans, nil
}

func (l Layout) minuteOf(slot int) int {
	return (l.Model.Clock.Start + slot*l.Model.Clock.Minutes) % minutesPerDay
}

func (l Layout) slotsOf(p period, day rota.Day, limit int) (Span, error) {
	clock := l.Model.Clock
	first := day.First
	for first < day.End && l.minuteOf(first) != p.from {
		first++
	}
	length := (p.to-p.from+minutesPerDay-1)%minutesPerDay + 1
	if first == day.End || length%clock.Minutes != 0 {
		return Span{}, fmt.Errorf("shifts must start and end with a slot, and the day's are %s long, from %s to %s",
			text.Count(clock.Minutes, "minute"), clock.Time(day.First), clock.Time(day.End))
	}
	end := first + length/clock.Minutes
	if end > limit {
		return Span{}, fmt.Errorf("the rota ends before that, at %s", clock.Time(l.Model.Slots))
	}
	return Span{first, end}, nil
}

// periodsOf is the inverse of place.
func (l Layout) periodsOf(spans []Span) (periods []period) {
	for _, s := range spans {
		periods = append(periods, period{l.minuteOf(s.First), l.minuteOf(s.End)})
	}
	return periods
}
