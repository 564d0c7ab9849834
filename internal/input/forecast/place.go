package forecast

import (
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A placing lays entries on a line of minutes, or of slots if there are no times.
type placing struct {
	table   *Forecast
	slots   int
	clock   *grammar.Clock
	offsets map[string]int // of each label of a day, in days from the one on which slot 0 begins
	demand  [][]grammar.Weight
	covered []bool
	notes   remarks
}

// Place returns each activity's demand in each slot, counting from the table's first day. The clock may be nil.
func (f *Forecast) Place(slots int, clock *grammar.Clock) ([][]grammar.Weight, error) {
	return f.PlaceFrom(nil, slots, clock)
}

// PlaceFrom is Place for an instance whose slot 0 begins on a given day, unless that is nil.
func (f *Forecast) PlaceFrom(start *Day, slots int, clock *grammar.Clock) ([][]grammar.Weight, error) {
	if f.Timed && clock == nil {
		return nil, fault(f.entries[0].row,
			`the table has times, so the instance needs a clock, such as clock: {start: "00:00", minutes: 15}`)
	}
	p := &placing{table: f, slots: slots, clock: clock, covered: make([]bool, slots)}
	if err := p.adapt(start); err != nil {
		return nil, err
	}
	for range f.Activities {
		p.demand = append(p.demand, make([]grammar.Weight, slots))
	}
	if err := p.findOffsets(start); err != nil {
		return nil, err
	}
	lay := p.bySlot
	if p.table.Timed {
		lay = func() error { return p.byClock(start != nil) }
	}
	if err := lay(); err != nil {
		return nil, err
	}
	f.placingNotes = p.notes
	return p.demand, nil
}

// adapt replaces the table with what it means for this clock.
func (p *placing) adapt(start *Day) (err error) {
	if p.clock != nil && p.clock.Minutes < day {
		p.table = p.table.onClock()
	}
	if p.table.byTabs && p.table.Timed && start == nil && p.slots*p.clock.Minutes <= day {
		p.table = p.table.firstTab()
		p.notes.advise("the instance has one day, so only the sheet "+quoted(p.table.entries[0].tab)+" is read",
			"pick another with", "sheet")
	}
	if p.table.service != nil {
		p.table, err = p.table.staffed(p.clock)
	}
	return err
}

// FirstDay returns the day on which Place lets slot 0 begin, or nil if the table names neither date nor weekday.
// It takes the instance's slots, since they may settle how the days are read.
func (f *Forecast) FirstDay(slots int, clock *grammar.Clock) (*Day, error) {
	if !f.namesDays() {
		return nil, nil
	}
	readings, err := f.days.read(f.lastDay(slots, clock), nil)
	if err != nil {
		return nil, err
	}
	first := readings[0].first
	for _, other := range readings[1:] {
		if *other.first == *first {
			continue
		}
		if label := f.days.labels[0]; label.spelling.hasYear || label.spelling.weekday != "" {
			return nil, f.days.ambiguous(label)
		}
		return nil, nil // "22 Apr" tells neither
	}
	return first, nil
}

func (f *Forecast) namesDays() bool {
	return len(f.days.labels) > 1 || len(f.days.labels) == 1 && f.days.labels[0].spelling.kind != notADay
}

// lastDay counts the midnights within the instance. One of a single day may take its hours from two dates.
func (f *Forecast) lastDay(slots int, clock *grammar.Clock) int {
	if clock == nil {
		return (slots - 1) / f.slotsNamed()
	}
	return max((clock.Start+slots*clock.Minutes-1)/day, 1)
}

// slotsNamed returns the number of slots that a table without times has in a day.
func (f *Forecast) slotsNamed() int {
	return slices.MaxFunc(f.entries, func(a, b entry) int { return a.period.start - b.period.start }).period.start + 1
}

// findOffsets leaves a single day unread if nothing depends on which it is.
func (p *placing) findOffsets(start *Day) error {
	days := &p.table.days
	if !p.table.namesDays() || len(days.labels) == 1 && start == nil {
		return nil
	}
	readings, err := days.read(p.table.lastDay(p.slots, p.clock), start)
	if err != nil {
		return err
	}
	if len(days.labels) == 1 && !p.table.Timed && p.table.slotsNamed() > 1 {
		return p.checkInOrder(readings[0], start)
	}
	if first := days.labels[0]; first.spelling.kind == byCount && slices.Min(readings[0].offsets) > 0 {
		return days.fault(first, "is not the instance's first day, but the days are counted from it")
	}
	if readings[0].note != "" {
		p.notes.add(readings[0].note)
	}
	p.offsets = map[string]int{}
	for i, label := range days.labels {
		p.offsets[label.text] = readings[0].offsets[i]
	}
	return nil
}

// checkInOrder is for a table whose rows are the slots in order. They must fall on the days that they name.
func (p *placing) checkInOrder(r reading, start *Day) error {
	days := &p.table.days
	if r.offsets[0] != 0 {
		return days.fault(days.labels[0], "is not the instance's first day, but the rows are its slots in order")
	}
	if p.clock == nil || !slices.ContainsFunc(p.table.entries, func(e entry) bool {
		return e.period.date != days.labels[0].text
	}) {
		return nil
	}
	for _, e := range p.table.entries {
		weekday := (start.weekday() + time.Weekday((p.clock.Start+e.period.start*p.clock.Minutes)/day)) % 7
		if !slices.Contains(weekdaysOf(spell(e.period.date).weekday, -1), weekday) {
			return days.fault(dayLabel{text: e.period.date, row: e.row},
				"stands where the instance has a "+weekday.String()+"; give every day a row, or write dates")
		}
	}
	return nil
}

func (p *placing) isWeekly() bool {
	return p.offsets != nil && p.table.days.labels[0].spelling.kind == byWeekday
}

func (p *placing) bySlot() error {
	perDay := p.table.slotsNamed()
	if err := p.checkWholeDays(perDay); err != nil {
		return err
	}
	every := p.slots
	if p.isWeekly() && p.slots > 7*perDay {
		every = 7 * perDay
		p.notes.add(weeklyNote)
	}
	for _, e := range p.table.entries {
		first := p.offsets[e.period.date]*perDay + e.period.start
		if first < 0 || first >= p.slots {
			return e.fault("the table has no times and goes past the instance's %s", text.Count(p.slots, "slot"))
		}
		for slot := first; slot < p.slots; slot += every {
			p.demand[e.activity][slot] = e.rows
			p.covered[slot] = true
		}
	}
	missing := slices.Index(p.covered, false)
	if missing >= 0 && p.offsets != nil {
		p.notes.add("the days without a row have no demand")
	} else if missing >= 0 && !p.table.numbered {
		return fault(0, "the table has no times and %s, but the instance has %d slots",
			text.Count(missing, "row"), p.slots)
	}
	return nil
}

// checkWholeDays refuses a table of days without times unless each day has a row for each of its slots.
func (p *placing) checkWholeDays(perDay int) error {
	if p.offsets == nil {
		return nil
	}
	rows := map[string]int{}
	for _, e := range p.table.entries {
		rows[e.period.date] = max(rows[e.period.date], e.period.start+1)
	}
	for _, label := range p.table.days.labels {
		incomplete := rows[label.text] > 0 && rows[label.text] < perDay
		if incomplete || p.clock != nil && perDay*p.clock.Minutes != day {
			return p.table.days.fault(label, "does not have a row for each slot of a day; add a column of times")
		}
	}
	return p.checkOverlaps()
}
