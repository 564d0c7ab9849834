package instances

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

var totalKeys = slices.Concat(boundKeys, []string{"count", "per", "step", "from"})

func (r *reader) total(n *yaml.Node) (t roster.Total) {
	const key = "totals"
	fields := r.fields(n, "an entry of totals", totalKeys...)
	if !r.hasOf(n, fields, key) {
		return t
	}
	t.Count = r.counting(fields["count"])
	if of := fields["of"]; of.Kind == yaml.MappingNode {
		r.amounts(of, &t)
	} else {
		t.Of = r.union(of, "totals: of")
	}
	t.During = r.during(fields, key)
	t.Periods = r.periods(fields, key)
	t.Squared = r.checkBounds(n, fields, key)
	t.Min = r.bound(fields, "min", &t)
	t.Max = r.bound(fields, "max", &t)
	t.Under = r.optionalNumber(fields["under"], "totals: under")
	t.Over = r.optionalNumber(fields["over"], "totals: over")
	if t.Min != nil && t.Max != nil && *t.Min > *t.Max {
		cause := fmt.Sprintf("totals: min, %s, is above max, %s", fields["min"].Value, fields["max"].Value)
		if t.AsTime {
			cause += fmt.Sprintf(": in whole slots they are %v and %v", *t.Min, *t.Max)
		}
		r.fail(fields["min"], cause)
	}
	if r.fault != nil {
		return t
	}
	if r.check(n, key, r.model.CheckTotal(&t)) && t.Min != nil && *t.Min > 0 {
		r.noteCutShort(fields["per"], t.Periods)
	}
	return t
}

func (r *reader) counting(n *yaml.Node) roster.Counting {
	if n == nil {
		return roster.Slots
	}
	ways := map[string]roster.Counting{"slots": roster.Slots, "runs": roster.Runs, "occasions": roster.Occasions}
	name := r.scalar(n, "totals: count")
	way, known := ways[name]
	if !known {
		hint := text.Suggest(name, slices.Sorted(maps.Keys(ways)))
		r.fail(n, fmt.Sprintf("totals: count is slots, runs or occasions, not %q%s", name, hint))
	}
	return way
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
	written := strings.TrimSpace(r.scalar(n, key))
	if strings.TrimRightFunc(written, unicode.IsLetter) == written {
		return new(r.number(n, key))
	}
	if t.Count != roster.Slots || t.Amounts != nil {
		r.fail(n, fmt.Sprintf("%s must be a plain number, not %q: a length is for count: slots without a mapping in of",
			key, written))
	}
	clock := r.model.Clock
	slots, exact, err := clock.SlotsIn(written)
	if !r.check(n, key, err) {
		return nil
	}
	if !exact && name == "min" {
		slots++
	}
	if clock.Minutes == minutesPerDay && strings.ContainsAny(written, "hm") {
		r.note(n, fmt.Sprintf("%s: %s is %s, since a slot is a whole day; "+
			"for hours of work, give each shift its own, as in of: {early: 7.5}",
			key, written, text.Count(slots, "slot")))
	} else if !exact {
		r.note(n, fmt.Sprintf("%s: %s is rounded to %s of %d minutes",
			key, written, text.Count(slots, "slot"), clock.Minutes))
	}
	t.AsTime = true
	return new(roster.Cost(slots) * grammar.One)
}

// noteCutShort tells of the periods in which min does not hold. It is silent if whole periods contain them all.
func (r *reader) noteCutShort(per *yaml.Node, periods roster.Periods) {
	if periods.Length == 0 {
		return
	}
	slots, step := r.model.Slots, cmp.Or(periods.Step, periods.Length)
	firstWhole := periods.From % step
	if firstWhole+periods.Length > slots {
		r.note(per, "totals: the row is too short for a whole period, so min holds nowhere")
		return
	}
	lastWhole := firstWhole + (slots-periods.Length-firstWhole)/step*step
	var ends []string
	if firstWhole > 0 && firstWhole-step+periods.Length > 0 {
		ends = append(ends, "start")
	}
	if lastWhole+periods.Length < slots && lastWhole+step < slots {
		ends = append(ends, "end")
	}
	if ends != nil {
		r.note(per, "totals: min does not hold in a period that is cut short by the row's "+strings.Join(ends, " or "))
	}
}
