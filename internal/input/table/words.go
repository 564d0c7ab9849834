package table

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"

// These head the columns that say when.
var (
	StartWords = sheet.NewWords(`open start starts starttime from begin begins opens opening opening_time
		open_time beginn anfang von ab debut de inicio desde inizio dalle van aanvang fra fran od poczatek
		zacatek alku alkaa borjan startzeit starttijd starttid`)
	EndWords = sheet.NewWords(`close end ends endtime to until till til finish stop closes closing closing_time
		close_time ende bis fin a hasta final fine alle tot eind einde ate fim termino slut slutt do koniec
		konec loppu paattyy endzeit eindtijd sluttid`)
	TimeWords = sheet.NewWords(`time times start from begin interval timestamp datetime hour hr zeit uhrzeit uhr
		stunde heure horaire creneau hora horario franja ora orario tijd tijdstip uur tid klockan klokken
		klokkeslett timme godzina czas aika kello klo tunti cas hodina`)
	otherTimeWords = sheet.NewWords(`full_time part_time per_hour`)
	doubtfulEnds   = sheet.NewWords(`till close a final fine alle tot stop do`) // each may as well name an activity
	slotWords      = sheet.NewWords(`slot period`)
	minuteWords    = sheet.NewWords(`minute minuto minuut minut minuta minuutti`)
	// HoursWords head a number of hours, or the hours of a shift.
	HoursWords = sheet.NewWords(`hours hrs daily_hours staff_hours labour_hours labor_hours paid_hours stunden
		heures horas ore uren timmar timer godziny tunnit hodiny duration length dauer duree duracion durata
		duur`)
)

// TotalWords mark the rows and columns that sum up others.
var TotalWords = sheet.NewWords(`total totals subtotal sum summe gesamt ergebnis gesamtergebnis teilergebnis
	zwischensumme gesamtsumme insgesamt totaal eindtotaal totale totalt totales totaux somme suma summa soma
	razem ogolem celkem yhteensa i_alt average avg σ ∑`)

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
