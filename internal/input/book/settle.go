package book

// Times say when someone works, but not at what. This file finds the slots for times that were retyped:
// those of the shift that was handed over, or the person's own, cut or lengthened.

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) settle() error {
	for _, p := range r.people {
		p.isListed = p.isListed || p.isRecorded && !p.hasLeft || p.group != nil && len(p.edited)+len(p.retyped) > 0
		if p.hasLeft && len(p.edited)+len(p.retyped) > 0 {
			return fmt.Errorf("%s is on neither the overview nor the instance's staff, but a day's sheet changes "+
				"their shifts", p.name)
		}
		r.noteEditedSlots(p)
	}
	if !r.ByTimes() {
		return nil
	}
	var open []openDay
	for _, p := range r.people {
		days, err := r.openDays(p)
		if err != nil {
			return err
		}
		open = append(open, days...)
	}
	if open == nil {
		return nil
	}
	return r.retimeDays(open, r.handedOver())
}

func (r *reader) noteEditedSlots(p *person) {
	if slots := slices.Sorted(maps.Keys(p.edited)); slots != nil {
		r.note("%s has %s, from %v on", p.name, text.Count(len(slots), "changed slot"), p.edited[slots[0]])
	}
}

// An openDay is one on which a person's slots do not yet have the claimed times.
type openDay struct {
	*person
	day    int
	shifts []rota.Shift // that the slots have
}

func (o openDay) claim() claim { return o.retyped[o.day] }

func (r *reader) openDays(p *person) (open []openDay, err error) {
	shifts := r.shiftsNow(p)
	for day := range r.Days {
		c, isRetyped := p.retyped[day]
		times := SpansOf(shifts[day])
		isAsWritten := slices.Equal(times, SpansOf(p.shifts[day]))
		overview, hasOverview := p.overview[day]
		switch {
		case isRetyped && slices.Equal(times, c.spans):
		case isRetyped && isAsWritten:
			open = append(open, openDay{p, day, shifts[day]})
		case isRetyped:
			return nil, r.disagreement(p, c, times, p.editNear(slices.Concat(times, SpansOf(p.shifts[day]))))
		case !isAsWritten && hasOverview:
			r.note("%v still has %s for %s; the slots say %s, and count", overview, overview.text, p.name,
				r.TimesOrOff(times))
		}
	}
	return open, nil
}

// retimeDays clears all the days before it fills any, since a night shift may move into the place of the next day's,
// which in a ring may be on the next line. It refuses to undo a changed slot.
func (r *reader) retimeDays(open []openDay, handedOver []loan) error {
	if r.Off == rota.NoSymbol {
		return open[0].claim().cell.fault(errors.New("no symbol is known to mean time off; change the slots"))
	}
	before := map[*person]roster.Row{}
	for _, p := range r.people {
		before[p] = slices.Clone(p.now)
	}
	for _, o := range open {
		for _, shift := range o.shifts {
			o.put(shift.First, slices.Repeat(roster.Row{r.Off}, shift.End-shift.First))
		}
	}
	for _, o := range open {
		if err := r.retime(o.person, o.day, o.shifts, handedOver); err != nil {
			return err
		}
	}
	for _, o := range open {
		for _, s := range slices.Concat(SpansOf(o.shifts), o.claim().spans) {
			for slot := s.First; slot < s.End; slot++ {
				holder, at := o.holder(slot)
				if edit, isEdited := holder.edited[at]; isEdited && holder.now[at] != before[holder][at] {
					return r.disagreement(o.person, o.claim(), SpansOf(o.shifts), edit)
				}
			}
		}
	}
	return nil
}

func (r *reader) disagreement(p *person, c claim, times []Span, edit entry) error {
	return fmt.Errorf("%v gives %s %s, but the slots were changed too, at %v, and give %s; "+
		"make them the same, or undo one", c.cell, p.name, r.TimesOrOff(c.spans), edit, r.TimesOrOff(times))
}

// editNear returns the changed slot that is in one of the spans, or else nearest to them.
func (p *person) editNear(spans []Span) entry {
	distance := func(slot int) int {
		least := len(p.now)
		for _, s := range spans {
			least = min(least, max(s.First-slot, slot+1-s.End, 0))
		}
		return least
	}
	edits := p.editsAround()
	slots := slices.Sorted(maps.Keys(edits))
	return edits[slices.MinFunc(slots, func(a, b int) int { return distance(a) - distance(b) })]
}

// retime lays the claimed shifts on a day that has been cleared of its own.
func (r *reader) retime(p *person, day int, own []rota.Shift, handedOver []loan) error {
	c := p.retyped[day]
	if c.spans == nil {
		r.note("%v: %s is off, whatever the day's slots still show", c.cell, p.name)
	}
	for _, s := range c.spans {
		if slices.ContainsFunc(p.slotsIn(s), func(symbol grammar.Symbol) bool { return symbol != r.Off }) {
			return c.cell.fault(fmt.Errorf("it overlaps a shift of %s that begins on another day", p.name))
		}
		slots, source := r.slotsFor(p, day, s, own, handedOver)
		if slots == nil {
			place := "the sheet " + strconv.Quote(r.DaySheet(day).Tab)
			if row, isListed := p.dayRow[day]; isListed {
				place = fmt.Sprintf("the row of %v", row)
			}
			return fmt.Errorf("%v gives %s %s, but %s has %s, and the times do not say which activity is when; "+
				"fill in the slots there", c.cell, p.name, r.Times(c.spans), place, r.TimesOrOff(SpansOf(own)))
		}
		p.put(s.First, slots)
		r.note("%v: %s works %s, %s", c.cell, p.name, r.Times([]Span{s}), source)
	}
	return nil
}
