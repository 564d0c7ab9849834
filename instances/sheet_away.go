package instances

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// neverNode holds a person's missing skills and absences.
func (r *reader) neverNode(p person) *yaml.Node {
	unskilled := r.unskilled(p)
	never := map[string][]string{} // ranges, by symbol or set
	asSlots := p.Away != nil && (r.model.Clock == nil || r.namesSlots(p))
	for _, entry := range p.Away {
		r.addAbsence(never, p, entry, asSlots)
	}
	if len(never) == 0 {
		return listNode(unskilled)
	}
	for _, name := range unskilled {
		never[name] = []string{"0.."}
	}
	n := flowMapping()
	for _, name := range slices.Sorted(maps.Keys(never)) {
		put(n, name, listNode(never[name]))
	}
	return n
}

func (r *reader) addAbsence(never map[string][]string, p person, entry string, asSlots bool) {
	m := r.model
	work := r.work(p, "away")
	if asSlots {
		_, err := grammar.ParseSlots(entry, m.Clock, m.Slots)
		r.check(p.at, "away", err)
		never[workSet] = append(never[workSet], entry)
		return
	}
	absence, err := staff.Place(entry, m.Clock, m.Slots)
	if errors.Is(err, staff.ErrNoDays) {
		err = fmt.Errorf("%w; give that as clock.day, or to init as --day 2027-01-04", err)
	}
	if err != nil {
		r.fail(p.at, fmt.Sprintf("away: %.60q %v", entry, err))
		return
	}
	inRow := false
	add := func(name string, from, length int) {
		ranges := r.slotsMet(absence.Windows, from, length)
		if ranges != nil {
			inRow = true
			never[name] = append(never[name], ranges...)
		}
	}
	switch {
	case !absence.Timed:
		add(workSet, m.Clock.Start, 1) // a day's slots are those that begin on it
	case r.slotIsDay() && m.Shifts != nil:
		for _, symbol := range work {
			shift := r.shiftOf(p, symbol)
			add(m.Grammar.Symbols[symbol], shift.Start, shift.Length)
		}
	default:
		add(workSet, m.Clock.Start, m.Clock.Minutes)
		r.noteWidened(p, entry, absence.Windows)
	}
	if !inRow {
		r.note(p.at, fmt.Sprintf("away: %.60q of %.40q is outside this rota", entry, p.Name))
	}
}

// namesSlots looks at all of a person's entries, since the 6 in "6, 8 Jan" is no slot.
func (r *reader) namesSlots(p person) bool {
	m := r.model
	for _, entry := range p.Away {
		_, err := grammar.ParseSlots(entry, m.Clock, m.Slots)
		if err != nil || strings.Trim(entry, "0123456789.") != "" {
			return false
		}
	}
	r.note(p.at, "away: plain numbers are slots, which count from 0")
	return true
}

// slotsMet returns the ranges of slots that overlap a window, if slot 0 lasts for length minutes after from.
func (r *reader) slotsMet(windows []staff.Window, from, length int) (ranges []string) {
	minutes := r.model.Clock.Minutes
	// slotsBefore counts the slots that begin before a minute.
	slotsBefore := func(minute int) int { return min((max(minute-from, 0)+minutes-1)/minutes, r.model.Slots) }
	for _, window := range windows {
		first, end := slotsBefore(window.From-length+1), slotsBefore(window.To)
		if first < end {
			ranges = append(ranges, fmt.Sprintf("%d..%d", first, end-1))
		}
	}
	r.visits += len(windows)
	return ranges
}

func (r *reader) noteWidened(p person, entry string, windows []staff.Window) {
	clock := r.model.Clock
	inside := func(w staff.Window) bool {
		return (w.From-clock.Start)%clock.Minutes != 0 || (w.To-clock.Start)%clock.Minutes != 0
	}
	if slices.ContainsFunc(windows, inside) {
		r.note(p.at, fmt.Sprintf("away: %.60q is widened to whole slots of %s", entry, text.Duration(clock.Minutes)))
	}
}

// noteTooFewDays tells of a week in which a holiday leaves too few days of the usual length for someone's min hours.
func (r *reader) noteTooFewDays(p person, g *roster.Group) {
	m := r.model
	if r.fault != nil || p.Away == nil || p.Min == nil || r.sheet.under != nil {
		return
	}
	if m.Clock == nil || minutesPerDay%m.Clock.Minutes != 0 {
		return
	}
	const daysPerWeek, usualDay = 7, 8 * 60
	work := r.work(p, "away")
	perDay, longest := minutesPerDay/m.Clock.Minutes, usualDay
	for _, shift := range m.Shifts {
		longest = max(longest, shift.Worked)
	}
	for week := 0; week+daysPerWeek*perDay <= m.Slots; week += daysPerWeek * perDay {
		free := map[int]bool{}
		for slot := week; slot < week+daysPerWeek*perDay; slot++ {
			if slices.ContainsFunc(work, func(symbol grammar.Symbol) bool { return m.Allows(g, slot, symbol) }) {
				free[slot/perDay] = true
			}
		}
		if len(free)*longest < *p.Min {
			r.note(p.at, fmt.Sprintf("%.40q must work %s in the week from %s, but can come on only %s; "+
				"lower min hours, or let them be missed at a cost with under, beside file in staff",
				p.Name, text.Duration(*p.Min), m.DayName(week), text.Count(len(free), "day")))
			return
		}
	}
}
