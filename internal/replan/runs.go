package replan

import (
	"cmp"
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const minutesPerDay = 24 * 60

// splitRuns returns each bound of a rule as a rule of its own.
func splitRuns(rule roster.RunLength) (hard, soft []roster.RunLength) {
	add := func(part roster.RunLength, bound *int, rate *roster.Cost) {
		switch {
		case bound == nil:
		case rate == nil:
			hard = append(hard, part)
		default:
			soft = append(soft, part)
		}
	}
	least, most := rule, rule
	least.Max, least.Over = nil, nil
	most.Min, most.Under, most.Closed = nil, nil, false
	add(least, rule.Min, rule.Under)
	add(most, rule.Max, rule.Over)
	return hard, soft
}

// softenedRuns charges for the hard bounds of a rule.
func softenedRuns(rule roster.RunLength) []roster.RunLength {
	bounds, _ := splitRuns(rule)
	for i := range bounds {
		if bounds[i].Min != nil {
			bounds[i].Under = new(runCost)
		} else {
			bounds[i].Over = new(runCost)
		}
	}
	return bounds
}

// runsAhead confines the hard bounds of a rule to the units that are too far from the kept slots to depend on them.
func (c *chain) runsAhead(rule roster.RunLength) (ahead []roster.RunLength) {
	free := c.unitsAhead(&rule)
	bounds, _ := splitRuns(rule)
	for _, b := range bounds {
		if reach := *cmp.Or(b.Min, b.Max); reach < len(free) {
			b.At = grammar.Ranges{{Min: free[reach].Min, Max: free[len(free)-1].Max}}
			ahead = append(ahead, b)
		}
	}
	return ahead
}

// unitsAhead returns the units that no kept slot bears on.
func (c *chain) unitsAhead(rule *roster.RunLength) grammar.Ranges {
	first := c.kept
	if rule.Count == roster.Days && c.frame.Clock.Minutes != minutesPerDay {
		first++ // the kept slots decide whether a run begins in the next
	}
	units := c.units(rule)
	if c.isRing() && !c.beginsUnit(rule, 0) && (rule.Count != roster.Occasions || rule.During.Has(0)) {
		units = units[:len(units)-1] // it comes round to them
	}
	return list.Only(units, func(unit grammar.Range) bool { return unit.Min >= first })
}

// units cuts the row wherever a unit begins. The end of a row that has one comes last.
func (c *chain) units(rule *roster.RunLength) (units grammar.Ranges) {
	for slot := range c.frame.Slots {
		if slot == 0 || c.beginsUnit(rule, slot) {
			units = append(units, grammar.Range{Min: slot})
		}
		units[len(units)-1].Max = slot
	}
	if !c.isRing() {
		units = append(units, grammar.Range{Min: c.frame.Slots, Max: c.frame.Slots})
	}
	return units
}

// beginsUnit takes the last slot of the row to lie before the first.
func (c *chain) beginsUnit(rule *roster.RunLength, slot int) bool {
	m := &c.frame
	switch rule.Count {
	case roster.Days:
		return (m.Clock.Start+slot*m.Clock.Minutes)%minutesPerDay < m.Clock.Minutes
	case roster.Occasions:
		return rule.During.Has(slot) && !rule.During.Has((slot+m.Slots-1)%m.Slots)
	}
	return true
}

// widenRuns lifts each hard bound at the units where the witness breaks it.
func (c *chain) widenRuns(ctx context.Context, witness roster.Roster, row int) error {
	var rules []roster.RunLength
	for _, rule := range c.groups[row].Runs {
		units := c.units(&rule)
		bounds, widened := splitRuns(rule)
		isBroken := false
		for _, b := range bounds {
			confined := func(at grammar.Ranges) roster.Terms {
				b.At = at
				return roster.Terms{Runs: []roster.RunLength{b}}
			}
			at, err := c.unbroken(ctx, witness, row, units, confined)
			if err != nil {
				return err
			}
			isBroken = isBroken || len(at) < len(units)
			if len(at) > 0 {
				widened = append(widened, confined(stretches(at, 0, c.frame.Slots+1)).Runs...)
			}
		}
		if !isBroken {
			widened = []roster.RunLength{rule}
		}
		rules = append(rules, widened...)
	}
	c.groups[row].Runs = rules
	return nil
}
