package rota

import (
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	minutesPerDay = 24 * 60
	daysPerWeek   = 7
)

// A Day is the slots that begin on one calendar day. Without a clock, the whole row is one.
type Day struct {
	First, End int
	Name       string    // "Mon 4 Jan", "Mon", "Mon of week 2" or "day 8"; empty for a lone day without a name
	Date       time.Time // zero if the days have no dates
}

// NamesDays reports whether the model's days are weekdays or dates.
func NamesDays(m *roster.Model) bool { return m.Clock != nil && m.Clock.Day != nil }

// HasDates reports whether the model's days are dates.
func HasDates(m *roster.Model) bool { return NamesDays(m) && !m.Clock.Day.Date.IsZero() }

// UsesWeeks reports whether a model has any of the keys for weeks. Without them, its outputs keep their first form.
func UsesWeeks(m *roster.Model) bool {
	hasRules := func(t roster.Terms) bool {
		return len(t.Forbid)+len(t.Avoid)+len(t.Totals)+len(t.SameStart)+len(t.Runs) > 0
	}
	inGroup := func(g roster.Group) bool { return hasRules(g.Terms) || len(g.NeverAt)+len(g.Tags)+len(g.Past) > 0 }
	return NamesDays(m) || len(m.Cover)+len(m.Together)+len(m.Grammar.Sets) > 0 || hasRules(m.Terms) ||
		m.Cycle != roster.NoCycle || slices.ContainsFunc(m.Groups, inGroup)
}

// GoesByDays reports whether a roster of the model is shown day by day.
func GoesByDays(m *roster.Model) bool {
	return m.Clock != nil && m.Slots*m.Clock.Minutes > minutesPerDay && UsesWeeks(m)
}

// Begins returns when a slot begins, in a model that names its days. Without dates, only the weekday and time count.
func Begins(m *roster.Model, slot int) time.Time {
	day := m.Clock.Day.Date.UTC()
	day = day.AddDate(0, 0, int(m.Clock.Day.Weekday-day.Weekday()))
	minute := m.Clock.Start%minutesPerDay + slot*m.Clock.Minutes
	return day.AddDate(0, 0, minute/minutesPerDay).Add(time.Duration(minute%minutesPerDay) * time.Minute)
}

func daysOf(m *roster.Model) []Day {
	if m.Clock == nil || !NamesDays(m) && m.Slots*m.Clock.Minutes <= minutesPerDay {
		return []Day{{End: m.Slots}}
	}
	return calendarDays(m)
}

func calendarDays(m *roster.Model) (days []Day) {
	ordinal := func(slot int) int { return (m.Clock.Start%minutesPerDay + slot*m.Clock.Minutes) / minutesPerDay }
	for slot := range m.Slots {
		if slot == 0 || ordinal(slot) != ordinal(slot-1) {
			day := Day{First: slot, Name: m.DayName(slot)}
			if HasDates(m) {
				day.Date = m.Clock.Day.Date.AddDate(0, 0, ordinal(slot))
			}
			days = append(days, day)
		}
		days[len(days)-1].End = slot + 1
	}
	return days
}
