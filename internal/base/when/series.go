package when

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

// A Hint is what a heading says of the cells of its row or column.
type Hint int

// The hints.
const (
	Anything   Hint = iota
	MayBeHours      // numbers that rise in even steps are times
	AreDays
	AreTimes
)

// A Series holds the meaning of each cell of a row or a column.
type Series struct {
	Moments   []Moment
	NumbersAs string // how plain numbers were read as times, such as "hours"; empty if none were
}

// A cell of a series has a meaning once it is settled.
type cell struct {
	text     string
	meanings []Moment
	settled  *Moment
}

func (c cell) asDay() Moment  { return list.First(c.meanings, func(m Moment) bool { return !m.Timed }) }
func (c cell) asTime() Moment { return list.First(c.meanings, func(m Moment) bool { return m.Timed }) }

// ReadSeries reads cells together, since some are days or times only among others: M T W T F, 30.12 31.12, 9-10 10-11.
func ReadSeries(texts []string, hint Hint) (s Series) {
	s.Moments = make([]Moment, len(texts))
	var plain, faint []cell
	for i, text := range texts {
		c := cell{text, Meanings(text), &s.Moments[i]}
		*c.settled = list.First(c.meanings, func(m Moment) bool { return !m.isFaint() })
		if !c.settled.IsZero() {
			plain = append(plain, c)
		} else if text != "" {
			faint = append(faint, c)
		}
	}
	settleWeekdaysWithNumbers(plain)
	dropMidnights(plain)
	faint = settleWorkingWeek(plain, faint)
	switch {
	case settleInitials(faint):
	case hint == AreDays || hint != AreTimes && areShortDates(faint):
		settle(faint, cell.asDay)
	case hint == AreTimes || hint == MayBeHours && riseEvenly(faint):
		settle(faint, cell.asTime)
		s.NumbersAs = settleNumbers(faint)
	case slices.ContainsFunc(plain, func(c cell) bool { return c.settled.Time.half }):
		settle(list.Only(faint, func(c cell) bool { return c.asTime().Time.half }), cell.asTime) // 11am, noon
	}
	chain(s.Moments, list.Only(faint, func(c cell) bool { return c.settled.IsZero() && c.asTime().Time.Length > 0 }))
	return s
}

func settle(cells []cell, meaning func(cell) Moment) {
	for _, c := range cells {
		*c.settled = meaning(c)
	}
}

// chain takes faint ranges for times if they follow one another, and settles the 12-hour clock in all.
func chain(moments []Moment, faintRanges []cell) {
	settle(faintRanges, cell.asTime)
	spans := list.Map(moments, func(m Moment) Span { return m.Time })
	if !Chain(spans) {
		settle(faintRanges, func(cell) Moment { return Moment{} })
		return
	}
	for i, span := range spans {
		moments[i].Time = span
	}
}

// settleWeekdaysWithNumbers takes "Mon 8-12" or "Mon 9" for hours, unless all such cells make a run of days.
func settleWeekdaysWithNumbers(cells []cell) {
	cells = list.Only(cells, func(c cell) bool { return len(c.meanings) > 1 && c.asTime().Day.Kind == Weekday })
	labels := list.Distinct(list.Map(cells, func(c cell) Label { return c.asDay().Day }))
	if len(labels) == 0 {
		return
	}
	calendar := Calendar{Labels: labels, Orders: OrdersOf(labels)}
	isLoneRange := len(labels) == 1 && cells[0].asTime().Time.Length > 0
	if isLoneRange || !calendar.isRunOfDays() {
		settle(cells, cell.asTime)
	}
}

// dropMidnights reads dates without their times, if a program has written them all with 00:00.
func dropMidnights(cells []cell) {
	isMidnight := func(c cell) bool { return c.settled.HasDay() && c.settled.Time.Start+c.settled.Time.Length == 0 }
	if list.All(cells, isMidnight) {
		settle(cells, func(c cell) Moment { return Moment{Day: c.settled.Day} })
	}
}

// settleWorkingWeek takes "Weekday" for Monday to Friday, if the other days are all at the weekend.
func settleWorkingWeek(plain, faint []cell) (rest []cell) {
	isAtWeekend := func(c cell) bool {
		days := c.settled.Day.Weekdays()
		return c.settled.Day.Kind == Weekday &&
			(slices.Contains(days, time.Saturday) || slices.Contains(days, time.Sunday))
	}
	if !list.All(plain, isAtWeekend) {
		return faint
	}
	for _, c := range faint {
		if workingWeek.Is(c.text) {
			c.settled.Day = ReadLabel("Monday-Friday")
		} else {
			rest = append(rest, c)
		}
	}
	return rest
}

