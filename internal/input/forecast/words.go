package forecast

import (
	"regexp"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A vocabulary recognises the headings that say what a row or column is for.
type vocabulary struct{ *regexp.Regexp }

func words(alternatives string) vocabulary {
	return vocabulary{regexp.MustCompile(`(^|[^\pL\d])(` + alternatives + `)($|[^\pL\d])`)}
}

func (v vocabulary) has(heading string) bool { return v.MatchString(sheet.Fold(heading)) }

var (
	totalWords    = words(`totals?|subtotal|sum|summe|gesamt|totaal|totale|somme|suma|average|avg|σ|∑`)
	timeWords     = words(`time|start|from|begin|interval|timestamp|datetime|zeit|uhrzeit|heure|hora|tijd`)
	hourWords     = words(`hour|hr|stunde`)
	slotWords     = words(`slot|period`)
	activityWords = words(`activity|task|role|skill|symbol|position|job|station|department|queue|function|tätigkeit|aktivität|activité`)
	valueWords    = words(`demand|need|needed|required|requirement|staff|count|headcount|people|persons|agents|fte|value|forecast|bedarf|besoin`)
	// labelWords head the columns that tell rows apart, or that number them.
	labelWords = vocabulary{regexp.MustCompile(`^(#|no\.?|nr\.?|row|line|index|unnamed: \d+|day|date|weekday|week|month|year|datum|tag|` +
		`branch|store|shop|site|location|region|filiale|(.*[ _-])?(id|code|number|no\.?|nr\.?)|(branch|store|row|site)(id|code|no|num))$`)}
)
