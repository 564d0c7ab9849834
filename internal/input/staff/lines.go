package staff

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

var (
	totalName = text.Pattern(`^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale|average)$`)
	footnote  = text.Pattern(`^(\*|# |notes?\b|source\b)|: |^[-=_\x60~. ]+$`)
	prose     = text.Pattern(`(\S+ ){4}|\d{4}|\pL{3}\.$|^(printed|exported|generated|updated|page|end of)\b`)

	// A heading that is made of these names a section.
	sectionWords = sheet.NewWords(`full_time part_time full_timers part_timers casual casuals temps permanent temporary
		seasonal bank agency relief staff employees contracts students apprentices trainees volunteers management
		managers supervisors leaders seniors juniors nurses assistants carers hcas doctors cashiers agents drivers
		kitchen bar floor tills warehouse office sales front_of_house back_of_house day_shift night_shift days nights
		weekends team vollzeit* teilzeit* festangestellte aushilfen minijob minijobber studenten azubis fruhschicht
		spatschicht nachtschicht verkauf kasse lager kuche pflege temps_plein temps_partiel plein_temps mi_temps cdi cdd
		cuisine salle tiempo_completo tiempo_parcial jornada_completa media_jornada cocina tempo_pieno tempo_parziale
		tempo_inteiro tempo_integral tempo_parcial voltijd deeltijd heltid deltid fuldtid pelny_etat kokoaikaiset
		osa_aikaiset`)
	groupName = text.Pattern(`^(team|ward|station|unit|group|gruppe|[eé]quipe|equipo|dept|department) \S+$`)
)

// linesOfPeople leaves out what else stands under the header, which is the first row: the header again, totals,
// footnotes, headings of sections, and formulas that failed. A name alone is a person.
func (r *reader) linesOfPeople(rows []sheet.Row) (people []sheet.Row) {
	cells := list.Map(rows, filledCells)
	standApart := sectionsStandApart(rows, cells)
	for i := 1; i < len(rows); i++ {
		row, filled := rows[i], cells[i]
		if filled == nil || slices.Equal(filled, cells[0]) {
			continue
		}
		isLone, isApart := len(filled) == 1, row.Number > rows[i-1].Number+1
		first := list.First(row.Cells, func(cell string) bool { return !isBlank(cell) })
		switch {
		case list.All(list.Without(row.Cells, isBlank), sheet.IsError):
			r.list.Notes.Add("row %d, %.40q, is a formula that failed, and is no person", row.Number, first)
		case isTotal(first, i == len(rows)-1),
			isLone && (footnote().MatchString(filled[0]) || isApart && prose().MatchString(filled[0])):
			r.list.Notes.Add("row %d, %.40q, is not taken for a person", row.Number, filled[0])
		case isLone && i+1 < len(rows) && (standApart && (i == 1 || isApart) || headsSection(row, rows[i+1], first)):
			r.list.Notes.Add("row %d, %.40q, is taken for the heading of a section", row.Number, first)
		default:
			people = append(people, row)
			if isLone && i+2 < len(rows) && min(len(cells[i+1]), len(cells[i+2])) > 2 {
				r.list.Notes.Add("row %d has only %.40q, which is taken for a person; "+
					"if it is a heading, end it with a colon",
					row.Number, first)
			}
		}
	}
	return people
}

// filledCells are folded. A merged cell counts once.
func filledCells(row sheet.Row) []string {
	return slices.Compact(list.Without(list.Map(row.Cells, sheet.Fold), isBlank))
}

func headsSection(row, next sheet.Row, heading string) bool {
	standsOut := row.Look.Emphasised && !next.Look.Emphasised || groupName().MatchString(sheet.Fold(heading))
	return strings.HasSuffix(heading, ":") || sectionWords.Make(heading) || standsOut && len(filledCells(next)) > 1
}

// isTotal takes a word such as Suma for a total only in the last row, since it is also a name.
func isTotal(first string, isLast bool) bool {
	rest := table.HoursWords.Without(sectionWords.Without(first))
	return totalName().MatchString(rest) || isLast && table.TotalWords.Make(rest)
}

// sectionsStandApart is true if the sheet falls into groups at its empty rows, and each begins with one word alone
// above people with more.
func sectionsStandApart(rows []sheet.Row, cells [][]string) bool {
	groups := 0
	for i := 1; i < len(rows)-1; i++ {
		isApart := rows[i].Number > rows[i-1].Number+1
		if i > 1 && (!isApart || len(cells[i-1]) == 1) {
			continue
		}
		if len(cells[i]) != 1 || len(cells[i+1]) < 2 {
			return false
		}
		groups++
	}
	return groups > 1
}
