package rosterfile

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// place gives each roster its start and end, and sees that together they lead up to slot 0.
func (h *history) place() error {
	if h.model.Clock != nil {
		h.minutes = h.model.Clock.Minutes
	}
	for _, e := range h.rosters {
		if err := h.measure(e); err != nil {
			return err
		}
	}
	h.date()
	slices.SortStableFunc(h.rosters, func(a, b *earlier) int { return cmp.Compare(a.start, b.start) })
	if err := h.checkGaps(); err != nil {
		return err
	}
	h.tick = h.minutes
	for _, e := range h.rosters {
		h.tick = number.GCD(h.tick, e.start, e.minutes)
	}
	h.slots = -h.rosters[0].start / h.minutes
	if err := roster.CheckSize(max(h.slots, 1), 1, len(h.names)); err != nil {
		return h.rosters[0].fault(0, "the past is too long: "+err.Error())
	}
	return nil
}

// measure finds the length of a roster's slots. Where either side has no clock, a slot is a slot.
func (h *history) measure(e *earlier) error {
	e.minutes = h.minutes
	if h.model.Clock == nil || e.frame.Clock == nil {
		e.frame.Clock = nil
		return nil
	}
	e.minutes = e.frame.Clock.Minutes
	if e.minutes == h.minutes {
		return nil
	}
	lengths := fmt.Sprintf("its slots last %s, and the instance's %s",
		text.Duration(e.minutes), text.Duration(h.minutes))
	if max(e.minutes, h.minutes) == minutesPerDay {
		return e.fault(0, lengths+"; a day's shift and the slots of a day cannot stand for each other")
	}
	e.note(lengths + ", so they are matched by time")
	return nil
}

// date places the rosters with dates by those. Any other ends where the next in the list begins, or the instance.
func (h *history) date() {
	var origin time.Time // of slot 0
	if rota.HasDates(h.model) {
		origin = begins(h.model)
	}
	next := 0
	for _, e := range slices.Backward(h.rosters) {
		length := e.frame.Slots * e.minutes
		e.start = next - length
		if rota.HasDates(e.frame) && origin.IsZero() {
			last := h.lastDated()
			origin = ends(last.frame).Add(-time.Duration(next) * time.Minute)
			h.noteUndated(last, "the instance has no dates", next)
		}
		if rota.HasDates(e.frame) {
			e.start = minutesBetween(origin, begins(e.frame))
		} else {
			h.noteUndated(e, "it and the instance share no dates", next)
		}
		e.end = e.start + length
		next = min(next, e.start)
	}
}

func (h *history) lastDated() *earlier {
	dated := list.Only(h.rosters, func(e *earlier) bool { return rota.HasDates(e.frame) })
	return slices.MaxFunc(dated, func(a, b *earlier) int { return ends(a.frame).Compare(ends(b.frame)) })
}

// startOf returns the minute of the day at which slot 0 begins. Whole days are matched by their dates alone.
func startOf(clock *grammar.Clock) int {
	if clock.Minutes == minutesPerDay {
		return 0
	}
	return clock.Start
}

func begins(m *roster.Model) time.Time {
	return m.Clock.Day.Date.Add(time.Duration(startOf(m.Clock)) * time.Minute)
}

func ends(m *roster.Model) time.Time {
	return begins(m).Add(time.Duration(m.Slots*m.Clock.Minutes) * time.Minute)
}

// noteUndated says where a roster is put, and if its own weekdays or times speak against that.
func (h *history) noteUndated(e *earlier, because string, end int) {
	note := fmt.Sprintf("%s, so its last slot is taken as %s", because, h.when(end-e.minutes, end))
	if own, clock := e.frame.Clock, h.model.Clock; own != nil {
		apart, lap := startOf(own)+e.frame.Slots*own.Minutes-startOf(clock)-end, minutesPerDay
		if own.Day != nil && clock.Day != nil {
			apart += int(own.Day.Weekday-clock.Day.Weekday) * minutesPerDay
			lap *= daysPerWeek
		}
		if apart%lap != 0 {
			note += ", though it is headed " + e.frame.Time(e.frame.Slots-1) + ". No time is counted between them"
		}
	}
	e.note(note)
}

func (h *history) checkGaps() error {
	before := h.rosters[0]
	if before.start >= 0 {
		return before.fault(0, fmt.Sprintf("it is no earlier roster: it has %s, and the instance begins with %s",
			h.when(before.start, before.end), h.model.Time(0)))
	}
	for _, e := range h.rosters[1:] {
		if before.end < min(e.start, 0) {
			return h.gap(before, min(e.start, 0))
		}
		if e.end > before.end {
			before = e
		}
	}
	if before.end < 0 {
		return h.gap(before, 0)
	}
	return nil
}

func (h *history) gap(after *earlier, end int) error {
	remedy := "add the roster of those days"
	if end == 0 && -after.end < minutesPerDay {
		remedy = fmt.Sprintf("add the roster of those hours, or begin the instance where this one ends, "+
			"with start: %q in its clock", h.timeOfDay(after.end))
	}
	return after.fault(0, fmt.Sprintf("there is a gap after it: no roster has %s; %s", h.when(after.end, end), remedy))
}
