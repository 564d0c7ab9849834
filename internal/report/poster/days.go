package poster

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
)

const minutesPerDay = 24 * 60

// A span is the slots from first to before end.
type span struct{ first, end int }

func (s span) slots() int { return s.end - s.first }

func (s span) with(other span) span {
	if s.slots() <= 0 {
		return other
	}
	return span{min(s.first, other.first), max(s.end, other.end)}
}

// A day is a working day. It lasts past midnight for as long as its shifts do, and the demand that follows them.
type day struct {
	rota.Day
	open span // its shifts and its demand; empty if it is closed
	own  span // the slots whose shortfall is its own. No two days share one.
}

func (d day) isClosed() bool { return d.open.slots() <= 0 }

// cutDays begins with so many slots taken by the last night of the period before.
func (l *layout) cutDays(taken int) (days []day) {
	worked := make([]span, len(l.Days)+1)
	for _, person := range l.People {
		for _, shift := range person.Shifts {
			worked[shift.Day] = worked[shift.Day].with(span{shift.First, shift.End})
		}
	}
	for i, calendar := range l.Days {
		d := day{Day: calendar, open: worked[i]}
		d.own.first = max(taken, d.First)
		for slot := d.own.first; slot < d.End; slot++ {
			if l.isNeeded(slot) {
				d.open = d.open.with(span{slot, slot + 1})
			}
		}
		if d.open.end >= d.End && i+1 < len(l.Days) && !l.SlotIsDay() {
			d.open.end = l.closingTime(d.open.end, l.Days[i+1], worked[i+1])
		}
		taken = max(d.End, d.open.end, taken)
		d.own.end = taken
		days = append(days, d)
	}
	// The hours after the last midnight are often only the end of the last night.
	last := days[len(days)-1]
	if len(days) > 1 && last.isClosed() && (last.End-last.First)*l.Model.Clock.Minutes < minutesPerDay {
		days = days[:len(days)-1]
	}
	return days
}

// closingTime follows unbroken demand from a slot of the next day, if it ends before that day's first shift and noon.
func (l *layout) closingTime(from int, next rota.Day, nextWorked span) int {
	limit := next.First + minutesPerDay/2/l.Model.Clock.Minutes
	if nextWorked.slots() > 0 {
		limit = min(limit, nextWorked.first)
	}
	for slot := from; slot < limit; slot++ {
		if slot >= l.Model.Slots || !l.isNeeded(slot) {
			return slot
		}
	}
	return from
}

func (l *layout) isNeeded(slot int) bool {
	return slices.ContainsFunc(l.needs, func(n rota.Need) bool { return n.Bound[slot] > 0 })
}

// title names a day in full.
func (d day) title() string {
	if d.Date.IsZero() {
		return d.Name
	}
	return d.Date.Format("Monday 2 January 2006")
}

// weekTitle names some days on end, which are the given week of so many.
func weekTitle(days []day, number, weeks int) string {
	from, to := days[0].Date, days[len(days)-1].Date
	const whole = "2 January 2006"
	switch {
	case from.IsZero() && weeks == 1:
		return days[0].Name + " – " + days[len(days)-1].Name
	case from.IsZero():
		return fmt.Sprintf("Week %d", number)
	case len(days) == 1:
		return days[0].title()
	case from.Year() != to.Year():
		return from.Format(whole) + " – " + to.Format(whole)
	case from.Month() != to.Month():
		return from.Format("2 January") + " – " + to.Format(whole)
	}
	return from.Format("2") + "–" + to.Format(whole)
}

func percent(part, whole int) string { return fmt.Sprintf("%.4g", 100*float64(part)/float64(whole)) }

// A place is where something lies along a line, in percent.
type place struct{ Left, Width string }

// placeOf cuts off what lies outside the span.
func (s span) placeOf(first, end int) place {
	first = max(first, s.first)
	end = min(end, s.end)
	return place{percent(first-s.first, s.slots()), percent(end-first, s.slots())}
}
