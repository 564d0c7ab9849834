package forecast

import (
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/when"
)

const day = when.FullDay

// A placing lays entries on a line of minutes, or of slots if there are no times.
type placing struct {
	f       *Forecast
	slots   int
	clock   *grammar.Clock
	offsets map[string]int // of each label of a day, in days from the one on which slot 0 begins
	demand  map[string][]grammar.Weight
	covered []bool
	notes   remarks
}

// Place returns each activity's demand in each slot. Slot 0 begins on a given day or, if that is nil, on the table's
// first. The clock may be nil.
func (f *Forecast) Place(start *grammar.Day, slots int, clock *grammar.Clock) ([][]grammar.Weight, error) {
	if f.Timed && clock == nil {
		return nil, fault(f.entries[0].row,
			`the table has times, so the instance needs a clock, such as clock: {start: "00:00", minutes: 15}`)
	}
	p := &placing{f: f, slots: slots, clock: clock, demand: map[string][]grammar.Weight{}, covered: make([]bool, slots)}
	if err := p.adapt(start); err != nil {
		return nil, err
	}
	for _, activity := range f.Activities {
		p.demand[activity] = make([]grammar.Weight, slots)
	}
	if err := p.findOffsets(start); err != nil {
		return nil, err
	}
	lay := p.bySlot
	if p.f.Timed {
		lay = func() error { return p.byClock(start != nil) }
	}
	if err := lay(); err != nil {
		return f.placeAsWritten(err, start, slots, clock)
	}
	f.placingNotes = p.notes
	return list.Map(f.Activities, func(activity string) []grammar.Weight { return p.demand[activity] }), nil
}

// placeAsWritten is for an instance that has no room for the last night of its table, and so keeps each time on the
// day under which it stands. Otherwise the fault stands.
func (f *Forecast) placeAsWritten(
	fault error, start *grammar.Day, slots int, clock *grammar.Clock,
) ([][]grammar.Weight, error) {
	if f.inferred || !slices.ContainsFunc(f.entries, func(e entry) bool { return e.carried }) {
		return nil, fault
	}
	for i, e := range f.entries {
		f.entries[i].start, f.entries[i].carried = e.start%day, false
	}
	f.notes = slices.DeleteFunc(f.notes, func(note Remark) bool { return note.Text == carriedNote })
	f.notes.add("the times that run on past midnight stay on the day that heads them, since the instance has no room " +
		"for the last night; to read them for the next day, give it one more day or run init again")
	return f.Place(start, slots, clock)
}

// adapt replaces the table with what it means for this clock.
func (p *placing) adapt(start *grammar.Day) (err error) {
	if p.clock != nil && p.clock.Minutes < day {
		p.f = p.f.onClock()
	}
	if p.f.ByTabs && p.f.Timed && start == nil && p.slots*p.clock.Minutes <= day {
		p.f = p.f.firstTab()
		p.notes.advise("the instance has one day, so only the sheet "+quoted(p.f.entries[0].tab)+" is read",
			"pick another with", "sheet")
	}
	if p.f.service != nil {
		p.f, err = p.f.staffed(p.clock)
	}
	return err
}

// FirstDay returns the day on which Place lets slot 0 begin, or nil if the table names neither date nor weekday.
// It takes the instance's slots, since they may settle how the days are read.
func (f *Forecast) FirstDay(slots int, clock *grammar.Clock) (*grammar.Day, error) {
	if !f.days.areNamed() {
		return nil, nil
	}
	first, err := f.days.FirstDay(f.lastDay(slots, clock))
	return (*grammar.Day)(first), f.days.locate(err)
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
	return slices.MaxFunc(f.entries, func(a, b entry) int { return a.start - b.start }).start + 1
}

// findOffsets leaves a single day unread if nothing depends on which it is.
func (p *placing) findOffsets(start *grammar.Day) error {
	days := &p.f.days
	if !p.f.days.areNamed() || len(days.Labels) == 1 && start == nil {
		return nil
	}
	readings, err := days.Read(p.f.lastDay(p.slots, p.clock), (*when.Day)(start))
	if err != nil {
		return days.locate(err)
	}
	if len(days.Labels) == 1 && !p.f.Timed && p.f.slotsNamed() > 1 {
		return p.checkInOrder(readings[0], start)
	}
	if first := days.Labels[0]; first.Kind == when.Count && slices.Min(readings[0].Offsets) > 0 {
		return days.fault(first.Text, "is not the instance's first day, but the days are counted from it")
	}
	if readings[0].Note != "" {
		p.notes.add(readings[0].Note)
	}
	p.offsets = map[string]int{}
	for i, label := range days.Labels {
		p.offsets[label.Text] = readings[0].Offsets[i]
	}
	return nil
}

// checkInOrder is for a table whose rows are the slots in order. They must fall on the days that they name.
func (p *placing) checkInOrder(r when.Reading, start *grammar.Day) error {
	days := &p.f.days
	if r.Offsets[0] != 0 {
		return days.fault(days.Labels[0].Text, "is not the instance's first day, but the rows are its slots in order")
	}
	if p.clock == nil || !slices.ContainsFunc(p.f.entries, func(e entry) bool {
		return e.day != days.Labels[0].Text
	}) {
		return nil
	}
	for _, e := range p.f.entries {
		weekday := (start.Weekday + time.Weekday((p.clock.Start+e.start*p.clock.Minutes)/day)) % 7
		if !slices.Contains(when.ReadLabel(e.day).Weekdays(), weekday) {
			return e.fault("%s %s stands where the instance has a %v; give every day a row, or write dates",
				quoted(e.day), days.place, weekday)
		}
	}
	return nil
}

func (p *placing) isWeekly() bool {
	return p.offsets != nil && p.f.days.Labels[0].Kind == when.Weekday
}

func (p *placing) bySlot() error {
	perDay := p.f.slotsNamed()
	if err := p.checkWholeDays(perDay); err != nil {
		return err
	}
	every := p.slots
	if p.isWeekly() && p.slots > 7*perDay {
		every = 7 * perDay
		p.notes.add(weeklyNote)
	}
	for _, e := range p.f.entries {
		first := p.offsets[e.day]*perDay + e.start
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
	} else if missing >= 0 && !p.f.numbered {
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
	for _, e := range p.f.entries {
		rows[e.day] = max(rows[e.day], e.start+1)
	}
	for _, label := range p.f.days.Labels {
		incomplete := rows[label.Text] > 0 && rows[label.Text] < perDay
		if incomplete || p.clock != nil && perDay*p.clock.Minutes != day {
			return p.f.days.fault(label.Text, "does not have a row for each slot of a day; add a column of times")
		}
	}
	return p.checkOverlaps()
}
