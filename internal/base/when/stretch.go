package when

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A Stretch is the days from one date or weekday to another, with both. An end without a day is open.
type Stretch struct{ From, To Label }

var (
	stretchMark   = text.Pattern(rangeMark)
	yearAfterDays = text.Pattern(`^(\pL+\.? \d\d?)( ?\p{Pd} ?\d\d?),? (\d{4})$`) // Jan 6-8, 2027
	stretchStart  = text.Pattern(`^` + fromWord)
)

// ReadStretches reads days such as "Tue", "Mon-Wed Fri", "5.-7.1." or "2027-01-09..". It returns nil for other text.
func ReadStretches(written string) []Stretch {
	written = yearAfterDays().ReplaceAllString(sheet.Plain(written), "$1 $3$2")
	if len(written) > longestCell {
		return nil
	}
	if found := readOne(written); found != nil {
		return found
	}
	var all []Stretch
	for word := range strings.FieldsSeq(written) {
		found := readOne(word)
		if found == nil {
			return nil
		}
		all = append(all, found...)
	}
	return all
}

// IsRangeOfDates is true of a text such as "4 Jan - 8 Jan", which could not be a range of times.
func IsRangeOfDates(written string) bool {
	if _, isSpan := ReadSpan(written); isSpan || !strings.ContainsAny(written, "0123456789") {
		return false
	}
	found := readOne(sheet.Plain(written))
	return len(found) == 1 && found[0].From.Kind == Date && found[0].From != found[0].To
}

func readOne(written string) []Stretch {
	if several := ReadLabel(written).Each(); len(several) > 1 {
		return list.Map(several, func(l Label) Stretch { return Stretch{l, l} })
	}
	for _, mark := range stretchMark().FindAllStringIndex(written, -1) {
		left, right := stretchStart().ReplaceAllString(written[:mark[0]], ""), written[mark[1]:]
		from, to := ReadLabel(left), ReadLabel(right)
		from, to = lean(from, to, DayFirst)
		to, from = lean(to, from, MonthFirst)
		mayBeOpen := strings.Contains(written[mark[0]:mark[1]], "..")
		if from.isOneDay() && to.isOneDay() && from.Kind == to.Kind ||
			mayBeOpen && (left == "" && to.Kind == Date || right == "" && from.Kind == Date) {
			return []Stretch{{from, to}}
		}
	}
	if l := ReadLabel(written); l.isOneDay() && !strings.Contains(written, "..") &&
		(!l.Faint || !strings.Contains(written, "-")) {
		return []Stretch{{l, l}}
	}
	return nil
}

func (l Label) isOneDay() bool {
	isDottedTime := l.dotted && !l.hasYear && !l.possible(DayFirst) // 9.30
	return l.Kind == Weekday && len(l.Each()) == 1 || l.exists() && !isDottedTime
}

// lean gives a day of the month the rest of its date from the other end of its range, as in 6-8 Jan or Jan 6-8.
// The end at which it stands settles the order. A dash within the other end would be taken for that of the range.
func lean(day, other Label, o Order) (Label, Label) {
	if day.Kind != Count || day.count > 31 || other.Kind != Date || strings.Contains(other.Text, "-") {
		return day, other
	}
	date, _ := other.DateIn(o, cycleStart)
	if !other.possible(o) {
		return day, other
	}
	month := date.AddDate(0, 0, 1-date.Day())
	if o == DayFirst && day.count > date.Day() && day.count >= 28 { // 30-2 Jan
		month = month.AddDate(0, -1, 0)
	}
	day.Kind, day.hasYear, day.numbers = Date, other.hasYear, [3]int{month.Year(), int(month.Month()), day.count}
	other.openOrder, other.numbers = false, [3]int{date.Year(), int(date.Month()), date.Day()}
	return day, other
}

// On returns a stretch of dates that must begin and end on these weekdays.
func (s Stretch) On(first, last Label) Stretch {
	s.From.weekday, s.To.weekday = first.weekday, cmp.Or(s.To.weekday, last.weekday)
	return s
}

// ErrNoDays is the cause if days are named, and the rota has no names or no dates for its own.
var ErrNoDays = errors.New("cannot be placed, since the instance does not say on which date it begins")

// Days lists the days that a stretch covers, of a rota whose days count from 0 to last. Day -1 counts too, since its
// night may reach into the rota. The readings in several orders may differ only outside those days.
func (s Stretch) Days(first *Day, last int, orders []Order) ([]int, error) {
	dated := s.From.Kind != Weekday
	if first == nil || dated && first.Date.IsZero() {
		return nil, ErrNoDays
	}
	readings, err := s.weekly(first.Weekday), error(nil)
	if dated {
		readings, err = s.dated(first.Date, orders)
	}
	var days [][]int
	for _, covers := range readings {
		covered := []int{}
		for day := -1; day <= last; day++ {
			if covers(day) {
				covered = append(covered, day)
			}
		}
		days = append(days, covered)
	}
	if err != nil {
		return nil, err
	}
	if len(slices.CompactFunc(days, slices.Equal)) != 1 {
		return nil, errors.New("could be more than one day; write it like 2027-01-06 or Tue")
	}
	return days[0], nil
}

func (s Stretch) weekly(first time.Weekday) (readings []func(day int) bool) {
	for _, from := range s.From.Weekdays() {
		for _, to := range s.To.Weekdays() {
			if s.From != s.To || from == to {
				readings = append(readings, func(day int) bool {
					return daysFrom(from, (first+time.Weekday(day+7))%7) <= daysFrom(from, to)
				})
			}
		}
	}
	return readings
}

// dated gives a date without a year the one that is nearest to the rota. With dots, the day comes first if it can.
func (s Stretch) dated(first time.Time, orders []Order) (readings []func(day int) bool, err error) {
	const farAway = 1 << 30
	err = errors.New("is not in the calendar, or not on that weekday")
	offset := func(l Label, o Order, open int) (int, bool) {
		date, exists := l.DateNear(o, first)
		if l.Kind == NoDay {
			return open, true
		}
		return daysBetween(first, date), exists
	}
	for _, o := range list.Without(orders, func(o Order) bool { return o == YearFirst }) {
		from, hasStart := offset(s.From, o, -farAway)
		to, hasEnd := offset(s.To, o, farAway)
		switch {
		case !hasStart || !hasEnd || readings != nil && (s.From.dotted || s.To.dotted):
		case to < from:
			err = errors.New("ends before it begins")
		default:
			readings = append(readings, func(day int) bool { return from <= day && day <= to })
		}
	}
	if readings == nil {
		return nil, err
	}
	return readings, nil
}
