package roster

import (
	"fmt"
	"strconv"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

const (
	minutesPerDay = 24 * 60
	daysPerWeek   = 7
)

// When names the slots from first to last, with their times if there is a clock, and their days if it names them.
func (m *Model) When(first, last int) string {
	if m.namesDays() {
		from, to := m.ends(first, last)
		if to == "" {
			return from
		}
		return from + " to " + to
	}
	slots := fmt.Sprintf("slots %d..%d", first, last)
	if first == last {
		slots = fmt.Sprintf("slot %d", first)
	}
	if m.Clock == nil {
		return slots
	}
	return fmt.Sprintf("%s-%s (%s)", m.Time(first), m.Clock.Time(last+1), slots)
}

// Time names the start of a slot: its number, or its time, after its day if that has a name or the row lasts
// more than one. A slot that is a named day has no time.
func (m *Model) Time(slot int) string {
	switch {
	case m.Clock == nil:
		return strconv.Itoa(slot)
	case m.namesDays() && m.Clock.Minutes == minutesPerDay:
		return m.DayName(slot)
	case m.namesDays() || m.Slots*m.Clock.Minutes > minutesPerDay || m.minute(slot) < 0:
		return m.DayName(slot) + " " + m.Clock.Time(slot)
	}
	return m.Clock.Time(slot)
}

// DayName names the day on which a slot begins: "Mon 4 Jan", "Mon", "Mon of week 2" or "day 8". It needs a clock.
// In the past, a day without a date is "Sun of the week before" or "day -1".
func (m *Model) DayName(slot int) string {
	if m.namesDays() {
		return m.dayName(number.Floor(m.minute(slot), minutesPerDay))
	}
	day := number.Floor(m.Clock.Start+slot*m.Clock.Minutes, minutesPerDay)
	if day >= 0 {
		day++
	}
	return fmt.Sprintf("day %d", day)
}

func (m *Model) slotIsDay() bool { return m.Clock != nil && m.Clock.Minutes == minutesPerDay }

func (m *Model) namesDays() bool { return m.Clock != nil && m.Clock.Day != nil }

// minute counts from the midnight before slot 0.
func (m *Model) minute(slot int) int { return m.Clock.Start%minutesPerDay + slot*m.Clock.Minutes }

func (m *Model) dayName(day int) string {
	weekday := time.Weekday(number.Mod(int(m.Clock.Day.Weekday)+day, daysPerWeek)).String()[:3]
	switch {
	case !m.Clock.Day.Date.IsZero():
		return weekday + " " + m.date(day)
	case day < -daysPerWeek:
		return fmt.Sprintf("%s %d weeks before", weekday, -number.Floor(day, daysPerWeek))
	case day < 0:
		return weekday + " of the week before"
	case m.minute(m.Slots-1) >= daysPerWeek*minutesPerDay:
		return fmt.Sprintf("%s of week %d", weekday, day/daysPerWeek+1)
	}
	return weekday
}

// date has the year only if the row, from that day on if it is in the past, is long enough
// to meet a date twice.
func (m *Model) date(day int) string {
	const daysPerYear = 365
	date := m.Clock.Day.Date.UTC().AddDate(0, 0, day)
	if m.minute(m.Slots-1)-min(day, 0)*minutesPerDay >= daysPerYear*minutesPerDay {
		return date.Format("2 Jan 2006")
	}
	return date.Format("2 Jan")
}

// ends names the two ends of some slots on named days. If one name says it all, the second is empty.
func (m *Model) ends(first, last int) (from, to string) {
	begin, end := m.minute(first), m.minute(last+1)
	wholeDays := m.Clock.Minutes == minutesPerDay || begin%minutesPerDay == 0 && end%minutesPerDay == 0
	switch {
	case wholeDays && end-begin == minutesPerDay:
		return m.DayName(first), ""
	case wholeDays:
		return m.DayName(first), m.dayName(number.Floor(end, minutesPerDay) - 1)
	case end-begin < minutesPerDay:
		return m.Time(first) + "-" + m.Clock.Time(last+1), ""
	}
	return m.Time(first), m.Time(last + 1)
}

// edges names the start of one slot and the end of another, which may be in another row.
func (m *Model) edges(first, last int) (from, to string) {
	switch {
	case m.Clock == nil:
		return fmt.Sprintf("slot %d", first), fmt.Sprintf("slot %d", last)
	case m.slotIsDay() || m.minute(first)%minutesPerDay == 0 && m.minute(last+1)%minutesPerDay == 0:
		return m.DayName(first), m.DayName(last)
	}
	return m.Time(first), m.Time(last + 1)
}

// at is When with its preposition.
func (m *Model) at(first, last int) string {
	if !m.namesDays() {
		return "at " + m.When(first, last)
	}
	from, to := m.ends(first, last)
	if to == "" {
		return "on " + from
	}
	return "from " + from + " to " + to
}
