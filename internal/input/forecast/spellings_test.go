package forecast_test

import (
	"fmt"
	"strings"
	"time"
)

// A language has the words that a planner's table needs.
type language struct {
	weekdays, months, activities []string
	date, time, start, end, task string
	people, total, closed, title string
	year, month, day             string
}

func newLanguage(weekdays, months, activities, words string) language {
	w := strings.Fields(words)
	return language{strings.Fields(weekdays), strings.Fields(months), strings.Fields(activities),
		w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9], w[10], w[11]}
}

var languages = []language{
	newLanguage("Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
		"January February March April May June July August September October November December", "till floor stock",
		"Date Time Start End Task People Total closed Forecast Year Month Day"),
	newLanguage("Montag Dienstag Mittwoch Donnerstag Freitag Samstag Sonntag",
		"Januar Februar März April Mai Juni Juli August September Oktober November Dezember", "Kasse Theke Lager",
		"Datum Uhrzeit von bis Bereich Bedarf Summe geschlossen Planung Jahr Monat Tag"),
	newLanguage("lundi mardi mercredi jeudi vendredi samedi dimanche",
		"janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
		"caisse accueil réserve", "date heure début fin poste effectif total fermé Prévisions année mois jour"),
	newLanguage("lunes martes miércoles jueves viernes sábado domingo",
		"enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre", "caja sala almacén",
		"fecha hora inicio fin puesto personas total cerrado Previsión año mes día"),
	newLanguage("lunedì martedì mercoledì giovedì venerdì sabato domenica",
		"gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
		"cassa banco magazzino", "data ora inizio fine reparto persone totale chiuso Previsione anno mese giorno"),
	newLanguage("maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
		"januari februari maart april mei juni juli augustus september oktober november december",
		"kassa vloer magazijn", "datum tijd van tot taak personen totaal gesloten Planning jaar maand dag"),
	newLanguage("segunda terça quarta quinta sexta sábado domingo",
		"janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
		"caixa balcão armazém", "data hora início fim atividade pessoas total fechado Previsão ano mês dia"),
	newLanguage("måndag tisdag onsdag torsdag fredag lördag söndag",
		"januari februari mars april maj juni juli augusti september oktober november december", "kassa golv lager",
		"datum tid från till avdelning personal totalt stängt Schema år månad dag"),
	newLanguage("poniedziałek wtorek środa czwartek piątek sobota niedziela",
		"stycznia lutego marca kwietnia maja czerwca lipca sierpnia września października listopada grudnia",
		"kasa sala magazyn", "data godzina od do zadanie osoby razem zamknięte Grafik rok miesiąc dzień"),
	newLanguage("maanantai tiistai keskiviikko torstai perjantai lauantai sunnuntai",
		"tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta "+
			"marraskuuta joulukuuta", "kassa myymälä varasto",
		"päivä aika alku loppu tehtävä tarve yhteensä suljettu Ennuste vuosi kuukausi päivä"),
	newLanguage("pondělí úterý středa čtvrtek pátek sobota neděle",
		"ledna února března dubna května června července srpna září října listopadu prosince",
		"pokladna prodejna sklad", "datum čas od do činnost osoby celkem zavřeno Rozpis rok měsíc den"),
}

// daySpellings write a day by W, w (the first three letters), M, and otherwise as a layout of the package time.
// The first two give no date.
var daySpellings = []string{
	"W", "w", "2006-01-02", "02.01.2006", "2.1.06", "02/01/2006", "1/2/2006", "2 M 2006", "M 2, 2006", "W 2 M 2006",
	"W, 02.01.2006", "w 02/01/2006", "2006/01/02", "02-01-2006", "2006-01-02 00:00:00",
}

func (l language) spellDay(spelling string, day time.Time) string {
	weekday := l.weekdays[(day.Weekday()+6)%7]
	return strings.NewReplacer("W", weekday, "w", string([]rune(weekday)[:3]), "M", l.months[day.Month()-1]).
		Replace(day.Format(spelling))
}

// timeSpellings take the hour and the minute. The last two are for whole hours only.
var timeSpellings = []func(hour, minute int) string{
	func(h, m int) string { return fmt.Sprintf("%02d:%02d", h, m) },
	func(h, m int) string { return fmt.Sprintf("%d:%02d", h, m) },
	func(h, m int) string { return fmt.Sprintf("%02d:%02d:00", h, m) },
	func(h, m int) string { return fmt.Sprintf("%d:%02d %s", (h+11)%12+1, m, []string{"AM", "PM"}[h/12]) },
	func(h, m int) string { return fmt.Sprintf("%d.%02d%s", (h+11)%12+1, m, []string{"am", "pm"}[h/12]) },
	func(h, m int) string { return fmt.Sprintf("%dh%02d", h, m) },
	func(h, m int) string { return fmt.Sprintf("%d.%02d Uhr", h, m) },
	func(h, m int) string { return fmt.Sprintf("%02d%02d", h, m) },
	func(h, m int) string { return fmt.Sprintf("%02d.%02d", h, m) },
	func(h, _ int) string { return fmt.Sprintf("%d %s", (h+11)%12+1, []string{"a.m.", "p.m."}[h/12]) },
	func(h, _ int) string { return fmt.Sprint(h) },
}
