package when

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/agnivade/levenshtein"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// Weekdays lists what the label's name of a weekday can mean, in any language.
func (l Label) Weekdays() []time.Weekday { return weekdaysOf(l.weekday, anyLanguage) }

// weekdayIn reads a word in one language. Every language has the full English names, which Each writes.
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
		if weekdays := allWeekdaysIn(words, language); weekdays != nil {
			readings = append(readings, weekdays)
		}
	}
	return readings
}

func allWeekdaysIn(words []string, language int) (weekdays []time.Weekday) {
	for _, word := range words {
		weekday, ok := weekdayIn(word, language)
		if !ok {
			return nil
		}
		weekdays = append(weekdays, weekday)
	}
	return weekdays
}

func weekdayWords(labels []Label) []string {
	return list.Map(labels, func(l Label) string { return l.weekday })
}

// InOneLanguage reports whether some language has all the labels that are only weekdays.
func InOneLanguage(labels []Label) bool {
	words := weekdayWords(list.Only(labels, func(l Label) bool { return l.Kind == Weekday }))
	return words == nil || weekdaysIn(words) != nil
}

// Among returns a weekday under its English name, if the language of some others settles which it is.
func (l Label) Among(others []Label) Label {
	if l.Kind != Weekday || len(l.Each()) > 1 {
		return l
	}
	others = list.Only(others, func(other Label) bool { return other.Kind == Weekday })
	readings := weekdaysIn(append(weekdayWords(others), l.weekday))
	meanings := list.Map(readings, func(weekdays []time.Weekday) time.Weekday { return weekdays[len(others)] })
	if meanings == nil {
		meanings = l.Weekdays()
	}
	if len(list.Distinct(meanings)) != 1 {
		return l
	}
	return ReadLabel(meanings[0].String())
}

// IsNearlyWeekday is true of a slip in typing, such as Thrusday.
func IsNearlyWeekday(word string) bool {
	const shortest = 6
	word = sheet.Plain(word)
	return len(word) >= shortest && len(word) < longestCell && slices.ContainsFunc(languages, func(l language) bool {
		return slices.ContainsFunc(strings.Fields(l.weekdays), func(spellings string) bool {
			name, _, _ := strings.Cut(spellings, "/")
			return name[0] == word[0] && levenshtein.ComputeDistance(name, word) <= len(name)/4
		})
	})
}

func sameWeekday(word, other string) bool {
	return slices.ContainsFunc(weekdaysOf(word, anyLanguage), func(weekday time.Weekday) bool {
		return slices.Contains(weekdaysOf(other, anyLanguage), weekday)
	})
}

func daysFrom(first, later time.Weekday) int { return int(later-first+7) % 7 }

var (
	weekdayRange = text.Pattern(`^` + fromWord + `(\pL+)\.?(?:` + rangeMark + `)(\pL+)\.?$`)
	weekdayList  = text.Pattern(`\.? ?[,/&+] ?| (?:and|und|et|en|y|e|och|og|i|ja) `)
	workingDays  = sheet.NewWords(`weekdays working_days workdays m_f l_v werktag werktage werktags wochentags
		unter_der_woche weekdagen werkdagen doordeweeks en_semaine jours_ouvres laborable laborables dias_laborables
		entre_semana feriali giorni_feriali dias_uteis vardag vardagar hverdag hverdage hverdager dni_robocze arkisin
		vsedni_dny`)
	// workingWeek words mean those days only beside the weekend. Otherwise they head a column of days or weeks.
	workingWeek = sheet.NewWords(`weekday week wochentag woche semaine semana settimana weekdag`)
	weekendDays = sheet.NewWords(`weekend weekends wochenende fin_de_semana fim_de_semana fine_settimana helg helger
		viikonloppu vikend`)
)

var (
	// Portuguese counts its weekdays from Sunday. The mark must be there, since 2a is also a time.
	countedWeekday = text.Pattern(`\b[2-6](?:\.?ª|a[ -][fF]eira)`)
	andHolidays    = text.Pattern(`(?: ?[/&+] ?| \pL{1,3} )(?:(?:bank |public )?holidays?|feiertage?n?|(?:jours )?` +
		`feries?|festiv(?:os?|i)|feriados?|feestdag(?:en)?|helgdag(?:ar)?|swieta)$`)
)

