package forecast

import (
	"regexp"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// pattern compiles an expression when it is first used.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// A vocabulary recognises the headings that say what a row or column is for.
type vocabulary func() *regexp.Regexp

// words are found anywhere in a heading.
func words(alternatives string) vocabulary {
	return pattern(`(^|[^\pL\d])(` + alternatives + `)($|[^\pL\d])`)
}

// phrases must be the whole heading.
func phrases(alternatives string) vocabulary { return pattern(`^(` + alternatives + `)$`) }

func (v vocabulary) has(heading string) bool { return v().MatchString(sheet.Fold(heading)) }

const dayHeadings = `day|date|weekday|day of (the )?week|dow|datum|tag|wochentag|jour|fecha|d[ií]a|data|giorno|` +
	`dag|weekdag|veckodag|ugedag|ukedag|dato|dzie[nń]|päivä`

var (
	totalWords = words(`totals?|subtotal|sum|summe|gesamt|(gesamt|teil)?ergebnis|(zwischen|gesamt)summe|` +
		`(eind)?totaal|totale|totalt|somme|suma|summa|razem|average|avg|σ|∑`)
	hoursWords    = phrases(`(daily |staff |labou?r |paid )?(hours|hrs|stunden|heures|horas)`)
	peakWords     = phrases(`peak|max|maximum`)
	timeWords     = words(`time|start|from|begin|interval|timestamp|datetime|zeit|uhrzeit|heure|hora|tijd`)
	hourWords     = words(`hour|hr|stunde`)
	slotWords     = words(`slot|period`)
	dayWords      = phrases(dayHeadings)
	weekWords     = phrases(`week|wk|woche|kw|semaine|semana|settimana|vecka|uge|uke|tydzie[nń]`)
	activityWords = words(`activity|task|role|skill|symbol|position|job|station|department|queue|function|` +
		`dept|team|area|section|zone|channel|grade|workgroup|tätigkeit|aktivität|activité|abteilung|bereich|aufgabe|` +
		`rayon|poste|tâche|actividad|puesto|tarea|attività|reparto|afdeling|taak|activities|tasks|roles|skills`)
	valueWords = words(`demand|need|needed|required|requirement|staff|count|headcount|people|persons|agents|fte|` +
		`value|forecast|bedarf|besoin`)
	// labelWords head the columns that tell rows apart, or that number them.
	labelWords = phrases(`#|no\.?|nr\.?|row|line|index|unnamed: \d+|week|month|year|` + dayHeadings +
		`|branch|store|shop|site|location|region|filiale|standort|sucursal|tienda|magasin|winkel|outlet|` +
		`(.*[ _-])?(id|code?|c[oó]digo|number|no\.?|nr\.?)|` +
		`(branch|store|row|site)(id|code|no|num)`)
)

const lengthHeadings = `asa|acw|att|(talk|wait|waiting|hold|wrap|wrap.up|answer)[ _]time|duration`

// These say what a number is.
var (
	peopleWords = words(`agents?|advis[eo]rs?|staff|staffing|headcount|head count|heads|people|persons|ftes?|` +
		`employees|colleagues|operators|nurses|required|requirement|needed|mitarbeiter|personal|personnel|agenten|` +
		`agentes`)
	callWords = words(`calls|call (volume|forecast|count)s?|offered|volumes?|contacts|nco|anrufe|anrufvolumen|appels|` +
		`llamadas|chiamate|chamadas|oproepen|gesprekken|samtal`)
	handleWords = words(`aht|dmt|tmo|handle|handling( time| secs?)|bearbeitungszeit|gesprächsdauer|` +
		`call (length|duration)`)
	lengthWords    = words(lengthHeadings)
	statisticWords = words(lengthHeadings + `|.*[%€£$]|service[ _]?level|sla?|svl|occupancy|occ|shrinkage|` +
		`abandon(ed|s|ment)?|answered|handled|percent|pct|footfall|visitors|customers|transactions|revenue|turnover|` +
		`takings|umsatz|kunden|temperature|census|patients|occupied`)
	salesWords   = words(`sales|ventes|ventas|vendite|omzet`)
	minuteWords  = words(`min|mins|minutes|minuten`)
	genericWords = phrases(`((no\.? of|number of|total|min|minimum|forecast|required|demand|needed|need|requirement|` +
		`staff|staffing|count|headcount|people|persons|agents|fte|value|n|calls|offered|volume|bedarf|besoin|demanda|` +
		`anzahl|mitarbeiter|personal)[ _]?)+`)
)

// These name shifts, activities and what is neither.
var (
	shiftHeadings = words(`shifts?|schicht|dienst|turno|vagt|vakt|skift`)
	nightWords    = words(`nights?|nacht\pL*|nuit|noche|notte|noite|natt?`)
	shiftWords    = words(`early|earlies|lates?|nights?|days?|mornings?|afternoons?|evenings?|twilight|middle|mid|` +
		`früh\pL*|spät\pL*|nacht\pL*|tag|matin|après-midi|soir|nuit|jour|mañana|tarde|noche|mattina|pomeriggio|notte|` +
		`manhã|noite|vroeg|laat|ochtend|avond|dag|aften|kväll|natt?`)
	knownActivities = words(`tills?|checkouts?|cashiers?|registers?|floor|shopfloor|stock(room|ing)?|shelves|` +
		`warehouse|replenishment|fitting rooms?|bakery|deli|produce|counter|desk|reception|kitchen|bar|caf[eé]|` +
		`waiters?|servers?|cooks?|cleaning|security|picking|packing|deliver(y|ies)|phones?|calls|voice|chats?|` +
		`e-?mails?|inbound|outbound|back ?office|sales|support|service|billing|nurses?|rn|hca|kassen?|kassa|lager|` +
		`verkauf|theke|küche|telefon|caisses?|cajas?|cassa|early|late|night`)
	restWords   = phrases(`rest|off|free|idle|home|none|break|lunch|meal|pause|leave|holiday|frei|repos|[rblo.-]`)
	closedWords = phrases(`(store |shop )?closed|shut|(bank |public )?holiday|geschlossen|ruhetag|feiertag|` +
		`ferm[eé]e?|cerrad[oa]|chius[oa]|fechado|gesloten|stängt|lukket|stengt|suljettu|zamknięte|zavřeno`)
	noteWords    = phrases(`notes?|comments?|remarks?|events?|weather|bemerkung(en)?|kommentar|remarques?|notas?`)
	weekLabels   = phrases(`(week|wk|woche|kw|semaine|semana) ?\d+`)
	summaryTabs  = phrases(`summary|overview|totals?|notes?|info|read ?me|übersicht|gesamt`)
	numberedTabs = phrases(`(sheet|tabelle|feuil|hoja|foglio|blad|week|wk|kw) ?\d+`)
	versionWords = words(`forecast|actuals?|plan|budget|(last|this|next) (year|week)|old|new|copy`)
)
