package forecast

import (
	"cmp"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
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
	for range f.Activities {
		p.demand = append(p.demand, make([]grammar.Weight, slots))
	}
	if err := p.findOffsets(start); err != nil {
		return nil, err
	}
	lay := p.bySlot
	if f.Timed {
		lay = func() error { return p.byClock(start != nil) }
	}
	if err := lay(); err != nil {
		return nil, err
	}
	f.placingNotes = p.notes
	return p.demand, nil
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
			return fault(e.row, "the table has no times and goes past the instance's %s", text.Count(p.slots, "slot"))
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

const (
	week       = 7 * day
	weeklyNote = "the table has weekdays, which are taken for each week of the instance"
)

// minute counts from the midnight before slot 0.
func (p *placing) minute(e entry) int {
	if p.offsets != nil && e.period.pastMidnight {
		return (p.offsets[e.period.date]+1)*day + e.period.start
	}
	return p.offsets[e.period.date]*day + e.period.start
}

func (p *placing) byClock(anchored bool) error {
	horizon := p.slots * p.clock.Minutes
	cycle := 0 // the minutes after which the table repeats, if it does
	switch {
	case p.offsets == nil || horizon <= day && !anchored:
		cycle = day
		if err := p.checkOneDay(); err != nil {
			return err
		}
		if horizon > day {
			p.notes.add("the table has one day, which is taken for each day of the instance")
		}
	case p.isWeekly():
		cycle = week
		if horizon > week {
			p.notes.add(weeklyNote)
		}
	}
	if err := p.checkOverlaps(); err != nil {
		return err
	}
	for _, e := range p.table.entries {
		if err := p.layEntry(e, cycle); err != nil {
			return err
		}
	}
	p.noteGaps(cycle != day)
	return nil
}

func (p *placing) layEntry(e entry, cycle int) error {
	horizon := p.slots * p.clock.Minutes
	from := p.minute(e) - p.clock.Start
	length := cmp.Or(e.period.length, p.table.step, p.clock.Minutes)
	if cycle > 0 {
		from = (from + cycle) % cycle
	}
	alwaysInside := cycle > 0 && horizon >= cycle
	if e.rows > 0 && !alwaysInside && (from < 0 || from+length > horizon) {
		when := p.table.when(e.period)
		if cycle != day {
			when += " on " + quoted(e.period.date)
		}
		return fault(e.row, "there is demand at %s, outside the instance's %s from %s",
			when, text.Count(p.slots, "slot"), p.clock.Time(0))
	}
	if cycle == 0 {
		return p.lay(e, max(from, 0), min(from+length, horizon))
	}
	// A period that crosses the clock's start also covers the first slots.
	for from -= cycle; from < horizon; from += cycle {
		if err := p.lay(e, max(from, 0), min(from+length, horizon)); err != nil {
			return err
		}
	}
	return nil
}

func (p *placing) lay(e entry, from, to int) error {
	minutes := p.clock.Minutes
	first, last := from/minutes, (to-1)/minutes
	switch aligned := from%minutes == 0 && to%minutes == 0; {
	case from >= to:
		return nil
	case !aligned && first != last:
		return fault(e.row, "the period from %s does not fit the instance's slots of %d minutes",
			p.table.when(e.period), minutes)
	case !aligned:
		p.notes.add("the table is finer than the clock, so each slot takes the highest demand within it")
	}
	for slot := first; slot <= last; slot++ {
		p.demand[e.activity][slot] = max(p.demand[e.activity][slot], e.rows)
		p.covered[slot] = true
	}
	return nil
}

// checkOneDay refuses dates that span more than 24 hours. A night may have two.
func (p *placing) checkOneDay() error {
	first := p.table.entries[0]
	least, most := p.minute(first), p.minute(first)
	for _, e := range p.table.entries {
		least = min(least, p.minute(e))
		most = max(most, p.minute(e))
		if most-least >= day {
			return fault(e.row, "the table has several days, such as %s and %s",
				quoted(first.period.date), quoted(e.period.date)).pickOne("date", first.period.date)
		}
	}
	return nil
}

func (p *placing) checkOverlaps() error {
	entries := slices.Clone(p.table.entries)
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(a.activity-b.activity, p.minute(a)-p.minute(b))
	})
	for i, e := range entries[1:] {
		before := entries[i]
		if before.activity == e.activity && p.minute(before)+max(before.period.length, 1) > p.minute(e) {
			return fault(e.row, "the period from %s overlaps that of row %d", p.table.when(e.period), before.row)
		}
	}
	return nil
}

// noteGaps names the times within the table's hours that it has no row for, and the days without any.
func (p *placing) noteGaps(dated bool) {
	dayOf := func(slot int) int { return (p.clock.Start + slot*p.clock.Minutes) / day }
	var gaps []string
	for run := range text.Runs(p.slots, func(slot int) bool { return !p.covered[slot] }) {
		if dated && (run.Last-run.First+1)*p.clock.Minutes >= day {
			p.notes.add("the days without a row have no demand")
		} else if run.First > 0 && run.Last < p.slots-1 && (!dated || dayOf(run.First-1) == dayOf(run.Last+1)) {
			gaps = append(gaps, p.clock.Time(run.First)+"-"+p.clock.Time(run.Last+1))
		}
	}
	if gaps != nil {
		p.notes.add("no row is for " + some(gaps) + ", so demand is 0 there")
	}
}

// Minutes returns the longest slot, up to an hour, that fits all periods and in which a day is whole.
// It is 0 if the table gives no hint.
func (f *Forecast) Minutes() (minutes int) {
	if !f.Timed {
		if slots := f.slotsNamed(); slots >= 24 && day%slots == 0 {
			return day / slots
		}
		return 0
	}
	minutes = 60
	for _, e := range f.entries {
		minutes = number.GCD(minutes, e.period.start, cmp.Or(e.period.length, f.step))
	}
	return minutes
}
