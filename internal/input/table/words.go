package table

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"

const (
	starts = `start starts starttime from begin begins open opens opening in beginn anfang von ab offnung debut de
		ouverture inicio desde entrada apertura inizio dalle das van aanvang fra fran od poczatek zacatek alku alkaa
		borjan startzeit starttijd starttid begintijd dienstbeginn schichtbeginn arbeitsbeginn beginning `
	ends = `end ends endtime to until till til finish stop close closes closing out ende bis schluss fin a fermeture
		hasta final salida cierre fine alle chiusura as tot eind einde ate fim termino slut slutt do koniec konec loppu
		paattyy endzeit eindtijd sluttid dienstende schichtende arbeitsende ending `
	times = `time times interval timestamp datetime hour hh zeit uhrzeit uhr stunde heure horaire creneau hora horario
		franja ora orario tijd tijdstip uur tid klockan klokken klokkeslett timme godzina czas aika kello klo tunti cas
		hodina `
)

// These head the columns that say when.
var (
	StartWords = sheet.NewWords(starts)
	EndWords   = sheet.NewWords(ends)
	TimeWords  = sheet.NewWords(times + `start from begin hr`)
	// A heading that is made of whenWords names nothing else, as "front end" and "happy hour" do.
	whenWords = sheet.NewWords(starts + ends + times + `shift slot period hours h of_day local utc at di`)
	// doubtfulEnds may as well name an activity.
	doubtfulEnds   = sheet.NewWords(`till close out a as final fine alle tot stop do`)
	otherTimeWords = sheet.NewWords(`full_time part_time per_hour min mins minutes`)
	slotWords      = sheet.NewWords(`slot period`)
	minuteWords    = sheet.NewWords(`minute minuto minuut minut minuta minuutti`)
	// HoursWords head a number of hours, or the hours of a shift.
	HoursWords = sheet.NewWords(`hours hrs daily_hours staff_hours labour_hours labor_hours paid_hours stunden
		heures wochenstunden horas ore uren timmar timer godziny tunnit hodiny duration length dauer duree duracion
		durata duur`)
)

// TotalWords mark the rows and columns that sum up others.
var TotalWords = sheet.NewWords(`total totals subtotal sum summe gesamt ergebnis gesamtergebnis teilergebnis
	zwischensumme gesamtsumme insgesamt totaal eindtotaal totale totalt totales totaux somme suma summa soma
	razem lacznie sammanlagt samlet samen zusammen ogolem celkem yhteensa i_alt average avg σ ∑`)

var peakWords = sheet.NewWords(`peak max maximum`)

// These name shifts.
var (
	ShiftHeadings = sheet.NewWords(`shift shifts schicht dienst turno vagt vakt skift pass zmiana smena vuoro
		quart vacation`)
	ShiftWords = sheet.NewWords(`early earlies late lates night nights day days morning mornings afternoon
		afternoons evening evenings twilight middle mid fruh* frueh* spat spatdienst spatschicht spaet* nacht*
		tag tagdienst tagschicht matin apres_midi soir nuit jour manana tarde noche mattina pomeriggio notte
		manha noite vroeg laat ochtend avond dag aften kvall nat natt noc aamu ilta yo`)
)

// codeWords head the columns that tell rows apart, or that number them.
var (
	codeWords = sheet.NewWords(`# row line index unnamed week month monat mois year quarter branch store shop
		site location region filiale standort sucursal tienda magasin winkel outlet branchid branchcode branchno
		storeid storecode storeno storenum rowid rownum siteid sitecode`)
	codeEndings = sheet.NewWords(`id cod code codigo number no nr nummer`)
)

// IsCodeHeading is true of a heading such as "store", "row no" or "suc_cod".
func IsCodeHeading(heading string) bool {
	words := sheet.WordsOf(heading)
	return codeWords.Is(heading) || len(words) > 0 && (codeEndings.Is(words[len(words)-1]) || words[0] == "unnamed")
}
