package instances

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var totalKeys = slices.Concat(boundKeys, []string{"count", "per", "step", "from"})

func (r *reader) total(n *yaml.Node) (t roster.Total) {
	const key = "totals"
	fields := r.fields(n, "an entry of totals", totalKeys...)
	if !r.hasOf(n, fields, key) {
		return t
	}
	if count := fields["count"]; count != nil {
		t.Count = oneOf(r, count, "totals: count", []string{"slots", "runs", "occasions"},
			[]roster.Counting{roster.Slots, roster.Runs, roster.Occasions})
	}
	if of := fields["of"]; of.Kind == yaml.MappingNode {
		r.amounts(of, &t)
	} else {
		t.Of = r.union(of, "totals: of")
	}
	scope := r.rowScope()
	if fields["per"] != nil {
		scope = r.scope()
	}
	t.During = r.during(scope, fields, key)
	t.Periods = r.periods(fields, key)
	t.Squared = r.checkBounds(n, fields, key)
	t.Min = r.bound(fields, "min", &t)
	t.Max = r.bound(fields, "max", &t)
	t.Under = r.optionalNumber(fields["under"], "totals: under")
	t.Over = r.optionalNumber(fields["over"], "totals: over")
	if t.Min != nil && t.Max != nil && *t.Min > *t.Max {
		r.failMinAboveMax(fields, key, t.AsTime, fmt.Sprintf("%v and %v", *t.Min, *t.Max))
	}
	if r.fault == nil && r.reach == 0 { // or else once the pasts are known
		r.checkTotal(n, &t, []int{0})
	}
	return t
}

// amounts reads of: {early: 7.5, night: 10}.
func (r *reader) amounts(n *yaml.Node, t *roster.Total) {
	if t.Count != roster.Slots {
		r.fail(n, "totals: of may be a mapping only for count: slots")
	}
	amounts := r.bySymbol(n, "totals: of", func(p pair) roster.PerSlot {
		return roster.PerSlot{r.number(p.value, "totals: the amount of "+p.key.Value)}
	})
	if len(amounts) == 0 {
		r.fail(n, "totals: of is empty")
	}
	t.Of.Symbols = slices.Sorted(maps.Keys(amounts))
	for _, symbol := range t.Of.Symbols {
		t.Amounts = append(t.Amounts, amounts[symbol].At(0))
	}
}

// bound reads min or max. A length of time is rounded inwards to slots.
func (r *reader) bound(fields map[string]*yaml.Node, name string, t *roster.Total) *roster.Cost {
	n, key := fields[name], "totals: "+name
	if n == nil {
		return nil
	}
	if !isLength(n) {
		return new(r.number(n, key))
	}
	if t.Count != roster.Slots || t.Amounts != nil {
		r.fail(n, fmt.Sprintf("%s must be a plain number, not %q: a length is for count: slots without a mapping in of",
			key, strings.TrimSpace(n.Value)))
	}
	const advice = "; for hours of work, give each shift its own, as in of: {early: 7.5}"
	slots, ok := r.roundedLength(n, key, name == "min", advice)
	if !ok {
		return nil
	}
	t.AsTime = true
	return new(roster.Cost(slots) * grammar.One)
}
