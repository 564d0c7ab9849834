package staff

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

var (
	totalName = text.Pattern(`^((grand |sub)?totals?|sum|summe|gesamt|totaal|totale|average|ftes?|head ?count)$`)
	footnote  = text.Pattern(`^(\*|# |notes?\b|source\b)|: |^[-=_\x60~. ]+$`)
	prose     = text.Pattern(`(\S+ ){4}|\d{4}|\pL{3}\.$|^(printed|exported|generated|updated|page|end of)\b`)
)

// linesOfPeople leaves out what else stands under the header, which is the first row: the header again, totals,
// footnotes, headings of sections, and formulas that failed. A name alone is a person.
func (r *reader) linesOfPeople(rows []sheet.Row) (people []sheet.Row) {
	cells := list.Map(rows, filledCells)
	sections := r.findSections(lines{rows, cells})
	for i := 1; i < len(rows); i++ {
		row, filled := rows[i], cells[i]
		if filled == nil || slices.Equal(filled, cells[0]) {
			continue
		}
		isLone, first := len(filled) == 1, firstCell(row)
		switch {
		case list.All(list.Without(row.Cells, isBlank), sheet.IsError), isLone && first == "0":
			r.list.Notes.Add("row %d, %.40q, is a formula that failed, and is no person", row.Number, first)
		case isTotal(first, i == len(rows)-1),
			isBlank(r.nameIn(row)) && (table.TotalWords.In(first) || isLone && sheet.IsNumber(row.Cell(0))),
			isLone && (footnote().MatchString(filled[0]) || isApart(rows, i) && prose().MatchString(filled[0])):
			r.list.Notes.Add("row %d, %.40q, is not taken for a person", row.Number, filled[0])
		case sections[i]:
			r.list.Notes.Add("row %d, %.40q, is taken for the heading of a section; "+
				"if it is a person, fill in another cell", row.Number, first)
		default:
			people = append(people, row)
			if isLone && i+2 < len(rows) && (min(len(cells[i+1]), len(cells[i+2])) > 2 || i == 1 && len(cells[2]) > 1) {
				r.list.Notes.Add("row %d has only %.40q, which is taken for a person; "+
					"if it is a heading, end it with a colon", row.Number, first)
			}
		}
	}
	return people
}

// filledCells are folded. A merged cell counts once.
func filledCells(row sheet.Row) []string {
	return slices.Compact(list.Without(list.Map(row.Cells, sheet.Fold), isBlank))
}

func firstCell(row sheet.Row) string {
	return list.First(row.Cells, func(cell string) bool { return !isBlank(cell) })
}

func (r *reader) nameIn(row sheet.Row) string {
	return row.Cell(slices.IndexFunc(r.fields, field.isName))
}

func isApart(rows []sheet.Row, i int) bool { return rows[i].Number > rows[i-1].Number+1 }

// isTotal takes a word such as Suma for a total only in the last row, since it is also a name.
func isTotal(first string, isLast bool) bool {
	rest := table.HoursWords.Without(sectionWords.Without(first))
	return totalName().MatchString(rest) || isLast && table.TotalWords.Make(rest)
}
