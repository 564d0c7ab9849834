package compile

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	maxTeamLeaves = 20_000_000 // distinct groups × slots × symbols
	// ownDAGBudget is how many AND nodes may go into DAGs cut down for one team. Later teams share.
	ownDAGBudget = 3_000_000
)

// formTeams merges the groups that only their names tell apart, and gives each team its DAG.
func (p *Problem) formTeams(ctx context.Context) error {
	m := p.Model
	index := map[string]int{}
	row := 0
	byStart := make([][]int, len(m.Grammar.Rules))
	var key []byte
	for i := range m.Groups {
		g := &m.Groups[i]
		if g.Count == 0 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		team := Team{Weights: p.leafWeights(g), Limit: p.Units(m.WeightLimit(g))}
		key = team.appendKey(binary.AppendVarint(key[:0], int64(g.Start)))
		at, known := index[string(key)]
		if !known {
			at = len(p.Teams)
			if (at+1)*p.Leaves() > maxTeamLeaves {
				return p.fault(0, fmt.Errorf("distinct groups × slots × symbols is past the limit of %d", maxTeamLeaves))
			}
			index[string(key)] = at
			p.Teams = append(p.Teams, team)
			byStart[g.Start] = append(byStart[g.Start], at)
		}
		for range g.Count {
			p.Teams[at].Rows = append(p.Teams[at].Rows, row)
			row++
		}
	}
	budget := ownDAGBudget
	for start, teams := range byStart {
		if err := p.compileTeams(ctx, start, teams, &budget); err != nil {
			return err
		}
	}
	return nil
}

// appendKey adds what tells the team's costs from those of others.
func (t *Team) appendKey(key []byte) []byte {
	const forbidden = -1 // is shorter than Infinite
	key = binary.AppendVarint(key, t.Limit)
	for _, weight := range t.Weights {
		if weight == grammar.Infinite {
			weight = forbidden
		}
		key = binary.AppendVarint(key, weight)
	}
	return key
}

func (p *Problem) leafWeights(g *roster.Group) []int64 {
	weights := make([]int64, p.Leaves())
	for symbol := range grammar.Symbol(p.Symbols) {
		costs := p.Model.SlotCosts(g, symbol)
		for slot := range p.Model.Slots {
			weight := int64(grammar.Infinite)
			if p.Model.Allows(g, slot, symbol) {
				weight = p.Units(costs.At(slot))
			}
			weights[p.Leaf(slot, symbol)] = weight
		}
	}
	return weights
}

// allowed returns the leaves that any of the teams has.
func (p *Problem) allowed(teams ...int) []bool {
	allowed := make([]bool, p.Leaves())
	for _, team := range teams {
		for leaf := range allowed {
			allowed[leaf] = allowed[leaf] || p.Teams[team].Has(grammar.Node(leaf))
		}
	}
	return allowed
}

func (p *Problem) compileTeams(ctx context.Context, start int, teams []int, budget *int) error {
	if len(teams) == 0 {
		return nil
	}
	allowed := p.allowed(teams...)
	shared, err := p.compileRule(ctx, start, allowed)
	if shared == nil {
		p.Hopeless = true
		return err
	}
	ruleWeights := shared.Heaviest(make([]int64, p.Leaves())) > 0
	for _, i := range teams {
		if err := ctx.Err(); err != nil {
			return err
		}
		team := &p.Teams[i]
		team.DAG = shared
		team.RuleWeights = ruleWeights
		if own := p.allowed(i); *budget > 0 && !slices.Equal(own, allowed) {
			team.DAG = cmp.Or(shared.Restrict(own), shared)
			*budget -= team.DAG.Size()
		}
		heaviest := team.DAG.Heaviest(team.Weights)
		if heaviest > p.Units(grammar.MaxWeight) {
			return p.fault(0, errOverflow)
		}
		team.Heaviest = heaviest
		team.Capped = team.Limit < heaviest
		team.Limit = min(team.Limit, heaviest)
		if !team.measure() {
			p.Hopeless = true
		}
	}
	return nil
}

// compileRule returns nil and no error if the rule has rows of the right length, but none is allowed.
func (p *Problem) compileRule(ctx context.Context, start int, allowed []bool) (*grammar.DAG, error) {
	m, rule := p.Model, p.Model.Grammar.Rules[start]
	spec := grammar.Spec{Slots: m.Slots, Start: start, Soft: m.Soft, Allowed: allowed, Unit: p.Unit}
	d, err := grammar.Compile(ctx, m.Grammar, spec)
	if errors.Is(err, grammar.ErrTooLarge) {
		return nil, p.fault(rule.Line, fmt.Errorf("%w; bound its rules with len, or use fewer slots", err))
	}
	if !errors.Is(err, grammar.ErrNoRow) {
		return d, err
	}
	spec.Allowed = nil
	if _, err = grammar.Compile(ctx, m.Grammar, spec); errors.Is(err, grammar.ErrNoRow) {
		slots := text.Count(m.Slots, "slot")
		return nil, p.fault(rule.Line, fmt.Errorf("the start rule %q derives no row of %s", rule.Name, slots))
	}
	return nil, nil
}
