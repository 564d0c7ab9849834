package forecast

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A timing reads the period of a row.
type timing func(row sheet.Row) (period, bool)

// A line is a row that may hold demand.
type line struct {
	row      sheet.Row
	period   period
	timed    bool // whether it has a period
	headsDay bool // whether it names the day of the rows below
}

// findPeriods keeps the rows that the user has picked and that have a period.
func (r *reader) findPeriods() error {
	column, read, err := r.findTiming()
	if err != nil {
		return err
	}
	r.timeColumn = column
	if r.table.Timed || column < 0 {
		r.dayColumns = r.findDayColumns()
	}
	r.fillLabels(read)
	lines := make([]line, len(r.rows))
	for i, row := range r.rows {
		lines[i].row = row
		lines[i].period, lines[i].timed = read(row)
	}
	r.labelDays(lines)
	for _, match := range r.pick.Where {
		lines, err = r.keep(lines, match)
		if err != nil {
			return err
		}
	}
	r.rows = nil
	for i, l := range lines {
		if r.closesDay(lines, i) {
			r.closed = append(r.closed, l.period.date)
			continue
		}
		if l.headsDay {
			continue
		}
		if because := r.aside(lines, i); because != "" {
			r.skip(l.row, because)
			continue
		}
		if err := r.checkLine(l); err != nil {
			return err
		}
		r.rows = append(r.rows, l.row)
		r.periods = append(r.periods, l.period)
	}
	r.spreadDays()
	if len(r.rows) == 0 {
		return fault(r.header.Number, "no row with demand follows the header")
	}
	return r.checkOrder()
}

func (r *reader) checkLine(l line) error {
	for column, cell := range l.row.Cells {
		if r.taken[column] || slices.Contains(r.dayColumns, column) {
			if err := checkComputed(l.row, cell); err != nil {
				return err
			}
		}
	}
	if !l.timed {
		return fault(l.row.Number, "%s in the column %s is not a time such as 08:15",
			quoted(l.row.Cell(r.timeColumn)), r.heading(r.timeColumn))
	}
	return nil
}

func count(values []string, is func(string) bool) (n int) {
	for _, value := range values {
		if is(value) {
			n++
		}
	}
	return n
}

// findColumn returns the first column not yet taken whose values pass a test, or -1.
func (r *reader) findColumn(test func(values []string) bool) int {
	for column := range r.width() {
		if !r.taken[column] && test(r.values(column)) {
			return column
		}
	}
	return -1
}

// aside says why a line is not demand, or returns "".
func (r *reader) aside(lines []line, i int) string {
	l := lines[i]
	totalOfDays := slices.ContainsFunc(r.dayColumns, func(column int) bool {
		return totalWords.has(l.row.Cell(column))
	})
	switch {
	case l.timed && r.timeColumn >= 0 && !totalOfDays:
		return ""
	case slices.ContainsFunc(l.row.Cells, totalWords.has), hoursWords.has(label(l.row)) && hasNumber(l.row),
		!l.timed && peakWords.has(label(l.row)):
		return "it is a total"
	case !slices.ContainsFunc(l.row.Cells, isAmount) && (r.timeColumn >= 0 || !isDay(l.period.date) || r.isFootnote(l)):
		return "it has no numbers"
	case l.timed:
		return ""
	case i == len(lines)-1 && r.sumsUp(l.row, lines[:i]), r.isSubtotal(lines, i):
		return "it is the sum of the others"
	}
	return ""
}

// isFootnote is true of a row without a number on any day, in a table that had its days across the top.
func (r *reader) isFootnote(l line) bool {
	at, _ := slices.BinarySearchFunc(r.part.rows, l.row.Number, func(row sheet.Row, number int) int {
		return row.Number - number
	})
	return r.daysAcross && !hasDemandRows(r.part.rows[at:at+1]) && !r.isWanted(label(l.row))
}

// isSubtotal is true of a line without a time that sums the lines just above it, or just below.
func (r *reader) isSubtotal(lines []line, i int) bool {
	first, last := i, i
	for first > 0 && lines[first-1].timed {
		first--
	}
	for last+1 < len(lines) && lines[last+1].timed {
		last++
	}
	row := lines[i].row
	return row.Cell(r.timeColumn) == "" &&
		(i-first > 1 && r.sumsUp(row, lines[first:i]) || last-i > 1 && r.sumsUp(row, lines[i+1:last+1]))
}

func (r *reader) sumsUp(total sheet.Row, lines []line) bool {
	for column := range total.Cells {
		if r.filled[column] {
			continue
		}
		rest := valueOf(total.Cell(column))
		for _, l := range lines {
			if value := valueOf(l.row.Cell(column)); l.timed && !math.IsNaN(value) {
				rest -= value
			}
		}
		if math.Abs(rest) > 1e-3 {
			return false
		}
	}
	return hasNumber(total)
}

// checkOrder numbers the slots of a table without times, and refuses a 12-hour clock without AM and PM.
func (r *reader) checkOrder() error {
	if r.timeColumn < 0 {
		for i := range r.periods {
			r.periods[i].start = i
		}
	}
	if !r.table.Timed || slices.ContainsFunc(r.periods, func(p period) bool { return p.start >= 13*60 }) {
		return nil
	}
	for i := 1; i < len(r.periods); i++ {
		before, p := r.periods[i-1], r.periods[i]
		if before.start/60 == 12 && p.start/60 == 1 && before.date == p.date {
			return fault(r.rows[i].Number, "%s follows %s; write PM, or use the 24-hour clock",
				r.table.when(p), r.table.when(before))
		}
	}
	return nil
}
