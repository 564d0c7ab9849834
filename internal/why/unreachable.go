package why

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// unreachable returns the needs that neither the staff nor any hire has a row for.
func (q *inquiry) unreachable(ctx context.Context) (found []Statement, err error) {
	kept := slices.Concat(q.rules, q.background)
	if q.model.Cycle == roster.Rotate { // a hire changes the ring, and so what its rules allow
		kept = withinRow(q.model, q.rules)
	}
	m := Keeping(q.model, kept)
	for i := range m.Groups {
		if m.Groups[i].Past != nil {
			addNewcomers(&m.Groups[i], 1)
		}
	}
	p, err := compile.Compile(ctx, m)
	if err != nil || p.Hopeless || p.Staff == 0 {
		return nil, err
	}
	teams := make([]*compile.Team, p.Staff)
	for i := range p.Teams {
		for _, row := range p.Teams[i].Rows {
			teams[row] = &p.Teams[i]
		}
	}
	reachable := func(need Statement) bool {
		reaches := func(team *compile.Team) bool {
			has := func(symbol grammar.Symbol) bool { return team.Has(p.Frame.Leaf(need.slot(), symbol)) }
			return slices.ContainsFunc(need.Of.Symbols, has)
		}
		row := 0
		for i := range m.Groups {
			g := &m.Groups[i]
			// A group without members has no team to ask, and a hire may fill it.
			if need.counts(q.model, g) && (g.Count == 0 || slices.ContainsFunc(teams[row:row+g.Count], reaches)) {
				return true
			}
			row += g.Count
		}
		return false
	}
	return list.Without(q.needs(), reachable), nil
}

// withinRow returns the rules that see each row of a ring alone.
func withinRow(m *roster.Model, rules []Statement) []Statement {
	return list.Without(rules, func(s Statement) bool { return s.crossesBorder(m) })
}
