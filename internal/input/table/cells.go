package table

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// IsClosed is true of a cell that says so.
func IsClosed(cell string) bool { return cell != "" && cell[0] > '9' && when.ClosedWords.Is(cell) }

func isEmpty(cell string) bool { return cell == "" }

func saysNothing(cell string) bool { return sheet.IsBlank(cell) || IsClosed(cell) }

func hasAmount(row sheet.Row) bool { return slices.ContainsFunc(row.Cells, sheet.IsAmount) }

// HasAmounts tells a table from a sheet or a block that is empty, or only says "closed".
func HasAmounts(rows []sheet.Row) bool {
	return slices.ContainsFunc(rows, func(row sheet.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return sheet.IsAmount(sheet.Trim(cell)) })
	})
}

// texts returns a row's cells that are not empty. A merged one counts once.
func texts(row sheet.Row) []string {
	return slices.Compact(list.Without(row.Cells, isEmpty))
}

func firstText(row sheet.Row) string { return texts(row)[0] }

// isLine is true of a row with one cell of text, which may head those below.
func isLine(row sheet.Row) bool {
	return len(texts(row)) == 1 && !sheet.IsAmount(firstText(row)) && !hasTime(firstText(row))
}

// hasTime is false of a date at midnight, as which some programs write a day.
func hasTime(cell string) bool {
	m := momentOf(cell)
	return m.Timed && (!m.HasDay() || m.Time.End() > 0)
}

func hasDay(cell string) bool { return momentOf(cell).HasDay() }

func momentOf(cell string) when.Moment {
	if cell == "" || sheet.IsNumber(cell) {
		return when.Moment{}
	}
	return when.Read(cell)
}
