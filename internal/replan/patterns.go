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
func between(pattern grammar.Pattern, start, end grammar.Ranges) grammar.Alternative {
	whole := grammar.Item{Kind: grammar.Group, Group: pattern.Alternatives, Min: 1, Max: 1}
	return grammar.Alternative{Items: []grammar.Item{whole}, Start: start, End: end}
}

// straddling has the matches that begin in the past, and end after it.
func (p *person) straddling(pattern grammar.Pattern) grammar.Pattern {
	pattern.Alternatives = []grammar.Alternative{
		between(pattern, grammar.Ranges{{Max: p.kept - 1}}, onwards(p.kept+1)),
	}
	return pattern
}

// beyond has the matches that begin after the past, or that end after a boundary.
func (p *person) beyond(pattern grammar.Pattern, boundary int) grammar.Pattern {
	pattern.Alternatives = []grammar.Alternative{
		between(pattern, onwards(p.kept), nil), between(pattern, nil, onwards(boundary+1)),
	}
	return pattern
}

// widenPatterns lets each forbidden pattern match from the past, up to where it last does in the witness.
func (p *person) widenPatterns(ctx context.Context, witness roster.Row) error {
	p.group.Forbid = slices.Clone(p.group.Forbid)
	for i, pattern := range p.group.Forbid {
		charged := roster.Terms{Avoid: []roster.Avoid{{Pattern: pattern, Cost: grammar.One}}}
		report, err := p.inspect(ctx, charged, witness)
		if err != nil {
			return err
		}
		if matches := report.Charges; matches != nil {
			p.group.Forbid[i] = p.beyond(pattern, matches[len(matches)-1].Slots.Max+1)
		}
	}
	return nil
}

// lastStart returns the slot of the last start in the past that a rule counts, or 0.
func (p *person) lastStart(rule roster.SameStart) int {
	for slot := p.kept - 1; slot > 0; slot-- {
		isCounted := rule.During == nil || rule.During.Has(slot)
		if isCounted && rule.Of.Has(p.earlier[slot]) && !rule.Of.Has(p.earlier[slot-1]) {
			return slot
		}
	}
	return 0
}

// sameStartFrom returns the person's same_start, each rule without the starts before some slot.
func (p *person) sameStartFrom(first func(roster.SameStart) int) (rules []roster.SameStart) {
	for _, rule := range p.group.SameStart {
		if rule.During = from(first(rule), stretches(rule.During, p.frame.Slots)); rule.During != nil {
			rules = append(rules, rule)
		}
	}
	return rules
}

// sameStartAhead also leaves out the first slot that is not kept, since the past decides whether a run begins there.
func (p *person) sameStartAhead() []roster.SameStart {
	return p.sameStartFrom(func(roster.SameStart) int { return p.kept + 1 })
}
