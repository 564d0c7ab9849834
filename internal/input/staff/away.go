package staff

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// An Absence is one entry of away, such as Tue, "Fri 13:00-18:00" or "6 Jan - 8 Jan".
type Absence struct {
	Text  string
	Days  []when.Stretch // nil for every day
	Times when.Span      // on each of them; a whole day if the entry has none
	// InSlots is set if the text is a range of slots instead, as an instance writes it.
	InSlots bool
	// MayBeAllowance is set if it is one number under a heading such as "holiday".
	MayBeAllowance bool
	// Apart holds the two entries that "Tue, 5 Jan" is, if that date turns out to be no Tuesday.
	Apart []Absence
}

var wholeDay = when.Span{Length: when.FullDay}

var (
	yearAfterComma = text.Pattern(`(\pL\.? \d\d?(?:st|nd|rd|th)?(?: ?[-–] ?\d\d?(?:st|nd|rd|th)?)?), ?(\d{4})\b`)
	// A weekday that ends a range of dates is followed by its own, as in "5 Jan - Thursday, 7 Jan".
	weekdayInRange = text.Pattern(`(\d\.?(?: \pL+\.?)? ?(?:\p{Pd}|to|bis|until) ?\pL+\.?), `)
	conjunction    = text.Pattern(`(?i) (and|und) |[&+]| / `)
	slashedWords   = text.Pattern(`(\pL\.?)/(\pL)`)
	slotRange      = text.Pattern(`^(\d{1,4}|\d*\.\.\d*)$`)
	bareRange      = text.Pattern(`^\d\d? ?\p{Pd} ?\d\d?$`)
	allowance      = text.Pattern(`(?i)^\d{1,3}([.,]\d\d?)? ?` +
		`(d|days?|h|hrs|hours|tage|std|jours|d[ií]as|giorni|dagen|dagar)?$`)

	noneWords  = sheet.NewWords(`none no never`)
	leaveWords = sheet.NewWords(`leave holiday holidays vacation pto urlaub conges vacaciones ferie ferias vakantie
		urlop`)
	// Under these, a number cannot be a count of days.
	slotHeadings = sheet.NewWords(`away unavailable not_available unavailability cannot_work can_t_work`)
)

// readAway reads a cell of absences. Its numbers are slots only if all are, since the 6 in "6, 8 Jan" is none.
func readAway(cell, heading string, notes *table.Notes) (absences []Absence, err error) {
	if allowance().MatchString(cell) && !slotHeadings.Is(heading) && (!strings.Contains(cell, ".") || !isDate(cell)) {
		return []Absence{{Text: cell, InSlots: true, MayBeAllowance: true}}, nil
	}
	cell = yearAfterComma().ReplaceAllString(strings.ReplaceAll(cell, " t/m ", " - "), "$1 $2")
	cell = weekdayInRange().ReplaceAllStringFunc(cell, joinWeekday)
	cell = slashedWords().ReplaceAllString(conjunction().ReplaceAllString(cell, ";"), "$1;$2")
	if entries := split(cell); list.All(entries, slotRange().MatchString) {
		return list.Map(entries, func(entry string) Absence { return Absence{Text: entry, InSlots: true} }), nil
	}
	if bareRange().MatchString(cell) && leaveWords.In(heading) {
		return nil, fmt.Errorf("away: %.60q could be days or hours; write it like 5-7 Jan or 05:00-07:00", cell)
	}
	for _, group := range strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(";|\n；", r) }) {
		var read []Absence
		for _, entry := range list.Without(split(group), noneWords.Is) {
			a, err := readAbsence(entry)
			if err != nil {
				return nil, fmt.Errorf("away: %.60q %w", entry, err)
			}
			if times := a.Times; times.Faint && times.MayBeLater() && times.Start < 6*when.Hour {
				notes.Add("away: %.60q is read from %s, on the 24-hour clock", entry, when.Clock(times.Start))
			}
			read = withEntry(read, a, notes)
		}
		absences = append(absences, read...)
	}
	return absences, nil
}

// isDate tells 06.01 and 6.1 from 25.5 days.
func isDate(cell string) bool {
	return !strings.HasSuffix(cell, ".5") && when.ReadStretches(cell) != nil
}

func joinWeekday(found string) string {
	words := sheet.WordsOf(found)
	if last := words[len(words)-1]; when.ReadLabel(last).Kind != when.Weekday || when.Month(last) != 0 {
		return found
	}
	return strings.TrimSuffix(found, ", ") + " "
}