// plainDay is sheet.Plain, with the usual names for "2ª feira", "festivi" and "Sundays and holidays".
func plainDay(cell string) string {
	names := strings.Fields("segunda terca quarta quinta sexta")
	if strings.Contains(cell, "ª") || strings.Contains(cell, "eira") {
		cell = countedWeekday().ReplaceAllStringFunc(cell, func(found string) string { return names[found[0]-'2'] })
	}
	plain := sheet.Plain(cell)
	if plain == "festivi" {
		return "domenica"
	}
	return andHolidays().ReplaceAllString(plain, "")
}

// weekdaysListed reads a plain label for several weekdays, such as Mon-Fri, Sat/Sun or weekend. It is nil for others.
func weekdaysListed(label string) (listed []time.Weekday) {
	switch {
	case strings.ContainsAny(label, "0123456789"):
		return nil
	case workingDays.Is(label):
		label = "monday-friday"
	case weekendDays.Is(label):
		label = "saturday-sunday"
	}
	label = strings.NewReplacer("-feira", "", " feira", "", " t/m ", "-").Replace(label)
	var ends []string // of each range
	items := weekdayList().Split(label, -1)
	for _, item := range items {
		if found := weekdayRange().FindStringSubmatch(item); found != nil {
			ends = append(ends, found[1:]...)
		} else if len(items) > 1 {
			ends = append(ends, strings.TrimSuffix(item, "."), strings.TrimSuffix(item, "."))
		}
	}
	readings := slices.CompactFunc(weekdaysIn(ends), slices.Equal)
	if len(readings) != 1 {
		return nil
	}
	for pair := range slices.Chunk(readings[0], 2) {
		for i := range time.Weekday(daysFrom(pair[0], pair[1]) + 1) {
			listed = append(listed, (pair[0]+i)%7)
		}
	}
	return listed
}

// Each returns a label for each day that this one stands for.
func (l Label) Each() []Label {
	day, _, _ := strings.Cut(l.Text, "(")
	several := weekdaysListed(plainDay(day))
	if l.Kind != Weekday || several == nil {
		return []Label{l}
	}
	return list.Map(several, func(weekday time.Weekday) Label { return ReadLabel(weekday.String()) })
}

func areInOrder(weekdays []time.Weekday) bool {
	for i, weekday := range weekdays {
		if daysFrom(weekdays[0], weekday) != i%7 {
			return false
		}
	}
	return true
}

// CountWeeks numbers weekdays that run on in order for more than a week. It returns nil for any other labels.
func CountWeeks(labels []Label) (counted []Label) {
	if len(labels) <= 7 || !list.All(labels, func(l Label) bool { return l.Kind == Weekday }) ||
		!slices.ContainsFunc(weekdaysIn(weekdayWords(labels)), areInOrder) {
		return nil
	}
	for i, l := range labels {
		l.Text, l.Kind, l.count = fmt.Sprint("day ", i+1, " ", l.Text), Count, i+1
		counted = append(counted, l)
	}
	return counted
}

// weekdaysOfInitials reads at least five first letters that run from Monday or Sunday. It is nil for other letters.
func weekdaysOfInitials(letters string) (weekdays []time.Weekday) {
	letters = strings.ReplaceAll(letters, "mxj", "mmj") // Spain writes X for Wednesday
	for _, l := range languages {
		week := ""
		for name := range strings.FieldsSeq(l.weekdays) {
			week += name[:1]
		}
		for first, initials := range []string{time.Sunday: week[6:] + week[:6], time.Monday: week} {
			if len(letters) < 5 || !strings.HasPrefix(strings.Repeat(initials, len(letters)/7+1), letters) {
				continue
			}
			for i := range letters {
				weekdays = append(weekdays, time.Weekday((first+i)%7))
			}
			return weekdays
		}
	}
	return nil
}
