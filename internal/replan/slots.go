package replan

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// with adds a slot that lies after all the others.
func with(slots grammar.Ranges, slot int) grammar.Ranges {
	if last := len(slots) - 1; last >= 0 && slots[last].Max == slot-1 {
		slots[last].Max = slot
		return slots
	}
	return append(slots, grammar.Range{Min: slot, Max: slot})
}

// placements says which symbol a row holds in each of the chosen slots.
func placements(row roster.Row, isChosen func(slot int) bool) []roster.Placement {
	all := make([]roster.Placement, slices.Max(row)+1)
	for slot, symbol := range row {
		if isChosen(slot) {
			all[symbol] = roster.Placement{Symbol: symbol, Slots: with(all[symbol].Slots, slot)}
		}
	}
	return slices.DeleteFunc(all, func(p roster.Placement) bool { return p.Slots == nil })
}

// from returns those of some slots that are not before the first. It is nil if there are none.
func from(first int, slots grammar.Ranges) (later grammar.Ranges) {
	for _, r := range slots {
		if r.Max >= first {
			later = append(later, grammar.Range{Min: max(r.Min, first), Max: r.Max})
		}
	}
	return later
}

// stretches returns the unbroken stretches of a rule's During from first up to end, in order.
func stretches(during grammar.Ranges, first, end int) (all grammar.Ranges) {
	for slot := first; slot < end; slot++ {
		if during == nil || during.Has(slot) {
			all = with(all, slot)
		}
	}
	return all
}
