package forecast

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A language lists its weekdays from Monday and its months, without accents. A slash parts the spellings of one name.
// Any beginning of a name stands for it, unless another name of that language begins so too.
type language struct{ weekdays, months string }

var languages = []language{
	{"monday tuesday wednesday/weds thursday friday saturday sunday",
		"january february march april may june july august september october november december"},
	{"montag dienstag mittwoch donnerstag freitag samstag/sonnabend sonntag/so/son/sonn",
		"januar/janner februar marz/maerz/mrz april mai juni juli august september oktober november dezember"},
	{"lundi mardi mercredi jeudi vendredi samedi dimanche",
		"janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre"},
	{"lunes martes miercoles jueves viernes sabado domingo",
		"enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre"},
	{"lunedi martedi mercoledi giovedi venerdi sabato domenica",
		"gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre"},
	{"maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
		"januari februari maart/mrt april mei juni juli augustus september oktober november december"},
	{"segunda terca quarta quinta sexta sabado domingo",
		"janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro"},
	{"mandag tisdag/tirsdag onsdag torsdag fredag lordag/laurdag sondag", // Swedish, Danish and Norwegian
		"januari februari mars/marts april maj/mai juni juli augusti september oktober november december/desember"},
	{"poniedzialek/pn wtorek sroda czwartek piatek/pt sobota/sb niedziela/nd/ndz",
		"styczen/stycznia luty/lutego marzec/marca kwiecien/kwietnia maja czerwiec/czerwca lipiec/lipca " +
			"sierpien/sierpnia wrzesien/wrzesnia pazdziernika listopada grudzien/grudnia"},
	{"maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
		"tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesakuuta heinakuuta elokuuta syyskuuta " +
			"lokakuuta marraskuuta joulukuuta"},
	{"pondeli utery streda ctvrtek/ct patek sobota nedele",
		"leden/ledna unora brezen/brezna duben/dubna kveten/kvetna cerven/cervna cervenec/cervence srpen/srpna " +
			"zari rijen/rijna listopadu prosinec/prosince"},
}

// A lexicon maps each word to its place in a language's list, or to -1 if it begins several names.
type lexicon map[string]int

func newLexicon(list string, shortest int) lexicon {
	words, whole := lexicon{}, lexicon{}
	for place, spellings := range strings.Fields(list) {
		for name := range strings.SplitSeq(spellings, "/") {
			whole[name] = place
			for length := shortest; length < len(name); length++ {
				if other, known := words[name[:length]]; known && other != place {
					words[name[:length]] = -1
				} else {
					words[name[:length]] = place
				}
			}
		}
	}
	maps.Copy(words, whole)
	return words
}

var lexicons = sync.OnceValues(func() (weekdays, months []lexicon) {
	for _, l := range languages {
		weekdays = append(weekdays, newLexicon(l.weekdays, 2))
		months = append(months, newLexicon(l.months, 3))
	}
	return weekdays, months
})

// monthOf returns 0 for a word that is no month.
func monthOf(word string) time.Month {
	_, months := lexicons()
	for _, words := range months {
		if place, known := words[word]; known && place >= 0 {
			return time.Month(place + 1)
		}
	}
	return 0
}

// weekdaysOf lists what a word can mean. "Do" is Thursday in German and Sunday in Spanish, so a language that has
// the word decides; with -1 none does.
func weekdaysOf(word string, language int) (meanings []time.Weekday) {
	weekdays, _ := lexicons()
	for i, words := range weekdays {
		place, known := words[word]
		weekday := time.Weekday((place + 1) % 7)
		if known && place >= 0 && (language < 0 || language == i) && !slices.Contains(meanings, weekday) {
			meanings = append(meanings, weekday)
		}
	}
	return meanings
}

func withoutAccents(word string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == 'ø':
			return 'o'
		case r == 'ł':
			return 'l'
		case unicode.Is(unicode.Mn, r):
			return -1
		}
		return r
	}, norm.NFD.String(word))
}
