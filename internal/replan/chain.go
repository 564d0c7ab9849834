package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A chain is one person's row or the lines of a rotating group, apart from all others.
// The rules along a row all stand in its groups.
type chain struct {
	frame   roster.Model   // without groups
	groups  []roster.Group // one for each row
	earlier roster.Roster
	kept    int
	bounds  [][]bound // of each group's totals, once a witness is sought

	writtenRules int // the grammar's own; any others are copies for those who were excused
}

func (c *chain) isRing() bool { return c.frame.Cycle != roster.NoCycle }

// firstKnown is the first slot of the group's past, or 0.
func (c *chain) firstKnown() int { return -len(c.groups[0].PastOf(0)) }

// alone returns a copy of the chain's model.
func (c *chain) alone() *roster.Model {
	m := new(c.frame)
	m.Groups = slices.Clone(c.groups)
	return m
}

// withoutPenalties is alone, with only the hard rules.
func (c *chain) withoutPenalties() *roster.Model {
	m := c.alone()
	for i := range m.Groups {
		g := &m.Groups[i]
		g.Avoid, g.Totals, g.Runs = nil, nil, nil
		for _, total := range c.groups[i].Totals {
			if hard, exists := hardPart(total); exists {
				g.Totals = append(g.Totals, hard)
			}
		}
		for _, rule := range c.groups[i].Runs {
			hard, _ := splitRuns(rule)
			g.Runs = append(g.Runs, hard...)
		}
	}
	return m
}

func (c *chain) admits(ctx context.Context, rows roster.Roster) (bool, error) {
	report, err := roster.Verify(ctx, c.alone(), rows)
	return err == nil && report.Broken == nil, err
}

// inspect holds one of some rows against some rules, and no others.
func (c *chain) inspect(ctx context.Context, rows roster.Roster, row int, rules roster.Terms) (*roster.Report, error) {
	m := new(c.frame)
	m.Terms = roster.Terms{}
	m.Groups = list.Map(c.groups, func(g roster.Group) roster.Group {
		return roster.Group{Count: 1, Past: g.Past, Continues: g.Continues}
	})
	m.Groups[row].Terms = rules
	admitAnyRow(m)
	return roster.Verify(ctx, m, rows)
}

// unbroken returns those of some adjoining places in which one of some rows keeps a rule, which can be confined.
func (c *chain) unbroken(
	ctx context.Context, rows roster.Roster, row int, places grammar.Ranges, confined func(grammar.Ranges) roster.Terms,
) (grammar.Ranges, error) {
	all := grammar.Ranges{{Min: places[0].Min, Max: places[len(places)-1].Max}}
	switch report, err := c.inspect(ctx, rows, row, confined(all)); {
	case err != nil:
		return nil, err
	case report.Broken == nil:
		return places, nil
	case len(places) == 1:
		return nil, nil
	}
	before, err := c.unbroken(ctx, rows, row, places[:len(places)/2], confined)
	if err != nil {
		return nil, err
	}
	after, err := c.unbroken(ctx, rows, row, places[len(places)/2:], confined)
	return slices.Concat(before, after), err
}

func solveAlone(ctx context.Context, m *roster.Model) (*solver.Result, error) {
	result, err := solver.Solve(ctx, m, solver.Options{Threads: 1})
	if err != nil {
		return nil, err
	}
	return result, ctx.Err()
}

// cheapest is nil if there is no roster.
func cheapest(ctx context.Context, m *roster.Model) (roster.Roster, error) {
	result, err := solveAlone(ctx, m)
	if err != nil {
		return nil, err
	}
	return result.Roster, nil
}

// hasRoster is for a model without penalties.
func hasRoster(ctx context.Context, m *roster.Model) (bool, error) {
	isCapped := func(g roster.Group) bool { return m.WeightLimit(&g) < grammar.MaxWeight }
	if !slices.ContainsFunc(m.Groups, isCapped) {
		m = m.Weightless()
	}
	result, err := solver.Solve(ctx, m, solver.Options{Threads: 1, Gap: 1})
	return err == nil && result.Roster != nil, err
}
