package forecast

import (
	"slices"
)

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