// withEntry adds an entry that follows a comma. A date takes the weekdays before it, and a range of times the days.
func withEntry(read []Absence, a Absence, notes *table.Notes) []Absence {
	if read == nil || read[len(read)-1].Days == nil {
		return append(read, a)
	}
	before, others := read[len(read)-1], read[:len(read)-1]
	first, last := before.Days[0].From, before.Days[len(before.Days)-1].To
	isRange := a.Days == nil && a.Times.Start > 0 && a.Times.End() != when.FullDay
	isOwnDate := first.Kind == when.Weekday && before.Times == wholeDay &&
		len(a.Days) == 1 && a.Days[0].From.Kind == when.Date && a.Days[0].From.Weekdays() == nil
	switch {
	case isOwnDate:
		a.Days, a.Apart = []when.Stretch{a.Days[0].On(first, last)}, []Absence{before, a}
	case isRange:
		notes.Add("away: %.60q is read for the days before it; after a semicolon it would hold on all", a.Text)
		a.Days = before.Days
	}
	if isOwnDate || isRange && before.Times == wholeDay {
		return append(others, a)
	}
	return append(read, a)
}

var (
	openEnded = text.Pattern(`(?:^| )(after|from|ab|nach|before|until|till|bis|vor) (.+)$`)
	everyWord = text.Pattern(`^(every|on|each) |:$`)
	remarks   = strings.NewReplacer("(all day)", "", "(", "", ")", "", " all day", "", " 00:00:00", "")
	everyDay  = []string{"", "all week", "day", "daily"}

	errNotDays = errors.New("is not a day or a time, such as Tue, Mon..Wed, Fri 13:00-18:00 or 2027-01-06")
)

// readAbsence prefers days with times to days alone, and those to times alone: "Jan 6-8" and "06.01-08.01" are dates.
func readAbsence(entry string) (Absence, error) {
	written := everyWord().ReplaceAllString(strings.TrimSpace(remarks.Replace(sheet.Plain(entry))), "")
	if stamp := when.Read(entry); stamp.HasDay() && stamp.Timed && stamp.Time.End() == 0 {
		written = stamp.Day.Text
	}
	a := Absence{Text: entry, Times: wholeDay}
	for at := range written {
		if written[at] != ' ' {
			continue
		}
		days := strings.TrimSuffix(written[:at], ":")
		times, ok := readTimes(written[at+1:])
		if ok && (slices.Contains(everyDay, days) || when.ReadStretches(days) != nil) {
			a.Days, a.Times = when.ReadStretches(days), times
			return a, checkTimes(times)
		}
	}
	if a.Days = when.ReadStretches(written); a.Days != nil || slices.Contains(everyDay, written) {
		return a, nil
	}
	if times, ok := readTimes(written); ok {
		a.Times = times
		return a, checkTimes(times)
	}
	return a, errNotDays
}

func readTimes(written string) (when.Span, bool) {
	if span, ok := when.ReadSpan(written); ok && span.Length > 0 {
		return span, true
	}
	parts := openEnded().FindStringSubmatch(written)
	if parts == nil || parts[0] != written {
		return when.Span{}, false
	}
	at, ok := when.ReadSpan(parts[2])
	if slices.Contains([]string{"after", "from", "ab", "nach"}, parts[1]) {
		isTime := at.Length == 0
		at.Length = when.FullDay - at.Start
		return at, ok && isTime
	}
	return when.Span{Length: at.Start}, ok && at.Length == 0
}

func checkTimes(times when.Span) error {
	switch {
	case times.Start > when.FullDay || times.Length < 0 || times.Length > when.FullDay || times.EndsAfter24:
		return errors.New("has a time past 24:00")
	case times.Length == when.FullDay && times.Start > 0:
		return errors.New("has no length")
	case times.Unclear:
		return errors.New("could end in the afternoon or the next morning; write it like 09:00-17:00")
	}
	return nil
}

// A Window counts minutes from the midnight before slot 0, and stops short of To. It may lie outside the row.
type Window struct{ From, To int }

// Windows lays an absence on a rota whose days count from 0 to last. orders are those that the sheet's dates allow.
func (a Absence) Windows(first *when.Day, last int, orders []when.Order) (windows []Window, err error) {
	var days []int
	for day := -1; day <= last && a.Days == nil; day++ {
		days = append(days, day)
	}
	for _, stretch := range a.Days {
		covered, err := stretch.Days(first, last, orders)
		if err != nil {
			return nil, err
		}
		days = append(days, covered...)
	}
	slices.Sort(days)
	return list.Map(days, func(day int) Window {
		return Window{day*when.FullDay + a.Times.Start, day*when.FullDay + a.Times.End()}
	}), nil
}
