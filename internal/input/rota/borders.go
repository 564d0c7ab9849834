package rota

// A shift may cross the border between two lines of a ring, or between the past and the row.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// crossing returns how many slots the shift that crosses a border has on each side of it, or 0 and 0.
// A stretch of more than a day is cut there, as it is at midnight.
func (r *Rota) crossing(before, after roster.Row) (tail, head int) {
	if r.Model.Clock == nil || r.SlotIsDay() {
		return 0, 0
	}
	for tail < len(before) && before[len(before)-1-tail] != r.Off {
		tail++
	}
	for head < len(after) && after[head] != r.Off {
		head++
	}
	if tail == 0 || head == 0 || (tail+head)*r.Model.Clock.Minutes > minutesPerDay {
		return 0, 0
	}
	return tail, head
}

// ShiftsBetween cuts up a row that lies between two others, which may be nil. A shift belongs to the row in which it
// begins, so the last may end after the row does.
func (r *Rota) ShiftsBetween(before, row, after roster.Row) []Shift {
	_, carried := r.crossing(before, row)
	_, overhang := r.crossing(row, after)
	own := slices.Concat(row, after[:overhang])
	for slot := range carried {
		own[slot] = r.Off
	}
	return r.ShiftsOf(own)
}

// personBetween also notes the shift that comes over from the row before.
func (r *Rota) personBetween(name string, before, row, after roster.Row) Person {
	p := Person{Name: name, Shifts: r.ShiftsBetween(before, row, after)}
	if tail, head := r.crossing(before, row); head > 0 {
		carried := r.shift(row, -1, 0, head)
		carried.Before = tail
		p.carried = []Shift{carried}
	}
	return p
}

// WholeLabel gives a shift's times from its true start, also if that is before the row.
func (r *Rota) WholeLabel(shift Shift) string {
	shift.First -= shift.Before
	return r.Label(shift)
}
