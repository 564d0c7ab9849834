package forecast

import "slices"

// numberRows says which slot of its day each row is for, in a table of several days without times.
func (r *reader) numberRows() {
	f := &r.table
	f.countWeeks()
	f.numberWithinDays()
	// So few rows a day are not its slots, but those of branches or grades, which checkRepeats will name.
	if r.symbols == nil && f.slotsNamed() < 24 || r.daysAcross && r.nameColumn >= 0 {
		for i := range f.entries {
			f.entries[i].period.start = 0
		}
	}
}

// countWeeks numbers the days of a table with a row for each weekday of several weeks.
func (f *Forecast) countWeeks() {
	days := map[int][]string{}
	for _, e := range f.entries {
		days[e.activity] = append(days[e.activity], e.period.date)
	}
	for _, own := range days {
		if !slices.Equal(own, days[0]) {
			return
		}
	}
	counted := countWeeks(days[0])
	if slices.Equal(counted, days[0]) {
		return
	}
	f.days.labels = nil
	next := map[int]int{}
	for i, e := range f.entries {
		label := counted[next[e.activity]]
		next[e.activity]++
		f.entries[i].period.date = label
		if e.activity == 0 {
			f.days.labels = append(f.days.labels, dayLabel{text: label, spelling: spell(label), row: e.row})
		}
	}
}

// numberWithinDays makes each day's rows its slots, in a table without times.
// Weekdays that come round again do not say which week they are in, so there the rows stay the slots.
func (f *Forecast) numberWithinDays() {
	type key struct {
		date     string
		activity int
	}
	rows, latest := map[key]int{}, map[int]string{}
	starts := make([]int, len(f.entries))
	for i, e := range f.entries {
		k := key{e.period.date, e.activity}
		if rows[k] > 0 && latest[e.activity] != k.date && f.days.labels[0].spelling.kind == byWeekday {
			f.notes.add("the weekdays repeat, so the rows are read as the slots in order")
			f.days.labels = f.days.labels[:1]
			return
		}
		latest[e.activity] = k.date
		starts[i] = rows[k]
		rows[k]++
	}
	for i, start := range starts {
		f.entries[i].period.start = start
	}
}
