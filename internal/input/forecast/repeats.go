package forecast

import (
	"slices"
)

const maxReadings = 12

// checkRepeats refuses two numbers for one activity and time, and says what tells them apart.
func (r *reader) checkRepeats() error {
	first, second, found := r.table.repeat()
	if !found {
		return nil
	}
	when := "at " + r.table.when(second.period)
	if !r.table.Timed && second.period.date != "" {
		when = "on " + quoted(second.period.date)
	}
	column := r.tellsApart(first, second)
	if column < 0 || r.header.Cell(column) == "" {
		activity := r.table.Activities[second.activity]
		return fault(second.row, "%s %s is also in row %d", quoted(activity), when, first.row)
	}
	err := fault(second.row, "the column %s has %s, each with its own demand %s",
		r.heading(column), someQuoted(r.values(column)), when)
	err = err.pickOne(r.header.Cell(column), r.rows[first.line].Cell(column)).readings(r.oneEach(column)...)
	others := without(r.table.Activities, func(name string) bool { return name == r.header.Cell(column) })
	if r.nameColumn < 0 && len(others) == 1 {
		err = err.readings(r.asActivities(column))
	}
	return err
}

// repeat finds two entries for one activity and time.
func (f *Forecast) repeat() (first, second entry, found bool) {
	type key struct {
		date            string
		start, activity int
	}
	seen := map[key]entry{}
	for _, e := range f.entries {
		k := key{e.period.date, e.period.start, e.activity}
		if earlier, twice := seen[k]; twice {
			return earlier, e, true
		}
		seen[k] = e
	}
	return entry{}, entry{}, false
}

// tellsApart returns the column with the fewest values in which two entries' rows differ, or -1.
func (r *reader) tellsApart(first, second entry) int {
	best := -1
	for column := range r.width() {
		differs := r.rows[first.line].Cell(column) != r.rows[second.line].Cell(column)
		if !differs || r.taken[column] && (r.wanted() != nil || !r.splitsEvenly(column)) {
			continue
		}
		if best < 0 || len(r.values(column)) < len(r.values(best)) {
			best = column
		}
	}
	return best
}

// splitsEvenly is true of a column of numbers that are codes: most periods have a row for each, and none has two.
func (r *reader) splitsEvenly(column int) bool {
	type key struct {
		period period
		code   string
	}
	seen, periods := map[key]bool{}, map[period]bool{}
	for i, row := range r.rows {
		seen[key{r.periods[i], row.Cell(column)}] = true
		periods[r.periods[i]] = true
	}
	pairs := len(periods) * len(r.values(column))
	return len(r.table.Activities) > 1 && len(seen) == len(r.rows) && 4*len(seen) >= 3*pairs
}

// oneEach returns a reading for each value of a column, with only its rows.
func (r *reader) oneEach(column int) (readings []Reading) {
	values := without(r.values(column), totalWords.has)
	for _, value := range values[:min(len(values), maxReadings)] {
		pick := r.asked
		pick.Where = append(slices.Clone(pick.Where), Match{r.header.Cell(column), value})
		readings = append(readings, Reading{"only the rows for " + quoted(value), pick})
	}
	return readings
}

func (r *reader) asActivities(column int) Reading {
	pick := r.asked
	pick.Activity = r.header.Cell(column)
	return Reading{"the column " + r.heading(column) + " names the activities", pick}
}
