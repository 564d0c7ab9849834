package forecast

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A spelling is what the label of a day says by itself. The other labels settle what it leaves open.
type spelling struct {
	kind      dayKind
	weekday   string // the word, if there is one
	numbers   [3]int // year, month and day; if the order is open, the numbers as written
	openOrder bool
	dotted    bool // as in 03.04.2024, where the day comes first
	hasYear   bool
	count     int // the number of a counted day, or of a weekday's week
}

type dayKind int

const (
	notADay       dayKind = iota
	byDate                // 22 Apr 2024
	byWeekday             // Monday
	byWeekAndName         // week 17 Monday
	byCount               // day 3
)

// An order is that of the numbers in a date such as 03/04/24.
type order int

const (
	dayFirst order = iota
	monthFirst
	yearFirst
)

var (
	dayToken     = pattern(`\d+(?:st|nd|rd|th|er|o)\b|\d+|\pL+`)
	numericDate  = pattern(`\d[-/.]\d`)
	midnightTail = pattern(`[ t]0?0:00(:00(\.0+)?)?z?$| 12:00(:00)? am$`)
	fillers      = strings.Fields("de del of the at um den der le el il kl r feira 年 月 日")
)

// isDay is true of a cell that names a day whatever its heading. 3, 1.5 and 8-9 do not.
func isDay(cell string) bool {
	if len(cell) > 60 || isNumber(cell) || len(cell) <= 5 && strings.Trim(cell, "0123456789") == "-" {
		return false
	}
	return spell(cell).kind != notADay
}

// spell reads a label for several days as the first of them, and passes over the end of "Mon (bank holiday)".
func spell(label string) spelling {
	if days := daysIn(label); days != nil {
		label = days[0]
	}
	if day, remark, found := strings.Cut(label, "("); found && closedWords.has(strings.TrimSuffix(remark, ")")) {
		label = day
	}
	return spellDay(label)
}

func spellDay(label string) (s spelling) {
	label = midnightTail().ReplaceAllString(withoutAccents(sheet.Fold(label)), "")
	if strings.ContainsAny(label, ":%") {
		return s
	}
	var digits, words []string
	for _, token := range dayToken().FindAllString(label, 12) {
		if token[0] >= '0' && token[0] <= '9' {
			digits = append(digits, strings.TrimRight(token, "stndrheo"))
		} else if !slices.Contains(fillers, token) {
			words = append(words, token)
		}
	}
	// "mar" is March or Tuesday. A weekday comes before the month, and digits may hold the month already.
	var month time.Month
	for i, word := range slices.Backward(words) {
		if monthOf(word) != 0 && digits != nil && !numericDate().MatchString(label) {
			month = monthOf(word)
			words = slices.Delete(words, i, i+1)
			break
		}
	}
	inWeek := false
	for _, word := range words {
		switch {
		case weekdaysOf(word, -1) != nil && s.weekday != "" && !sameWeekday(word, s.weekday):
			return spelling{}
		case weekdaysOf(word, -1) != nil:
			s.weekday = word
		case weekWords.has(word):
			inWeek = true
		case !dayWords.has(word):
			return spelling{}
		}
	}
	if inWeek && len(digits) == 1 && s.weekday != "" {
		s.kind = byWeekAndName
		s.count, _ = strconv.Atoi(digits[0])
	} else if !inWeek {
		s.dotted = strings.Contains(label, ".") && !strings.Contains(label, "/")
		s.readDigits(digits, month)
	}
	return s
}

func (s *spelling) readDigits(digits []string, month time.Month) {
	if len(digits) > 3 || slices.ContainsFunc(digits, func(d string) bool { return len(d) > 8 }) {
		return
	}
	var n [3]int
	for i, written := range digits {
		n[i], _ = strconv.Atoi(written)
	}
	s.kind = byDate
	s.hasYear = true
	switch {
	case digits == nil && s.weekday != "":
		s.kind = byWeekday
	case digits == nil:
		s.kind = notADay
	case month != 0 && len(digits) == 1:
		s.numbers = [3]int{0, int(month), n[0]}
		s.hasYear = false
	case month != 0 && len(digits[0]) == 4:
		s.numbers = [3]int{n[0], int(month), n[1]}
	case month != 0:
		s.numbers = [3]int{n[1], int(month), n[0]}
	case len(digits) == 1 && len(digits[0]) == 8:
		s.numbers = [3]int{n[0] / 10_000, n[0] / 100 % 100, n[0] % 100}
	case len(digits) == 1 && n[0] >= 10_000: // a spreadsheet's serial number
		date := time.Date(1899, time.December, 30+n[0], 0, 0, 0, 0, time.UTC)
		s.numbers = [3]int{date.Year(), int(date.Month()), date.Day()}
	case len(digits) == 1:
		s.kind = byCount
		s.count = n[0]
	case len(digits[0]) == 4:
		s.numbers = n
	default:
		s.numbers = n
		s.openOrder = true
		s.hasYear = len(digits) == 3
	}
}

// date reads the numbers in an order, and in a year if they have none. It fails if the weekday says otherwise.
func (s spelling) date(o order, year int) (time.Time, bool) {
	y, m, d := s.numbers[0], s.numbers[1], s.numbers[2]
	switch {
	case s.openOrder && o == dayFirst:
		d, y = y, d
	case s.openOrder && o == monthFirst:
		m, d, y = y, m, d
	}
	if !s.hasYear {
		y = year
	} else if y < 100 {
		y += 2000
	}
	date := time.Date(y, time.Month(m), d, 0, 0, 0, 0, time.UTC)
	exists := date.Day() == d && int(date.Month()) == m
	return date, exists && (s.weekday == "" || slices.Contains(weekdaysOf(s.weekday, -1), date.Weekday()))
}

// possible reports whether the label can be a date in this order, in any year.
func (s spelling) possible(o order) bool {
	for year := cycleStart; year < cycleStart+cycleYears; year++ {
		if _, ok := s.date(o, year); ok {
			return true
		}
	}
	return false
}

// sameDay reports whether a label can name the day that the user has asked for.
func sameDay(label, wanted spelling, orders []order) bool {
	if wanted.kind == byWeekday && label.weekday != "" {
		return slices.Equal(weekdaysOf(wanted.weekday, -1), weekdaysOf(label.weekday, -1))
	}
	if label.kind != byDate {
		return false
	}
	for _, o := range orders {
		if o == yearFirst && len(orders) > 1 {
			continue
		}
		own, _ := label.date(o, cycleStart)
		asked, askedOK := wanted.date(o, own.Year())
		date, ok := label.date(o, asked.Year())
		if ok && wanted.kind == byDate && askedOK && date.Equal(asked) {
			return true
		}
		if ok && wanted.kind == byWeekday && label.hasYear &&
			slices.Equal(weekdaysOf(wanted.weekday, -1), []time.Weekday{date.Weekday()}) {
			return true
		}
	}
	return false
}
