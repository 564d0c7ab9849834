package staff

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// setAway forbids the slots of a person's absences. Missing skills then stand among them, for all slots.
func (e *employer) setAway(p Person, c *Contract) error {
	for _, a := range p.Away {
		if err := e.addAbsence(p, c, a); err != nil {
			return err
		}
	}
	if c.Away == nil {
		return nil
	}
	for _, symbol := range c.Never {
		set := e.alone(symbol)
		c.Away = slices.DeleteFunc(c.Away, func(away roster.Choice) bool { return away.Of.Name == set.Name })
		c.forbid(set, grammar.Ranges{{Max: e.m.Slots - 1}})
	}
	c.Never = nil
	slices.SortFunc(c.Away, func(a, b roster.Choice) int { return strings.Compare(a.Of.Name, b.Of.Name) })
	for _, away := range c.Away {
		for _, symbol := range away.Of.Symbols {
			c.NeverAt = append(c.NeverAt, roster.Placement{Symbol: symbol, Slots: away.Slots})
		}
	}
	return nil
}

// forbid reports whether there are any slots.
func (c *Contract) forbid(set grammar.Set, slots grammar.Ranges) bool {
	at := slices.IndexFunc(c.Away, func(away roster.Choice) bool { return away.Of.Name == set.Name })
	if at >= 0 {
		c.Away[at].Slots = append(c.Away[at].Slots, slots...)
	} else if slots != nil {
		c.Away = append(c.Away, roster.Choice{Of: set, Slots: slots})
	}
	return slots != nil
}

func (e *employer) addAbsence(p Person, c *Contract, a Absence) error {
	clock := e.m.Clock
	if a.MayBeAllowance && clock != nil {
		e.note(p, "a number such as %.40q under a heading for leave is taken for an allowance, and is not read; "+
			"write the dates of the leave", a.Text)
		return nil
	}
	work, err := e.work("away")
	if err != nil {
		return err
	}
	if a.InSlots || clock == nil {
		slots, err := grammar.ParseSlots(a.Text, clock, e.m.Slots)
		if err != nil {
			return fmt.Errorf("away: %w", err)
		}
		if clock != nil {
			e.note(p, "away: plain numbers are slots, which count from 0")
		}
		c.InSlots = c.forbid(work, slots)
		return nil
	}
	windows, err := a.Windows((*when.Day)(clock.Day), (clock.Start+e.m.Slots*clock.Minutes-1)/when.FullDay, e.orders)
	switch {
	case err != nil && a.Apart != nil:
		e.note(p, "away: %.60q is not on %s, so those are two entries", a.Apart[1].Text, a.Apart[0].Text)
		return errors.Join(e.addAbsence(p, c, a.Apart[0]), e.addAbsence(p, c, a.Apart[1]))
	case errors.Is(err, when.ErrNoDays):
		return fmt.Errorf("away: %.60q %w; give that as clock.day, or to init as --day 2027-01-04", a.Text, err)
	case err != nil:
		return fmt.Errorf("away: %.60q %w", a.Text, err)
	}
	if e.shiftsEachRound(a) {
		return fmt.Errorf("away: %.60q: in a cycle, weekdays need a row of whole weeks", a.Text)
	}
	if !e.forbidWindows(p, c, a, work, windows) {
		e.note(p, "away: %.60q of %.40q is outside this rota", a.Text, p.Name)
	}
	return nil
}

// shiftsEachRound reports whether an absence names weekdays that would fall on other slots in the next round.
func (e *employer) shiftsEachRound(a Absence) bool {
	const week = 7 * when.FullDay
	isWeekly := func(s when.Stretch) bool { return s.From.Kind == when.Weekday }
	return e.m.Cycle != roster.NoCycle && e.m.Slots*e.m.Clock.Minutes%week != 0 && slices.ContainsFunc(a.Days, isWeekly)
}

// forbidWindows reports whether any of them is within the row.
func (e *employer) forbidWindows(p Person, c *Contract, a Absence, work grammar.Set, windows []Window) (inRow bool) {
	clock := e.m.Clock
	if a.Times.Start == 0 && a.Times.Length == when.FullDay {
		return c.forbid(work, e.slotsMet(windows, clock.Start, 1)) // a day's slots are those that begin on it
	}
	if e.slotIsDay() && e.m.Shifts != nil {
		for _, symbol := range work.Symbols {
			shift := e.shiftOf(p, symbol)
			inRow = c.forbid(e.alone(symbol), e.slotsMet(windows, shift.Start, shift.Length)) || inRow
		}
		return inRow
	}
	if slices.ContainsFunc(windows, func(w Window) bool {
		return (w.From-clock.Start)%clock.Minutes != 0 || (w.To-clock.Start)%clock.Minutes != 0
	}) {
		e.note(p, "away: %.60q is widened to whole slots of %s", a.Text, text.Duration(clock.Minutes))
	}
	return c.forbid(work, e.slotsMet(windows, clock.Start, clock.Minutes))
}

// slotsMet returns the slots that overlap a window, if slot 0 lasts for length minutes after from.
func (e *employer) slotsMet(windows []Window, from, length int) (slots grammar.Ranges) {
	minutes := e.m.Clock.Minutes
	slotsBefore := func(minute int) int { return min((max(minute-from, 0)+minutes-1)/minutes, e.m.Slots) }
	for _, window := range windows {
		if first, end := slotsBefore(window.From-length+1), slotsBefore(window.To); first < end {
			slots = append(slots, grammar.Range{Min: first, Max: end - 1})
		}
	}
	return slots
}

// noteTooFewDays tells of a week in which a holiday leaves too few days of the usual length for someone's min hours.
func (e *employer) noteTooFewDays(p Person, g *roster.Group) {
	m := e.m
	if p.Away == nil || p.Min == nil || e.Under != nil || m.Clock == nil || when.FullDay%m.Clock.Minutes != 0 {
		return
	}
	const daysPerWeek, usualDay = 7, 8 * when.Hour
	work, _ := e.set(WorkSet)
	perDay, longest := when.FullDay/m.Clock.Minutes, usualDay
	for _, shift := range m.Shifts {
		longest = max(longest, shift.Worked)
	}
	for week := e.From % (daysPerWeek * perDay); week+daysPerWeek*perDay <= m.Slots; week += daysPerWeek * perDay {
		free := 0
		for slot := week; slot < week+daysPerWeek*perDay; slot++ {
			if slices.ContainsFunc(work.Symbols, func(s grammar.Symbol) bool { return m.Allows(g, slot, s) }) {
				free++
				slot += perDay - 1 - slot%perDay
			}
		}
		if free*longest < *p.Min {
			e.note(p, "%.40q must work %s in the week from %s, but can come on only %s; "+
				"lower min hours, or let them be missed at a cost with under, beside file in staff",
				p.Name, text.Duration(*p.Min), m.DayName(week), text.Count(free, "day"))
			return
		}
	}
}
