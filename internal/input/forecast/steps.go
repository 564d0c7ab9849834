package forecast

import (
	"fmt"
	"slices"
	"time"
)

// checkRepeats refuses two numbers for one activity and time, and says what tells them apart.
func (r *reader) checkRepeats() error {
	type key struct {
		date            string
		start, activity int
	}
	seen := map[key]int{}
	for _, e := range r.entries {
		k := key{e.date, e.start, e.activity}
		if earlier, twice := seen[k]; twice {
			return fault(e.row, fmt.Sprintf("%s at %s is also in row %d%s", quoted(r.Activities[e.activity]), r.when(e.period), earlier, r.advice(earlier, e.row)))
		}
		seen[k] = e.row
	}
	return nil
}

func (r *reader) advice(first, second int) string {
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
		if !r.taken[column] && cell(first, column) != cell(second, column) && (best < 0 || len(r.values(column)) < len(r.values(best))) {
			best = column
		}
	}
	if best < 0 {
		return ""
	}
	return fmt.Sprintf("; pick one with where: {%s: %s}", r.heading(best), quoted(cell(first, best)))
}

// findStep takes the shortest distance between two times as the length of the periods that do not state theirs.
func (f *Forecast) findStep() error {
	var starts []int
	for _, e := range f.entries {
		starts = append(starts, e.start)
	}
	slices.Sort(starts)
	starts, f.step = slices.Compact(starts), 1
	if !f.Timed {
		return nil
	}
	f.step = day
	for i, start := range starts {
		f.step = min(f.step, lengthBetween(start, starts[(i+1)%len(starts)]))
	}
	for _, e := range f.entries {
		if e.length == 0 && lengthBetween(f.entries[0].start, e.start)%f.step != 0 && (e.start-f.entries[0].start)%f.step != 0 {
			return fault(e.row, fmt.Sprintf("%s is off the table's steps of %d minutes; give each row a range such as 08:00-09:30", f.when(e.period), f.step))
		}
	}
	if len(starts) == 1 {
		f.step = 0
	}
	return nil
}

func lengthBetween(start, next int) int { return (next-start-1+day)%day + 1 }

// days numbers the dates from 0: by the calendar if they are all ISO dates, and otherwise as they appear.
func (f *Forecast) days() map[string]int {
	days, parsed := map[string]int{}, map[string]time.Time{}
	var earliest time.Time
	for _, e := range f.entries {
		if _, known := days[e.date]; known {
			continue
		}
		days[e.date] = len(days)
		if date, err := time.Parse(time.DateOnly, e.date); err == nil {
			if parsed[e.date] = date; len(parsed) == 1 || date.Before(earliest) {
				earliest = date
			}
		}
	}
	if len(parsed) == len(days) {
		for name, date := range parsed {
			days[name] = int(date.Sub(earliest).Hours()) / 24
		}
	}
	return days
}

// checkOneDay refuses dates that span more than 24 hours. A night may have two.
func (f *Forecast) checkOneDay() error {
	days, first := f.days(), f.entries[0]
	least, most := days[first.date]*day+first.start, 0
	for _, e := range f.entries {
		at := days[e.date]*day + e.start
		if least, most = min(least, at), max(most, at); most-least >= day {
			return fault(e.row, fmt.Sprintf("the table has several days, such as %s and %s; pick one with where: {date: %s}", quoted(first.date), quoted(e.date), quoted(first.date)))
		}
	}
	return nil
}
