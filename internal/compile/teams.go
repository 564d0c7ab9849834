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
	index, row := map[string]int{}, 0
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
		key = binary.AppendVarint(binary.AppendVarint(key[:0], int64(g.Start)), team.Limit)
		for _, weight := range team.Weights {
			key = binary.AppendVarint(key, weight%grammar.Infinite-weight/grammar.Infinite)
		}
		at, known := index[string(key)]
		if !known {
			if at = len(p.Teams); (at+1)*p.Leaves() > maxTeamLeaves {
				return p.fault(0, fmt.Errorf("distinct groups × slots × symbols is past the limit of %d", maxTeamLeaves))
			}
			index[string(key)], p.Teams, byStart[g.Start] = at, append(p.Teams, team), append(byStart[g.Start], at)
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
	for _, i := range teams {
		if err := ctx.Err(); err != nil {
			return err
		}
		team := &p.Teams[i]
		team.DAG = shared
		if own := p.allowed(i); *budget > 0 && !slices.Equal(own, allowed) {
			team.DAG = cmp.Or(shared.Restrict(own), shared)
			*budget -= team.DAG.Size()
		}
		heaviest := team.DAG.Heaviest(team.Weights)
		if heaviest > p.Units(grammar.MaxWeight) {
			return p.fault(0, errOverflow)
		}
		team.Capped, team.Limit, team.Heaviest = team.Limit < heaviest, min(team.Limit, heaviest), heaviest
		p.Hopeless = !team.measure() || p.Hopeless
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
		return nil, p.fault(rule.Line, fmt.Errorf("the start rule %q derives no row of %s", rule.Name, text.Count(m.Slots, "slot")))
	}
	return nil, nil
}

// Narrow returns the problem with a part of each team's DAG. It serves to search; only p can say what a roster costs.
func (p *Problem) Narrow(part func(team int) *grammar.DAG) *Problem {
	narrowed := *p
	narrowed.Teams, narrowed.Cells = slices.Clone(p.Teams), nil
	for i := range narrowed.Teams {
		team := &narrowed.Teams[i]
		team.DAG, team.Weights, team.Ranking = part(i), slices.Clone(team.Weights), nil
		narrowed.Hopeless = !team.measure() || narrowed.Hopeless
	}
	narrowed.listCells()
	return &narrowed
}

// measure finds the lightest row and drops the leaves that no legal row uses. It returns false if there is no row.
func (t *Team) measure() bool {
	d := t.DAG
	lower, outside := make([]int64, d.Nodes()), make([]int64, d.Nodes())
	copy(lower, t.Weights)
	if t.Lightest = d.Lower(lower); t.Lightest > t.Limit {
		return false
	}
	d.Outside(lower, outside)
	for leaf := range t.Weights {
		if lower[leaf]+outside[leaf] > t.Limit {
			t.Weights[leaf] = grammar.Infinite
		}
	}
	uses := make([]int, d.Symbols)
	for _, symbol := range d.Cheapest(lower) {
		uses[symbol]++
	}
	for symbol := range uses {
		t.Ranking = append(t.Ranking, grammar.Symbol(symbol))
	}
	slices.SortStableFunc(t.Ranking, func(a, b grammar.Symbol) int { return uses[b] - uses[a] })
	return true
}
