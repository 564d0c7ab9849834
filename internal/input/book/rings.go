package book

// In a ring, the last night of one line may end in the next. The slots past a person's row are then that line's first.

import (
	"maps"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (l Layout) joinsLines() bool { return l.Rings != nil && l.ShiftsCanCross() }

// joinLines puts the people of the record in their rings.
func (r *reader) joinLines() {
	for row, ring := range r.Rings {
		p := r.people[row]
		p.line = ring.Line(row)
		if r.joinsLines() {
			p.previous, p.next = r.people[ring.After(row, -1)], r.people[ring.After(row, 1)]
			p.shifts = r.shiftsNow(p)
		}
	}
}

// shiftsNow returns a person's shifts by day, with the edits so far.
func (r *reader) shiftsNow(p *person) [][]rota.Shift {
	if p.next == nil {
		return r.ByDay(r.ShiftsOf(p.now))
	}
	return r.ByDay(r.ShiftsBetween(p.previous.now, p.now, p.next.now))
}

// end returns the boundary that a person's shifts cannot pass.
func (p *person) end() int {
	if p.next == nil {
		return len(p.now)
	}
	return 2 * len(p.now)
}

// holder returns whose row has a slot before the end, and where.
func (p *person) holder(slot int) (*person, int) {
	if slot < len(p.now) {
		return p, slot
	}
	return p.next, slot - len(p.now)
}

func (p *person) slotsIn(s Span) (slots roster.Row) {
	for slot := s.First; slot < s.End; slot++ {
		holder, at := p.holder(slot)
		slots = append(slots, holder.now[at])
	}
	return slots
}

func (p *person) put(first int, slots roster.Row) {
	for i, symbol := range slots {
		holder, at := p.holder(first + i)
		holder.now[at] = symbol
	}
}

// editsAround returns the changed slots that bear on a person's shifts: their own, and those of the adjoining lines.
func (p *person) editsAround() map[int]entry {
	edits := maps.Clone(p.edited)
	if p.next == nil {
		return edits
	}
	for slot, edit := range p.previous.edited {
		edits[slot-len(p.now)] = edit
	}
	for slot, edit := range p.next.edited {
		edits[slot+len(p.now)] = edit
	}
	return edits
}

func (r *reader) lineColumn(t *table) (int, error) {
	if !r.Rotates() {
		return noColumn, nil
	}
	return t.column(LineHeading)
}

func (r *reader) checkLine(c derivedCell, _ [][]rota.Shift) error {
	if typed := sheet.Trim(c.text); c.of.line > 0 && typed != "" && typed != strconv.Itoa(c.of.line) {
		r.note("skipped %q in %v: %s stays on line %d; to put the lines in another order, move their shifts",
			c.text, c.entry, c.of.name, c.of.line)
	}
	return nil
}
