package when

import (
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A language lists its weekdays from Monday and its months, without accents. A slash parts the spellings of one name.
// Any beginning of a name stands for it, unless another name of that language begins so too.
type language struct{ weekdays, months string }

const anyLanguage = -1

var languages = []language{
	{"monday/mons tuesday wednesday/weds thursday friday/fris saturday/sats sunday/suns",
		"january february march april may june july august september october november december"},
	{"montag dienstag mittwoch donnerstag freitag samstag/sonnabends sonntag/so/son/sonn",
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

// withPlurals adds Mondays, montags, sabados and zondagen, and drops "maand", which is a month and no Monday.
func (words lexicon) withPlurals(list string) lexicon {
	for place, spellings := range strings.Fields(list) {
		name, _, _ := strings.Cut(spellings, "/")
		words[name+"s"] = place
		if strings.HasSuffix(name, "dag") {
			words[name+"en"], words[name+"ar"], words[name+"er"], words[name+"e"] = place, place, place, place
		}
	}
	delete(words, "maand")
	return words
}

var lexicons = sync.OnceValues(func() (weekdays, months []lexicon) {
	for _, l := range languages {
		weekdays = append(weekdays, newLexicon(l.weekdays, 2).withPlurals(l.weekdays))
		months = append(months, newLexicon(l.months, 3))
	}
	return weekdays, months
})

// Month returns the month that a word names, or 0.
func Month(word string) time.Month {
	word = strings.TrimSuffix(sheet.Plain(word), ".")
	_, months := lexicons()
	for _, words := range months {
		if place, known := words[word]; known && place >= 0 {
			return time.Month(place + 1)
		}
	}
	return 0
}

// weekdaysOf lists what a word can mean. "Do" is Thursday in German and Sunday in Spanish, so a language that has
// the word decides; with anyLanguage none does.
func weekdaysOf(word string, language int) (meanings []time.Weekday) {
	weekdays, _ := lexicons()
	for i, words := range weekdays {
		place, known := words[word]
		weekday := time.Weekday((place + 1) % 7)
		if known && place >= 0 && (language == anyLanguage || language == i) && !slices.Contains(meanings, weekday) {
			meanings = append(meanings, weekday)
		}
	}
	return meanings
}

// These head, or stand before, the parts of a date.
var (
	DayWords = sheet.NewWords(`day dd date weekday day_of_week day_of_the_week dow day_name day_of_month datum tag
		wochentag jour fecha dia data giorno dag weekdag veckodag ugedag ukedag dato dzien paiva pvm paivamaara
		den`)
	WeekWords = sheet.NewWords(`week wk woche kw kalenderwoche semaine semana settimana vecka uge uke tydzien
		viikko tyden week_no week_number week_of_year`)
	MonthWords = sheet.NewWords(`month mm monat mois mes mese maand manad maned miesiac kuukausi kk mesic`)
	YearWords  = sheet.NewWords(`year yr yyyy jahr annee an ano anno jaar ar rok vuosi`)
)

// ClosedWords stand for a day or a time without work.
var ClosedWords = sheet.NewWords(`closed store_closed shop_closed shut holiday bank_holiday public_holiday
	geschlossen ruhetag feiertag ferme fermee cerrado cerrada chiuso chiusa fechado gesloten stangt lukket
	stengt suljettu zamkniete zavreno`)

// These parts of expressions join the ends of a range, of days or of times.
const (
	fromWord  = `(?:(?:from|von|vom|de|du|del|desde|dal|dalle|das|van|fra|fran|od) )?`
	rangeWord = `to|until|till?|thru|through|bis|a|au|al|alle|as|ate|hasta|t/m|tot|do`
	rangeMark = ` ?(?:[\p{Pd}−~]+|\.\.\.?) ?| (?:` + rangeWord + `) `
)
