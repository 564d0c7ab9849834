package forecast

// In a table of days by shifts, each shift is an activity and each day a slot. A shift's times are not its period.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/table"
)

// splitShift parts a shift's name from its times. The length is 0 without any.
// 7-3 ends in the afternoon, "Night 9-7" begins in the evening, and 2-10 does not begin at night.
func splitShift(heading string) (name string, times when.Span) {
	if !strings.ContainsAny(heading, "0123456789") {
		return heading, times
	}
	name, times, found := when.CutSpan(heading)
	if !found || name == "" {
		return heading, when.Span{}
	}
	const earliest = 5 * when.Hour
	if times.MayBeLater() && (times.Unclear && nightWords.In(name) ||
		times.Start < earliest && times.End() <= when.HalfDay && table.ShiftWords.In(name)) {
		times.Start += when.HalfDay
	}
	return name, when.Span{Start: times.Start % when.FullDay, Length: toLastMinute(times.Shorter())}
}

// shortName leaves out a shift's times, unless the table has times of its own.
func (r *roles) shortName(name string) string {
	if r.forecast.Timed || !r.forecast.days.areNamed() {
		return name
	}
	short, _ := splitShift(name)
	return short
}

func (at fact) hours() period { return period{start: at.start, length: at.length} }

// overlap is true if one of some hours begins within another, on a day that has both. Only shifts do.
func (r *roles) overlap() bool {
	hours := list.Distinct(list.Map(r.facts, func(at fact) period { return at.period }))
	slices.SortFunc(hours, func(a, b period) int { return cmp.Or(cmp.Compare(a.day, b.day), a.start-b.start) })
	return slices.ContainsFunc(list.UpTo(len(hours)-1), func(i int) bool {
		return hours[i].day == hours[i+1].day && hours[i+1].start < hours[i].start+hours[i].length
	})
}

func (r *roles) looksLikeShifts(f *table.Field) bool {
	names := r.namesIn(f)
	mostAreShifts := 2*list.Count(names[:min(len(names), 100)], table.ShiftWords.In) > min(len(names), 100)
	return f != r.t.Section && (table.ShiftHeadings.In(f.Heading) || mostAreShifts)
}

// namesShifts is true of a field of shifts: each has the same hours on every day, if it has any.
func (r *roles) namesShifts(f *table.Field) bool {
	names := r.namesIn(f)
	hasDaysAndEnds := f.Kind == table.Days && !f.Across && r.end != nil // as in 2027-01-04-N
	if !r.looksLikeShifts(f) && !hasDaysAndEnds && f != r.byHours {
		return false
	}
	if !r.forecast.Timed {
		return r.forecast.days.areNamed()
	}
	hours := map[string]period{}
	for _, at := range r.facts {
		own := at.hours()
		known, seen := hours[r.nameOf(f, at)]
		if own.length == 0 && len(names) == 1 || seen && known != own {
			return false
		}
		hours[r.nameOf(f, at)] = own
	}
	return true
}

// findShiftsByHours finds a column of shifts in which each line has a label of its own, such as S17.
func (r *roles) findShiftsByHours() {
	const most = 12 // shifts; more hours than that are not fixed
	hours := list.Distinct(list.Map(r.facts, fact.hours))
	haveEnds := list.All(hours, func(p period) bool { return p.length > 0 })
	if len(r.forecast.days.Labels) < 2 || len(hours) > most || !haveEnds {
		return
	}
	areLong := len(hours) > 1 && list.All(hours, func(p period) bool { return p.length >= 6*when.Hour })
	hasNoOtherLabels := r.nameFields() == nil && (r.t.Spread || len(r.t.Values) == 1) // such as a branch's code
	if areLong && hasNoOtherLabels && (table.ShiftHeadings.Is(r.start.Heading) || r.overlap()) {
		r.byHours = r.start
	}
	for _, f := range r.t.Fields {
		isFree := !f.Across && (!r.used[f] || f == r.dayFields.main) && !r.isWanted(f.Heading)
		isCode := table.IsCodeHeading(f.Heading)
		if !isFree || f.Kind == table.Numbers && !isCode || !r.looksLikeShifts(f) && (!isCode || !areLong) {
			continue
		}
		days := list.Places(r.facts, func(at fact) place { return place{day: at.day, activity: r.nameOf(f, at)} })
		if len(days) == len(r.namesIn(f)) && len(days) > len(hours) && r.hasNames(f) {
			r.byHours = f
			r.facts = list.Without(r.facts, func(at fact) bool { return int(at.Column) == f.Column })
		}
	}
}

// settleShifts drops the times of a table of several days, if they are only its shifts' hours.
func (r *roles) settleShifts() {
	f := &r.forecast
	f.shifts = map[string]when.Span{}
	for name, activity := range r.chosen {
		if _, times := splitShift(name); r.shortName(name) != name {
			f.shifts[activity] = times
		}
	}
	if !f.Timed || len(f.days.Labels) < 2 || r.activity == nil || r.activity == r.headings && !r.t.Spread ||
		!r.namesShifts(r.activity) {
		return
	}
	if f.entries[0].length == 0 {
		f.notes.add("the shifts' starts are not used, since they have no ends; write ranges such as 07:00-15:00")
	}
	f.Timed = false
	for i, e := range f.entries {
		f.shifts[e.activity] = when.Span{Start: e.start % when.FullDay, Length: e.length}
		f.entries[i].period = period{day: e.day}
	}
}

// onClock returns a table by days with its times again, for slots that are shorter than a day.
func (f *Forecast) onClock() *Forecast {
	if !f.ByDays() || len(f.shifts) < len(f.Activities) {
		return f
	}
	timed := *f
	timed.Timed = true
	timed.entries = slices.Clone(f.entries)
	for i, e := range f.entries {
		timed.entries[i].period = period{e.day, f.shifts[e.activity].Start, f.shifts[e.activity].Length}
	}
	return &timed
}
