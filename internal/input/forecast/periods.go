package forecast

import (
	"fmt"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
)

// A timing reads the period of a row.
type timing func(row sheet.Row) (period, bool)

// findPeriods keeps the rows that have a period and that the user has picked.
func (r *reader) findPeriods() error {
	column, read, err := r.findTiming()
	if err != nil {
		return err
	}
	dates := r.findColumn(func(values []string) bool { return 2*count(values, isDate) > len(values) })
	var kept []sheet.Row
	for i, row := range r.rows {
		p, ok := read(row)
		if because := r.aside(i, column, ok); because != "" {
			r.skip(row, because)
			continue
		} else if !ok {
			return fault(row.Number, fmt.Sprintf("%s in the column %s is not a time such as 08:15", quoted(row.Cell(column)), r.heading(column)))
		}
		if p.date == "" && dates >= 0 && r.Timed {
			p.date = sheet.Fold(row.Cell(dates))
		}
		kept, r.periods = append(kept, row), append(r.periods, p)
	}
	r.rows = kept
	for _, match := range r.Where {
		if err := r.keep(match, column); err != nil {
			return err
		}
	}
	if len(r.rows) == 0 {
		return fault(r.header.Number, "no row with demand follows the header")
	}
	return r.checkOrder(column)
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

// aside says why a row is not demand, or returns "".
func (r *reader) aside(i, timeColumn int, timed bool) string {
	row := r.rows[i]
	switch {
	case timed && timeColumn >= 0:
		return ""
	case slices.ContainsFunc(row.Cells, totalWords.has):
		return "it is a total"
	case !hasNumber(row):
		return "it has no numbers"
	case !timed && i == len(r.rows)-1 && r.sumsUp(row):
		return "it is the sum of the others"
	}
	return ""
}

func (r *reader) sumsUp(last sheet.Row) bool {
	for column := range last.Cells {
		rest := valueOf(last.Cell(column))
		for _, row := range r.rows[:len(r.rows)-1] {
			if value := valueOf(row.Cell(column)); !math.IsNaN(value) {
				rest -= value
			}
		}
		if math.Abs(rest) > 1e-3 {
			return false
		}
	}
	return true
}

// keep drops the rows that do not match. The date before a time answers to that column's name, and to "date".
func (r *reader) keep(match Match, timeColumn int) error {
	column, err := r.column(match.Column)
	byDate := err == nil && column == timeColumn || err != nil && sheet.Fold(match.Column) == "date"
	if err != nil && !byDate {
		return err
	}
	kept, wanted, others := 0, sheet.Fold(match.Value), []string{}
	for i, row := range r.rows {
		value := r.periods[i].date
		if !byDate {
			value, r.taken[column] = row.Cell(column), true
		}
		if sheet.Fold(value) == wanted {
			r.rows[kept], r.periods[kept] = row, r.periods[i]
			kept++
		} else if len(others) < 100 && !slices.Contains(others, quoted(value)) {
			others = append(others, quoted(value))
		}
	}
	if r.rows, r.periods = r.rows[:kept], r.periods[:kept]; kept == 0 {
		return fault(0, fmt.Sprintf("no row has %s under %s; there is %s", quoted(match.Value), quoted(match.Column), some(others)))
	}
	return nil
}

// checkOrder numbers the slots of a table without times, and refuses a 12-hour clock without AM and PM.
func (r *reader) checkOrder(timeColumn int) error {
	for i := range r.periods {
		if timeColumn < 0 {
			r.periods[i].start = i
		} else if r.Timed && i > 0 && r.periods[i-1].start/60 == 12 && r.periods[i].start/60 == 1 && r.periods[i-1].date == r.periods[i].date &&
			!slices.ContainsFunc(r.periods, func(p period) bool { return p.start >= 13*60 }) {
			return fault(r.rows[i].Number, fmt.Sprintf("%s follows %s; write PM, or use the 24-hour clock", r.when(r.periods[i]), r.when(r.periods[i-1])))
		}
	}
	return nil
}
