package staff

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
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
		firstName: "first name,firstname,given name,forename,vorname,prénom,voornaam,förnamn,imię",
		name: "name,names,full name,employee name,staff name,agent name,nom,nombre,naam,nome,namn,navn,employee," +
			"staff member,team member,person,colleague,worker,agent,nurse,mitarbeiter,who,staff,employees,people," +
			"imię i nazwisko,pracownik,funcionário,colaborador,empleado,dipendente,salarié,medewerker,nimi,jméno",
		lastName: "last name,lastname,surname,family name,nachname,achternaam,apellido,apellidos,efternamn,nazwisko",
		count:    "count,head count,headcount,how many,number of people,quantity,qty,anzahl",
		tags:     "tags,tag,labels,label,groups,group,teams,team",
		skills: "skills,skill,activities,tasks,can do,can work,trained on,trained for,qualifications," +
			"qualifikationen,compétences",
		hours: "hours,contract hours,contracted hours,hours contracted,stunden,wochenstunden,heures,horas,uren," +
			"heures hebdo,horas semanales,contracturen,ore,ore settimanali,carga horária,timmar,timmar vecka," +
			"std woche,godziny",
		minHours: "min hours,hours min,minhours,min,guaranteed hours,min stunden,mindeststunden,heures min," +
			"horas min,min uren",
		maxHours: "max hours,hours max,maxhours,max,hours limit,max stunden,höchststunden,heures max,horas max," +
			"max uren",
		wage: "wage,wages,hourly wage,hourly rate,hourly pay,hourly cost,pay rate,wage rate,rate of pay,rate,pay," +
			"cost,stundenlohn,lohn,taux horaire,uurloon,precio hora,paga oraria,timlön,timeløn,stawka",
		away: "away,unavailable,not available,unavailability,absent,absence,absences,days off,day off,time off,off," +
			"cannot work,can t work,leave,annual leave,holiday,holidays,vacation,abwesend,urlaub,afwezig,pto," +
			"abwesenheit,congés,vacaciones,día libre,ferie,férias,folga,vakantie,verlof,vrije dag,ledig,urlop," +
			"indisponible,jour de repos,días libres,semester,poissa,dovolená",
	} {
		headings[f] = strings.Split(list, ",")
	}
	return headings
})

var (
	aside      = text.Pattern(`\(.*?\)|\[.*?\]`)
	boundAside = text.Pattern(`[(\[](min|max)\pL*\.?[)\]]`)
	otherUnit  = text.Pattern(`\b(day|daily|shift|month|monthly|year|yearly|annual|fortnight)\b`)
	weekUnit   = text.Pattern(` (per |a |each |in each )?(week|wk|weekly)\b`)
	hourUnit   = text.Pattern(`^ (wage|pay|rate|cost) (per |an )?hours\b`)
	rangeEnd   = text.Pattern(` (from|start|to|until|end|von|bis|van|tot|du|au|desde|hasta|dal|al)( date)?$`)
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
	if rest := rangeEnd().ReplaceAllString(written, ""); slices.Contains(synonyms()[away], rest) {
		return away
	}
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

// readHeader gives each column its field. Of several for one, the plainest heading is read, but all of absences are.
func (r *reader) readHeader() error {
	r.fields = list.Map(r.header.Cells, fieldOf)
	drop := func(f field) {
		if column := slices.Index(r.fields, f); column >= 0 {
			r.fields[column] = unknown
		}
	}
	for column, f := range r.fields {
		other := slices.Index(r.fields, f)
		if f == unknown || f == away || other == column {
			continue
		}
		switch own, others := rank(f, r.header.Cell(column)), rank(f, r.header.Cell(other)); {
		case own == others:
			return table.Fault(r.header.Number, "columns %d and %d are both headed %.40q",
				other+1, column+1, r.header.Cell(column))
		case own < others:
			drop(f)
		default:
			r.fields[column] = unknown
		}
	}
	if slices.Contains(r.fields, firstName) && slices.Contains(r.fields, lastName) {
		drop(name)
	}
	if slices.Contains(r.fields, maxHours) {
		drop(hours)
	}
	r.noteUnread()
	return nil
}

func (r *reader) noteUnread() {
	var unread []string
	for column, heading := range r.header.Cells {
		if heading != "" && r.fields[column] == unknown {
			unread = append(unread, heading)
		}
	}
	if unread != nil {
		r.list.Notes.Add("not read: %.40q; the columns of a staff sheet are "+
			"name, count, tags, skills, min hours, max hours, wage and away", unread[:min(len(unread), 20)])
	}
}
