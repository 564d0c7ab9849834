package rota

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Past is the last days before a rota, as a rota of their own. Its last shifts may end in the rota that follows.
type Past struct {
	*Rota
	firstKnown []int // for each person: the slot at which their past begins
}

// Knows reports whether a person's past reaches back to a day.
func (p *Past) Knows(person, day int) bool { return p.firstKnown[person] < p.Days[day].End }

// pastsOf returns the past of each row.
func pastsOf(m *roster.Model) (pasts roster.Roster) {
	for i := range m.Groups {
		for member := range m.Groups[i].Count {
			pasts = append(pasts, m.Groups[i].PastOf(member))
		}
	}
	return pasts
}

// Past returns at most so many days before slot 0. It is nil without a past, or without a clock.
func (r *Rota) Past(days int) *Past {
	pasts, longest := pastsOf(r.Model), 0
	for _, past := range pasts {
		longest = max(longest, len(past))
	}
	clock := r.Model.Clock
	if clock == nil {
		return nil
	}
	minutes := days * minutesPerDay
	if sinceMidnight := clock.Start % minutesPerDay; sinceMidnight > 0 && !r.SlotIsDay() {
		minutes += sinceMidnight - minutesPerDay // the first hours of the rota's first day are the last of the past
	}
	slots := min(longest, minutes/clock.Minutes)
	if slots == 0 {
		return nil
	}
	p := &Past{Rota: r.over(movedBack(clock, slots), slots)}
	p.Days = calendarDays(p.Model)
	for i := range p.Days {
		p.Days[i].Name = r.pastDayName(p.Days[i], slots)
	}
	for i, past := range pasts {
		unknown := max(slots-len(past), 0)
		known := slices.Concat(slices.Repeat(roster.Row{r.Off}, unknown), past)
		earlier, row := known[:len(known)-slots], known[len(known)-slots:]
		p.firstKnown = append(p.firstKnown, unknown)
		p.Roster = append(p.Roster, row)
		p.People = append(p.People, p.personBetween(r.People[i].Name, earlier, row, r.Roster[i]))
	}
	return p
}

// movedBack returns the clock of a row that begins so many slots earlier.
func movedBack(clock *grammar.Clock, slots int) *grammar.Clock {
	days := daysBack(clock, slots)
	moved := &grammar.Clock{Minutes: clock.Minutes}
	moved.Start = clock.Start%minutesPerDay - slots*clock.Minutes + days*minutesPerDay
	if clock.Day != nil {
		first := Begins(&roster.Model{Clock: clock}, 0).AddDate(0, 0, -days)
		moved.Day = &grammar.Day{Weekday: first.Weekday()}
		if !clock.Day.Date.IsZero() {
			moved.Day.Date = clock.Day.Date.AddDate(0, 0, -days)
		}
	}
	return moved
}

// daysBack counts the midnights between slot 0 and the slot so many before it.
func daysBack(clock *grammar.Clock, slots int) int {
	return (slots*clock.Minutes - clock.Start%minutesPerDay + minutesPerDay - 1) / minutesPerDay
}

// pastDayName counts back where days have no names, since day 1 is the rota's.
func (r *Rota) pastDayName(day Day, slots int) string {
	switch back := daysBack(r.Model.Clock, slots-day.First); {
	case NamesDays(r.Model):
		return day.Name
	case back > 0:
		return text.Count(back, "day") + " ago"
	}
	return "earlier"
}

// over returns a rota of the same people and symbols on other slots. It has no rules, and as yet no rows or days.
func (r *Rota) over(clock *grammar.Clock, slots int) *Rota {
	m := &roster.Model{Slots: slots, Clock: clock, Grammar: r.Model.Grammar, Shifts: r.Model.Shifts}
	for _, g := range r.Model.Groups {
		m.Groups = append(m.Groups, roster.Group{Name: g.Name, Count: g.Count})
	}
	return &Rota{Name: r.Name, Model: m, Off: r.Off, IsWork: r.IsWork}
}
