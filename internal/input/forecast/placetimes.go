package forecast

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

const (
	week       = 7 * day
	weeklyNote = "the table has weekdays, which are taken for each week of the instance"
)

// minute counts from the midnight before slot 0.
func (p *placing) minute(e entry) int {
	if p.offsets == nil {
		return e.start % day
	}
	return p.offsets[e.day]*day + e.start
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
	for _, e := range p.f.entries {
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
	length := cmp.Or(e.length, p.clock.Minutes)
	if cycle > 0 {
		from = (from%cycle + cycle) % cycle
	}
	alwaysInside := cycle > 0 && horizon >= cycle
	if e.rows > 0 && !alwaysInside && (from < 0 || from+length > horizon) {
		time := p.f.when(e.period)
		if cycle != day {
			time += " on " + quoted(e.day)
		}
		return e.fault("there is demand at %s, outside the instance's %s from %s",
			time, text.Count(p.slots, "slot"), p.clock.Time(0))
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
		return e.fault("the period from %s does not fit the instance's slots of %d minutes",
			p.f.when(e.period), minutes)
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
	first := p.f.entries[0]
	least, most := p.minute(first), p.minute(first)
	for _, e := range p.f.entries {
		least = min(least, p.minute(e))
		most = max(most, p.minute(e))
		if most-least >= day {
			err := fault(e.row, "the table has several days, such as %s and %s", quoted(first.day), quoted(e.day))
			return inTab(e.tab, err.pickOne("date", first.day))
		}
	}
	return nil
}

func (p *placing) checkOverlaps() error {
	entries := slices.Clone(p.f.entries)
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.activity, b.activity), p.minute(a)-p.minute(b))
	})
	for i, e := range entries[1:] {
		before := entries[i]
		if before.activity == e.activity && p.minute(before)+max(before.length, 1) > p.minute(e) {
			return e.fault("the period from %s overlaps that of row %d; if they are shifts, name them in a column",
				p.f.when(e.period), before.row)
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
		p.notes.add("no row is for " + text.Some(gaps) + ", so demand is 0 there")
	}
}
