package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// nearestLegalPast returns words of the grammar that keep the rules ahead, and differ from the past in the fewest
// slots. It is nil if there are none.
func (c *chain) nearestLegalPast(ctx context.Context) (roster.Roster, error) {
	m := c.withRulesAhead()
	for row := range m.Groups {
		g := &m.Groups[row]
		g.Fixed = list.Without(g.Fixed, func(f roster.Placement) bool { return f.Slots[0].Min < c.kept })
		g.Cost = map[grammar.Symbol]roster.PerSlot{}
		for symbol := range grammar.Symbol(len(m.Grammar.Symbols)) {
			g.Cost[symbol] = make(roster.PerSlot, m.Slots)
			for slot, held := range c.earlier[row][:c.kept] {
				if held != symbol {
					g.Cost[symbol][slot] = grammar.One
				}
			}
		}
	}
	return cheapest(ctx, m)
}

func terminal(symbol grammar.Symbol) []grammar.Item {
	return []grammar.Item{{Kind: grammar.Terminal, Symbol: symbol, Min: 1, Max: 1}}
}

// overlook gives a row a copy of the grammar in which, wherever the past differs from a stand-in for it,
// what was there passes for any symbol.
func (c *chain) overlook(row int, standIn roster.Row) {
	past := c.earlier[row][:c.kept]
	differences := placements(past, func(slot int) bool { return past[slot] != standIn[slot] })
	if len(differences) == 0 {
		return
	}
	g := new(*c.frame.Grammar)
	offset := len(g.Rules)
	copies := rewrite(g.Rules[:c.writtenRules], func(a *grammar.Alternative) {
		for i := range a.Items {
			switch item := &a.Items[i]; item.Kind {
			case grammar.Nonterminal:
				item.Rule += offset
			case grammar.Terminal:
				item.Kind = grammar.Group
				item.Group = []grammar.Alternative{{Items: terminal(item.Symbol)}}
				for _, d := range differences {
					item.Group = append(item.Group, grammar.Alternative{Items: terminal(d.Symbol), Start: d.Slots})
				}
			}
		}
	})
	g.Rules = slices.Concat(g.Rules, copies)
	c.frame.Grammar = g
	c.groups[row].Start += offset
}

func weightless(g *grammar.Grammar) *grammar.Grammar {
	bare := new(*g)
	bare.Rules = rewrite(g.Rules, func(a *grammar.Alternative) { a.Weight = 0 })
	return bare
}

func admitAnyRow(m *roster.Model) {
	m.Grammar = grammar.Scope{Symbols: m.Grammar.Symbols}.AnyRow()
	m.Soft = grammar.Soft{}
	for i := range m.Groups {
		m.Groups[i].Start = 0
	}
}

// rewrite copies rules, and changes each alternative of the copy, the inner ones first.
func rewrite(rules []grammar.Rule, change func(*grammar.Alternative)) []grammar.Rule {
	rules = slices.Clone(rules)
	for i := range rules {
		rules[i].Alternatives = rewriteChoice(rules[i].Alternatives, change)
	}
	return rules
}

func rewriteChoice(choice []grammar.Alternative, change func(*grammar.Alternative)) []grammar.Alternative {
	choice = slices.Clone(choice)
	for i := range choice {
		a := &choice[i]
		a.Items = slices.Clone(a.Items)
		for j := range a.Items {
			a.Items[j].Group = rewriteChoice(a.Items[j].Group, change)
		}
		change(a)
	}
	return choice
}
