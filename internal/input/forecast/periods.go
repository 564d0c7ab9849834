package forecast

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// Some things about a period show only beside the others: its day after midnight, and its length.

// runsPastMidnight is true of times such as 23:00, 00:00, 01:00. Times that are sorted as text, where 9:00 follows
// 17:00, leave a wider gap at their turn than between their last and their first.
func runsPastMidnight(starts []int) bool {
	const longestStep = 8 * when.Hour
	turn, last := slices.Index(starts, slices.Min(starts)), starts[len(starts)-1]
	return turn > 0 && slices.IsSorted(starts[:turn]) && slices.IsSorted(starts[turn:]) && last < when.HalfDay &&
		when.Until(starts[turn-1], starts[turn]) <= min(longestStep, starts[0]-last)
}

const carriedNote = "the times that run on past midnight are read for the next day"

// carryPastMidnight moves to the next date the times that run on under one day, if the whole table is in order.
func (r *roles) carryPastMidnight() {
	f := &r.forecast
	if !f.days.areNamed() || r.start.Label(r.facts[0].Record).Day.Kind == when.Date {
		return
	}
	lastOfNight := map[string]int{}
	for key, places := range list.Places(f.entries, entry.series) {
		starts := list.Map(places, func(i int) int { return f.entries[i].start })
		if runsPastMidnight(starts) {
			lastOfNight[key.day] = max(lastOfNight[key.day], starts[len(starts)-1])
		} else if !slices.IsSorted(starts) {
			return
		}
	}
	for i, e := range f.entries {
		if last, runsOn := lastOfNight[e.day]; runsOn && e.start <= last {
			f.entries[i].start += when.FullDay
			f.entries[i].carried = true
			f.notes.add(carriedNote)
		}
	}
}

// checkOrder refuses a 12-hour clock without AM and PM.
func (f *Forecast) checkOrder() error {
	if !f.Timed || slices.ContainsFunc(f.entries, func(e entry) bool { return e.start%when.FullDay >= 13*when.Hour }) {
		return nil
	}
	latest := map[place]entry{}
	for _, e := range f.entries {
		if before := latest[e.series()]; before.start/when.Hour == 12 && e.start%when.FullDay/when.Hour == 1 {
			return fault(e.row, "%s follows %s; write PM, or use the 24-hour clock",
				f.when(e.period), f.when(before.period))
		}
		latest[e.series()] = e
	}
	return nil
}

// findLengths takes the shortest distance between two times as the length of the periods that do not state theirs.
// The times of hidden rows count too. It leaves the length open if there is only one time.
func (r *roles) findLengths() error {
	f := &r.forecast
	if !f.Timed {
		return nil
	}
	starts := list.Map(f.entries, func(e entry) int { return e.start % when.FullDay })
	for _, row := range r.t.Hidden {
		meanings := when.Meanings(row.Cell(max(r.start.Column, 0)))
		if at := list.First(meanings, func(m when.Moment) bool { return m.Timed }); at.Timed && !r.start.Across {
			starts = append(starts, at.Time.Start%when.FullDay)
		}
	}
	starts = slices.Sorted(slices.Values(list.Distinct(starts)))
	if len(starts) == 1 {
		return nil
	}
	step := when.FullDay
	for i, start := range starts {
		step = min(step, when.Until(start, starts[(i+1)%len(starts)]))
	}
	first := f.entries[0].start
	for i, e := range f.entries {
		if e.length == 0 && when.Until(first, e.start)%step != 0 && (e.start-first)%step != 0 {
			return fault(e.row, "%s is off the table's steps of %d minutes; give each row a range such as 08:00-09:30",
				f.when(e.period), step)
		}
		f.entries[i].length = cmp.Or(e.length, step)
	}
	return nil
}
