package testkit

// An entry of runs is judged by listing its units, and then each maximal run of them.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const minutesPerDay = 24 * 60

// A unit is a slot, a day or an occasion.
type unit struct {
	isInRun bool
	isPast  bool
}

func runsPenalty(r roster.RunLength, clock *grammar.Clock, l line) roster.Cost {
	units := unitsOf(r, clock, l)
	if l.isRing {
		return runsInRing(r, units)
	}
	return runsInRow(r, units)
}

func unitsOf(r roster.RunLength, clock *grammar.Clock, l line) (units []unit) {
	makesHold := func(slot int) bool {
		if r.Count == roster.Days && clock.Minutes != minutesPerDay {
			return l.runBegins(r.Of, slot)
		}
		return l.holds(r.Of, slot)
	}
	for _, slots := range slotsOfUnits(r, clock, l) {
		deciding := slices.IndexFunc(slots, makesHold)
		holds := deciding >= 0
		if !holds {
			deciding = len(slots) - 1
		}
		units = append(units, unit{isInRun: holds != r.Without, isPast: slots[deciding] < 0})
	}
	return units
}

func slotsOfUnits(r roster.RunLength, clock *grammar.Clock, l line) (units [][]int) {
	for first := l.first(); first < l.end(); first++ {
		slots := []int{first}
		switch r.Count {
		case roster.Occasions:
			slots = l.occasionAt(r.During, first)
		case roster.Days:
			slots = dayAt(clock, l, first)
		}
		if slots != nil {
			units = append(units, slots)
		}
	}
	return units
}

// dayAt returns the slots that begin on the same day as first, or nil if an earlier one does.
func dayAt(clock *grammar.Clock, l line, first int) (slots []int) {
	midnightBefore := func(slot int) int { return clock.Start + slot*clock.Minutes - minuteOfDay(clock, slot) }
	isOnTheDay := func(slot int) bool { return l.has(slot) && midnightBefore(slot) == midnightBefore(first) }
	if isOnTheDay(first - 1) {
		return nil
	}
	for slot := first; isOnTheDay(slot); slot++ {
		slots = append(slots, slot)
	}
	return slots
}

func minuteOfDay(clock *grammar.Clock, slot int) int {
	return modulo(clock.Start+slot*clock.Minutes, minutesPerDay)
}

// A run is the units from first up to end.
type run struct{ first, end int }

func maximalRuns(units []unit) (runs []run) {
	for i, u := range units {
		switch {
		case !u.isInRun:
		case i > 0 && units[i-1].isInRun:
			runs[len(runs)-1].end++
		default:
			runs = append(runs, run{i, i + 1})
		}
	}
	return runs
}

func runsInRow(r roster.RunLength, units []unit) (penalty roster.Cost) {
	firstOfRow := slices.IndexFunc(units, func(u unit) bool { return !u.isPast })
	if firstOfRow < 0 {
		return 0
	}
	for _, own := range maximalRuns(units) {
		touchesAnEnd := own.first == 0 || own.end == len(units)
		if r.Min != nil && own.end >= firstOfRow && (r.Closed || !touchesAnEnd) {
			penalty = plus(penalty, priceOfEach(r.Under, *r.Min-(own.end-own.first)))
		}
		if r.Max != nil {
			penalty = plus(penalty, priceOfEach(r.Over, own.end-max(own.first+*r.Max, firstOfRow)))
		}
	}
	return penalty
}

// runsInRing cuts the ring at a unit that is in no run, and keeps that unit at both ends.
func runsInRing(r roster.RunLength, units []unit) roster.Cost {
	cut := slices.IndexFunc(units, func(u unit) bool { return !u.isInRun })
	switch {
	case cut >= 0:
		opened := slices.Concat(units[cut:], units[:cut+1])
		return runsInRow(r, opened)
	case r.Max != nil:
		return priceOfEach(r.Over, len(units))
	}
	return 0
}
