package rosterfile

// These notes say what of the earlier rosters is not in the past.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sheet"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// latest returns the roster that leads up to slot 0.
func (h *history) latest() *earlier {
	reaching := list.Only(h.rosters, func(e *earlier) bool { return e.start < 0 && e.end >= 0 })
	return reaching[len(reaching)-1]
}

func (h *history) notePeople(pasts []roster.Row) {
	var came, lapsed []string
	for person, name := range h.names {
		known := -len(pasts[person]) * h.minutes
		at := slices.IndexFunc(h.rosters, func(e *earlier) bool {
			return e.rows[person] != nil && e.start <= known-h.minutes
		})
		switch {
		case pasts[person] == nil && at < 0:
			came = append(came, name)
		case pasts[person] == nil:
			lapsed = append(lapsed, name)
		case at >= 0:
			h.rosters[at].note(fmt.Sprintf("the row of %s is left out, since a later roster lacks them; "+
				"their past begins with %s", name, h.when(known, known+1)))
		}
	}
	for _, e := range h.rosters {
		if e.leavers != nil {
			e.note("not on the staff, and so left out: " + few(e.leavers))
		}
	}
	latest := h.latest()
	if without := slices.Concat(came, lapsed); without != nil {
		latest.note("not in this roster, and so without a past: " + few(without))
	}
	if came != nil && latest.leavers != nil {
		latest.note(renamed)
	}
}

// noteOverlaps tells where two rosters disagree, and what lies beyond the past.
func (h *history) noteOverlaps() {
	for i, e := range h.rosters {
		if e.end > 0 {
			e.note("left out, since the instance has begun: " + h.when(max(e.start, 0), e.end))
		}
		for _, later := range h.rosters[i+1:] {
			from, to := later.start, min(e.end, later.end, 0)
			differ := list.Only(list.UpTo(len(h.names)), func(person int) bool {
				return h.differ(e, later, person, from, to)
			})
			if differ != nil {
				names := list.Map(differ, func(person int) string { return h.names[person] })
				e.note(fmt.Sprintf("%s also has %s, and counts there. They differ for %s",
					later.file, h.when(from, to), few(names)))
			}
		}
	}
}

func (h *history) differ(a, b *earlier, person, from, to int) bool {
	for minute := from; minute < to && a.rows[person] != nil && b.rows[person] != nil; minute += h.tick {
		if one, other := a.cell(person, minute), b.cell(person, minute); one != other &&
			sheet.Fold(one) != sheet.Fold(other) {
			return true
		}
	}
	return false
}

// noteShiftsUnderWay names those whose last shift goes on after slot 0, since no rule sees the rest of it.
func (h *history) noteShiftsUnderWay(pasts []roster.Row) {
	e := h.latest()
	known := list.Without(pasts, func(past roster.Row) bool { return past == nil })
	if e.end == 0 || h.minutes == minutesPerDay || known == nil {
		return
	}
	off := rota.OffIn(h.model, known)
	isOnDuty := func(person, minute int) bool {
		return !slices.Equal(h.symbols.Find(e.cell(person, minute)), []int{int(off)})
	}
	var names []string
	end := 0
	for person, name := range h.names {
		if off == rota.NoSymbol || e.rows[person] == nil || !isOnDuty(person, -1) || !isOnDuty(person, 0) {
			continue
		}
		minute := 0
		for minute < e.end && isOnDuty(person, minute) {
			minute += h.tick
		}
		names, end = append(names, name), max(end, minute)
	}
	if names != nil {
		until := h.model.Time((end + h.minutes - 1) / h.minutes)
		e.note(fmt.Sprintf("in a shift when the instance begins, until %s at the latest: %s. The rules see it end at "+
			"%s. To count its hours and the rest after it, begin the instance at %s, or put those slots under fixed",
			until, few(names), h.model.Time(0), until))
	}
}

const renamed = "if someone has only changed their name, change it in this file too"

// few lists the first of some names.
func few(names []string) string {
	return text.Line(strings.Join(text.FirstOf(names), ", "))
}
