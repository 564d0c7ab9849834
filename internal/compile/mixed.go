package compile

// A ring is mixed if its lines differ in the rules that run on across the border. Its automata then read the whole
// ring, with each rule judging only the lines that have it, and each line gets its own part of them.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *ring) isMixed() bool {
	return slices.ContainsFunc(r.lines, func(d *draft) bool { return d.rules.ring != r.rules })
}

func (p *Problem) hasJoinedGroups() bool {
	return slices.ContainsFunc(p.Model.Groups, func(g roster.Group) bool { return g.Continues })
}

// A lineRule holds for some lines of a ring.
type lineRule[R any] struct {
	rule   R
	judged []bool // for each line
}

// lineRules merges the equal rules of a ring's lines. One that a line has twice stays twice.
func lineRules[R any](r *ring, of func(*ringRules) []R, key func(R) []byte) (all []lineRule[R]) {
	places := map[string]int{}
	for line, d := range r.lines {
		for _, rule := range of(d.rules.ring) {
			name := string(key(rule))
			place, known := places[name]
			if !known || all[place].judged[line] {
				place, places[name] = len(all), len(all)
				all = append(all, lineRule[R]{rule, make([]bool, len(r.lines))})
			}
			all[place].judged[line] = true
		}
	}
	return all
}

func (b *builder) assembleMixed(r *ring) error {
	slots := b.problem.Model.Slots
	whole := &ringRules{chained: true}
	for _, d := range r.lines {
		own := d.rules.ring
		whole.allowed = append(whole.allowed, allowed(d)...)
		whole.avoid, whole.runs = append(whole.avoid, own.avoid...), append(whole.runs, own.runs...)
		whole.crossings = append(whole.crossings, own.crossings...)
	}
	a := b.newRingAssembly(slots*len(r.lines), whole)
	for _, m := range b.mixedMachines(r) {
		if err := a.add(m, maxStates); err != nil {
			return tooManyStates("a rule for some lines of a ring", err)
		}
	}
	whole.automata = a.automata
	r.rules = whole
	for line, d := range r.lines {
		part := *whole
		part.isOfOneLine = true
		part.automata = nil
		for _, automaton := range whole.automata {
			part.automata = append(part.automata, automaton.Line(line, slots))
		}
		part.left = list.Only(d.rules.ring.crossings, (*crossing).countsSlots)
		if err := checkCrossings(part.left); err != nil {
			return err
		}
		d.rules.ring, d.rules.text = &part, fmt.Sprint("line ", r.rows[line])
	}
	return b.ctx.Err()
}

func (c *crossing) countsSlots() bool { return c.tally.Count == roster.Slots }

// mixedMachines leaves out the totals of slots, which become cells.
func (b *builder) mixedMachines(r *ring) (machines []product.Machine) {
	p := b.problem
	slots := p.Model.Slots
	addPattern := func(pattern grammar.Pattern, cost int64, judged []bool) {
		matcher := machine.NewMatcher(slots)
		matcher.Add(pattern, cost)
		machines = append(machines, machine.InLines(matcher, slots, judged))
	}
	for _, f := range lineRules(r, func(r *ringRules) []grammar.Pattern { return r.forbid }, plainKey) {
		addPattern(f.rule, grammar.Infinite, f.judged)
	}
	for _, a := range lineRules(r, func(r *ringRules) []roster.Avoid { return r.avoid }, plainKey) {
		addPattern(a.rule.Pattern, p.Units(a.rule.Cost), a.judged)
	}
	for _, run := range lineRules(r, func(r *ringRules) []roster.RunLength { return r.runs }, plainKey) {
		machines = append(machines, machine.InLines(machine.Runs(p.Model, run.rule, p.Units), slots, run.judged))
	}
	tallied := func(r *ringRules) []*crossing { return list.Without(r.crossings, (*crossing).countsSlots) }
	for _, c := range lineRules(r, tallied, func(c *crossing) []byte { return c.key }) {
		machines = append(machines, c.rule.inLines(slots, c.judged))
	}
	return machines
}

// inLines returns the tally of the periods that begin in some lines of a ring, in this lap or an earlier one.
func (c *crossing) inLines(slots int, judged []bool) *machine.Tally {
	tally := c.tally.InRing()
	for line := -c.tally.End()/slots - 1; line < len(judged); line++ {
		if judged[number.Mod(line, len(judged))] {
			c.addPeriods(tally, line*slots)
		}
	}
	return tally
}
