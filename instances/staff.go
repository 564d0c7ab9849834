package instances

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) readStaff(fields map[string]*yaml.Node) {
	m := r.model
	n := fields["staff"]
	m.Terms = r.terms(fields)
	switch {
	case n == nil:
		m.Groups = []roster.Group{{Count: 1}}
		return
	case n.Kind == yaml.ScalarNode:
		m.Groups = []roster.Group{{Count: r.whole(n, "staff")}}
	case n.Kind == yaml.SequenceNode:
		for _, group := range r.oneOrMore(n) {
			m.Groups = append(m.Groups, r.group(group))
		}
	default:
		r.fail(n, "staff must be a number, or a list of groups such as [{name: seniors, count: 4}]")
	}
	r.check(n, "staff", roster.CheckSize(m.Slots, len(r.symbols), m.Staff()))
}

func (r *reader) group(n *yaml.Node) roster.Group {
	fields := r.fields(n, "a group", "name", "count", "start", "never", "only", "fixed", "cost", "max_weight")
	g := roster.Group{Count: 1, Terms: r.terms(fields)}
	if name := fields["name"]; name != nil {
		g.Name = r.scalar(name, "name")
	}
	if count := fields["count"]; count != nil {
		g.Count = r.whole(count, "count")
	}
	if start := fields["start"]; start != nil {
		g.Start = r.rule(start)
	}
	if never := fields["never"]; never != nil {
		for _, symbol := range r.oneOrMore(never) {
			g.Never = append(g.Never, r.symbol(symbol, "never"))
		}
	}
	return g
}

func (r *reader) rule(n *yaml.Node) int {
	name := r.scalar(n, "start")
	rules := r.model.Grammar.Rules
	rule := slices.IndexFunc(rules, func(rule grammar.Rule) bool { return rule.Name == name })
	if rule < 0 && r.fault == nil {
		var names []string
		for _, rule := range rules {
			names = append(names, rule.Name)
		}
		r.fail(n, fmt.Sprintf("start: the grammar has no rule %q%s", name, text.Suggest(name, names)))
	}
	return rule
}

func (r *reader) terms(fields map[string]*yaml.Node) roster.Terms {
	t := roster.Terms{Only: r.placements(fields["only"], "only"), Fixed: r.placements(fields["fixed"], "fixed")}
	if n := fields["cost"]; n != nil {
		t.Cost = map[grammar.Symbol]roster.PerSlot{}
		for _, p := range r.pairs(n, "cost") {
			t.Cost[r.symbol(p.key, "cost")] = r.perSlot(p.value, "cost of "+p.key.Value)
		}
	}
	if n := fields["max_weight"]; n != nil {
		t.MaxWeight = new(r.number(n, "max_weight"))
	}
	return t
}

func (r *reader) placements(n *yaml.Node, key string) []roster.Placement {
	if n == nil {
		return nil
	}
	var placements []roster.Placement
	for _, p := range r.pairs(n, key) {
		placements = append(placements, roster.Placement{Symbol: r.symbol(p.key, key), Slots: r.slots(p.value, key)})
	}
	return placements
}
