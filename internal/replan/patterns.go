package replan

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func onwards(boundary int) grammar.Ranges {
	return grammar.Ranges{{Min: boundary, Max: grammar.Unbounded}}
}

// between is a pattern whose matches begin and end at certain boundaries. Nil allows all.
func between(pattern grammar.Pattern, start, end grammar.Ranges) grammar.Pattern {
	whole := grammar.Item{Kind: grammar.Group, Group: pattern.Alternatives, Min: 1, Max: 1}
	pattern.Alternatives = []grammar.Alternative{{Items: []grammar.Item{whole}, Start: start, End: end}}
	return pattern
}

// straddling has the matches that may hold both kept slots and others. In a ring they can begin and end anywhere.
func (c *chain) straddling(pattern grammar.Pattern) grammar.Pattern {
	if c.isRing() {
		return pattern
	}
	return between(pattern, grammar.Ranges{{Min: c.firstKnown(), Max: c.kept - 1}}, onwards(c.kept+1))
}

// patternAhead has the matches that hold no kept slot, and those that end at some boundaries.
func (c *chain) patternAhead(pattern grammar.Pattern, ends grammar.Ranges) grammar.Pattern {
	ahead := between(pattern, onwards(c.kept), nil)
	if c.isRing() { // a match that begins after the kept slots can come round to them
		ahead.Alternatives = rewriteChoice(pattern.Alternatives, func(a *grammar.Alternative) {
			for i := range a.Items {
				if item := &a.Items[i]; item.Kind == grammar.Terminal {
					item.Kind = grammar.Group
					item.Group = []grammar.Alternative{{Items: terminal(item.Symbol), Start: onwards(c.kept)}}
				}
			}
		})
	}
	if ends != nil {
		ahead.Alternatives = append(ahead.Alternatives, between(pattern, nil, ends).Alternatives...)
	}
	return ahead
}

// widenPatterns lets each forbidden pattern match from the kept slots, up to where it last does in the witness.
// A ring has no last, so there it may end only where it does in the witness.
func (c *chain) widenPatterns(ctx context.Context, witness roster.Roster, row int) error {
	g := &c.groups[row]
	g.Forbid = slices.Clone(g.Forbid)
	slots := c.frame.Slots
	var all grammar.Ranges
	for slot := range slots {
		all = append(all, grammar.Range{Min: slot + 1, Max: slot + 1})
	}
	for i, pattern := range g.Forbid {
		ends, err := c.unbroken(ctx, witness, row, all, func(ends grammar.Ranges) roster.Terms {
			return roster.Terms{Forbid: []grammar.Pattern{between(pattern, nil, ends)}}
		})
		if err != nil {
			return err
		}
		if len(ends) == slots {
			continue
		}
		var stillForbidden grammar.Ranges
		for _, end := range all {
			if ends.Has(end.Min) {
				stillForbidden = with(stillForbidden, end.Min)
			} else if !c.isRing() {
				stillForbidden = nil
			}
		}
		g.Forbid[i] = c.patternAhead(pattern, stillForbidden)
	}
	return nil
}
