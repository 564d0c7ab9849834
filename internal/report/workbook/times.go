package workbook

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
)

// A period is a typed pair of times, in minutes from midnight.
type period struct{ from, to int }

var (
	clockTime = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d\d?)(?:[:.h]?([0-5]\d)(?::00)?|h)? ?(?:([ap])\.?m?\.?)?$`)
	})
	listMark  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(` ?(?:[,;/&+]|\band\b) ?`) })
	rangeMark = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(` ?(?:[\p{Pd}−]+|to) ?`) })
)

// isOff reports whether a cell is one of the usual ways to write no shift.
func isOff(cell string) bool {
	return slices.Contains([]string{"", offWord, "-", "–", "—"}, sheet.Fold(cell))
}

// parseTime reads 09:30, 9.30, 0930, 9h30, 9 and 9:30 pm. It takes 24:00 as 00:00.
func parseTime(written string) (minute int, ok bool) {
	parts := clockTime().FindStringSubmatch(strings.ToLower(sheet.Trim(written)))
	if parts == nil {
		return 0, false
	}
	hours, _ := strconv.Atoi(parts[1])
	minutes, _ := strconv.Atoi(parts[2])
	if parts[3] != "" {
		if hours < 1 || hours > 12 {
			return 0, false
		}
		hours %= 12
	}
	if parts[3] == "p" {
		hours += 12
	}
	minute = 60*hours + minutes
	return minute % minutesPerDay, minute <= minutesPerDay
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
		ends := rangeMark().Split(item, -1)
		if len(ends) != 2 {
			return nil, errNoTimes
		}
		p, err := parsePeriod(ends[0], ends[1])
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
		p, err := parsePeriod(from[i], to[i])
		if err != nil {
			return nil, err
		}
		periods = append(periods, p)
	}
	return periods, nil
}

func parsePeriod(start, end string) (period, error) {
	const noon = minutesPerDay / 2
	from, isStart := parseTime(start)
	to, isEnd := parseTime(end)
	if !isStart || !isEnd {
		return period{}, errNoTimes
	}
	// 9-5 is more likely eight hours than twenty, and 1-5pm four than sixteen.
	isBare := func(written string, minute int) bool {
		return minute >= 60 && minute < noon && written[0] != '0' && !strings.ContainsAny(written, "ap")
	}
	length := (to-from+minutesPerDay-1)%minutesPerDay + 1
	if length > noon && (isBare(end, to) && to <= from || isBare(start, from) && strings.Contains(end, "p")) {
		return period{}, errors.New("it may mean morning or afternoon; write 24-hour times such as 09:00-17:00")
	}
	return period{from, to}, nil
}

// place finds the slots of shifts that begin on a day. Those that touch become one.
func (l layout) place(periods []period, day int) (spans []span, err error) {
	for _, p := range periods {
		s, err := l.slotsOf(p, l.Days[day])
		if err != nil {
			return nil, err
		}
		spans = append(spans, s)
	}
	slices.SortFunc(spans, func(a, b span) int { return a.first - b.first })
	for i := len(spans) - 1; i > 0; i-- {
		if spans[i].first < spans[i-1].end {
			return nil, errors.New("the shifts overlap")
		}
		if spans[i].first == spans[i-1].end {
			spans[i-1].end = spans[i].end
			spans = slices.Delete(spans, i, i+1)
		}
	}
	return spans, nil
}

func (l layout) minuteOf(slot int) int {
	return (l.Model.Clock.Start + slot*l.Model.Clock.Minutes) % minutesPerDay
}

func (l layout) slotsOf(p period, day rota.Day) (span, error) {
	clock := l.Model.Clock
	first := day.First
	for first < day.End && l.minuteOf(first) != p.from {
		first++
	}
	length := (p.to-p.from+minutesPerDay-1)%minutesPerDay + 1
	if first == day.End || length%clock.Minutes != 0 {
		return span{}, fmt.Errorf("shifts must start and end with a slot, and the day's are %s long, from %s to %s",
			text.Count(clock.Minutes, "minute"), clock.Time(day.First), clock.Time(day.End))
	}
	end := first + length/clock.Minutes
	if end > l.Model.Slots {
		return span{}, fmt.Errorf("the rota ends before that, at %s", clock.Time(l.Model.Slots))
	}
	return span{first, end}, nil
}

// periodsOf is the inverse of place.
func (l layout) periodsOf(spans []span) (periods []period) {
	for _, s := range spans {
		periods = append(periods, period{l.minuteOf(s.first), l.minuteOf(s.end)})
	}
	return periods
}
