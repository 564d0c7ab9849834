package rota

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Ring is the rows that follow each other for ever. They are its lines.
type Ring struct{ First, Lines int }

// Line numbers one of the ring's rows, from 1.
func (g Ring) Line(row int) int { return row - g.First + 1 }

// After returns the row that comes so many periods after one of the ring's, or for -1, the one before it.
func (g Ring) After(row, periods int) int { return g.First + (row-g.First+g.Lines+periods)%g.Lines }

// ringsOf returns the ring of each row, or nil without a cycle.
func ringsOf(m *roster.Model) (rings []Ring) {
	for _, g := range m.Groups {
		first := len(rings)
		for member := range g.Count {
			switch m.Cycle {
			case roster.Repeat:
				rings = append(rings, Ring{First: first + member, Lines: 1})
			case roster.Rotate:
				rings = append(rings, Ring{First: first, Lines: g.Count})
			case roster.NoCycle:
			}
		}
	}
	return rings
}

// Lap returns after how many periods everyone has worked each line of their ring. Without a cycle it is 0.
func Lap(m *roster.Model) (periods int) {
	for _, ring := range ringsOf(m) {
		periods = max(periods, ring.Lines)
	}
	return periods
}

// Rotates reports whether anyone goes on to another row, so that the rows are shown as lines.
func (r *Rota) Rotates() bool {
	return slices.ContainsFunc(r.Rings, func(g Ring) bool { return g.Lines > 1 })
}

// PeriodDays returns how many days a row lasts, or 0 if that is no whole number.
func PeriodDays(m *roster.Model) int {
	if m.Clock == nil || m.Slots*m.Clock.Minutes%minutesPerDay != 0 {
		return 0
	}
	return m.Slots * m.Clock.Minutes / minutesPerDay
}

// ShiftsCanCross reports whether a shift of one line could end in the next: the time of day goes on at the border.
func (r *Rota) ShiftsCanCross() bool { return PeriodDays(r.Model) > 0 && !r.SlotIsDay() }

// Neighbours returns the rows of a roster between which one lies, if shifts can cross their borders.
func (r *Rota) Neighbours(rows roster.Roster, row int) (before, after roster.Row) {
	if r.Rings == nil || !r.ShiftsCanCross() {
		return nil, nil
	}
	return rows[r.Rings[row].After(row, -1)], rows[r.Rings[row].After(row, 1)]
}

// CycleText says in a sentence how the rows follow each other. It is empty without a cycle.
func (r *Rota) CycleText() string {
	if r.Rings == nil {
		return ""
	}
	period := text.Count(r.Model.Slots, "slot")
	switch days := PeriodDays(r.Model); {
	case days%daysPerWeek == 0 && days > 0:
		period = text.Count(days/daysPerWeek, "week")
	case days > 0:
		period = text.Count(days, "day")
	}
	const moves = "After %s everyone goes on to the next line, and from %s to line 1."
	switch lines := r.Rings[0].Lines; {
	case !r.Rotates():
		return fmt.Sprintf("After %s each row begins again.", period)
	case lines == len(r.Rings):
		return fmt.Sprintf(moves, period, fmt.Sprintf("line %d", lines))
	}
	return fmt.Sprintf(moves, period, "the last of their group")
}
