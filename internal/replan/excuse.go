package replan

// Whoever's earlier row no longer keeps the rules gets a witness: a row with their past that breaks as little as can
// be, found by a search on that row alone. Their rules are then widened just enough to admit it. If any row with that
// past keeps them, so does the witness, and nothing is widened.

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A witness would rather miss a minimum than pass a maximum, and do either than match a forbidden pattern.
const (
	underCost = grammar.One
	overCost  = 1000 * underCost
	matchCost = 1000 * overCost
)

// A person is one row, apart from all others. The rules along the row all stand in the group.
type person struct {
	frame   roster.Model // without groups
	group   *roster.Group
	earlier roster.Row
	kept    int
	bounds  []bound // of the group's totals, once a witness is sought

	writtenRules int // the grammar's own; any others are copies for those who were excused
}

// excuse is for a model with a group for each row, and the past fixed.
func (r *Request) excuse(ctx context.Context, m *roster.Model) error {
	groups := slices.Clone(m.Groups)
	common := roster.Terms{Only: m.Only, Fixed: m.Fixed, FixedAny: m.FixedAny, Cost: m.Cost, MaxWeight: m.MaxWeight}
	extended := m.Grammar
	anyExcused := false
	for i := range groups {
		g := &groups[i]
		g.Forbid = slices.Concat(m.Forbid, g.Forbid)
		g.Totals = slices.Concat(m.Totals, g.Totals)
		g.SameStart = slices.Concat(m.SameStart, g.SameStart)
		p := &person{group: g, earlier: r.Earlier[i], kept: r.Kept, writtenRules: len(m.Grammar.Rules)}
		p.frame = roster.Model{
			Source: m.Source, Slots: m.Slots, Clock: m.Clock, Grammar: extended, Soft: m.Soft,
			Terms: common,
		}
		isExcused, err := p.excuse(ctx)
		if err != nil {
			return err
		}
		extended = p.frame.Grammar
		anyExcused = anyExcused || isExcused
	}
	if anyExcused {
		m.Grammar, m.Groups = extended, groups
		m.Forbid, m.Totals, m.SameStart = nil, nil, nil
	}
	return nil
}

// excuse changes nothing if the rules admit a row, or admit none whatever the past.
func (p *person) excuse(ctx context.Context) (isExcused bool, err error) {
	if isLegal, err := p.admits(ctx, p.earlier); isLegal || err != nil {
		return false, err
	}
	trial := *p
	trial.group = new(*p.group)
	witness, err := trial.findWitness(ctx)
	if witness == nil {
		return false, err
	}
	if isLegal, err := p.admits(ctx, witness); isLegal || err != nil {
		return false, err
	}
	for _, widen := range []func(context.Context, roster.Row) error{
		trial.widenPatterns, trial.widenTotals, trial.widenWeight,
	} {
		if err := widen(ctx, witness); err != nil {
			return false, err
		}
	}
	*p.group, p.frame = *trial.group, trial.frame
	return true, nil
}

// findWitness lets the grammar and same_start forget some of the past, if there is no witness otherwise.
func (p *person) findWitness(ctx context.Context) (witness roster.Row, err error) {
	p.bounds, err = p.hardBounds(ctx, p.group.Totals, p.earlier)
	if err != nil {
		return nil, err
	}
	p.group.SameStart = p.sameStartFrom(p.lastStart)
	witness, err = p.leastBroken(ctx)
	if witness != nil || err != nil {
		return witness, err
	}
	standIn, err := p.nearestLegalPast(ctx)
	if standIn == nil {
		return nil, err
	}
	p.overlook(standIn)
	witness, err = p.leastBroken(ctx)
	if witness != nil || err != nil {
		return witness, err
	}
	p.group.SameStart = p.sameStartAhead()
	return p.leastBroken(ctx)
}

// leastBroken charges for the rules that look at the past, and keeps the others hard.
func (p *person) leastBroken(ctx context.Context) (roster.Row, error) {
	m, g := p.withRulesAhead()
	g.SameStart = p.group.SameStart
	for _, pattern := range p.group.Forbid {
		g.Avoid = append(g.Avoid, roster.Avoid{Pattern: p.straddling(pattern), Cost: matchCost})
	}
	for _, b := range p.bounds {
		if b.countsPast {
			g.Totals = append(g.Totals, b.softened(m.Slots))
		}
	}
	return cheapestRow(ctx, m)
}

// withRulesAhead returns a model in which nothing costs, and whose patterns and totals do not look at the past.
func (p *person) withRulesAhead() (*roster.Model, *roster.Group) {
	m := p.alone()
	g := &m.Groups[0]
	m.Cost, m.MaxWeight = nil, nil
	g.Terms = roster.Terms{Only: g.Only, Fixed: g.Fixed, FixedAny: g.FixedAny, SameStart: p.sameStartAhead()}
	m.Grammar = weightless(m.Grammar)
	if m.Soft.Distance != grammar.Exact {
		admitAnyRow(m)
	}
	for _, pattern := range p.group.Forbid {
		g.Forbid = append(g.Forbid, p.beyond(pattern, m.Slots))
	}
	for _, b := range p.bounds {
		if !b.countsPast {
			g.Totals = append(g.Totals, b.Total)
		}
	}
	return m, g
}

// widenWeight raises max_weight to the least that a row can weigh.
func (p *person) widenWeight(ctx context.Context, witness roster.Row) error {
	limit := p.frame.WeightLimit(p.group)
	if isLegal, err := p.admits(ctx, witness); isLegal || err != nil || limit == grammar.MaxWeight {
		return err
	}
	m := p.alone()
	g := &m.Groups[0]
	m.MaxWeight, g.MaxWeight, g.Avoid = nil, nil, nil
	g.Totals = nil
	for _, total := range p.group.Totals {
		if hard, exists := hardPart(total); exists {
			g.Totals = append(g.Totals, hard)
		}
	}
	result, err := solveAlone(ctx, m)
	if err == nil && result.Report != nil {
		p.group.MaxWeight = new(max(limit, result.Report.Cost))
	}
	return err
}

// alone returns a copy of the person's model.
func (p *person) alone() *roster.Model {
	m := new(p.frame)
	m.Groups = []roster.Group{*p.group}
	return m
}

func (p *person) admits(ctx context.Context, row roster.Row) (bool, error) {
	report, err := roster.Verify(ctx, p.alone(), roster.Roster{row})
	return err == nil && report.Broken == nil, err
}

// inspect holds a row against some rules, and no others.
func (p *person) inspect(ctx context.Context, rules roster.Terms, row roster.Row) (*roster.Report, error) {
	m := new(p.frame)
	m.Terms, m.Groups = rules, []roster.Group{{Count: 1}}
	admitAnyRow(m)
	return roster.Verify(ctx, m, roster.Roster{row})
}

func solveAlone(ctx context.Context, m *roster.Model) (*solver.Result, error) {
	result, err := solver.Solve(ctx, m, solver.Options{Threads: 1})
	if err != nil {
		return nil, err
	}
	return result, ctx.Err()
}

// cheapestRow is nil if there is none.
func cheapestRow(ctx context.Context, m *roster.Model) (roster.Row, error) {
	result, err := solveAlone(ctx, m)
	if err != nil || result.Roster == nil {
		return nil, err
	}
	return result.Roster[0], nil
}
