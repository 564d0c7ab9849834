package rosterfile

import (
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Heading names a slot in CSV and JSON. A date is written as programs read it.
func Heading(m *roster.Model, slot int) string {
	if !rota.HasDates(m) {
		return m.Time(slot)
	}
	day := rota.Begins(m, slot).Format(time.DateOnly)
	if m.Clock.Minutes == minutesPerDay {
		return day
	}
	return day + " " + m.Clock.Time(slot)
}

// A key is the form in which a heading is matched.
type key struct {
	day, time string // each is empty if it has none that can be held against the model's
	other     string // folded, if it has neither
}

// keysOf reads headings once for each order of day and month, since a spreadsheet writes a date back in its own.
func keysOf(m *roster.Model, headings []string) (readings [][]key) {
	headings = list.Map(headings, unquote)
	moments := when.ReadSeries(headings, hintFor(m)).Moments
	if rota.HasDates(m) {
		when.DateDaysOfMonth(moments, m.Clock.Day.Date)
	}
	labels := list.Distinct(list.Map(moments, func(at when.Moment) when.Label { return at.Day }))
	for _, order := range when.OrdersOf(labels) {
		days := map[when.Label]string{}
		for _, label := range labels {
			days[label] = dayKey(m, label.Among(labels), order)
		}
		keys := make([]key, len(headings))
		for column, at := range moments {
			isTime := at.Timed && m.Clock != nil && (at.Time.Length == 0 || at.Time.Length == m.Clock.Minutes)
			switch day := days[at.Day]; {
			case day != "", isTime && !at.HasDay():
				keys[column] = key{day: day, time: when.Clock(at.Time.Start)}
			default:
				keys[column] = key{other: sheet.Fold(headings[column])}
			}
		}
		readings = append(readings, keys)
	}
	return slices.CompactFunc(readings, slices.Equal)
}

func hintFor(m *roster.Model) when.Hint {
	if rota.HasDates(m) && m.Clock.Minutes == minutesPerDay {
		return when.AreDays
	}
	return when.Anything
}

// dayKey gives one form to a day that is named as the model's are, or returns "": a date needs dates.
func dayKey(m *roster.Model, label when.Label, order when.Order) string {
	switch {
	case m.Clock == nil:
	case label.Kind == when.Date && rota.HasDates(m):
		middle := m.Clock.Day.Date.AddDate(0, 0, m.Slots*m.Clock.Minutes/minutesPerDay/2)
		if date, exists := label.DateNear(order, middle); exists {
			return date.Format(time.DateOnly)
		}
		return label.Text
	case (label.Kind == when.Weekday || label.Kind == when.WeekAndDay) && rota.NamesDays(m),
		label.Kind == when.Count && label.IsDay() && !rota.NamesDays(m):
		return sheet.Fold(label.Text)
	}
	return ""
}
