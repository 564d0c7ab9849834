package report

// A spreadsheet writes a date back in its own order and spelling. So a heading is reduced to its words and
// numbers, and the slots are labelled in each order in turn, until one order accounts for them all.

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/report/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	weekdayNames = "monday tuesday wednesday thursday friday saturday sunday"
	monthNames   = "january february march april may june july august september october november december"
)

// heading names a slot in CSV and JSON. A date is written as programs read it.
func heading(m *roster.Model, slot int) string {
	if !rota.HasDates(m) {
		return m.Time(slot)
	}
	return withTime(m, slot, rota.Begins(m, slot).Format(time.DateOnly))
}

func withTime(m *roster.Model, slot int, day string) string {
	if m.Clock.Minutes == minutesPerDay {
		return day
	}
	return day + " " + m.Clock.Time(slot)
}

// dayLabellings lists the other ways to head the slots of named days.
func dayLabellings(m *roster.Model) (labellings [][]string) {
	layouts := []string{"Mon"}
	if rota.HasDates(m) {
		layouts = append(layouts, "2 1 2006", "1 2 2006", "2 1 06", "1 2 06", "06 1 2", "2 1", "1 2",
			"2 Jan 2006", "Jan 2 2006", "2006 Jan 2", "2 Jan 06", "Jan 2 06", "2 Jan", "Jan 2")
	}
	for _, layout := range layouts {
		labels := make([]string, m.Slots)
		for slot := range labels {
			labels[slot], _ = dayKey(withTime(m, slot, rota.Begins(m, slot).Format(layout)))
		}
		labellings = append(labellings, labels)
	}
	return labellings
}

var timeAtEnd = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(.*?)(?:(\d)t|\s+)(\d?\d:\d\d(?::\d\d)?\s*(?:[ap]m)?)$`)
})

// dayKey gives one form to the spellings of a day with or without a time, and reports whether the heading is one.
func dayKey(heading string) (key string, isDay bool) {
	day, clock := canonical(heading), "00:00"
	if parts := timeAtEnd().FindStringSubmatch(day); parts != nil {
		day, clock = parts[1]+parts[2], canonical(parts[3])
	} else if strings.Contains(day, ":") {
		return day, false
	}
	var weekday string
	var date []string
	hasMonth, hasOther := false, false
	for _, word := range strings.FieldsFunc(day, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) }) {
		number, err := strconv.Atoi(word)
		switch {
		case err == nil:
			date = append(date, strconv.Itoa(number))
		case abbreviates(word, weekdayNames):
			weekday = word[:3]
		case abbreviates(word, monthNames):
			date = append(date, word[:3])
			hasMonth = true
		default:
			date = append(date, word)
			hasOther = true
		}
	}
	if weekday != "" && (hasOther || date == nil) {
		return strings.Join(slices.Concat([]string{weekday}, date, []string{clock}), " "), true
	}
	return strings.Join(append(date, clock), " "), !hasOther && (hasMonth || len(date) > 1)
}

func abbreviates(word, names string) bool {
	return len(word) >= 3 && strings.Contains(" "+names, " "+word)
}
