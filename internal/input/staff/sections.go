package staff

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

var (
	// A heading that is made of these names a section.
	sectionWords = sheet.NewWords(`full_time part_time full_timers part_timers casual casuals temps permanent temporary
		seasonal bank agency relief staff employees contracts students apprentices trainees volunteers management
		managers supervisors leaders seniors juniors nurses assistants carers hcas doctors cashiers agents drivers
		kitchen bar floor tills warehouse office sales front_of_house back_of_house day_shift night_shift days nights
		weekends team vollzeit* teilzeit* festangestellte aushilfen minijob minijobber studenten azubis fruhschicht
		spatschicht nachtschicht verkauf kasse lager kuche pflege temps_plein temps_partiel plein_temps mi_temps cdi cdd
		cuisine salle tiempo_completo tiempo_parcial jornada_completa media_jornada cocina tempo_pieno tempo_parziale
		tempo_inteiro tempo_integral tempo_parcial voltijd deeltijd heltid deltid fuldtid pelny_etat kokoaikaiset
		osa_aikaiset infermieri enfermeros enfermeras infirmieres verpleegkundigen oproepkrachten timanstallda
		manha manana tarde sala`)
	groupName = text.Pattern(`^(team|ward|station|unit|group|gruppe|[eé]quipe|equipo|dept|department|band) \S+$|` +
		`\S (team|staff|crew|shift|department|nurses|assistants|workers|managers|agents)$`)
	fullName  = text.Pattern(`^\p{Lu}[^\d]* \p{Lu}[^\d\s]*$`)
	plainName = text.Pattern(`^\pL\p{Ll}*$`)
)

// A nameForm tells "Ada Smith", "Ada" and "HCA 2" apart.
type nameForm struct{ full, plain bool }

func formOf(name string) nameForm {
	return nameForm{fullName().MatchString(name), plainName().MatchString(name)}
}

// lines are the rows from the header on, with their filled cells. Their methods are not for the first or the last.
type lines struct {
	rows  []sheet.Row
	cells [][]string
}

func (l lines) isAbovePerson(i int) bool { return len(l.cells[i]) == 1 && len(l.cells[i+1]) > 1 }

func (l lines) beginsGroup(i int) bool { return i == 1 || isApart(l.rows, i) && len(l.cells[i-1]) > 1 }

func (l lines) isBold(i int) bool {
	return l.isAbovePerson(i) && l.rows[i].Look.Emphasised && !l.rows[i+1].Look.Emphasised
}

func (l lines) namesSection(i int) bool {
	heading := firstCell(l.rows[i])
	return len(l.cells[i]) == 1 && (strings.HasSuffix(heading, ":") || sectionWords.Make(heading) ||
		groupName().MatchString(sheet.Fold(heading)) && (l.isAbovePerson(i) || len(l.cells[0]) == 1))
}

func (l lines) mayHead(i int) bool {
	return l.namesSection(i) || l.isAbovePerson(i) && !formOf(firstCell(l.rows[i])).full
}

// findSections returns the rows that head one. A text alone on its row may as well be a person without other cells,
// so it needs a sign: its words, its look, its place, or a form unlike those of the names.
func (r *reader) findSections(l lines) map[int]bool {
	inner := list.Only(list.UpTo(len(l.rows)-1), func(i int) bool { return i > 0 })
	namesHave := map[nameForm]bool{}
	for i, row := range l.rows[1:] {
		if name := r.nameIn(row); len(l.cells[i+1]) > 1 && !isTotal(name, true) {
			namesHave[formOf(name)] = true
		}
	}
	isUnlikeNames := func(i int) bool {
		return l.namesSection(i) || l.mayHead(i) && !namesHave[formOf(firstCell(l.rows[i]))]
	}
	// Most people have no absence, so a row without one shows nothing.
	hasDetails := slices.ContainsFunc(r.fields, func(f field) bool { return !f.isName() && f != away })
	groups, candidates := list.Only(inner, l.beginsGroup), list.Only(inner, l.mayHead)
	headGroups := hasDetails && len(groups) > 1 && list.All(groups, l.mayHead)
	isSectioned := len(candidates) > 1 && candidates[0] == 1 && slices.ContainsFunc(candidates, isUnlikeNames)
	severalAreBold := list.Count(inner, l.isBold) > 1
	sections := map[int]bool{}
	for _, i := range inner {
		byLook := l.isBold(i) && (severalAreBold || l.mayHead(i))
		byForm := isSectioned && (isUnlikeNames(i) || len(candidates) == 2 && l.mayHead(i)) // one needs another
		sections[i] = l.namesSection(i) || byLook || byForm || headGroups && l.beginsGroup(i)
	}
	return sections
}
