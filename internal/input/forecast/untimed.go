package forecast

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// countWeeks numbers the days of a table whose weekdays run on into further weeks, unless a field such as the branch
// tells those apart. Where the times run down beside the days, a second week would more likely be a slip.
func (r *roles) countWeeks(facts []fact) {
	f := &r.forecast
	if len(f.days.Labels) != 7 || r.start != nil && f.Timed && !r.t.Spread {
		return
	}
	groups := list.Places(f.entries, func(e entry) place {
		if r.start == nil {
			e.start = 0
		}
		return place{start: e.start, activity: e.activity}
	})
	var days []when.Label
	for _, places := range groups {
		own := list.Map(places, func(i int) when.Label { return r.labelOf(f.entries[i].day) })
		if days != nil && !slices.Equal(own, days) {
			return
		}
		days = own
	}
	counted := when.CountWeeks(days)
	tellsWeeksApart := func(field *table.Field) bool {
		return !r.used[field] && field != r.headings && field.Kind == table.Names && r.splitsEvenly(field)
	}
	if counted == nil || slices.ContainsFunc(r.t.Fields, tellsWeeksApart) {
		return
	}
	f.days.Labels = nil
	for _, places := range groups {
		for week, i := range places {
			f.entries[i].day = counted[week].Text
			f.days.add(counted[week], r.t.RowOf(facts[i].Record))
		}
	}
}

func (r *roles) labelOf(day string) when.Label {
	return list.First(r.forecast.days.Labels, func(l when.Label) bool { return l.Text == day })
}

// numberWithinDays makes each day's lines its slots, in a table of several days without times.
// Weekdays that come round again do not say which week they are in, so there the lines stay the slots.
func (r *roles) numberWithinDays() {
	f := &r.forecast
	if !f.days.areNamed() || len(f.days.Labels) == 1 && !r.t.Spread && r.activity == r.headings {
		return
	}
	mayComeRound := f.days.Labels[0].Kind == when.Weekday && !r.t.Spread && r.symbols != nil
	lines, latest := map[place]int{}, map[string]string{}
	starts := make([]int, len(f.entries))
	for i, e := range f.entries {
		key := e.series()
		if mayComeRound && lines[key] > 0 && latest[e.activity] != e.day {
			f.notes.add("the weekdays repeat, so the rows are read as the slots in order")
			f.days.Labels = f.days.Labels[:1]
			return
		}
		latest[e.activity] = e.day
		starts[i] = lines[key]
		lines[key]++
	}
	// So few lines a day are not its slots, but those of branches or grades, which checkRepeats will name.
	const fewest = 24
	areSlots := (r.symbols != nil || slices.Max(starts)+1 >= fewest) && (!r.t.Spread || r.activity == r.headings)
	for i, start := range starts {
		f.entries[i].start = 0
		if areSlots {
			f.entries[i].start = start
		}
	}
}
