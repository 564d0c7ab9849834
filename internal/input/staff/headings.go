package staff

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A field is what a column says about a person.
type field int

const (
	firstName field = iota
	name
	lastName
	count
	tags
	skills
	hours // without min or max
	minHours
	maxHours
	wage
	away
	fields
	unknown = fields
)

func (f field) isName() bool { return f <= lastName }

// synonyms has each field's headings as normal leaves them. Where a sheet has several, the first here is read.
var synonyms = sync.OnceValue(func() (headings [fields][]string) {
	for f, list := range [fields]string{
		firstName: "first name,firstname,given name,forename,vorname,prénom,voornaam",
		name: "name,names,full name,employee name,staff name,agent name,nom,nombre,naam,nome,namn,navn,employee," +
			"staff member,team member,person,colleague,worker,agent,nurse,mitarbeiter,who,staff,employees,people",
		lastName: "last name,lastname,surname,family name,nachname,achternaam,apellido,apellidos",
		count:    "count,head count,headcount,how many,number of people,quantity,qty,anzahl",
		tags:     "tags,tag,labels,label,groups,group,teams,team",
		skills: "skills,skill,activities,tasks,can do,can work,trained on,trained for,qualifications," +
			"qualifikationen,compétences",
		hours: "hours,contract hours,contracted hours,hours contracted,stunden,wochenstunden,heures,horas,uren",
		minHours: "min hours,hours min,minhours,min,guaranteed hours,min stunden,mindeststunden,heures min," +
			"horas min,min uren",
		maxHours: "max hours,hours max,maxhours,max,hours limit,max stunden,höchststunden,heures max,horas max," +
			"max uren",
		wage: "wage,wages,hourly wage,hourly rate,hourly pay,hourly cost,pay rate,wage rate,rate of pay,rate,pay," +
			"cost,stundenlohn,lohn,taux horaire,uurloon",
		away: "away,unavailable,not available,unavailability,absent,absence,absences,days off,day off,time off,off," +
			"cannot work,can t work,leave,annual leave,holiday,holidays,vacation,abwesend,urlaub,afwezig",
	} {
		headings[f] = strings.Split(list, ",")
	}
	return headings
})

var (
	aside      = pattern(`\(.*?\)|\[.*?\]`)
	boundAside = pattern(`[(\[](min|max)\pL*\.?[)\]]`)
	otherUnit  = pattern(`\b(day|daily|shift|month|monthly|year|yearly|annual|fortnight)\b`)
	weekUnit   = pattern(` (per |a |each |in each )?(week|wk|weekly)\b`)
	hourUnit   = pattern(`^ (wage|pay|rate|cost) (per |an )?hours\b`)
	shortWords = map[string]string{
		"minimum": "min", "maximum": "max", "hrs": "hours", "hr": "hours", "h": "hours", "hour": "hours",
		"eur": "", "gbp": "", "usd": "", "chf": "",
	}
)

// normal drops a heading's case, punctuation, units and remarks in brackets.
func normal(heading string) string {
	heading = boundAside().ReplaceAllString(sheet.Fold(heading), " $1 ")
	heading = aside().ReplaceAllString(heading, " ")
	var words strings.Builder
	for word := range strings.FieldsFuncSeq(heading, func(r rune) bool { return !unicode.IsLetter(r) && r != '#' }) {
		if short, known := shortWords[word]; known {
			word = short
		}
		words.WriteString(" " + word)
	}
	heading = hourUnit().ReplaceAllString(weekUnit().ReplaceAllString(words.String(), ""), "$1")
	return strings.Join(strings.Fields(heading), " ")
}

func fieldOf(heading string) field {
	written := normal(heading)
	for f := range fields {
		isAmount := f >= hours && f <= wage
		if slices.Contains(synonyms()[f], written) && (!isAmount || !otherUnit().MatchString(sheet.Fold(heading))) {
			return f
		}
	}
	return unknown
}

func rank(f field, heading string) int { return slices.Index(synonyms()[f], normal(heading)) }

// findHeader returns the row with a heading for names and the most other headings, or -1.
// A tie goes to the plainer heading, since "Staff" may be a title and "Nurse" a person.
func findHeader(rows []sheet.Row) int {
	const searched, ranks = 30, 100
	best, most := -1, 0
	for i, row := range rows[:min(len(rows), searched)] {
		known, plainest := map[field]bool{}, ranks
		for _, cell := range row.Cells {
			f := fieldOf(cell)
			known[f] = true
			if f.isName() {
				plainest = min(plainest, rank(f, cell))
			}
		}
		delete(known, unknown)
		if score := ranks*len(known) - plainest; plainest < ranks && score > most {
			best, most = i, score
		}
	}
	return best
}

func (r *reader) readHeader() error {
	r.columns = map[field]int{}
	for column := range r.header.Cells {
		heading := r.header.Cell(column)
		f := fieldOf(heading)
		other, taken := r.columns[f]
		switch {
		case f == unknown:
		case !taken:
			r.columns[f] = column
		case f == away:
			r.moreAway = append(r.moreAway, column)
		case rank(f, heading) == rank(f, r.header.Cell(other)):
			return fault(r.header.Number, "columns %d and %d are both headed %.40q", other+1, column+1, heading)
		case rank(f, heading) < rank(f, r.header.Cell(other)):
			r.columns[f] = column
		}
	}
	if r.has(firstName) && r.has(lastName) {
		delete(r.columns, name)
	}
	if r.has(maxHours) {
		delete(r.columns, hours)
	}
	r.noteUnread()
	return nil
}

func (r *reader) has(f field) bool {
	_, has := r.columns[f]
	return has
}

func (r *reader) noteUnread() {
	var unread []string
	for column := range r.header.Cells {
		heading := r.header.Cell(column)
		if heading != "" && r.fieldIn(column) == unknown {
			unread = append(unread, heading)
		}
	}
	if unread != nil {
		r.note("not read: %.40q; the columns of a staff sheet are "+
			"name, count, tags, skills, min hours, max hours, wage and away", unread[:min(len(unread), 20)])
	}
}

func (r *reader) fieldIn(column int) field {
	for f, own := range r.columns {
		if own == column {
			return f
		}
	}
	if slices.Contains(r.moreAway, column) {
		return away
	}
	return unknown
}
