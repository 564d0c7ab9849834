package when

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A Label is what the name of a day says by itself. A Calendar settles what it leaves open.
type Label struct {
	Text string
	Kind Kind
	// Faint is set if it could as well be a number or a range: 3, 1.5, 8-9.
	Faint bool

	weekday    string // the word, if there is one
	numbers    [3]int // year, month and day; if the order is open, the numbers as written
	openOrder  bool
	dotted     bool // as in 03.04.2024, where the day comes first
	hasYear    bool
	beginsWeek bool // whether the numbers are not of the day itself, but of the first in its week
	endsWeek   bool // whether that first day is six days before the numbers
	count      int  // the number of a counted day, or of a weekday's week
}

// A Kind is a way to name a day.
type Kind int

// The kinds of label.
const (
	NoDay      Kind = iota
	Date            // 22 Apr 2024
	Weekday         // Monday, or several such as Mon-Fri
	WeekAndDay      // week 17 Monday
	Count           // day 3
)

const longestCell = 80 // bytes; no day with its times takes more

var (
	dayToken    = text.Pattern(`\d+(?:st|nd|rd|th|er|o)\b|\d+|\pL+`)
	plainNumber = text.Pattern(`^[-+]?\d*[.,]?\d*(e[-+]?\d+)?$`)
	numberMarks = text.Pattern(`\d(\. ?-|[-/.])\d`)
	fillers     = strings.Fields("de del of the at um den der le el il kl r feira 年 月 日")
)

// IsDay is true of a label that names a day whatever its heading.
func (l Label) IsDay() bool { return l.Kind != NoDay && !l.Faint }

// ReadLabel reads the name of a day without a time. It passes over the end of "Mon (bank holiday)".
func ReadLabel(cell string) Label {
	if len(cell) > longestCell {
		return Label{Text: cell}
	}
	plain := plainDay(cell)
	if day, remark, found := strings.Cut(plain, "("); found && ClosedWords.Is(remark) {
		plain = strings.TrimSpace(day)
	}
	if several := weekdaysListed(plain); several != nil {
		return Label{Text: cell, Kind: Weekday, weekday: strings.ToLower(several[0].String())}
	}
	l := spell(plain)
	l.Text = cell
	l.Faint = l.Kind != NoDay && plainNumber().MatchString(plain)
	if l.openOrder && !l.Faint {
		_, l.Faint = ReadSpan(plain)
	}
	return l
}

func spell(label string) (l Label) {
	if strings.ContainsAny(label, ":%") || !hasOneMark(label) {
		return l
	}
	var digits, words []string
	for _, token := range dayToken().FindAllString(label, -1) {
		if token[0] >= '0' && token[0] <= '9' {
			digits = append(digits, strings.TrimRight(token, "stndrheo"))
		} else if !slices.Contains(fillers, token) {
			words = append(words, token)
		}
	}
	// "mar" is March or Tuesday. A weekday comes before the month, and digits may hold the month already.
	var month time.Month
	for i, word := range slices.Backward(words) {
		isNumbered := digits != nil && !slices.ContainsFunc(words, WeekWords.Is)
		if Month(word) != 0 && isNumbered && !numberMarks().MatchString(label) {
			month = Month(word)
			words = slices.Delete(words, i, i+1)
			break
		}
	}
	inWeek, counted := false, false
	for _, word := range words {
		switch isWeekday := weekdaysOf(word, anyLanguage) != nil; {
		case isWeekday && (l.weekday == "" || sameWeekday(word, l.weekday)):
			l.weekday = word
		case WeekWords.Is(word):
			inWeek = true
		case DayWords.Is(word) && len(digits) == 1 && month == 0:
			counted = true
		default:
			return Label{}
		}
	}
	if inWeek && len(digits) == 1 && l.weekday != "" && !counted {
		l.Kind = WeekAndDay
		l.count, _ = strconv.Atoi(digits[0])
	} else if !inWeek {
		l.dotted = strings.Contains(label, ".") && !strings.Contains(label, "/")
		l.Kind = l.readDigits(digits, month)
	}
	return l
}

