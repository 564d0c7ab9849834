package machine

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A timing says which slots count for a rule. In a ring they are the same in every lap.
type timing struct {
	during  grammar.Ranges // nil is all
	slots   int
	isRing  bool
	endless bool // all of a ring counts
}

func newTiming(during grammar.Ranges, slots int, isRing bool) timing {
	t := timing{during: during, slots: slots, isRing: isRing, endless: isRing}
	for slot := 0; slot < slots && t.endless; slot++ {
		t.endless = t.counts(slot)
	}
	return t
}

// inRow returns the part of some slots that is not in the past.
func inRow(during grammar.Ranges, slots int) grammar.Ranges {
	if during == nil {
		return grammar.Ranges{{Max: slots - 1}}
	}
	part := grammar.Ranges{}
	for _, r := range during {
		if r.Max >= 0 {
			part = append(part, grammar.Range{Min: max(r.Min, 0), Max: r.Max})
		}
	}
	return part
}

func (t *timing) counts(slot int) bool {
	if t.isRing {
		slot = number.Mod(slot, t.slots)
	}
	return slot < t.slots && (t.during == nil || t.during.Has(slot))
}

// goesOn reports whether a slot and the next belong to one occasion. One that has no end is cut at the border.
func (t *timing) goesOn(slot int) bool {
	return t.counts(slot) && t.counts(slot+1) && (!t.endless || (slot+1)%t.slots != 0)
}
