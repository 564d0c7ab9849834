package spine

import (
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Plan is a row with its path. It never changes.
type Plan struct {
	Row roster.Row
	// Cost is that of this derivation, with each counter moved within its hard ends.
	Cost int64
	// Broken is how many counters are past those ends.
	Broken int64

	weight int64 // of the steps
	steps  []step
	busy   []int   // those of the steps that add to a counter; listed once Improve has chosen the plan
	sums   []int64 // of the team's counters
}

// A step is an arc of a path, with the node that it leaves and the weight of its derivation.
type step struct {
	node, arc int32
	weight    int64
}

// A Member is one employee, as planned so far.
type Member struct {
	Plan *Plan // nil at first

	team  *Team
	duals []float64 // of the counters; a positive one holds the sum down
}

// NewMember returns one without a plan.
func (t *Team) NewMember() *Member { return &Member{team: t, duals: make([]float64, len(t.counters))} }

// A Window is the part of a row that is planned anew, from one boundary to another.
type Window struct {
	Span
	Free []Span // the slots whose symbols may change

	nudges bool
	jumps  []run   // over its steps
	shifts []shift // of the old plan, if it does

	firstStep, endStep int   // of the old plan
	first, last        int32 // nodes
	kept               int   // the counter that the vectors keep, or none
	mends              bool  // the old plan breaks that counter, so it is no guide to the band
}

// FreeSlots yields them in order.
func (w *Window) FreeSlots() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, free := range w.Free {
			for slot := free.From; slot < free.To; slot++ {
				if !yield(slot) {
					return
				}
			}
		}
	}
}

// longestKept is the most that a step may add to a counter that is kept as a vector.
const longestKept = 128

func (t *Team) canKeep(c *counter) bool { return t.spine.fixed[c.sum] && c.longest <= longestKept }

// keepable returns the counter that is best kept as a vector in a slot, or none.
func (t *Team) keepable(slot int32) (best int) {
	best = none
	for i := range t.counters {
		c := &t.counters[i]
		fits := t.canKeep(c) && c.from <= slot && slot < c.to
		if fits && (best == none || c.harderToPrice(&t.counters[best])) {
			best = i
		}
	}
	return best
}

// harderToPrice prefers a counter with a hard minimum, and then the wider one.
func (c *counter) harderToPrice(other *counter) bool {
	if hasMin := c.Cost.Min() > 0; hasMin != (other.Cost.Min() > 0) {
		return hasMin
	}
	return c.Most > other.Most
}

// fines returns how many of them a Planner's values must have room for.
func (m *Member) fines() float64 {
	if m.Plan != nil && m.Plan.Broken == 0 {
		return 1
	}
	return 16
}

// busySteps lists the steps that add to a counter.
func (s *spine) busySteps(steps []step) (busy []int) {
	for i, step := range steps {
		if s.arcs[step.arc].amounts != 0 {
			busy = append(busy, i)
		}
	}
	return busy
}

// windowSteps returns how many of a plan's busy steps a window has. Its vectors should stay in the cache.
func (s *spine) windowSteps(busy int, nudges bool) int {
	if nudges {
		return s.tuning.NudgedSteps
	}
	return min(max(busy*s.tuning.WindowArcs/len(s.arcs), s.tuning.FewestSteps), s.tuning.MostSteps)
}

// Windows returns about how many it takes to plan the whole row anew.
func (m *Member) Windows(nudges bool) int {
	if m.Plan == nil || m.team.rationed {
		return 1
	}
	busy := len(m.Plan.busy)
	steps := m.team.spine.windowSteps(busy, nudges)
	return max(1, (busy+steps/2)/steps)
}

// Window draws one. It may be for a nudge only if CanNudge.
func (m *Member) Window(random *rand.Rand, nudges bool) Window {
	s := m.team.spine
	w := Window{Span: Span{To: s.slots}, Free: []Span{{To: s.slots}}, last: s.end()}
	if m.Plan != nil {
		w = m.between(m.drawSteps(random, nudges))
	}
	if nudges {
		w = m.nudged(w)
	}
	w.kept = m.team.keepable(int32(w.From + random.IntN(max(w.To-w.From, 1)))) // steps may have no slots
	if w.kept == none {
		w.kept = m.team.keepable(int32(w.From+w.To) / 2)
	}
	return w
}

// drawSteps chooses those of the plan that a window has.
func (m *Member) drawSteps(random *rand.Rand, nudges bool) (first, end int) {
	end = len(m.Plan.steps)
	busy := m.Plan.busy
	windowSteps := m.team.spine.windowSteps(len(busy), nudges)
	spare := len(busy) - windowSteps
	if spare <= windowSteps/2 || m.team.rationed && random.Float64() < m.team.spine.tuning.WholeRow {
		return 0, end
	}
	// The row's ends get their turn as often as its middle.
	skipped := min(max(random.IntN(len(busy))-windowSteps/2, 0), spare)
	if skipped > 0 {
		first = busy[skipped-1] + 1
	}
	if skipped < spare {
		end = busy[skipped+windowSteps]
	}
	return first, end
}

// between returns the window that has some steps of the plan.
func (m *Member) between(first, end int) Window {
	s, steps := m.team.spine, m.Plan.steps
	w := Window{firstStep: first, endStep: end, first: steps[first].node, last: s.end()}
	if end < len(steps) {
		w.last = steps[end].node
	}
	w.From, w.To = int(s.starts[w.first]), int(s.starts[w.last])
	w.Free = []Span{w.Span}
	return w
}

// replan returns the plan that has a path in the window.
func (p *Planner) replan(path []int32) *Plan {
	s, w, old := p.spine, p.window, p.member.Plan
	plan := &Plan{Row: make(roster.Row, s.slots), steps: make([]step, 0, len(path))}
	if old != nil {
		copy(plan.Row, old.Row)
	}
	node := w.first
	for _, arc := range path {
		taken := step{node: node, arc: arc}
		for terminal := range p.derive(s.arcs[arc].piece) {
			if terminal < s.leaves() {
				plan.Row[int(terminal)/s.symbols] = grammar.Symbol(int(terminal) % s.symbols)
				taken.weight += p.member.team.team.Weights[terminal]
			} else {
				taken.weight += s.constants[terminal-s.leaves()].weight
			}
		}
		plan.steps = append(plan.steps, taken)
		node = s.arcs[arc].next
	}
	if old != nil {
		plan.steps = slices.Concat(old.steps[:w.firstStep], plan.steps, old.steps[w.endStep:])
	}
	p.addUp(plan)
	return plan
}

// addUp works out a plan's sums from its row, so they are exact whatever the search assumed.
func (p *Planner) addUp(plan *Plan) {
	t, old := p.member.team, p.member.Plan
	for _, s := range plan.steps {
		plan.weight += s.weight
	}
	plan.Cost = plan.weight
	plan.sums = make([]int64, len(t.counters))
	for i := range t.counters {
		c := &t.counters[i]
		switch {
		case c.Sum.Weight:
			plan.sums[i] = plan.weight
		case old != nil && (c.slots.Max < p.window.From || c.slots.Min >= p.window.To):
			plan.sums[i] = old.sums[i]
		default:
			plan.sums[i] = c.Sum.Of(t.team.DAG, plan.Row)
		}
		plan.Cost += c.Cost.At(c.Cost.Nearest(plan.sums[i]))
		if c.Cost.Outside(plan.sums[i]) > 0 {
			plan.Broken++
		}
	}
}
