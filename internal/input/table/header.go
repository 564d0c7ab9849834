package table

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// An axis is where a table has its times, or its days: across a row, or down a column.
type axis struct {
	across bool
	at     int // the row or the column
	labels int // 0 if the table has none
}

// findHeader returns the header's main row: that of the times across the top, or else the likeliest above the data.
func findHeader(rows []sheet.Row, hints Hints) (at int, err error) {
	top := rows[:min(len(rows), lookAhead)]
	times := findAxis(top, hasTime, func(m when.Moment) bool { return m.Timed }, hints)
	if times.across {
		return times.at, nil
	}
	start, lacks := times.firstData(top, hasTime), ""
	if times.labels == 0 {
		start = findAxis(top, hasDay, when.Moment.HasDay, hints).firstData(top, hasDay)
		lacks = ", and a column or a row of times such as 08:00"
	}
	isData := list.All(texts(rows[0]), sheet.IsNumber) && !slices.ContainsFunc(rows[0].Cells, hints.wants)
	if start == 0 || start == 1 && isData {
		return 0, Fault(rows[0].Number, "the table needs a header that names its columns%s", lacks)
	}
	widths := list.Map(list.Prefer(top[start:], hasAmount), func(row sheet.Row) int { return len(row.Cells) })
	slices.Sort(widths)
	best := 0
	for i, row := range rows[:start] {
		if score := headerScore(row, widths[len(widths)/2], hints); score >= best {
			at, best = i, score
		}
	}
	return at, nil
}

// findAxis compares the column with the most such labels beside numbers, and the row with the most above the numbers.
func findAxis(rows []sheet.Row, is func(string) bool, isSuch func(when.Moment) bool, hints Hints) (a axis) {
	down := map[int]int{}
	for _, row := range list.Only(rows, hasAmount) {
		for column, cell := range row.Cells {
			if is(cell) {
				down[column]++
			}
			if down[column] > a.labels {
				a = axis{at: column, labels: down[column]}
			}
		}
	}
	const plenty = 3 // labels; a title may have two, such as the opening hours
	runsDown := a.labels > 0
	for i, row := range rows[:len(rows)-1] {
		next := rows[i+1]
		isData := hasAmount(row) && (sheet.IsNumber(row.Cell(0)) || slices.ContainsFunc(row.Cells, hasDay))
		mayBeHours := !runsDown && !isData && (!sheet.IsNumber(next.Cell(0)) || hasDateCorner(row))
		across := list.Count(readHeadings(row.Cells, mayBeHours, hints).Moments, isSuch)
		isHeader := !isData || across > list.Count(row.Cells, sheet.IsAmount)
		if isHeader && across > max(a.labels, 1) && HasAmounts(rows[i+1:]) {
			a = axis{across: true, at: i, labels: across}
		}
		mayHeadDays := hasDateCorner(row) || !isData && slices.ContainsFunc(next.Cells, hasDay)
		if a.across && a.labels >= plenty || len(row.Cells) >= plenty && hasAmount(row) && !mayHeadDays {
			break
		}
	}
	return a
}

// readHeadings reads a row as a series of labels, none of which is a name that the caller wants.
func readHeadings(cells []string, mayBeHours bool, hints Hints) when.Series {
	cells = slices.Clone(cells)
	for column, cell := range cells {
		if hints.wants(cell) {
			cells[column] = ""
		}
	}
	if mayBeHours {
		return when.ReadSeries(cells, when.MayBeHours)
	}
	return when.ReadSeries(cells, when.Anything)
}

// firstData returns the first row that cannot be part of a title or a header.
func (a axis) firstData(rows []sheet.Row, is func(string) bool) int {
	widest := 0
	for i, row := range rows {
		hasHeader := widest >= len(row.Cells)
		switch {
		case a.labels > 0 && !a.across:
			continues := i+1 < len(rows) && is(rows[i+1].Cell(a.at)) && !isLine(row)
			if is(row.Cell(a.at)) && (continues || hasAmount(row) && (hasHeader || a.labels == 1)) {
				return i
			}
		case i > a.at && hasAmount(row):
			return i
		}
		widest = max(widest, len(row.Cells))
	}
	return max(slices.IndexFunc(rows[1:], hasAmount)+1, 1)
}

// headerScore prefers a row with the caller's names, then a wide one, then one that heads days or times.
func headerScore(row sheet.Row, width int, hints Hints) (score int) {
	filled := len(row.Cells)
	for filled > 0 && sheet.IsBlank(row.Cells[filled-1]) {
		filled--
	}
	score = 4 * min(filled, width)
	if filled > 1 || width == 1 { // a name alone on its line is a title
		score += 8 * maxWidth * min(list.Count(row.Cells, hints.wants), 2)
	}
	if slices.ContainsFunc(row.Cells, func(cell string) bool { return TimeWords.In(cell) || when.DayWords.Is(cell) }) {
		score += 2
	}
	if !hasAmount(row) && !slices.ContainsFunc(row.Cells, IsClosed) {
		score++
	}
	return score
}
