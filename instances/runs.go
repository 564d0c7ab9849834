package instances

import (
	"fmt"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var runKeys = []string{"of", "without", "count", "during", "min", "max", "under", "over", "closed"}

func (r *reader) runLength(n *yaml.Node) (rule roster.RunLength) {
	const key = "runs"
	fields := r.fields(n, "an entry of runs", runKeys...)
	switch of, without := fields["of"], fields["without"]; {
	case of != nil && without != nil:
		r.fail(without, "runs: an entry has of or without, not both")
	case of != nil:
		rule.Of = r.union(of, "runs: of")
	case without != nil:
		rule.Of, rule.Without = r.union(without, "runs: without"), true
	default:
		r.fail(n, "runs: an entry needs of or without; it names a symbol or a set")
	}
	rule.Count = r.units(n, fields)
	rule.During = r.during(r.scope(), fields, key)
	r.checkBounds(n, fields, key)
	rule.Min = r.runBound(fields, "min", &rule)
	rule.Max = r.runBound(fields, "max", &rule)
	if rule.Min != nil && rule.Max != nil && *rule.Min > *rule.Max {
		r.failMinAboveMax(fields, key, rule.AsTime, fmt.Sprintf("%d and %d", *rule.Min, *rule.Max))
	}
	rule.Under = r.optionalNumber(fields["under"], "runs: under")
	rule.Over = r.optionalNumber(fields["over"], "runs: over")
	rule.Closed = r.flag(fields["closed"], "runs: closed")
	return rule
}

// units reads count, and sees that the entry and the instance have what it needs.
func (r *reader) units(entry *yaml.Node, fields map[string]*yaml.Node) (units roster.Counting) {
	m, n := r.model, fields["count"]
	if n != nil {
		units = oneOf(r, n, "runs: count", []string{"slots", "days", "occasions"},
			[]roster.Counting{roster.Slots, roster.Days, roster.Occasions})
	}
	switch during := fields["during"]; {
	case units == roster.Occasions && during == nil:
		r.fail(entry, "runs: count: occasions needs during, such as during: Sat..Sun")
	case units != roster.Occasions && during != nil:
		r.fail(during, "runs: during says what the occasions are, so it needs count: occasions")
	case units != roster.Days:
	case m.Clock == nil:
		r.fail(n, `runs: count: days needs a clock, such as clock: {start: "00:00", minutes: 15}`)
	case m.Cycle != roster.NoCycle && m.Slots*m.Clock.Minutes%minutesPerDay != 0:
		r.fail(n, "runs: in a cycle, count: days needs a row of whole days")
	}
	return units
}

func (r *reader) runBound(fields map[string]*yaml.Node, name string, rule *roster.RunLength) *int {
	n, key := fields[name], "runs: "+name
	switch {
	case n == nil:
		return nil
	case !isLength(n):
		return new(r.whole(n, key))
	case rule.Count != roster.Slots:
		r.fail(n, fmt.Sprintf("%s must be a plain number, not %q: a length is for count: slots", key, n.Value))
	}
	slots, ok := r.roundedLength(n, key, name == "min", "")
	rule.AsTime = ok && r.model.Clock.Minutes != minutesPerDay // days read better than their hours
	return &slots
}
