// Package machine turns the rules along a row into deterministic machines, which [product.Automaton] unrolls.
package machine

import (
	"encoding/binary"
	"slices"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Tally is the machine of a total. Its state is a flag for the run or occasion under way, and the sum of each open
// period. What a slot adds belongs to the slot's anchor: itself, or the first slot of its occasion.
type Tally struct {
	Count   roster.Counting
	Amounts []int64 // of each symbol

	timing
	periods []period // from left to right
}

type period struct {
	first, last int // its anchors lie between these
	end         int // the last slot that can add to it
	cost        convex.Cost
	knee        int64 // from here on the cost is linear, so the state need not go further
	sum         int32
	tariff      int // is the same for neighbours whose costs are
}

// NewTally returns one without periods.
func NewTally(count roster.Counting, amounts []int64, during grammar.Ranges, slots int) *Tally {
	return &Tally{Count: count, Amounts: amounts, timing: newTiming(inRow(during, slots), slots, false)}
}

// InRing returns one without periods, for which the slots before and after the row are those of other laps.
// It must be given every period of any lap to which a slot of the row can add.
func (t *Tally) InRing() *Tally {
	return &Tally{Count: t.Count, Amounts: t.Amounts, timing: newTiming(t.during, t.slots, true)}
}

func (t *Tally) isAnchor(slot int) bool {
	return t.counts(slot) && (t.Count != roster.Occasions || !t.goesOn(slot-1))
}

// Anchors lists those from one slot to another.
func (t *Tally) Anchors(first, last int) (anchors []int) {
	for slot := first; slot <= last; slot++ {
		if t.isAnchor(slot) {
			anchors = append(anchors, slot)
		}
	}
	return anchors
}

// LastSlot returns the last that belongs to an anchor.
func (t *Tally) LastSlot(anchor int) int {
	for t.Count == roster.Occasions && t.goesOn(anchor) {
		anchor++
	}
	return anchor
}

// AddPeriod adds one that has an anchor, and lies further right than the others.
func (t *Tally) AddPeriod(first, last int, cost convex.Cost, sum int32) {
	anchors := t.Anchors(first, last)
	p := period{first: anchors[0], last: anchors[len(anchors)-1], cost: cost, knee: cost.Ideal, sum: sum}
	p.end = t.LastSlot(p.last)
	for _, piece := range cost.Above {
		if piece.Length < convex.Endless {
			p.knee += piece.Length
		}
	}
	p.tariff = len(t.periods)
	if last := len(t.periods) - 1; last >= 0 && sameCost(cost, t.periods[last].cost) {
		p.tariff = t.periods[last].tariff
	}
	t.periods = append(t.periods, p)
}

func sameCost(a, b convex.Cost) bool {
	return a.Ideal == b.Ideal && slices.Equal(a.Below, b.Below) && slices.Equal(a.Above, b.Above)
}

// End returns the last slot that can add to any period.
func (t *Tally) End() int { return t.periods[len(t.periods)-1].end }

// Range returns the greatest sum that a state has to remember.
func (t *Tally) Range() (most int64) {
	for _, p := range t.periods {
		most = max(most, p.knee)
	}
	return most
}

// Kind implements product.Machine.
func (t *Tally) Kind(symbol grammar.Symbol) string { return strconv.FormatInt(t.Amounts[symbol], 10) }

// open returns the periods to which a slot can add.
func (t *Tally) open(slot int) []period {
	from, _ := slices.BinarySearchFunc(t.periods, slot, func(p period, slot int) int { return p.end - slot })
	to, _ := slices.BinarySearchFunc(t.periods, slot+1, func(p period, slot int) int { return p.first - slot })
	return t.periods[from:max(from, to)]
}

// Timing implements product.Timed.
func (t *Tally) Timing(slot int) string {
	open := t.open(slot)
	timing := binary.AppendVarint(nil, int64(len(open)))
	timing = strconv.AppendBool(strconv.AppendBool(timing, t.counts(slot)), t.goesOn(slot))
	for _, p := range open {
		timing = strconv.AppendBool(strconv.AppendBool(timing, p.first < slot), slot < p.end)
		timing = binary.AppendVarint(timing, int64(p.tariff))
	}
	return string(timing)
}

// observe returns what a slot adds, and the flag after it.
func (t *Tally) observe(slot int, from string, symbol grammar.Symbol) (amount int64, flag byte) {
	amount = t.Amounts[symbol]
	flagged := from != "" && from[0] == 1
	switch t.Count {
	case roster.Runs:
		flag = byte(amount)
	case roster.Occasions:
		if (flagged || amount > 0) && t.goesOn(slot) {
			flag = 1
		}
	}
	if flagged || !t.counts(slot) {
		amount = 0
	}
	return amount, flag
}

// unknown is the sum of a period that began before the first lap of a ring. Nothing is charged for it.
const unknown = -1

// Step implements product.Machine.
func (t *Tally) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	amount, flag := t.observe(slot, from, symbol)
	to := []byte{flag}
	sums := []byte(from[min(len(from), 1):])
	for _, p := range t.open(slot) {
		var before int64
		switch {
		case t.isRing && from == "" && (p.first < slot || t.Count == roster.Runs):
			before = unknown
		case p.first < slot:
			var size int
			before, size = binary.Varint(sums)
			sums = sums[size:]
		}
		if before == unknown {
			if slot < p.end {
				to = binary.AppendVarint(to, unknown)
			}
			continue
		}
		sum := before + amount
		if sum > p.cost.Max() || slot == p.end && sum < p.cost.Min() {
			return step, false
		}
		if slot == p.end {
			step.Weight += p.cost.At(sum)
			continue
		}
		if sum > p.knee {
			step.Weight += p.cost.At(sum) - p.cost.At(p.knee)
			sum = p.knee
		}
		to = binary.AppendVarint(to, sum)
	}
	step.To = string(to)
	return step, true
}

// Marker returns the machine that remembers no sums, but says when a run or occasion adds to one of the given ones.
func (t *Tally) Marker(sums []int32) product.Machine {
	chosen := *t
	chosen.periods = nil
	for _, p := range t.periods {
		if len(sums) > 0 && p.sum == sums[0] {
			chosen.periods = append(chosen.periods, p)
			sums = sums[1:]
		}
	}
	return marker{&chosen}
}

type marker struct{ *Tally }

func (m marker) Timing(slot int) string {
	timing := []byte(m.Tally.Timing(slot))
	for _, p := range m.open(slot) {
		timing = binary.AppendVarint(timing, int64(p.sum))
	}
	return string(timing)
}

func (m marker) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	amount, flag := m.observe(slot, from, symbol)
	step.To = string([]byte{flag})
	if amount > 0 {
		for _, p := range m.open(slot) {
			step.Sums = append(step.Sums, p.sum)
		}
	}
	return step, true
}
