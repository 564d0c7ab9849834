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
	timeWords     = words(`time|start|from|begin|interval|timestamp|datetime|zeit|uhrzeit|heure|hora|tijd`)
	hourWords     = words(`hour|hr|stunde`)
	slotWords     = words(`slot|period`)
	dayWords      = phrases(dayHeadings)
	weekWords     = phrases(`week|wk|woche|kw|semaine|semana|settimana|vecka|uge|uke|tydzie[nń]`)
	activityWords = words(`activity|task|role|skill|symbol|position|job|station|department|queue|function|` +
		`tätigkeit|aktivität|activité`)
	valueWords = words(`demand|need|needed|required|requirement|staff|count|headcount|people|persons|agents|fte|` +
		`value|forecast|bedarf|besoin`)
	// labelWords head the columns that tell rows apart, or that number them.
	labelWords = phrases(`#|no\.?|nr\.?|row|line|index|unnamed: \d+|week|month|year|` + dayHeadings +
		`|branch|store|shop|site|location|region|filiale|(.*[ _-])?(id|code|number|no\.?|nr\.?)|` +
		`(branch|store|row|site)(id|code|no|num)`)
)
