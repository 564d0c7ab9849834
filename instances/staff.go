package instances

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) readStaff(fields map[string]*yaml.Node) {
	r.model.Terms = r.terms(fields)
	r.readGroups(fields["staff"], r.group)
}

func (r *reader) readGroups(n *yaml.Node, group func(*yaml.Node) roster.Group) {
	m := r.model
	switch {
	case n == nil:
		m.Groups = []roster.Group{{Count: 1}}
		return
	case namesSheet(n):
		r.readSheet(n)
	case n.Kind == yaml.ScalarNode:
		m.Groups = []roster.Group{{Count: r.whole(n, "staff")}}
	case n.Kind == yaml.SequenceNode:
		m.Groups = list.Map(r.oneOrMore(n), group)
	default:
		r.fail(n, "staff must be a number, a file, or a list of groups such as [{name: seniors, count: 4}]")
	}
	r.check(n, "staff", roster.CheckSize(m.Slots, len(r.symbols), m.Staff()))
}

var groupKeys = slices.Concat([]string{"name", "count", "tags", "start", "never", "past"}, termKeys)

func (r *reader) group(n *yaml.Node) roster.Group {
	fields := r.fields(n, "a group", groupKeys...)
	g := r.members(fields)
	g.Terms = r.terms(fields)
	if past := fields["past"]; past != nil {
		g.Past = r.past(past, g.Count)
	}
	if start := fields["start"]; start != nil {
		g.Start = r.rule(start)
	}
	return g
}

// members reads who is in a group, and what they never do.
func (r *reader) members(fields map[string]*yaml.Node) roster.Group {
	g := roster.Group{Count: 1}
	if name := fields["name"]; name != nil {
		g.Name = r.scalar(name, "name")
	}
	if count := fields["count"]; count != nil {
		g.Count = r.whole(count, "count")
	}
	for _, tag := range r.entries(fields["tags"]) {
		g.Tags = append(g.Tags, r.scalar(tag, "a tag"))
	}
	if never := fields["never"]; never != nil && never.Kind == yaml.MappingNode {
		g.NeverAt = forEachSymbol(r.choices(never, "never"))
	} else {
		for _, name := range r.entries(never) {
			g.Never = append(g.Never, r.set(name, "never").Symbols...)
		}
	}
	return g
}

func (r *reader) rule(n *yaml.Node) int {
	name := r.scalar(n, "start")
	rules := r.model.Grammar.Rules
	rule := slices.IndexFunc(rules, func(rule grammar.Rule) bool { return rule.Name == name })
	if rule < 0 && r.fault == nil {
		names := list.Map(rules, func(rule grammar.Rule) string { return rule.Name })
		r.fail(n, fmt.Sprintf("start: the grammar has no rule %q%s", name, text.Suggest(name, names)))
	}
	return rule
}

func (r *reader) terms(fields map[string]*yaml.Node) roster.Terms {
	t := roster.Terms{Only: r.only(fields["only"])}
	for _, fixed := range r.choices(fields["fixed"], "fixed") {
		if symbol, ok := r.symbols[fixed.Of.Name]; ok {
			t.Fixed = append(t.Fixed, roster.Placement{Symbol: symbol, Slots: fixed.Slots})
		} else {
			t.FixedAny = append(t.FixedAny, fixed)
		}
	}
	if n := fields["cost"]; n != nil {
		t.Cost = r.bySymbol(n, "cost", func(p pair) roster.PerSlot {
			return r.perSlot(p.value, "cost of "+p.key.Value)
		})
	}
	t.MaxWeight = r.optionalNumber(fields["max_weight"], "max_weight")
	r.rowRules(fields, &t)
	return t
}

// choices reads a mapping from symbols and sets to slots.
func (r *reader) choices(n *yaml.Node, key string) (choices []roster.Choice) {
	if n == nil {
		return nil
	}
	for _, p := range r.pairs(n, key) {
		choices = append(choices, roster.Choice{Of: r.set(p.key, key), Slots: r.slots(p.value, key)})
	}
	return choices
}

func forEachSymbol(choices []roster.Choice) (placements []roster.Placement) {
	for _, choice := range choices {
		for _, symbol := range choice.Of.Symbols {
			placements = append(placements, roster.Placement{Symbol: symbol, Slots: choice.Slots})
		}
	}
	return placements
}
