package book

import (
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

// dayColumns are where a day's sheet has its cells. Any may be noColumn.
type dayColumns struct {
	start, end, breaks, hours int
	slots                     []int // from the day's first, up to a day past its last
}

// slotKey gives one form to a time, since a column that was added may be headed 8:45 or 8:45 am.
func slotKey(heading string) string {
	folded := sheet.Fold(heading)
	clock, isNextDay := strings.CutSuffix(folded, strings.TrimSpace(nextDayMark))
	minute, isTime := parseTime(clock)
	if !isTime {
		return folded
	}
	key := when.Clock(minute)
	if isNextDay {
		key += nextDayMark
	}
	return key
}

func (r *reader) readDays() error {
	if !r.ByTimes() {
		return nil
	}
	for day := range r.Days {
		t, err := r.open(r.DaySheet(day), slotKey)
		if err == nil && t != nil {
			err = r.readDay(t, day)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) findDayColumns(t *table, day int) (c dayColumns, err error) {
	for i, column := range []*int{&c.start, &c.end, &c.breaks, &c.hours} {
		*column, err = t.column([]string{StartHeading, EndHeading, BreaksHeading, HoursHeading}[i])
		if err != nil {
			return c, err
		}
	}
	if c.start == noColumn && c.end != noColumn {
		return c, t.lacks(StartHeading)
	}
	if c.start != noColumn && c.end == noColumn {
		return c, t.lacks(EndHeading)
	}
	d := r.Days[day]
	end := d.End + minutesPerDay/r.Model.Clock.Minutes
	if !r.joinsLines() {
		end = min(end, r.Model.Slots)
	}
	for slot := d.First; slot < end; slot++ {
		column, err := t.column(r.SlotHeading(day, slot))
		if err != nil {
			return c, err
		}
		c.slots = append(c.slots, column)
	}
	for _, p := range r.people {
		for _, shift := range p.shifts[day] {
			if at := slices.Index(c.slots[shift.First-d.First:shift.End-d.First], noColumn); at >= 0 {
				return c, t.lacks(r.SlotHeading(day, shift.First+at))
			}
		}
	}
	return c, nil
}

func (r *reader) readDay(t *table, day int) error {
	columns, err := r.findDayColumns(t, day)
	if err != nil {
		return err
	}
	lines, err := r.lines(t)
	if err != nil {
		return err
	}
	for _, p := range r.absentFrom(lines) {
		if p.shifts[day] != nil && !p.hasLeft {
			return lacksRow(t.tab, p)
		}
	}
	for _, l := range lines {
		l.dayRow[day] = t.at(l.row, t.names)
		for i, column := range columns.slots {
			if column == noColumn {
				continue
			}
			if err := r.takeSlot(l.person, r.Days[day].First+i, t.at(l.row, column)); err != nil {
				return err
			}
		}
		if err := r.takeStartAndEnd(t, l, columns, day); err != nil {
			return err
		}
		r.keepDerived(t, l, columns.breaks, Span{day, day + 1}, r.checkBreaks)
		r.keepDerived(t, l, columns.hours, Span{day, day + 1}, r.checkTotal)
	}
	return nil
}

func (r *reader) takeStartAndEnd(t *table, l line, columns dayColumns, day int) error {
	if columns.start == noColumn {
		return nil
	}
	start, end := t.at(l.row, columns.start), t.at(l.row, columns.end)
	starts, ends := r.StartsAndEnds(SpansOf(l.shifts[day]))
	changed := start
	if start.text == starts {
		changed = end
	}
	if start.text == starts && end.text == ends {
		return nil
	}
	periods, err := parseStartsAndEnds(start.text, end.text)
	if err != nil {
		return changed.fault(err)
	}
	return r.addClaim(l.person, day, changed, periods)
}
