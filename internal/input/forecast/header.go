package forecast

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// noteTitle passes over the line that names a part, which has been read.
func (r *reader) noteTitle() {
	r.table.days.weekOf = weekBeginning(r.title)
	rows := without(r.title, func(row sheet.Row) bool {
		return isLine(row) && (label(row) == r.part.name || label(row) == r.part.day)
	})
	if len(rows) > 0 {
		r.table.notes.add(fmt.Sprintf("skipped %s above the header, from %s",
			text.Count(len(rows), "row"), quoted(label(rows[0]))))
	}
}

// withoutUnits drops a row under the header that has only dashes, or a unit such as "staff" under each activity.
// It would pass for a second header.
func (r *reader) withoutUnits(rows []sheet.Row) []sheet.Row {
	at := slices.IndexFunc(rows, hasNumber) - 1
	if at < 1 || rows[at].Cell(0) != "" || len(rows[at].Cells) != len(rows[at-1].Cells) {
		return rows
	}
	underActivities := areActivities(rows[at-1].Cells)
	for column := range rows[at].Cells {
		unit := strings.Trim(rows[at].Cell(column), "()[]-–—")
		if unit != "" && (!underActivities || !genericWords.has(unit) || isCalls(unit) || r.isWanted(unit)) {
			return rows
		}
	}
	r.skip(rows[at], "it has no numbers")
	return slices.Concat(rows[:at], rows[at+1:])
}

// label is the first cell of a row that is not empty.
func label(row sheet.Row) string {
	return row.Cell(max(slices.IndexFunc(row.Cells, func(cell string) bool { return sheet.Trim(cell) != "" }), 0))
}

// findHeader takes, of the rows above the data, the last that looks most like a header.
// It returns -1 if there is none.
func (r *reader) findHeader(rows []sheet.Row, timed bool) (at int) {
	at, best := -1, 0
	width := len(rows[len(rows)/2].Cells)
	for i, row := range rows[:min(len(rows)-1, lookAhead)] {
		next := timeColumns(rows[i+1])
		continuesBelow := func(column int) bool { return slices.Contains(next, column) }
		if slices.ContainsFunc(timeColumns(row), continuesBelow) || !timed && i > 0 && hasNumber(row) {
			break
		}
		if at >= 0 && hasTime(row) && hasNumber(row) && len(rows[at].Cells) >= len(row.Cells) {
			break // the time is written once for several rows
		}
		score := 2*min(len(row.Cells), width) + min(count(row.Cells, timeWords.has), 1)
		if !hasTime(row) {
			score += maxWidth
		}
		if !hasTime(row) && (len(row.Cells) > 1 || width == 1) { // a symbol alone on its line is a title
			score += 2 * maxWidth * count(row.Cells, r.isWanted)
		}
		if score >= best {
			at, best = i, score
		}
	}
	return at
}
