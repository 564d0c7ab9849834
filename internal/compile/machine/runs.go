package machine

import (
	"encoding/binary"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const minutesPerDay = 24 * 60

// Runs returns the machine of a rule, for which units turns a cost into a weight.
// A unit is settled in its first slot that makes it hold, or else in its last. So one that straddles the join belongs
// to the past exactly if that has settled it.
func Runs(m *roster.Model, rule roster.RunLength, units func(roster.Cost) int64) Recaller {
	r := &runs{
		timing: newTiming(rule.During, m.Slots, m.Cycle != roster.NoCycle), rule: rule, clock: m.Clock,
		most: grammar.Unbounded, under: grammar.Infinite, over: grammar.Infinite,
	}
	if rule.Count == roster.Days && m.Clock.Minutes == minutesPerDay {
		r.rule.Count = roster.Slots
	}
	if rule.Min != nil {
		r.least, r.longest = *rule.Min, *rule.Min
	}
	if rule.Max != nil {
		r.most, r.longest = *rule.Max, *rule.Max
	}
	if rule.Under != nil {
		r.under = units(*rule.Under)
	}
	if rule.Over != nil {
		r.over = units(*rule.Over)
	}
	return r
}

type runs struct {
	timing
	rule        roster.RunLength
	clock       *grammar.Clock
	least, most int
	longest     int   // no longer run needs to be told from this
	under, over int64 // grammar.Infinite is hard
}

// A streak is the state of that machine.
type streak struct {
	length int // of the run under way
	flags
}

type flags uint8

const (
	bounded  flags = 1 << iota // the run, or the next one, can be too short: it does not touch the first end
	settled                    // the unit under way is
	holding                    // the last slot holds a symbol of the rule, if units are days
	rowBegun                   // a unit of the row is settled, if the rule is closed
)

func (f *flags) set(flag flags, to bool) {
	*f &^= flag
	if to {
		*f |= flag
	}
}

func (f flags) has(flag flags) bool { return f&flag != 0 }

func (r *runs) isClosed() bool { return r.rule.Closed && !r.isRing }

func (s streak) encode() string {
	return string(binary.AppendUvarint([]byte{byte(s.flags)}, uint64(s.length)))
}

func (r *runs) decode(state string) (s streak) {
	if state == "" {
		s.set(bounded, r.isClosed())
		s.set(settled, r.isRing && r.rule.Count != roster.Slots) // the first unit may have begun earlier
		return s
	}
	length, _ := binary.Uvarint([]byte(state[1:]))
	return streak{int(length), flags(state[0])}
}

func (r *runs) Kind(symbol grammar.Symbol) string { return strconv.FormatBool(r.rule.Of.Has(symbol)) }

func (r *runs) Recall(past roster.Row) (state string, ok bool) {
	s := r.decode("")
	for i, symbol := range past {
		r.read(&s, i-len(past), symbol)
	}
	return s.encode(), true
}

// endsUnit reports whether a slot that counts is the last of its unit.
func (r *runs) endsUnit(slot int) bool {
	switch r.rule.Count {
	case roster.Occasions:
		return !r.goesOn(slot)
	case roster.Days:
		nextBegins := number.Mod(r.clock.Start+(slot+1)*r.clock.Minutes, minutesPerDay)
		return nextBegins < r.clock.Minutes || !r.counts(slot+1)
	}
	return true
}

func (r *runs) endsRow(slot int) bool { return !r.isRing && slot == r.slots-1 }

func (r *runs) binds(slot int) bool { return r.rule.At == nil || r.rule.At.Has(slot) }

// Timing implements product.Timed.
func (r *runs) Timing(slot int) string {
	timing := strconv.AppendBool(nil, r.counts(slot))
	timing = strconv.AppendBool(timing, r.endsUnit(slot))
	timing = strconv.AppendBool(timing, r.binds(slot))
	return string(strconv.AppendBool(timing, r.endsRow(slot)))
}

func (r *runs) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	s := r.decode(from)
	step.Weight = r.read(&s, slot, symbol)
	step.To = s.encode()
	return step, step.Weight < grammar.Infinite
}

// read moves on by a slot, and returns what that costs.
func (r *runs) read(s *streak, slot int, symbol grammar.Symbol) (weight int64) {
	holds := r.rule.Of.Has(symbol)
	if r.rule.Count == roster.Days {
		wasHolding := s.has(holding)
		s.set(holding, holds)
		holds = holds && !wasHolding
	}
	counts, ends := r.counts(slot), r.endsUnit(slot)
	if counts && !s.has(settled) && (holds || ends) {
		if due := r.settle(s, holds != r.rule.Without); r.binds(slot) {
			weight = due
		}
		s.set(settled, true)
		s.set(rowBegun, r.isClosed() && slot >= 0)
	}
	if !counts || ends {
		s.set(settled, false)
	}
	if r.endsRow(slot) && s.has(rowBegun) {
		if due := r.settle(s, false); r.binds(slot + 1) {
			weight = min(weight+due, grammar.Infinite)
		}
	}
	return weight
}

// settle adds a unit, and returns what that costs.
func (r *runs) settle(s *streak, inRun bool) (weight int64) {
	if inRun {
		if s.length == r.most {
			weight = r.over
		}
		s.length = min(s.length+1, r.longest)
		s.set(bounded, s.has(bounded) || s.length >= r.least) // it no longer matters
		return weight
	}
	if s.has(bounded) && s.length > 0 {
		weight = convex.Linear(r.under).At(int64(r.least - s.length))
	}
	s.length = 0
	s.set(bounded, true)
	return weight
}