// hasOneMark is false of a range such as 5.-7.1. or 5-7/1, whose numbers are parted by a dash and by something else.
func hasOneMark(label string) bool {
	dash, other := false, false
	for i := 1; i < len(label)-1; i++ {
		if isDigit(label[i-1]) && strings.ContainsAny(label[i:], "0123456789") {
			dash = dash || label[i] == '-' && isDigit(label[i+1]) || strings.HasPrefix(label[i:], ".-")
			other = other || label[i] == '.' || label[i] == '/'
		}
	}
	return !dash || !other
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func (l *Label) readDigits(digits []string, month time.Month) Kind {
	const firstSerial = 10_000 // 1927, in a spreadsheet's count of days
	if len(digits) > 3 || slices.ContainsFunc(digits, func(d string) bool { return len(d) > len("20240422") }) {
		return NoDay
	}
	var n [3]int
	for i, written := range digits {
		n[i], _ = strconv.Atoi(written)
	}
	l.hasYear = true
	switch {
	case digits == nil && l.weekday != "":
		l.hasYear = false
		return Weekday
	case digits == nil, month != 0 && len(digits) == 3:
		return NoDay
	case month != 0 && len(digits) == 1:
		l.numbers = [3]int{0, int(month), n[0]}
		l.hasYear = false
	case month != 0 && len(digits[0]) == 4:
		l.numbers = [3]int{n[0], int(month), n[1]}
	case month != 0 && (len(digits[1]) == 2 || n[1] > 1900):
		l.numbers = [3]int{n[1], int(month), n[0]}
	case month != 0:
		return NoDay
	case len(digits) == 1 && len(digits[0]) == len("20240422"):
		l.numbers = [3]int{n[0] / 10_000, n[0] / 100 % 100, n[0] % 100}
	case len(digits) == 1 && n[0] >= firstSerial:
		date := serialDate(n[0])
		l.numbers = [3]int{date.Year(), int(date.Month()), date.Day()}
	case len(digits) == 1:
		l.count = n[0]
		l.hasYear = false
		return Count
	case len(digits[0]) == 4 && len(digits) == 3:
		l.numbers = n
	case len(digits[0]) > 2 || len(digits[1]) > 2:
		return NoDay
	default:
		l.numbers = n
		l.openOrder = true
		l.hasYear = len(digits) == 3
	}
	return Date
}

var nameGap = text.Pattern(`[\s\p{Zs}_:,()/\p{Pd}]+`)

// SplitDay finds a day at either end of a text, such as "Mon till" or "Night_2027-01-04".
// Without one, the name is the whole text.
func SplitDay(cell string) (day Label, name string) {
	if day := ReadLabel(cell); day.IsDay() {
		return day, ""
	}
	if len(cell) > longestCell {
		return Label{}, cell
	}
	name = cell
	trim := func(part string) string { return strings.Trim(part, " \n_-–:,()/") }
	for _, gap := range nameGap().FindAllStringIndex(cell, -1) {
		before, after := trim(cell[:gap[0]]), trim(cell[gap[1]:])
		for _, parts := range [][2]string{{before, after}, {after, before}} {
			found := ReadLabel(parts[0])
			isOrdinal := found.Kind == Count && found.weekday == "" && isDigit(found.Text[0]) // as in "1st floor"
			if found.IsDay() && !isOrdinal && len(found.Text) > len(day.Text) {
				day, name = found, parts[1]
			}
		}
	}
	return day, name
}

// IsUnmistakable is false of a short name that is a weekday only by chance, as the queue FR is.
func (l Label) IsUnmistakable() bool {
	hasSmall, hasCapital := l.Text != strings.ToUpper(l.Text), l.Text != strings.ToLower(l.Text)
	isLongEnough := len(l.Text) > len("Mon") || hasSmall && (hasCapital || len(l.Text) == len("mon"))
	return l.IsDay() && (l.Kind != Weekday || isLongEnough || len(l.Each()) > 1)
}

// Join reads two labels of one day as one, such as Mon and 4 Jan, or week 2 and Mon.
func Join(first, second string) Label { return ReadLabel(strings.TrimSpace(first + " " + second)) }

var weekLabel = text.Pattern(`^(\pL+)\.? ?(\d\d?)$`)

// IsWeek is true of a label such as "week 17".
func IsWeek(cell string) bool {
	parts := weekLabel().FindStringSubmatch(sheet.Plain(cell))
	return parts != nil && WeekWords.Is(parts[1])
}
