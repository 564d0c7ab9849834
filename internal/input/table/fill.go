package table

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// fillLabels carries down the labels that a pivot table writes once. A new label ends those that are nested in it.
func (t *Table) fillLabels(columns []*Field) {
	labels := list.Only(columns, t.holdsLabels)
	blanked := list.Only(labels, t.isWrittenOnce)
	above := map[*Field]int{} // the line of each column's last label
	for line, row := range t.Body {
		ended := false
		for _, f := range blanked {
			f.WrittenOnce = true
			hasInnerLabel := func(inner *Field) bool {
				return inner.Column > f.Column && row.Cell(inner.Column) != "" && !TotalWords.In(row.Cell(inner.Column))
			}
			last, known := above[f]
			switch isTime := f.Kind == Times || f.Kind == Slots; {
			case f.cells[line] != "":
				ended = ended || !isTime && (!known || f.cells[line] != f.cells[last])
				above[f] = line
			case ended:
				delete(above, f)
			case known && (!isTime || slices.ContainsFunc(labels, hasInnerLabel)):
				f.copyLabel(last, line)
			}
		}
	}
}

func (f *Field) copyLabel(from, to int) {
	f.Filled = true
	f.cells[to] = f.cells[from]
	if f.labels != nil {
		f.labels[to] = f.labels[from]
	}
}

func (t *Table) holdsLabels(f *Field) bool {
	switch {
	case t.hints.labels(f.Heading):
		return true
	case f.Kind == Names:
		return !t.holdsValues(f) && !slices.ContainsFunc(f.cells, sheet.IsAmount) && !list.All(f.cells, saysNothing)
	case f.Kind == Numbers:
		return IsCodeHeading(f.Heading) && (t.Spread || t.timeColumn != nil && f.Column < t.timeColumn.Column)
	}
	return true
}

// isWrittenOnce is true of a column that has a label by the first line of values, and is empty in a later one.
func (t *Table) isWrittenOnce(f *Field) bool {
	first := slices.IndexFunc(list.UpTo(len(t.Body)), func(line int) bool {
		return hasAmount(t.Body[line]) && (t.timeColumn == nil || t.isTimed(line))
	})
	return first >= 0 && slices.Contains(f.cells[first:], "") && !list.All(f.cells[:first+1], isEmpty) && !t.isTick(f)
}

// isTick is true of a column after the days and times that marks some rows with one sign. Its blanks mean "no".
func (t *Table) isTick(f *Field) bool {
	isLater := func(other *Field) bool { return other.Column >= f.Column }
	isAfter := t.timeColumn != nil && !isLater(t.timeColumn) && !slices.ContainsFunc(t.dayColumns, isLater)
	signs := list.Without(f.cells, isEmpty)
	return f.Kind == Names && isAfter && len(signs) > 1 && len(f.Values()) == 1 && !t.hints.wants(signs[0])
}
