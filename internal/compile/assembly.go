package compile

import (
	"errors"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// An assembly collects automata.
type assembly struct {
	builder  *builder
	empty    *product.Automaton
	outsets  []*outset // none in a ring
	lap      int       // the slots of a row in a ring, or else 0
	few      int       // up to so many states, automata are joined
	automata []*product.Automaton
}

// add joins a machine to the last automaton if that stays small, and otherwise gives it one of its own.
func (a *assembly) add(m product.Machine, most int, starts ...string) error {
	ctx := a.builder.ctx
	if last := len(a.automata) - 1; last >= 0 {
		joined, err := a.automata[last].With(ctx, m, a.few*triedStates/fewStates, starts...)
		if err == nil && joined.Width() <= max(a.few, a.automata[last].Width()) {
			a.automata[last] = joined
			return nil
		}
	}
	alone, err := a.empty.With(ctx, m, most, starts...)
	if err == nil {
		a.automata = append(a.automata, alone)
	}
	return err
}

// resume adds a machine that begins where each past leaves it.
func (a *assembly) resume(m machine.Recaller, most int) error {
	var starts []string
	for _, o := range a.outsets {
		start, ok := m.Recall(o.past)
		if !ok {
			return product.ErrTooManyStates
		}
		starts = append(starts, start)
	}
	return a.add(m, most, starts...)
}

func (a *assembly) addSequences(s *sequences) error {
	p := a.builder.problem
	if err := a.addPatterns(s); err != nil {
		return err
	}
	for _, rule := range s.runs {
		if err := a.resume(machine.Runs(p.Model, rule, p.Units), maxStates); err != nil {
			return tooManyStates("runs", err)
		}
	}
	return nil
}

// addPatterns tries them all at once, which is quickest, and else one by one.
func (a *assembly) addPatterns(r *sequences) error {
	type costed struct {
		pattern grammar.Pattern
		cost    int64
	}
	var patterns []costed
	for _, pattern := range r.forbid {
		patterns = append(patterns, costed{pattern, grammar.Infinite})
	}
	for _, avoid := range r.avoid {
		patterns = append(patterns, costed{avoid.Pattern, a.builder.problem.Units(avoid.Cost)})
	}
	matcher := func(some ...costed) *machine.Matcher {
		m := machine.NewMatcher(a.lap)
		for _, p := range some {
			m.Add(p.pattern, p.cost)
		}
		return m
	}
	if len(patterns) == 0 || a.resume(matcher(patterns...), triedStates) == nil {
		return nil
	}
	for _, p := range patterns {
		if err := a.resume(matcher(p), maxStates); err != nil {
			return tooManyStates(fmt.Sprintf("the pattern %q", p.pattern.Text), err)
		}
	}
	return nil
}

func tooManyStates(rule string, err error) error {
	if errors.Is(err, product.ErrTooManyStates) {
		return fmt.Errorf("%s needs too large an automaton: the limit is %d states in a slot", rule, maxStates)
	}
	return err
}
