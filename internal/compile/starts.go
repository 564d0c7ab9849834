package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/sample"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

var errStartsTooLarge = fmt.Errorf(
	"the groups' start rules and max_weights take more than the limit of %d AND nodes together", maxAllAnds)

// compileStarts gives each team its DAG. It sees after the first start rule whether the others can fit.
func (b *builder) compileStarts() error {
	all := b.byStart()
	for i, drafts := range all {
		if err := b.compileTeams(drafts); err != nil {
			return err
		}
		if i > 0 {
			continue
		}
		rest := all[1:]
		size := func(i int) (int, error) { return b.startSize(rest[i]) }
		switch passes, err := sample.Passes(maxAllAnds-b.startAnds, len(rest), b.startAnds, size); {
		case err != nil:
			return err
		case passes:
			return b.problem.fault(0, errStartsTooLarge)
		}
	}
	return nil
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
	d, err := b.compileRule(drafts[0].group.Start, allowed(drafts...))
	if d == nil {
		return 0, err
	}
	return d.Size(), nil
}

// keepStart counts a DAG from which products begin.
func (b *builder) keepStart(d *grammar.DAG) error {
	b.startAnds += d.Size()
	if b.startAnds > maxAllAnds {
		return errStartsTooLarge
	}
	return nil
}

// compileRule returns nil and no error if the rule has rows of the right length, but none is allowed.
func (b *builder) compileRule(start int, allowed []bool) (*grammar.DAG, error) {
	p := b.problem
	m := p.Model
	rule := m.Grammar.Rules[start]
	spec := grammar.Spec{Slots: m.Slots, Start: start, Soft: m.Soft, Allowed: allowed, Unit: p.Unit}
	d, err := grammar.Compile(b.ctx, m.Grammar, spec)
	if errors.Is(err, grammar.ErrTooLarge) {
		return nil, p.fault(rule.Line, fmt.Errorf("%w; bound its rules with len, or use fewer slots", err))
	}
	if !errors.Is(err, grammar.ErrNoRow) {
		return d, err
	}
	spec.Allowed = nil
	if _, err = grammar.Compile(b.ctx, m.Grammar, spec); errors.Is(err, grammar.ErrNoRow) {
		slots := text.Count(m.Slots, "slot")
		return nil, p.fault(rule.Line, fmt.Errorf("the start rule %q derives no row of %s", rule.Name, slots))
	}
	return nil, nil
}