func settleInitials(cells []cell) bool {
	cells = list.Only(cells, func(c cell) bool { return len(c.text) == 1 && !isDigit(c.text[0]) })
	letters := list.Map(cells, func(c cell) string { return strings.ToLower(c.text) })
	weekdays := weekdaysOfInitials(strings.Join(letters, ""))
	for i, weekday := range weekdays {
		cells[i].settled.Day = ReadLabel(weekday.String())
	}
	return weekdays != nil
}

const shortestSeries = 4

// areShortDates is true of days such as 30.12 or 46391 that follow one another, with day or month first.
func areShortDates(cells []cell) bool {
	labels := list.Map(cells, func(c cell) Label { return c.asDay().Day })
	labels = slices.Compact(list.Only(labels, func(l Label) bool {
		return l.openOrder || l.Kind == Date && l.numbers[0] >= 2015 && l.numbers[0] <= 2060
	}))
	follow := func(o Order, year int) bool {
		first, _ := labels[0].DateIn(o, year)
		for i, l := range labels {
			date, exists := l.DateIn(o, first.AddDate(0, 0, i).Year())
			if !exists || !date.Equal(first.AddDate(0, 0, i)) {
				return false
			}
		}
		return true
	}
	const leap, common = 2000, 2001
	return (len(labels) >= shortestSeries || len(labels) > 1 && !labels[0].openOrder) &&
		(follow(DayFirst, leap) || follow(DayFirst, common) || follow(MonthFirst, leap) || follow(MonthFirst, common))
}

// riseEvenly is true of numbers such as 9 or 0930 that rise in even steps of up to an hour. From 1 they only count.
func riseEvenly(cells []cell) bool {
	seen := map[string]bool{}
	cells = list.Only(cells, func(c cell) bool {
		isNew := !seen[c.text]
		seen[c.text] = true
		return isNew && c.meanings != nil
	})
	if len(cells) < shortestSeries || cells[0].text == "1" {
		return false
	}
	step := Until(cells[0].asTime().Time.Start, cells[1].asTime().Time.Start)
	for i, c := range cells[1:] {
		if !c.asTime().Timed || Until(cells[i].asTime().Time.Start, c.asTime().Time.Start) != step {
			return false
		}
	}
	return step <= Hour
}

// settleNumbers reads plain numbers as times, all on one scale, and names that.
func settleNumbers(cells []cell) (as string) {
	valueOf := func(c cell) float64 {
		value, err := strconv.ParseFloat(strings.Replace(c.text, ",", ".", 1), 64)
		if err != nil || !plainNumber().MatchString(c.text) || value < 0 || value > 1e6 {
			return math.NaN()
		}
		return value
	}
	cells = list.Without(cells, func(c cell) bool { return math.IsNaN(valueOf(c)) })
	if cells == nil {
		return ""
	}
	as, minutesOf := scaleOf(list.Map(cells, valueOf))
	for _, c := range cells {
		minutes := minutesOf(valueOf(c))
		written := c.asTime().Time
		*c.settled = Moment{Time: written, Timed: !math.IsNaN(minutes)}
		if c.settled.Timed && int(minutes) != written.Start {
			c.settled.Time = Span{Start: int(minutes)}
		}
		if start := &c.settled.Time.Start; *start > 2*FullDay { // a spreadsheet's count of days
			c.settled.Day = ReadLabel(serialDate(*start / FullDay).Format(time.DateOnly))
			*start %= FullDay
		}
	}
	return as
}

func scaleOf(values []float64) (as string, minutesOf func(float64) float64) {
	areMultiples := func(of float64) bool {
		return list.All(values, func(value float64) bool { return math.Mod(value, of) == 0 })
	}
	least, most, whole := slices.Min(values), slices.Max(values), areMultiples(1)
	switch {
	case !whole && (most <= 1 || least > 10_000):
		return "a spreadsheet's fractions of a day", func(value float64) float64 { return math.Round(value * FullDay) }
	case most <= 30 && areMultiples(0.25):
		return "hours", func(value float64) float64 { return Hour * value }
	}
	return "hours and minutes", func(value float64) float64 {
		if !whole {
			value *= 100
		}
		digits := math.Round(value)
		if math.Mod(digits, 100) >= 60 || digits > 3000 || math.Abs(digits-value) > 1e-6 {
			return math.NaN()
		}
		return Hour*math.Floor(digits/100) + math.Mod(digits, 100)
	}
}
