package compile

// In a ring, the rules that run on from one row into the next become automata that may begin in any state of their
// border. A row that follows itself is closed: its DAG keeps what ends in the state in which it began, and engines see
// nothing new. The lines of a longer ring are chained: each is a team of its own, whose rows are framed by those two
// states, and cells ask each line to begin as the one before it ends.

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	maxClosedAnds = 4_000_000 // of one DAG; past that, rows that follow themselves are chained too
	maxLines      = 2_000     // of all chained rings
	// Up to jointStates in a slot, the rules of a chained ring share one automaton, as a circulation needs.
	jointStates = 2_000
	// A total that can do without is built in only if the automaton then has at most so many states in all slots.
	optionalSize = 200_000
)

// ringRules are those that run on across the border. Rings with the same rules share them.
type ringRules struct {
	sequences
	crossings []*crossing
	chained   bool
	allowed   []bool // for any of those rings

	automata    []*product.Automaton
	left        []*crossing // those that the automata lack
	isOfOneLine bool        // of a mixed ring
}

// A ring is the rows of a chained one, in order.
type ring struct {
	rules *ringRules
	rows  []int
	lines []*draft // of each row
}

func (r *ringRules) penalised() bool {
	return r.sequences.penalised() || slices.ContainsFunc(r.crossings, (*crossing).penalised)
}

func (b *builder) isChained(g *roster.Group) bool {
	cycle := b.problem.Model.Cycle
	return b.rotates(g) || cycle != roster.NoCycle && b.chainsAll
}

// rotates reports whether a group's rows are in a ring of several.
func (b *builder) rotates(g *roster.Group) bool {
	return b.problem.Model.Cycle == roster.Rotate && (g.Count > 1 || g.Continues || b.continued[g])
}

// shareRingRules takes from a draft what runs on across the border.
func (b *builder) shareRingRules(d *draft, crossings []*crossing) {
	rules := &ringRules{sequences: d.rules.sequences, crossings: crossings, chained: b.isChained(d.group)}
	key := fmt.Append(nil, rules.chained, rules.text)
	for _, c := range crossings {
		key = append(key, c.key...)
	}
	number, known := b.ringNumbers[string(key)]
	if !known {
		number = len(b.ringRules)
		b.ringNumbers[string(key)] = number
		rules.allowed = make([]bool, len(d.weights))
		b.ringRules = append(b.ringRules, rules)
	}
	d.rules.ring = b.ringRules[number]
	d.rules.sequences = sequences{text: fmt.Sprint("ring ", number)}
	for leaf, has := range allowed(d) {
		d.rules.ring.allowed[leaf] = d.rules.ring.allowed[leaf] || has
	}
}

// joinRing is for the rows in their order.
func (b *builder) joinRing(d *draft, member, row int) {
	p := b.problem
	if member == 0 && !d.group.Continues || p.Model.Cycle == roster.Repeat {
		p.rings = append(p.rings, &ring{rules: d.rules.ring})
	}
	last := p.rings[len(p.rings)-1]
	last.rows = append(last.rows, row)
	last.lines = append(last.lines, d)
}

// planRings makes the automata of all rings, and the frame that holds their states.
func (b *builder) planRings() error {
	p := b.problem
	if err := b.assembleRings(); err != nil {
		return err
	}
	for _, rules := range b.ringRules {
		for _, a := range rules.automata {
			p.Hopeless = p.Hopeless || len(a.Border()) == 0
			if rules.chained {
				p.Frame.Lead = max(p.Frame.Lead, len(rules.automata))
				p.Frame.Width = max(p.Frame.Width, len(a.Border()))
			}
		}
	}
	p.Frame.Trail = p.Frame.Lead
	if b.distinctDrafts()*p.Frame.Length()*p.Frame.Width > maxTeamLeaves {
		return fmt.Errorf("distinct groups × slots × the %d states at the border of a ring is past the limit of %d",
			p.Frame.Width, maxTeamLeaves)
	}
	for _, d := range b.drafts {
		if d.rules.ring != nil && !b.rotates(d.group) {
			d.team.Counters = append(d.team.Counters, b.wrappedCounters(d.rules.ring.left)...)
		}
	}
	return nil
}

