package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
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

// hardBounds cuts totals into their periods.
func (p *person) hardBounds(ctx context.Context, totals []roster.Total, row roster.Row) (bounds []bound, err error) {
	report, err := p.inspect(ctx, roster.Terms{Totals: totals}, row)
	if err != nil {
		return nil, err
	}
	for _, tally := range report.Tallies[0] {
		during := stretches(tally.Total.During, len(row))
		for i, period := range tally.Periods {
			t := *tally.Total
			if isCutShort := period.Max-period.Min+1 < t.Periods.Length; isCutShort {
				t.Min = nil
			}
			t.Periods = roster.Periods{}
			t.During = countedIn(period, during, t.Count)
			hard, exists := hardPart(t)
			if !exists {
				continue
			}
			first := period.Min
			if len(t.During) > 0 {
				first = t.During[0].Min
			}
			// Whether a run or a rest ends with the past bears on the very next slot.
			bounds = append(bounds, bound{Total: hard, sum: tally.Sums[i], countsPast: first <= p.kept})
		}
	}
	return bounds, nil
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
	t, perSlot := inSteps(b.Total, slots)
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
func (p *person) widenTotals(ctx context.Context, witness roster.Row) error {
	var totals []roster.Total
	for _, total := range p.group.Totals {
		bounds, err := p.hardBounds(ctx, []roster.Total{total}, witness)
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
	p.group.Totals = totals
	return nil
}
