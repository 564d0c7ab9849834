package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// compileStarts gives each team its DAG.
func (b *builder) compileStarts() error {
	err := buildAll(&b.starts, b.byStart(), b.compileTeams, b.startSize)
	if ofRule, ok := errors.AsType[ruleError](err); ok {
		return b.problem.fault(ofRule.line, ofRule.error)
	}
	if err != nil {
		return b.problem.fault(0, err)
	}
	return nil
}

// A ruleError has the line of the grammar's rule that it is about.
type ruleError struct {
	error
	line int
}

// byStart groups the teams that have one start rule.
func (b *builder) byStart() [][]*draft {
	all := make([][]*draft, len(b.problem.Model.Grammar.Rules))
	for _, d := range b.drafts {
		all[d.group.Start] = append(all[d.group.Start], d)
	}
	return slices.DeleteFunc(all, func(drafts []*draft) bool { return drafts == nil })
}

func (b *builder) startSize(drafts []*draft) (int, error) {
	d, err := b.compileRule(drafts)
	if d == nil {
		return 0, err
	}
	return d.Size(), nil
}

// compactAbove returns the size up to which a DAG stays as written. Rules along a row will multiply that size.
func compactAbove(drafts []*draft) int {
	const alone, beforeRules = 200_000, 4000
	if slices.ContainsFunc(drafts, func(d *draft) bool { return d.rules.exist() }) {
		return beforeRules
	}
	return alone
}

// compileRule returns nil and no error if the teams' start rule has rows of the right length, but none is allowed.
func (b *builder) compileRule(drafts []*draft) (*grammar.DAG, error) {
	p := b.problem
	m := p.Model
	start := drafts[0].group.Start
	rule := m.Grammar.Rules[start]
	spec := grammar.Spec{Slots: m.Slots, Start: start, Soft: m.Soft, Allowed: allowed(drafts...), Unit: p.Unit}
	spec.CompactAbove = compactAbove(drafts)
	d, err := grammar.Compile(b.ctx, m.Grammar, spec)
	if errors.Is(err, grammar.ErrTooLarge) {
		return nil, ruleError{fmt.Errorf("%w; bound its rules with len, or use fewer slots", err), rule.Line}
	}
	if !errors.Is(err, grammar.ErrNoRow) {
		return d, err
	}
	spec.Allowed = nil
	if _, err = grammar.Compile(b.ctx, m.Grammar, spec); errors.Is(err, grammar.ErrNoRow) {
		slots := text.Count(m.Slots, "slot")
		return nil, ruleError{fmt.Errorf("the start rule %q derives no row of %s", rule.Name, slots), rule.Line}
	}
	return nil, nil
}
