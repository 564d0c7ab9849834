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
	handedOver := r.handedOver()
	for _, p := range r.people {
		if err := r.settlePerson(p, handedOver); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) noteEditedSlots(p *person) {
	if slots := slices.Sorted(maps.Keys(p.edited)); slots != nil {
		r.note("%s has %s, from %v on", p.name, text.Count(len(slots), "changed slot"), p.edited[slots[0]])
	}
}

func (r *reader) settlePerson(p *person, handedOver []loan) error {
	shifts := r.ShiftsByDay(p.now)
	var open []int // the days on which the slots do not yet have the claimed times
	for day := range r.Days {
		c, isRetyped := p.retyped[day]
		times := SpansOf(shifts[day])
		isAsWritten := slices.Equal(times, SpansOf(p.shifts[day]))
		overview, hasOverview := p.overview[day]
		switch {
		case isRetyped && slices.Equal(times, c.spans):
		case isRetyped && isAsWritten:
			open = append(open, day)
		case isRetyped:
			return r.disagreement(p, c, times, p.editNear(slices.Concat(times, SpansOf(p.shifts[day]))))
		case !isAsWritten && hasOverview:
			r.note("%v still has %s for %s; the slots say %s, and count", overview, overview.text, p.name,
				r.TimesOrOff(times))
		}
	}
	if open == nil {
		return nil
	}
	return r.retimeDays(p, open, shifts, handedOver)
}

// retimeDays clears all the days before it fills any, since a night shift may move into the place of the next day's.
// It refuses to undo a changed slot.
func (r *reader) retimeDays(p *person, open []int, shifts [][]rota.Shift, handedOver []loan) error {
	before := slices.Clone(p.now)
	if r.Off == rota.NoSymbol {
		return p.retyped[open[0]].cell.fault(errors.New("no symbol is known to mean time off; change the slots"))
	}
	for _, day := range open {
		for _, shift := range shifts[day] {
			copy(p.now[shift.First:], slices.Repeat(roster.Row{r.Off}, shift.End-shift.First))
		}
	}
	for _, day := range open {
		if err := r.retime(p, day, shifts[day], handedOver); err != nil {
			return err
		}
	}
	for _, day := range open {
		c := p.retyped[day]
		for _, s := range slices.Concat(SpansOf(shifts[day]), c.spans) {
			for slot := s.First; slot < s.End; slot++ {
				if edit, isEdited := p.edited[slot]; isEdited && p.now[slot] != before[slot] {
					return r.disagreement(p, c, SpansOf(shifts[day]), edit)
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
	slots := slices.Sorted(maps.Keys(p.edited))
	return p.edited[slices.MinFunc(slots, func(a, b int) int { return distance(a) - distance(b) })]
}

// retime lays the claimed shifts on a day that has been cleared of its own.
func (r *reader) retime(p *person, day int, own []rota.Shift, handedOver []loan) error {
	c := p.retyped[day]
	if c.spans == nil {
		r.note("%v: %s is off, whatever the day's slots still show", c.cell, p.name)
	}
	for _, s := range c.spans {
		if slices.ContainsFunc(p.now[s.First:s.End], func(symbol grammar.Symbol) bool { return symbol != r.Off }) {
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
		copy(p.now[s.First:], slots)
		r.note("%v: %s works %s, %s", c.cell, p.name, r.Times([]Span{s}), source)
	}
	return nil
}
