package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// followLastStarts makes each same_start that the kept slots break forget all starts before the last of theirs.
func (c *chain) followLastStarts(ctx context.Context, row int) error {
	g := &c.groups[row]
	g.SameStart = slices.Clone(g.SameStart)
	for i, rule := range g.SameStart {
		behind := rule
		behind.During = stretches(rule.During, c.firstKnown(), c.kept)
		if behind.During == nil {
			continue
		}
		report, err := c.inspect(ctx, c.earlier, row, roster.Terms{SameStart: []roster.SameStart{behind}})
		if err != nil {
			return err
		}
		if report.Broken != nil {
			last := lastStart(c.earlier[row], rule.Of, behind.During)
			g.SameStart[i].During = stretches(rule.During, last, c.frame.Slots)
		}
	}
	return nil
}

// lastStart returns the last of some slots in which a run begins, or 0.
func lastStart(row roster.Row, of grammar.Set, among grammar.Ranges) int {
	for slot := len(row) - 1; slot > 0; slot-- {
		if among.Has(slot) && of.Has(row[slot]) && !of.Has(row[slot-1]) {
			return slot
		}
	}
	return 0
}

// sameStartAhead also leaves out the first slot that is not kept, since the past decides whether a run begins there.
func (c *chain) sameStartAhead(row int) (rules []roster.SameStart) {
	for _, rule := range c.groups[row].SameStart {
		if rule.During = stretches(rule.During, c.kept+1, c.frame.Slots); rule.During != nil {
			rules = append(rules, rule)
		}
	}
	return rules
}
