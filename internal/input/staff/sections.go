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
		manha manana tarde`)
	groupName = text.Pattern(`^(team|ward|station|unit|group|gruppe|[eé]quipe|equipo|dept|department|band|grade) \S+$`)
	fullName  = text.Pattern(`^\p{Lu}[^\d]* \p{Lu}[^\d\s]*$`)
)

// findSections returns the rows that head one. A text alone on its row may as well be a person without other cells,
// so it needs a sign: its words, or else its look or its place, unless it is written like a full name.
func (r *reader) findSections(rows []sheet.Row, cells [][]string) map[int]bool {
	inner := list.UpTo(len(rows) - 1)[min(1, len(rows)-1):]
	beginsGroup := func(i int) bool { return i == 1 || isApart(rows, i) && len(cells[i-1]) > 1 }
	saysSo := func(i int) bool {
		heading := firstCell(rows[i])
		return len(cells[i]) == 1 && (strings.HasSuffix(heading, ":") || sectionWords.Make(heading) ||
			len(cells[i+1]) > 1 && groupName().MatchString(sheet.Fold(heading)))
	}
	mayHead := func(i int) bool {
		return saysSo(i) || len(cells[i]) == 1 && len(cells[i+1]) > 1 && !fullName().MatchString(firstCell(rows[i]))
	}
	// Most people have no absence, so a row without one shows nothing.
	hasDetails := slices.ContainsFunc(r.fields, func(f field) bool { return !f.isName() && f != away })
	groups, candidates := list.Only(inner, beginsGroup), list.Only(inner, mayHead)
	headGroups := hasDetails && len(groups) > 1 && list.All(groups, mayHead)
	areTwins := len(candidates) == 2 && candidates[0] == 1 && slices.ContainsFunc(candidates, saysSo)
	sections := map[int]bool{}
	for _, i := range candidates {
		standsOut := rows[i].Look.Emphasised && !rows[i+1].Look.Emphasised
		sections[i] = saysSo(i) || standsOut || areTwins || headGroups && beginsGroup(i)
	}
	return sections
}
