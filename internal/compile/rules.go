package compile

// The rules along a row become machines, and those become as few small automata as they fit in. The DAG is multiplied
// by each in turn. Teams whose machines are the same share the result, whatever their costs, absences and counters.

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	maxStates      = 20_000     // of one rule's automaton in one slot
	maxProductAnds = 12_000_000 // of one DAG
	fewStates      = 64         // up to here, automata are joined and totals built in
	triedStates    = 1024       // how many an automaton may have on its way to few
)

// rowRules are what a team has besides its leaves' weights.
type rowRules struct {
	forbid    []grammar.Pattern
	avoid     []roster.Avoid
	sameStart []roster.SameStart
	builtIn   []*sorted // the totals that are to go into the DAG if they can
	counted   []*sorted // the others
}

// isSmall reports whether a total is worth building into the DAG: it forgets soon, or has nothing to remember.
func (s *sorted) isSmall() bool {
	return s.tally.Range() == 0 || len(s.counters) > 1 && s.tally.Range() < fewStates
}

// productKey is the same for rules that make the same of a DAG.
func (r *rowRules) productKey() string {
	rules, _ := json.Marshal(roster.Terms{Forbid: r.forbid, Avoid: r.avoid, SameStart: r.sameStart}) // plain data
	key := rules
	for _, s := range r.builtIn {
		key = append(append(key, '+'), s.key...)
	}
	for _, s := range r.counted {
		if s.tally.Count == roster.Slots {
			continue
		}
		for _, counter := range s.counters {
			key = fmt.Append(key, "#", counter.Sum.number)
		}
	}
	return string(key)
}

// penalised reports whether the product may have weights that are penalties.
func (r *rowRules) penalised() bool {
	return len(r.avoid) > 0 || slices.ContainsFunc(r.builtIn, func(s *sorted) bool {
		return slices.ContainsFunc(s.counters, func(c Counter) bool { return c.Dearest() > 0 })
	})
}

// An assembly collects automata.
type assembly struct {
	builder  *builder
	empty    *product.Automaton
	automata []*product.Automaton
}

// add joins a machine to the last automaton if that stays small, and otherwise gives it one of its own.
func (a *assembly) add(m product.Machine, most int) error {
	ctx := a.builder.ctx
	if last := len(a.automata) - 1; last >= 0 {
		joined, err := a.automata[last].With(ctx, m, triedStates)
		if err == nil && joined.Width() <= max(fewStates, a.automata[last].Width()) {
			a.automata[last] = joined
			return nil
		}
	}
	alone, err := a.empty.With(ctx, m, most)
	if err == nil {
		a.automata = append(a.automata, alone)
	}
	return err
}

// addPatterns tries them all at once, which is quickest, and else one by one.
func (a *assembly) addPatterns(r *rowRules) error {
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
		m := machine.NewMatcher()
		for _, p := range some {
			m.Add(p.pattern, p.cost)
		}
		return m
	}
	if len(patterns) == 0 || a.add(matcher(patterns...), triedStates) == nil {
		return nil
	}
	for _, p := range patterns {
		if err := a.add(matcher(p), maxStates); err != nil {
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

// assemble returns the automata of some rules, and which of the totals to be built in they lack.
func (b *builder) assemble(r *rowRules, allowed []bool) (automata []*product.Automaton, left []bool, err error) {
	m := b.problem.Model
	a := &assembly{builder: b, empty: product.NewAutomaton(m.Slots, allowed, b.marks)}
	if err := a.addPatterns(r); err != nil {
		return nil, nil, err
	}
	counted := slices.Clone(r.counted)
	left = make([]bool, len(r.builtIn))
	for i, s := range r.builtIn {
		left[i] = a.add(s.tally, 2*fewStates) != nil
		if left[i] {
			counted = append(counted, s)
		}
	}
	marked := map[*Sum]bool{}
	for _, s := range counted {
		if s.tally.Count == roster.Slots {
			continue
		}
		// Two totals may have a sum in common, which must be marked once.
		var sums []int32
		for _, counter := range s.counters {
			if !marked[counter.Sum] {
				marked[counter.Sum] = true
				sums = append(sums, counter.Sum.number)
			}
		}
		if err := a.add(s.tally.Marker(sums), maxStates); err != nil {
			return nil, nil, tooManyStates("a total", err)
		}
	}
	for _, rule := range r.sameStart {
		if err := a.add(machine.SameStart(rule, m.Clock), maxStates); err != nil {
			return nil, nil, tooManyStates("same_start", err)
		}
	}
	return a.automata, left, b.ctx.Err()
}

// multiply returns nil if the rules leave no row.
func (b *builder) multiply(d *grammar.DAG, r *rowRules, allowed []bool) (_ *grammar.DAG, left []bool, err error) {
	automata, left, err := b.assemble(r, allowed)
	for i := 0; i < len(automata) && d != nil && err == nil; i++ {
		d, err = product.WithAutomaton(b.ctx, d, automata[i], maxProductAnds)
	}
	if errors.Is(err, product.ErrTooLarge) {
		err = fmt.Errorf("with forbid, avoid, totals and same_start built in, the DAG passes the limit of %d AND nodes",
			maxProductAnds)
	}
	return d, left, err
}
