package forecast

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// weekdayIn reads a word in one language. Every language has the full English names, which daysIn returns.
func weekdayIn(word string, language int) (time.Weekday, bool) {
	meanings := weekdaysOf(word, language)
	if meanings == nil && strings.HasSuffix(word, "day") {
		meanings = weekdaysOf(word, 0)
	}
	if len(meanings) != 1 {
		return 0, false
	}
	return meanings[0], true
}

// weekdaysIn returns the words' weekdays in each language that has them all.
func weekdaysIn(words []string) (readings [][]time.Weekday) {
	for language := range languages {
		var weekdays []time.Weekday
		for _, word := range words {
			if weekday, ok := weekdayIn(word, language); ok {
				weekdays = append(weekdays, weekday)
			}
		}
		if len(weekdays) == len(words) {
			readings = append(readings, weekdays)
		}
	}
	return readings
}

// bareWeekdays returns the words of the labels that are only weekdays.
func bareWeekdays(labels []string) (words []string) {
	for _, label := range labels {
		if s := spell(label); s.kind == byWeekday {
			words = append(words, s.weekday)
		}
	}
	return words
}

func inOneLanguage(labels []string) bool { return weekdaysIn(bareWeekdays(labels)) != nil }

func areConsecutiveWeekdays(labels []string) bool {
	words := bareWeekdays(labels)
	return len(words) == len(labels) && slices.ContainsFunc(weekdaysIn(words), func(weekdays []time.Weekday) bool {
		for i, weekday := range weekdays {
			if daysFrom(weekdays[0], weekday) != i%7 {
				return false
			}
		}
		return true
	})
}

var (
	weekdayRange = pattern(`^(\pL+)\.?(?: ?(?:-|–|—|\.\.) ?| (?:to|thru|through|bis|a|au|al|t/m|tot) )(\pL+)\.?$`)
	weekdayList  = pattern(`\.? ?[,/&+] ?| (?:and|und|et|en|y) `)
	workingDays  = phrases(`weekdays|werktage?|werktags|weekdagen`)
	weekendDays  = phrases(`weekends?|wochenende`)
)

// daysIn lists the weekdays of a label for several, such as Mon-Fri, Sat/Sun or weekend. It is nil for any other.
func daysIn(label string) (days []string) {
	if len(label) > 60 || strings.ContainsAny(label, "0123456789") {
		return nil
	}
	label = withoutAccents(sheet.Fold(label))
	if workingDays.has(label) {
		label = "monday-friday"
	} else if weekendDays.has(label) {
		label = "saturday-sunday"
	}
	words := weekdayList().Split(label, -1)
	ends := weekdayRange().FindStringSubmatch(label)
	if ends != nil {
		words = ends[1:]
	}
	if len(words) < 2 {
		return nil
	}
	readings := slices.CompactFunc(weekdaysIn(words), slices.Equal)
	if len(readings) != 1 {
		return nil
	}
	weekdays := readings[0]
	if ends != nil {
		first, length := weekdays[0], daysFrom(weekdays[0], weekdays[1])+1
		weekdays = nil
		for i := range time.Weekday(length) {
			weekdays = append(weekdays, (first+i)%7)
		}
	}
	for _, weekday := range weekdays {
		days = append(days, weekday.String())
	}
	return days
}

func sameWeekday(word, other string) bool {
	return slices.ContainsFunc(weekdaysOf(word, -1), func(weekday time.Weekday) bool {
		return slices.Contains(weekdaysOf(other, -1), weekday)
	})
}

// countWeeks numbers the days of a list of weekdays that runs on for more than a week. It returns any other as it is.
func countWeeks(days []string) []string {
	if len(days) <= 7 || !areConsecutiveWeekdays(days) {
		return days
	}
	counted := make([]string, len(days))
	for i, day := range days {
		counted[i] = fmt.Sprint("day ", i+1, " ", day)
	}
	return counted
}
