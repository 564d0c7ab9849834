package replan

// Whoever's earlier row no longer keeps the rules gets a witness: a row with their past that breaks as little as can
// be, found by a search on that row alone. Their rules are then widened just enough to admit it. If any row with that
// past keeps them, so does the witness, and nothing is widened. The lines of a rotating group get one witness together.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A witness would rather miss a total's minimum than pass its maximum, then break a runs, and last of all a forbid.
const (
	underCost = grammar.One
	overCost  = 1000 * underCost
	runCost   = 30 * overCost
	matchCost = 1000 * overCost
)

// excuse is for a model with a group for each row, and the past fixed.
func (r *Request) excuse(ctx context.Context, m *roster.Model) error {
	groups := slices.Clone(m.Groups)
	for i := range groups {
		g := &groups[i]
		g.Forbid = slices.Concat(m.Forbid, g.Forbid)
		g.Totals = slices.Concat(m.Totals, g.Totals)
		g.SameStart = slices.Concat(m.SameStart, g.SameStart)
		g.Runs = slices.Concat(m.Runs, g.Runs)
	}
	frame := roster.Model{
		Source: m.Source, Slots: m.Slots, Clock: m.Clock, Grammar: m.Grammar, Soft: m.Soft, Cycle: m.Cycle,
		Terms: roster.Terms{Only: m.Only, Fixed: m.Fixed, FixedAny: m.FixedAny, Cost: m.Cost, MaxWeight: m.MaxWeight},
	}
	anyExcused := false
	for first, end := 0, 1; first < len(groups); end++ {
		if end < len(groups) && groups[end].Continues {
			continue
		}
		c := &chain{
			frame: frame, groups: groups[first:end], earlier: r.Earlier[first:end],
			kept: r.Kept, writtenRules: len(m.Grammar.Rules),
		}
		isExcused, err := c.excuse(ctx)
		if err != nil {
			return err
		}
		frame, first = c.frame, end
		anyExcused = anyExcused || isExcused
	}
	if anyExcused {
		m.Grammar, m.Groups = frame.Grammar, groups
		m.Forbid, m.Totals, m.SameStart, m.Runs = nil, nil, nil, nil
	}
	return nil
}

// excuse changes nothing if the rules admit a row, or admit none whatever the past.
func (c *chain) excuse(ctx context.Context) (isExcused bool, err error) {
	if isLegal, err := c.admits(ctx, c.earlier); isLegal || err != nil {
		return false, err
	}
	if c.isRing() { // its hard rules are far quicker to search than the soft ones of a witness
		if isLegal, err := hasRoster(ctx, c.withoutPenalties()); isLegal || err != nil {
			return false, err
		}
	}
	trial := *c
	trial.groups = slices.Clone(c.groups)
	witness, err := trial.findWitness(ctx)
	if witness == nil {
		return false, err
	}
	if isLegal, err := c.admits(ctx, witness); isLegal || err != nil {
		return false, err
	}
	if err := trial.widen(ctx, witness); err != nil {
		return false, err
	}
	copy(c.groups, trial.groups)
	c.frame = trial.frame
	return true, nil
}

// findWitness lets the grammar and same_start forget some of the past, if there is no witness otherwise.
func (c *chain) findWitness(ctx context.Context) (witness roster.Roster, err error) {
	c.bounds = make([][]bound, len(c.groups))
	for row := range c.groups {
		c.bounds[row], err = c.hardBounds(ctx, c.earlier, row, c.groups[row].Totals)
		if err != nil {
			return nil, err
		}
		if err := c.followLastStarts(ctx, row); err != nil {
			return nil, err
		}
	}
	witness, err = c.leastBroken(ctx)
	if witness != nil || err != nil {
		return witness, err
	}
	standIns, err := c.nearestLegalPast(ctx)
	if standIns == nil {
		return nil, err
	}
	for row, standIn := range standIns {
		c.overlook(row, standIn)
	}
	witness, err = c.leastBroken(ctx)
	if witness != nil || err != nil {
		return witness, err
	}
	for row := range c.groups {
		c.groups[row].SameStart = c.sameStartAhead(row)
	}
	return c.leastBroken(ctx)
}

// leastBroken charges for the rules that look at the past, and keeps the others hard.
func (c *chain) leastBroken(ctx context.Context) (roster.Roster, error) {
	m := c.withRulesAhead()
	for row := range m.Groups {
		g, written := &m.Groups[row], &c.groups[row]
		g.SameStart = written.SameStart
		for _, pattern := range written.Forbid {
			g.Avoid = append(g.Avoid, roster.Avoid{Pattern: c.straddling(pattern), Cost: matchCost})
		}
		for _, b := range c.bounds[row] {
			if b.countsPast {
				g.Totals = append(g.Totals, b.softened(m.Slots))
			}
		}
		for _, rule := range written.Runs {
			g.Runs = append(g.Runs, softenedRuns(rule)...)
		}
	}
	return cheapest(ctx, m)
}

// withRulesAhead returns a model in which nothing costs, and whose rules along a row do not look at the past.
func (c *chain) withRulesAhead() *roster.Model {
	m := c.alone()
	m.Cost, m.MaxWeight = nil, nil
	m.Grammar = weightless(m.Grammar)
	if m.Soft.Distance != grammar.Exact {
		admitAnyRow(m)
	}
	for row := range m.Groups {
		g, written := &m.Groups[row], &c.groups[row]
		g.Terms = roster.Terms{Only: g.Only, Fixed: g.Fixed, FixedAny: g.FixedAny, SameStart: c.sameStartAhead(row)}
		for _, pattern := range written.Forbid {
			g.Forbid = append(g.Forbid, c.patternAhead(pattern, nil))
		}
		for _, b := range c.bounds[row] {
			if !b.countsPast {
				g.Totals = append(g.Totals, b.Total)
			}
		}
		for _, rule := range written.Runs {
			g.Runs = append(g.Runs, c.runsAhead(rule)...)
		}
	}
	return m
}

func (c *chain) widen(ctx context.Context, witness roster.Roster) error {
	for row := range c.groups {
		for _, widen := range []func(context.Context, roster.Roster, int) error{
			c.widenPatterns, c.widenTotals, c.widenRuns,
		} {
			if err := widen(ctx, witness, row); err != nil {
				return err
			}
		}
	}
	return c.widenWeights(ctx, witness)
}

// widenWeights raises max_weight to the least that the rows can weigh.
func (c *chain) widenWeights(ctx context.Context, witness roster.Roster) error {
	limit := c.frame.WeightLimit(&c.groups[0])
	if isLegal, err := c.admits(ctx, witness); isLegal || err != nil || limit == grammar.MaxWeight {
		return err
	}
	m := c.withoutPenalties()
	if len(m.Groups) > 1 { // the lightest ring may have a line above the limit, where a heavier one has none
		if isLegal, err := hasRoster(ctx, c.withoutPenalties()); isLegal || err != nil {
			return err
		}
	}
	m.MaxWeight = nil
	for row := range m.Groups {
		m.Groups[row].MaxWeight = nil
	}
	result, err := solveAlone(ctx, m)
	if err != nil || result.Report == nil {
		return err
	}
	for row, weight := range result.Report.Weights {
		c.groups[row].MaxWeight = new(max(limit, weight))
	}
	return nil
}
