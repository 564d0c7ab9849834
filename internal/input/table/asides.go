package table

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// ownDay returns the day that a line names itself, or "".
func (t *Table) ownDay(line int) string {
	for _, f := range t.dayColumns {
		if f.labelAt(line).HasDay() && t.Body[line].Cell(f.Column) != "" {
			return f.cells[line]
		}
	}
	return t.sectionDay(line).Text
}

func (t *Table) hasValue(line int) bool {
	return slices.ContainsFunc(t.Values, func(column int) bool { return sheet.IsAmount(t.Body[line].Cell(column)) })
}

// closesDay is true of a line that names a day without times or numbers: it says "closed", or another day follows it.
// A date under the table may only say when that was made.
func (t *Table) closesDay(line int) bool {
	row := t.Body[line]
	hasDemand := slices.ContainsFunc(t.Values, func(column int) bool { return sheet.Value(row.Cell(column)) > 0 })
	if t.isTimed(line) || hasDemand || t.timeColumn == nil && t.hasValue(line) || t.ownDay(line) == "" {
		return false
	}
	if slices.ContainsFunc(row.Cells, IsClosed) {
		return true
	}
	hasTimes := t.timeColumn != nil || has(t.Bands, Times)
	isLabel := func(cell string) bool { return sheet.IsBlank(cell) || hasDay(cell) }
	return hasTimes && list.All(row.Cells, isLabel) && line+1 < len(t.Body) &&
		t.ownDay(line+1) != "" && t.ownDay(line+1) != t.ownDay(line)
}

// aside says why a line holds no demand, or returns "".
func (t *Table) aside(line int) string {
	switch hasValue := t.hasValue(line); {
	case t.isTotal(line):
		return "it is a total"
	case t.isTimed(line):
	case hasValue && t.sumsOthers(line):
		return "it is the sum of the others"
	case !hasValue && !t.meansZeros(line):
		return "it has no numbers"
	}
	return ""
}

func (t *Table) isTotal(line int) bool {
	saysTotal := func(cell string) bool { return !sheet.IsAmount(cell) && TotalWords.In(cell) && !t.hints.wants(cell) }
	if slices.ContainsFunc(t.dayColumns, func(f *Field) bool { return saysTotal(f.cells[line]) }) {
		return true
	}
	if t.isTimed(line) {
		return false
	}
	first := firstText(t.Body[line])
	isHours := HoursWords.Is(first) && t.hasValue(line) && !t.hints.measures(first)
	isPeak := peakWords.Is(first) && (t.timeColumn != nil || t.Columns[0].Kind == Days)
	return isHours || isPeak || slices.ContainsFunc(t.Body[line].Cells, saysTotal) && !t.isOnlyLine(line)
}

// meansZeros is true of a line without numbers that is for a day, or for one of the caller's names.
func (t *Table) meansZeros(line int) bool {
	row := t.Body[line]
	hasText := slices.ContainsFunc(t.Values, func(column int) bool { return !saysNothing(row.Cell(column)) })
	isForDay := t.ownDay(line) != "" && (!t.Spread || hasText) // the text is then an error
	isForName := slices.ContainsFunc(row.Cells, t.hints.measures) && (!isLine(row) || t.dayColumns == nil)
	return t.timeColumn == nil && (isForDay || isForName)
}

// isOnlyLine is true if no other line has values, as when they are headed "total staff".
func (t *Table) isOnlyLine(line int) bool {
	return t.Spread && t.hasValue(line) && !HasAmounts(t.Body[:line]) && !HasAmounts(t.Body[line+1:])
}

// sumsOthers is true of a line without a time that sums all others, or those just above it or just below.
// Where the times do not run down, it must be the last and have no label.
func (t *Table) sumsOthers(line int) bool {
	row, isLast := t.Body[line], !HasAmounts(t.Body[line+1:])
	if t.timeColumn == nil {
		return isLast && t.Spread && line > 1 && t.Values[0] > 0 && t.sums(row, 0, line) &&
			list.All(row.Cells[:t.Values[0]], sheet.IsBlank)
	}
	first, end := line, line+1
	for first > 0 && t.isTimed(first-1) {
		first--
	}
	for end < len(t.Body) && t.isTimed(end) {
		end++
	}
	return isLast && t.sums(row, 0, line) || row.Cell(t.timeColumn.Column) == "" &&
		(line-first > 1 && t.sums(row, first, line) || end-line > 2 && t.sums(row, line+1, end))
}

func (t *Table) sums(total sheet.Row, first, end int) bool {
	return list.All(t.Values, func(column int) bool {
		rest := sheet.Value(total.Cell(column))
		for line := first; line < end; line++ {
			value := sheet.Value(t.Body[line].Cell(column))
			if !math.IsNaN(value) && (t.timeColumn == nil || t.isTimed(line)) {
				rest -= value
			}
		}
		return !(math.Abs(rest) > 1e-3) || t.holdsLabels(t.Columns[column])
	})
}
