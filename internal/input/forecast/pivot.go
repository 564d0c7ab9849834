package forecast

// A pivot table writes a label once and leaves it blank below, or to the right in a heading.
// This file writes those labels out, and unfolds a header of two rows.

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// fillLabels carries labels down. A new label further left ends those that are nested in it.
func (r *reader) fillLabels(read timing) {
	columns := r.blankedColumns(read)
	r.blanked = columns
	if columns == nil {
		return
	}
	labels := slices.DeleteFunc(r.allColumns(), func(column int) bool { return !r.isLabel(column) })
	if r.daysAcross {
		labels = without(labels, r.holdsDays) // every row has its day, even a total
	}
	above := map[int]string{}
	for i, row := range r.rows {
		cells := make([]string, max(len(row.Cells), columns[len(columns)-1]+1))
		copy(cells, row.Cells)
		ended := false
		for _, column := range columns {
			cell := row.Cell(column)
			hasInnerLabel := func(inner int) bool {
				return inner > column && row.Cell(inner) != "" && !totalWords.has(row.Cell(inner))
			}
			switch {
			case cell != "":
				ended = ended || cell != above[column] && column != r.timeColumn
				above[column] = cell
			case ended:
				above[column] = ""
			case column != r.timeColumn || slices.ContainsFunc(labels, hasInnerLabel):
				cells[column] = above[column]
				r.filled[column] = true
			}
		}
		r.rows[i].Cells = cells
	}
}

// blankedColumns lists the columns of labels that are written by the first row of demand, and blank in a later one.
func (r *reader) blankedColumns(read timing) (columns []int) {
	first := slices.IndexFunc(r.rows, func(row sheet.Row) bool {
		_, timed := read(row)
		return timed && hasNumber(row)
	})
	for column := 0; column < r.width() && first >= 0; column++ {
		blank := func(row sheet.Row) bool { return row.Cell(column) == "" }
		written := func(row sheet.Row) bool { return !blank(row) }
		if !slices.ContainsFunc(r.rows[first:], blank) || !slices.ContainsFunc(r.rows[:first+1], written) {
			continue
		}
		if column == r.timeColumn || r.isLabel(column) && !r.isTick(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

func (r *reader) isLabel(column int) bool {
	heading, values := r.header.Cell(column), r.values(column)
	if slices.Contains(r.dayColumns, column) {
		return true
	}
	for _, match := range r.pick.Where {
		if sheet.Fold(match.Column) == sheet.Fold(heading) {
			return match.Value != ""
		}
	}
	if r.taken[column] || column == r.valueColumn || r.isWanted(heading) || r.isHandle(heading) {
		return false
	}
	isText := !slices.ContainsFunc(values, isAmount) && count(values, isBlank) < len(values)
	return isText || labelWords.has(heading) && column < r.timeColumn
}

// isTick is true of a column after the times that marks some rows with one sign, so that its blanks mean "no".
func (r *reader) isTick(column int) bool {
	values, marked := r.values(column), 0
	for _, row := range r.rows {
		if row.Cell(column) != "" {
			marked++
		}
	}
	return column > r.timeColumn && len(values) == 1 && marked > 1 && !r.isWanted(values[0]) && !isDay(values[0])
}

// fillRight returns a row's cells with each label carried over the blanks that follow it.
func fillRight(row sheet.Row, width int) []string {
	cells, label := make([]string, width), ""
	for column := range cells {
		label = cmp.Or(row.Cell(column), label)
		cells[column] = label
	}
	return cells
}

// A band is a row above the header whose labels each span some columns.
type band struct {
	heading string
	labels  []string // of each column
}

// newBand takes its heading from the cell before its first label.
func newBand(row, header sheet.Row, first, width int) band {
	b := band{heading: "group", labels: fillRight(row, width)}
	if isDay(b.labels[first]) {
		b.heading = "day"
	} else if shiftWords.has(b.labels[first]) {
		b.heading = "shift"
	}
	if first > 0 && b.labels[first-1] != "" && !slices.Contains(header.Cells, b.labels[first-1]) {
		b.heading = b.labels[first-1]
	}
	return b
}

// bandsOverTimes takes from the last rows of the title those that label the times: days, or what tells repeats apart.
func bandsOverTimes(title []sheet.Row, header sheet.Row, times []int) (rest []sheet.Row, bands []band) {
	const most = 3
	keys := make([]string, len(times))
	for i, column := range times {
		keys[i] = header.Cell(column)
	}
	for len(title) > 0 && len(bands) < most {
		row := title[len(title)-1]
		repeat := len(slices.Compact(slices.Sorted(slices.Values(keys)))) < len(keys)
		label := row.Cell(times[0])
		if label == "" || !repeat && !isDay(label) && !areShifts(row, times) {
			break
		}
		b := newBand(row, header, times[0], len(header.Cells))
		for i, column := range times {
			keys[i] += "\n" + b.labels[column]
		}
		bands = append(bands, b)
		title = title[:len(title)-1]
	}
	return title, bands
}

// areShifts is true of a row with a name over each time, of which the first is a shift's.
func areShifts(row sheet.Row, times []int) bool {
	names := cellsAt(row, times)
	return shiftWords.has(names[0]) && !slices.Contains(names, "") && len(slices.Compact(names)) == len(times)
}

// unfold reads a header of two rows, such as days over activities, as a row for each time and label of the band.
// It reports whether the rows are such a header.
func (r *reader) unfold(bandRow, header sheet.Row, rows []sheet.Row) bool {
	width := max(len(header.Cells), len(bandRow.Cells))
	if width*len(rows) > maxValues || hasTime(bandRow) {
		return false
	}
	headings := fillRight(header, width)
	first := slices.IndexFunc(headings, func(heading string) bool {
		return heading != "" && count(headings, func(other string) bool { return other == heading }) > 1
	})
	if first < 0 || bandRow.Cell(first) == "" {
		return false
	}
	b := newBand(bandRow, header, first, width)
	var labels, names []string
	columns := map[[2]string]int{}
	for column := first; column < width; column++ {
		label, name := b.labels[column], headings[column]
		hasCell := func(row sheet.Row) bool { return row.Cell(column) != "" }
		isSpacer := !hasCell(header) && !slices.ContainsFunc(rows, hasCell)
		if isSpacer || totalWords.has(label) {
			continue
		}
		if _, twice := columns[[2]string{label, name}]; twice {
			return false
		}
		columns[[2]string{label, name}] = column
		if !slices.Contains(labels, label) {
			labels = append(labels, label)
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	namesRepeat := len(columns) > len(names)
	if !namesRepeat || len(labels)*(first+len(names))*len(rows) > 5*maxValues {
		return false
	}
	r.header = sheet.Row{Number: header.Number, Cells: []string{b.heading}}
	for column := range first {
		r.header.Cells = append(r.header.Cells, cmp.Or(header.Cell(column), bandRow.Cell(column)))
	}
	r.header.Cells = append(r.header.Cells, names...)
	for _, label := range labels {
		for _, row := range rows {
			cells := make([]string, 1+first+len(names))
			cells[0] = label
			copy(cells[1:1+first], row.Cells)
			for i, name := range names {
				if column, found := columns[[2]string{label, name}]; found {
					cells[1+first+i] = row.Cell(column)
				}
			}
			r.rows = append(r.rows, sheet.Row{Number: row.Number, Cells: cells})
		}
	}
	return true
}
