package instances

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// termKeys may stand at the top level and in a group.
var termKeys = []string{"only", "fixed", "cost", "max_weight", "forbid", "avoid", "totals", "same_start", "runs"}

// rowRules reads the rules along a row into the terms.
func (r *reader) rowRules(fields map[string]*yaml.Node, t *roster.Terms) {
	for _, n := range r.entries(fields["forbid"]) {
		t.Forbid = append(t.Forbid, r.pattern(n, "forbid"))
	}
	if n := fields["avoid"]; n != nil {
		if n.Kind != yaml.MappingNode {
			r.fail(n, "avoid must give each pattern its cost, such as {off work off: 30}")
		}
		for _, p := range r.pairs(n, "avoid") {
			pattern := r.pattern(p.key, "avoid")
			cost := r.number(p.value, fmt.Sprintf("avoid: the cost of %q", p.key.Value))
			t.Avoid = append(t.Avoid, roster.Avoid{Pattern: pattern, Cost: cost})
		}
	}
	totals := r.entries(fields["totals"])
	r.totalEntries = append(r.totalEntries, totals)
	t.Totals = list.Map(totals, r.total)
	for _, n := range r.entries(fields["same_start"]) {
		t.SameStart = append(t.SameStart, r.sameStart(n))
	}
	t.Runs = list.Map(r.entries(fields["runs"]), r.runLength)
}

// entries is oneOrMore for a key that may be absent.
func (r *reader) entries(n *yaml.Node) []*yaml.Node {
	if n == nil {
		return nil
	}
	return r.oneOrMore(n)
}

// pattern parses each text once, since many people have the same rules.
func (r *reader) pattern(n *yaml.Node, key string) grammar.Pattern {
	if n.Kind != yaml.ScalarNode {
		r.fail(n, key+`: a pattern is text, such as late early; one with brackets or braces needs quotes: "work{6}"`)
	}
	source := r.scalar(n, "a pattern in "+key)
	pattern, known := r.patterns[source]
	if known || r.fault != nil {
		return pattern
	}
	pattern, err := r.scope().ParsePattern(source)
	if fault, ok := errors.AsType[*grammar.Error](err); ok {
		err = errors.New(fault.Cause)
	}
	r.check(n, fmt.Sprintf("%s: the pattern %.80q", key, source), err)
	r.patterns[source] = pattern
	return pattern
}

func (r *reader) sameStart(n *yaml.Node) (rule roster.SameStart) {
	const key = "same_start"
	fields := r.fields(n, "an entry of "+key, "of", "during", "per", "from")
	if r.model.Clock == nil {
		r.fail(n, `same_start needs a clock, such as clock: {start: "00:00", minutes: 15}`)
	}
	if !r.hasOf(n, fields, key) {
		return rule
	}
	rule.Of = r.union(fields["of"], key+": of")
	rule.During = r.during(r.scope(), fields, key)
	rule.Periods = r.periods(fields, key)
	return rule
}

// hasOf reports whether an entry says what it is about, and all is still well.
func (r *reader) hasOf(entry *yaml.Node, fields map[string]*yaml.Node, key string) bool {
	if fields["of"] == nil {
		r.fail(entry, key+": the key of is missing; it names a symbol or a set")
	}
	return r.fault == nil
}

func (r *reader) during(scope grammar.Scope, fields map[string]*yaml.Node, key string) grammar.Ranges {
	n := fields["during"]
	if n == nil {
		return nil
	}
	slots := r.slotsIn(scope, n, key+": during")
	if len(slots) == 0 {
		r.fail(n, key+": during is an empty list; leave it out to mean all slots")
	}
	return slots
}

func (r *reader) periods(fields map[string]*yaml.Node, key string) (periods roster.Periods) {
	if fields["per"] == nil {
		for _, name := range []string{"step", "from"} {
			if n := fields[name]; n != nil {
				r.fail(n, fmt.Sprintf("%s: %s needs per, the length of a period", key, name))
			}
		}
		return periods
	}
	periods.Length = r.length(fields["per"], key+": per")
	if n := fields["step"]; n != nil {
		periods.Step = r.length(n, key+": step")
	}
	if n := fields["from"]; n != nil {
		from, err := r.scope().ParseFirstSlot(r.scalar(n, key+": from"))
		if r.check(n, key+": from", err) && from < 0 {
			from = number.Mod(from, cmp.Or(periods.Step, periods.Length))
		}
		periods.From = from
	}
	return periods
}

func (r *reader) length(n *yaml.Node, key string) (slots int) {
	written := strings.TrimSpace(r.scalar(n, key))
	if _, err := grammar.ParseWeight(written); err == nil {
		slots = r.whole(n, key)
	} else {
		slots, err = grammar.ParseLength(written, r.model.Clock)
		r.check(n, key, err)
	}
	if slots == 0 {
		r.fail(n, key+" must be at least one slot")
	}
	return slots
}

// boundKeys are those that totals and cover have in common.
var boundKeys = []string{"of", "during", "min", "max", "under", "over", "squared"}

// checkBounds refuses an entry without a bound, or with a key that could have no effect. It returns squared.
func (r *reader) checkBounds(entry *yaml.Node, fields map[string]*yaml.Node, key string) (squared bool) {
	if n := fields["under"]; n != nil && fields["min"] == nil {
		r.fail(n, key+": under is the cost of each unit below min, so it needs min")
	}
	if n := fields["over"]; n != nil && fields["max"] == nil {
		r.fail(n, key+": over is the cost of each unit above max, so it needs max")
	}
	if fields["min"] == nil && fields["max"] == nil {
		r.fail(entry, key+": an entry needs min or max")
	}
	n := fields["squared"]
	squared = r.flag(n, key+": squared")
	if squared && fields["under"] == nil && fields["over"] == nil {
		r.fail(n, key+": squared is about a cost, so it needs under or over")
	}
	return squared
}

// failMinAboveMax refuses the bounds of an entry. Lengths of time are also given as the slots that they came to.
func (r *reader) failMinAboveMax(fields map[string]*yaml.Node, key string, asTime bool, inSlots string) {
	cause := fmt.Sprintf("%s: min, %s, is above max, %s", key, fields["min"].Value, fields["max"].Value)
	if asTime {
		cause += ": in whole slots they are " + inSlots
	}
	r.fail(fields["min"], cause)
}

// isLength tells a length of time from a number.
func isLength(n *yaml.Node) bool {
	written := strings.TrimSpace(n.Value)
	return strings.TrimRightFunc(written, unicode.IsLetter) != written
}

// roundedLength reads a bound that is a length of time, and rounds it inwards to slots.
// The advice is for those who give hours where a slot is a day.
func (r *reader) roundedLength(n *yaml.Node, key string, up bool, advice string) (slots int, ok bool) {
	clock, written := r.model.Clock, strings.TrimSpace(n.Value)
	slots, exact, err := clock.SlotsIn(written)
	if !r.check(n, key, err) {
		return 0, false
	}
	if !exact && up {
		slots++
	}
	if clock.Minutes == minutesPerDay && strings.ContainsAny(written, "hm") {
		r.note(n, fmt.Sprintf("%s: %s is %s, since a slot is a whole day%s",
			key, written, text.Count(slots, "slot"), advice))
	} else if !exact {
		r.note(n, fmt.Sprintf("%s: %s is rounded to %s of %d minutes",
			key, written, text.Count(slots, "slot"), clock.Minutes))
	}
	return slots, true
}
