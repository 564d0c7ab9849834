package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// nearestLegalPast returns a word of the grammar that keeps the rules ahead, and differs from the past in the fewest
// slots. It is nil if there is none.
func (p *person) nearestLegalPast(ctx context.Context) (roster.Row, error) {
	m, g := p.withRulesAhead()
	g.Fixed = slices.DeleteFunc(slices.Clone(g.Fixed), func(f roster.Placement) bool { return f.Slots[0].Min < p.kept })
	g.Cost = map[grammar.Symbol]roster.PerSlot{}
	for symbol := range grammar.Symbol(len(m.Grammar.Symbols)) {
		g.Cost[symbol] = make(roster.PerSlot, m.Slots)
		for slot, held := range p.earlier[:p.kept] {
			if held != symbol {
				g.Cost[symbol][slot] = grammar.One
			}
		}
	}
	return cheapestRow(ctx, m)
}

// overlook gives the person a copy of the grammar in which, wherever the past differs from a stand-in for it,
// what was there passes for any symbol.
func (p *person) overlook(standIn roster.Row) {
	differences := placements(p.earlier[:p.kept], func(slot int) bool { return p.earlier[slot] != standIn[slot] })
	if len(differences) == 0 {
		return
	}
	terminal := func(symbol grammar.Symbol) []grammar.Item {
		return []grammar.Item{{Kind: grammar.Terminal, Symbol: symbol, Min: 1, Max: 1}}
	}
	g := new(*p.frame.Grammar)
	offset := len(g.Rules)
	copies := rewrite(g.Rules[:p.writtenRules], func(a *grammar.Alternative) {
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
	p.frame.Grammar = g
	p.group.Start += offset
}

func weightless(g *grammar.Grammar) *grammar.Grammar {
	bare := new(*g)
	bare.Rules = rewrite(g.Rules, func(a *grammar.Alternative) { a.Weight = 0 })
	return bare
}

// admitAnyRow is for a model with one group.
func admitAnyRow(m *roster.Model) {
	m.Grammar = grammar.Scope{Symbols: m.Grammar.Symbols}.AnyRow()
	m.Soft = grammar.Soft{}
	m.Groups[0].Start = 0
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
