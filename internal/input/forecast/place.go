package forecast

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A placing lays entries on a line of minutes, or of slots if there are no times.
type placing struct {
	*Forecast
	slots, minutes int
	demand         [][]grammar.Weight
	covered        []bool
}

// Place returns each activity's demand in each slot. The clock may be nil.
func (f *Forecast) Place(slots int, clock *grammar.Clock) ([][]grammar.Weight, error) {
	p := &placing{Forecast: f, slots: slots, minutes: 1, covered: make([]bool, slots)}
	for range f.Activities {
		p.demand = append(p.demand, make([]grammar.Weight, slots))
	}
	switch {
	case !f.Timed:
		return p.demand, p.bySlot()
	case clock == nil:
		return nil, fault(f.entries[0].row, `the table has times, so the instance needs a clock, such as clock: {start: "00:00", minutes: 15}`)
	}
	if err := p.byClock(clock); err != nil {
		return nil, err
	}
	p.noteGaps(clock)
	return p.demand, nil
}

func (p *placing) bySlot() error {
	for _, e := range p.entries {
		if e.start >= p.slots {
			return fault(e.row, fmt.Sprintf("the table has no times and goes past the instance's %s", text.Count(p.slots, "slot")))
		}
		p.demand[e.activity][e.start], p.covered[e.start] = e.rows, true
	}
	if missing := slices.Index(p.covered, false); missing >= 0 && !p.numbered {
		return fault(0, fmt.Sprintf("the table has no times and %s, but the instance has %d slots", text.Count(missing, "row"), p.slots))
	}
	return nil
}

func (p *placing) byClock(clock *grammar.Clock) error {
	p.minutes = clock.Minutes
	days, horizon := p.days(), p.slots*clock.Minutes
	dated := horizon > day && len(days) > 1
	if !dated {
		if err := p.checkOneDay(); err != nil {
			return err
		}
	}
	if !dated && horizon > day {
		p.note("the table has one day, which is taken for each day of the instance")
	}
	if err := p.checkOverlaps(); err != nil {
		return err
	}
	for _, e := range p.entries {
		from, every := (e.start-clock.Start+day)%day, day
		if dated {
			from, every = days[e.date]*day+e.start-clock.Start, horizon+day
		}
		length := cmp.Or(e.length, p.step, clock.Minutes)
		if outside := from < 0 || from+length > horizon && (dated || horizon < day); outside && e.rows > 0 {
			return fault(e.row, fmt.Sprintf("there is demand at %s, outside the instance's %s from %s", p.when(e.period), text.Count(p.slots, "slot"), clock.Time(0)))
		}
		if !dated {
			from -= day // a period that crosses the clock's start also covers the first slots
		}
		for ; from < horizon; from += every {
			if err := p.lay(e, max(from, 0), min(from+length, horizon)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *placing) lay(e entry, from, to int) error {
	first, last := from/p.minutes, (to-1)/p.minutes
	switch aligned := from%p.minutes == 0 && to%p.minutes == 0; {
	case from >= to:
		return nil
	case !aligned && first != last:
		return fault(e.row, fmt.Sprintf("the period from %s does not fit the instance's slots of %d minutes", p.when(e.period), p.minutes))
	case !aligned:
		p.note("the table is finer than the clock, so each slot takes the highest demand within it")
	}
	for slot := first; slot <= last; slot++ {
		p.demand[e.activity][slot], p.covered[slot] = max(p.demand[e.activity][slot], e.rows), true
	}
	return nil
}

func (f *Forecast) checkOverlaps() error {
	entries := slices.Clone(f.entries)
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(a.activity-b.activity, cmp.Compare(a.date, b.date), a.start-b.start)
	})
	for i, e := range entries[1:] {
		if before := entries[i]; before.activity == e.activity && before.date == e.date && before.start+before.length > e.start {
			return fault(e.row, fmt.Sprintf("the period from %s overlaps that of row %d", f.when(e.period), before.row))
		}
	}
	return nil
}

// noteGaps names the times within the table's hours that it has no row for.
func (p *placing) noteGaps(clock *grammar.Clock) {
	var gaps []string
	p.gaps = ""
	for run := range text.Runs(p.slots, func(slot int) bool { return !p.covered[slot] }) {
		if run.First > 0 && run.Last < p.slots-1 {
			gaps = append(gaps, clock.Time(run.First)+"-"+clock.Time(run.Last+1))
		}
	}
	if gaps != nil {
		p.gaps = "no row is for " + some(gaps) + ", so demand is 0 there"
	}
}

// Minutes returns the longest slot, up to an hour, that fits all periods and in which a day is whole. It is 0 if the table gives no hint.
func (f *Forecast) Minutes() (minutes int) {
	if !f.Timed {
		if slots := slices.MaxFunc(f.entries, func(a, b entry) int { return a.start - b.start }).start + 1; slots >= 24 && day%slots == 0 {
			return day / slots
		}
		return 0
	}
	minutes = 60
	for _, e := range f.entries {
		minutes = number.GCD(minutes, e.start, cmp.Or(e.length, f.step))
	}
	return minutes
}
