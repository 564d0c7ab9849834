package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A bound is the hard part of a total in one of its periods, as a total of its own.
type bound struct {
	roster.Total
	sum        roster.Cost // of the row that it was made for
	countsPast bool
}

func hardPart(t roster.Total) (_ roster.Total, exists bool) {
	if t.Under != nil {
		t.Min, t.Under = nil, nil
	}
	if t.Over != nil {
		t.Max, t.Over = nil, nil
	}
	return t, t.Min != nil || t.Max != nil
}

func softPart(t roster.Total) (_ roster.Total, exists bool) {
	if t.Under == nil {
		t.Min = nil
	}
	if t.Over == nil {
		t.Max = nil
	}
	return t, t.Min != nil || t.Max != nil
}

// hardBounds cuts the hard parts of some totals into their periods.
func (c *chain) hardBounds(
	ctx context.Context, rows roster.Roster, row int, totals []roster.Total,
) (bounds []bound, err error) {
	for _, total := range totals {
		hard, exists := hardPart(total)
		switch {
		case !exists:
		case hard.Periods.Length > 0 && (c.isRing() || c.firstKnown() < 0):
			bounds = append(bounds, c.reachingBounds(hard)...)
		default:
			bounds = append(bounds, c.boundsInRow(hard)...)
		}
	}
	each := list.Map(bounds, func(b bound) roster.Total { return b.Total })
	report, err := c.inspect(ctx, rows, row, roster.Terms{Totals: each})
	if err != nil {
		return nil, err
	}
	for i, tally := range report.Tallies[row] {
		bounds[i].sum = tally.Sums[0]
	}
	return bounds, nil
}

// boundsInRow is for a total that sees the row alone. Each period becomes the only slots that count.
func (c *chain) boundsInRow(whole roster.Total) (bounds []bound) {
	during := stretches(whole.During, 0, c.frame.Slots)
	for _, period := range compile.Periods(whole.Periods, c.frame.Slots, true) {
		t := whole
		if isCutShort := period.Max-period.Min+1 < t.Periods.Length; isCutShort {
			t.Min = nil
		}
		t.Periods = roster.Periods{}
		t.During = countedIn(period, during, t.Count)
		first := period.Min
		if len(t.During) > 0 {
			first = t.During[0].Min
		}
		if t.Min != nil || t.Max != nil {
			// Whether a run or a rest ends with the past bears on the very next slot.
			bounds = append(bounds, bound{Total: t, countsPast: first <= c.kept})
		}
	}
	return bounds
}

// reachingBounds is for a total whose periods reach back before slot 0, or round a ring.
func (c *chain) reachingBounds(t roster.Total) (bounds []bound) {
	slots := c.frame.Slots
	bearing := stretches(t.During, 0, min(c.kept+1, slots))
	for _, period := range compile.WholePeriods(&c.frame, t.Periods, -c.firstKnown()) {
		isCounted := func(r grammar.Range) bool {
			comesRound := c.isRing() && r.Min+slots <= period.Max
			runsOn := t.Count == roster.Occasions && r.Min == 0 && (c.isRing() || period.Min < 0)
			return r.Min <= period.Max && period.Min <= r.Max || comesRound || runsOn
		}
		t.Periods = compile.OnePeriod(&c.frame, period)
		bounds = append(bounds, bound{Total: t, countsPast: slices.ContainsFunc(bearing, isCounted)})
	}
	return bounds
}

// countedIn returns the slots that add to a period. It is never nil, which would stand for all.
func countedIn(period grammar.Range, during grammar.Ranges, count roster.Counting) grammar.Ranges {
	counted := grammar.Ranges{}
	for _, stretch := range during {
		inside := grammar.Range{Min: max(stretch.Min, period.Min), Max: min(stretch.Max, period.Max)}
		switch {
		case count == roster.Occasions && period.Has(stretch.Min):
			counted = append(counted, stretch)
		case count != roster.Occasions && inside.Min <= inside.Max:
			counted = append(counted, inside)
		}
	}
	return counted
}

// softened charges alike for a slot, whether the total counts hours, minutes or money. Otherwise its unit would decide
// which rule gives way, and a large one would overflow.
func (b bound) softened(slots int) roster.Total {
	t, perSlot := inSteps(b.Total, max(slots, b.Periods.Length))
	t.Squared = false
	if t.Min != nil {
		t.Under = new(underCost / perSlot)
	}
	if t.Max != nil {
		t.Over = new(overCost / perSlot)
	}
	return t
}

// inSteps restates a total in the greatest amount that divides all that it adds. It also returns a power of ten that no
// slot passes. Amounts that lie too far apart for that stay as they are, with 1.
func inSteps(t roster.Total, slots int) (_ roster.Total, perSlot roster.Cost) {
	step := number.GCD(t.Amounts...)
	if step == 0 || slices.Max(t.Amounts)/step > underCost {
		return t, 1
	}
	largest := slices.Max(t.Amounts) / step
	for perSlot = 1; perSlot < largest; {
		perSlot *= 10
	}
	most := largest * roster.Cost(slots) // a bound beyond this could overflow
	steps := func(amount roster.Cost) roster.Cost { return min(amount/step, most) * grammar.One }
	t.Amounts = slices.Clone(t.Amounts)
	for i, amount := range t.Amounts {
		t.Amounts[i] = steps(amount)
	}
	if t.Max != nil {
		t.Max = new(steps(*t.Max))
	}
	if t.Min != nil {
		t.Min = new(steps(*t.Min + step - 1))
	}
	if t.Min != nil && t.Max != nil && *t.Min > *t.Max { // no sum lies between them
		t.Min = t.Max
	}
	return t, perSlot
}

func (b bound) isBroken() bool {
	return b.Min != nil && b.sum < *b.Min || b.Max != nil && b.sum > *b.Max
}

func (b bound) widened() roster.Total {
	if b.Min != nil {
		b.Min = new(min(*b.Min, b.sum))
	}
	if b.Max != nil {
		b.Max = new(max(*b.Max, b.sum))
	}
	return b.Total
}

// widenTotals leaves a total whole if the witness keeps it, since the engines do better with that.
func (c *chain) widenTotals(ctx context.Context, witness roster.Roster, row int) error {
	var totals []roster.Total
	for _, total := range c.groups[row].Totals {
		bounds, err := c.hardBounds(ctx, witness, row, []roster.Total{total})
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(bounds, bound.isBroken) {
			totals = append(totals, total)
			continue
		}
		if soft, exists := softPart(total); exists {
			totals = append(totals, soft)
		}
		for _, b := range bounds {
			totals = append(totals, b.widened())
		}
	}
	c.groups[row].Totals = totals
	return nil
}
