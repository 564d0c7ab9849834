package forecast

import (
	"slices"
)

// checkRepeats refuses two numbers for one activity and time, and says what tells them apart.
func (r *reader) checkRepeats() error {
	type key struct {
		date            string
		start, activity int
	}
	seen := map[key]int{}
	for _, e := range r.table.entries {
		k := key{e.period.date, e.period.start, e.activity}
		if earlier, twice := seen[k]; twice {
			err := fault(e.row, "%s at %s is also in row %d",
				quoted(r.table.Activities[e.activity]), r.table.when(e.period), earlier)
			return r.tellApart(err, earlier, e.row)
		}
		seen[k] = e.row
	}
	return nil
}

func (r *reader) tellApart(err *Error, first, second int) error {
	cell := func(number, column int) string {
		for _, row := range r.rows {
			if row.Number == number {
				return row.Cell(column)
			}
		}
		return ""
	}
	best := -1
	for column := range r.width() {
		differs := !r.taken[column] && cell(first, column) != cell(second, column)
		if differs && (best < 0 || len(r.values(column)) < len(r.values(best))) {
			best = column
		}
	}
	if best < 0 || r.header.Cell(best) == "" {
		return err
	}
	return err.pickOne(r.header.Cell(best), cell(first, best))
}

// findStep takes the shortest distance between two times as the length of the periods that do not state theirs.
func (f *Forecast) findStep() error {
	var starts []int
	for _, e := range f.entries {
		starts = append(starts, e.period.start)
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	f.step = 1
	if !f.Timed {
		return nil
	}
	f.step = day
	for i, start := range starts {
		f.step = min(f.step, lengthBetween(start, starts[(i+1)%len(starts)]))
	}
	first := f.entries[0].period.start
	for _, e := range f.entries {
		onStep := lengthBetween(first, e.period.start)%f.step == 0 || (e.period.start-first)%f.step == 0
		if e.period.length == 0 && !onStep {
			return fault(e.row, "%s is off the table's steps of %d minutes; give each row a range such as 08:00-09:30",
				f.when(e.period), f.step)
		}
	}
	if len(starts) == 1 {
		f.step = 0
	}
	return nil
}

func lengthBetween(start, next int) int { return (next-start-1+day)%day + 1 }