// distinctDrafts counts lines that are alike once, since they share their weights.
func (b *builder) distinctDrafts() (count int) {
	kinds := map[int]bool{}
	for _, d := range b.drafts {
		if !d.team.isChained || !kinds[d.team.kind] {
			count++
		}
		kinds[d.team.kind] = true
	}
	return count
}

// assembleRings leaves in the builder just the rules that some draft then has.
func (b *builder) assembleRings() error {
	for _, r := range b.problem.rings {
		if r.isMixed() {
			if err := b.assembleMixed(r); err != nil {
				return err
			}
		}
	}
	b.ringRules = list.Distinct(list.Map(b.drafts, func(d *draft) *ringRules { return d.rules.ring }))
	b.ringRules = list.Only(b.ringRules, func(r *ringRules) bool { return r != nil })
	for _, rules := range b.ringRules {
		if !rules.isOfOneLine {
			if err := b.assembleRing(rules); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b *builder) newRingAssembly(slots int, r *ringRules) *assembly {
	lap := b.problem.Model.Slots
	a := &assembly{builder: b, empty: product.NewRing(slots, r.allowed), lap: lap, few: fewStates}
	if r.chained {
		a.few = jointStates
	}
	return a
}

func (b *builder) assembleRing(r *ringRules) error {
	slots := b.problem.Model.Slots
	a := b.newRingAssembly(slots, r)
	if err := a.addSequences(&r.sequences); err != nil {
		return err
	}
	for _, c := range list.Without(r.crossings, (*crossing).countsSlots) {
		if err := a.add(c.tally, maxStates); err != nil {
			return tooManyStates("in a ring, a total of runs or occasions", err)
		}
	}
	a.few = max(min(a.few, optionalSize/slots), fewStates)
	for _, c := range list.Only(r.crossings, (*crossing).countsSlots) {
		if c.tally.Range() >= int64(a.few) || a.add(c.tally, 2*a.few) != nil {
			r.left = append(r.left, c)
		}
	}
	if r.chained && b.problem.Model.Cycle == roster.Rotate {
		if err := checkCrossings(r.left); err != nil {
			return err
		}
	}
	r.automata = a.automata
	return b.ctx.Err()
}

// multiplyByRing returns a framed DAG, or nil if the rules leave no row.
func (b *builder) multiplyByRing(d *grammar.DAG, r *ringRules) (_ *grammar.DAG, err error) {
	frame := b.problem.Frame
	choices := slices.Repeat([]int{1}, frame.Lead)
	for i, a := range r.automata {
		if r.chained {
			choices[i] = max(len(a.Border()), a.Ends())
		} else if d, err = b.close(d, a); d == nil {
			return nil, err
		}
	}
	if frame.Lead > 0 {
		d = frame.Around(d, choices)
	}
	for i := 0; r.chained && i < len(r.automata) && d != nil; i++ {
		a := r.automata[i]
		d, err = product.WithAutomaton(b.ctx, d, a.In(frame, i, a.Border()), maxProductAnds)
	}
	return d, err
}

func (b *builder) close(d *grammar.DAG, a *product.Automaton) (*grammar.DAG, error) {
	border := a.Border()
	frame := product.Frame{Slots: d.Slots, Symbols: d.Symbols, Lead: 1, Trail: 1, Width: max(d.Symbols, len(border))}
	d, err := product.WithAutomaton(b.ctx, frame.Around(d, []int{len(border)}), a.In(frame, 0, border), maxClosedAnds)
	if d == nil {
		return nil, err
	}
	return frame.Close(b.ctx, d, maxClosedAnds)
}
