package testkit

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A line is what a rule along a row looks at: a row with the past before it, or a ring that repeats for ever.
// Slot 0 is the first of the row, or of the ring's first row.
type line struct {
	past    roster.Row
	symbols roster.Row // of the row, or of one lap
	slots   int        // of one row
	isRing  bool
}

func rowAfter(past, row roster.Row) line { return line{past: past, symbols: row, slots: len(row)} }

func ringOf(rows ...roster.Row) line {
	ring := line{slots: len(rows[0]), isRing: true}
	for _, row := range rows {
		ring.symbols = append(ring.symbols, row...)
	}
	return ring
}

func (l line) pastAlone() line { return line{past: l.past} }

// first and end bound the known slots, or one lap.
func (l line) first() int { return -len(l.past) }
func (l line) end() int   { return len(l.symbols) }

func (l line) has(slot int) bool { return l.isRing || l.first() <= slot && slot < l.end() }

func (l line) at(slot int) grammar.Symbol {
	switch {
	case l.isRing:
		return l.symbols[modulo(slot, len(l.symbols))]
	case slot < 0:
		return l.past[len(l.past)+slot]
	}
	return l.symbols[slot]
}

// holds is false of a slot that the line does not have.
func (l line) holds(of grammar.Set, slot int) bool { return l.has(slot) && of.Has(l.at(slot)) }

func (l line) runBegins(of grammar.Set, slot int) bool {
	return l.holds(of, slot) && !l.holds(of, slot-1)
}

// number returns what the model's ranges call a slot.
func (l line) number(slot int) int {
	if l.isRing {
		return modulo(slot, l.slots)
	}
	return slot
}

func during(slots grammar.Ranges, slot int) bool { return slots == nil || slots.Has(slot) }

func (l line) isDuring(slots grammar.Ranges, slot int) bool {
	return l.has(slot) && during(slots, l.number(slot))
}

// occasionAt returns the slots of the occasion that begins in a slot, or nil if none does.
func (l line) occasionAt(slots grammar.Ranges, first int) (occasion []int) {
	if !l.occasionBegins(slots, first) {
		return nil
	}
	occasion = []int{first}
	for slot := first + 1; l.isDuring(slots, slot) && !l.occasionBegins(slots, slot); slot++ {
		occasion = append(occasion, slot)
	}
	return occasion
}

func (l line) occasionBegins(slots grammar.Ranges, slot int) bool {
	if l.isRing && l.isAlways(slots) {
		return l.number(slot) == 0
	}
	return l.isDuring(slots, slot) && !l.isDuring(slots, slot-1)
}

func (l line) isAlways(slots grammar.Ranges) bool {
	for slot := range l.slots {
		if !during(slots, slot) {
			return false
		}
	}
	return true
}

// modulo is never negative.
func modulo(n, divisor int) int { return (n%divisor + divisor) % divisor }
