package compile

// The rules along a row become machines, and those become as few small automata as they fit in. The DAG is multiplied
// by each in turn. Teams whose machines are the same share the result, whatever their costs, absences and counters.

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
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

// sequences are the rules about what follows what.
type sequences struct {
	forbid []grammar.Pattern
	avoid  []roster.Avoid
	runs   []roster.RunLength
	text   string // is the same for equal ones
}

// rowRules are what a team has besides its leaves' weights and its past.
type rowRules struct {
	sequences
	sameStart     []roster.SameStart
	sameStartText string
	builtIn       []*sorted  // the totals that are to go into the DAG if they can
	counted       []*sorted  // the others
	ring          *ringRules // has the sequences, if the model has a cycle
}

// newRowRules returns those of a group without its totals.
func newRowRules(m *roster.Model, g *roster.Group) rowRules {
	r := rowRules{sameStart: slices.Concat(m.SameStart, g.SameStart)}
	r.forbid = slices.Concat(m.Forbid, g.Forbid)
	r.avoid = slices.Concat(m.Avoid, g.Avoid)
	r.runs = slices.Concat(m.Runs, g.Runs)
	r.text = string(plainKey(roster.Terms{Forbid: r.forbid, Avoid: r.avoid, Runs: r.runs}))
	r.sameStartText = string(plainKey(roster.Terms{SameStart: r.sameStart}))
	return r
}

func (r *rowRules) exist() bool {
	patterns := len(r.forbid) + len(r.avoid) + len(r.runs) + len(r.sameStart)
	return patterns+len(r.builtIn)+len(r.counted) > 0 || r.ring != nil
}

func plainKey[R any](rule R) []byte {
	key, _ := json.Marshal(rule) // plain data
	return key
}

// isSmall reports whether a total is worth building into the DAG: it forgets soon, or has nothing to remember.
func (s *sorted) isSmall() bool {
	return s.tally.Range() == 0 || len(s.counters) > 1 && s.tally.Range() < fewStates
}

// productKey is the same for rules that make the same of a DAG.
func (r *rowRules) productKey() string {
	key := append([]byte(r.text), r.sameStartText...)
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

func (s *sequences) penalised() bool {
	isSoft := func(rule roster.RunLength) bool { return rates(rule) != nil }
	return len(s.avoid) > 0 || slices.ContainsFunc(s.runs, isSoft)
}

func (s *sorted) penalised() bool {
	return slices.ContainsFunc(s.counters, func(c Counter) bool { return c.Dearest() > 0 })
}

// penalised reports whether the product may have weights that are penalties.
func (d *draft) penalised() bool {
	r := &d.rules
	return r.penalised() || r.ring != nil && r.ring.penalised() ||
		slices.ContainsFunc(slices.Concat(r.builtIn, d.outset.opening), (*sorted).penalised)
}

// assemble returns the automata of some rules, and which of the totals to be built in they lack.
func (b *builder) assemble(
	r *rowRules, allowed []bool, outsets []*outset,
) (automata []*product.Automaton, left []bool, err error) {
	m := b.problem.Model
	a := &assembly{builder: b, outsets: outsets, few: fewStates}
	a.empty = product.NewAutomaton(m.Slots, allowed, b.marks, len(outsets))
	if err := a.addSequences(&r.sequences); err != nil {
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
	if err := a.addOpenings(); err != nil {
		return nil, nil, err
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
		if err := a.resume(machine.SameStart(rule, m.Clock), maxStates); err != nil {
			return nil, nil, tooManyStates("same_start", err)
		}
	}
	return a.automata, left, b.ctx.Err()
}

// A multiplied DAG is that of the teams of one kind.
type multiplied struct {
	dag    *grammar.DAG // nil if the rules leave no row
	starts []int        // of each team
	left   []bool       // which of the totals to be built in are not
}

func (b *builder) multiply(kind []*draft) (m multiplied, err error) {
	rules := &kind[0].rules
	distinct, outsetOf := outsets(kind)
	automata, left, err := b.assemble(rules, allowed(kind...), distinct)
	if err != nil {
		return m, err
	}
	frame := b.problem.Frame
	if rules.ring != nil {
		frame = product.NoFrame(frame.Slots, frame.Symbols) // the ring's automata come last
	}
	d, startOf, err := frame.AfterPasts(b.ctx, kind[0].team.DAG, automata, len(distinct), maxProductAnds)
	if d != nil && rules.ring != nil {
		d, err = b.multiplyByRing(d, rules.ring)
	}
	if errors.Is(err, product.ErrTooLarge) {
		err = sizeError{fmt.Errorf("with forbid, avoid, runs, totals and same_start built in, "+
			"the DAG passes the limit of %d AND nodes", maxProductAnds)}
	}
	return multiplied{d, list.Map(outsetOf, func(outset int) int { return startOf[outset] }), left}, err
}
