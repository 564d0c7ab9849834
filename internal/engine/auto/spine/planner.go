package spine

import (
	"iter"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Planner is scratch space for one goroutine.
type Planner struct {
	// Pay is what each leaf of the window earns, in the problem's units. The caller fills it in.
	Pay []float32
	// Stopped makes Improve settle for what it has. The caller may replace it.
	Stopped func() bool

	member *Member
	spine  *spine
	window Window
	effort int

	outside   []int64   // for each counter, what the row adds outside the window
	sumPrices []float64 // for each of the spine's sums, the duals of its counters that are not kept
	fine      float64   // for each unit past a hard end
	scale     float64   // of the whole-number values

	costs    []float32 // of the terminals
	values   []int32   // of the pieces
	corridor corridor
	band     band
	labels   labelSearch
	path     []int32
	open     []int32
}

// NewPlanner is for rows with that many leaves.
func NewPlanner(leaves int) *Planner {
	return &Planner{
		Pay: make([]float32, leaves), Stopped: func() bool { return false }, band: band{spare: map[int32][]int32{}},
	}
}

// TakeEffort returns the work since the last call, in about nanoseconds.
func (p *Planner) TakeEffort() int {
	effort := p.effort
	p.effort = 0
	return effort
}

// Improve returns a plan that differs from the member's only in the window and costs less after pay, or nil.
// A member without a plan always gets one, which may break counters. A legal plan only gives way to a legal one.
func (p *Planner) Improve(m *Member, w Window) *Plan {
	p.member, p.spine, p.window = m, m.team.spine, w
	if w.nudges {
		p.layCorridor()
	}
	p.findOutside()
	p.priceTerminals()
	p.lowerPieces()
	if !p.lowerSpine() {
		if m.Plan != nil {
			return nil
		}
		p.window.kept = none // the band has no path
		p.lowerSpine()
	}
	best, least := m.Plan, math.Inf(1)
	if best != nil {
		least = p.value(best)
	}
	consider := func(plan *Plan) {
		if best != nil && best.Broken == 0 && plan.Broken > 0 {
			return
		}
		if value := p.value(plan); value < least || best.Broken > 0 && plan.Broken == 0 {
			best, least = plan, value
		}
	}
	p.path = p.trace(p.path[:0])
	relaxed := p.replan(p.path)
	consider(relaxed)
	switch gap := p.gap(relaxed); {
	case m.Plan == nil && relaxed.Broken > 0 && m.team.isLong(w):
		best = p.mendEach(m, relaxed)
	case w.mends && m.team.isLong(w):
	case gap > 0:
		bound := p.value(relaxed) - gap
		p.forgetDerived()
		if m.Plan != nil {
			if path := p.cross(p.path); path != nil {
				consider(p.replan(path))
			}
		}
		if path := p.searchLabels((least - bound) * p.scale); path != nil {
			consider(p.replan(path))
		}
		p.moveDuals(relaxed, least-bound)
	}
	if best == m.Plan {
		return nil
	}
	best.busy = p.spine.busySteps(best.steps)
	return best
}

func (p *Planner) findOutside() {
	team, plan := p.member.team, p.member.Plan
	p.outside = append(p.outside[:0], make([]int64, len(team.counters))...)
	if plan == nil || p.window.firstStep == 0 && p.window.endStep == len(plan.steps) {
		return
	}
	inside := make([]int64, len(p.spine.sums))
	for _, s := range plan.steps[p.window.firstStep:p.window.endStep] {
		for _, e := range p.spine.amounts[p.spine.arcs[s.arc].amounts] {
			inside[e.Sum] += e.Amount
		}
	}
	for i, c := range team.counters {
		p.outside[i] = plan.sums[i] - inside[c.sum]
	}
}

// charge is a counter's cost, with a fine in place of its hard ends.
func (p *Planner) charge(i int, sum int64) float64 {
	c := &p.member.team.counters[i]
	legal := c.Cost.Nearest(sum)
	if legal == sum {
		return float64(c.Cost.At(sum))
	}
	return float64(c.Cost.At(legal)) + p.fine*(1+float64(c.Cost.Outside(sum))/float64(max(c.longest, 1)))
}

// value is what a plan costs, less its pay in the window.
func (p *Planner) value(plan *Plan) float64 {
	value := float64(plan.weight)
	for slot := range p.window.FreeSlots() {
		value -= float64(p.Pay[slot*p.spine.symbols+int(plan.Row[slot])])
	}
	for i, sum := range plan.sums {
		value += p.charge(i, sum)
	}
	return value
}

// priceTerminals also chooses the fine, and a scale at which no path's value can pass finite.
func (p *Planner) priceTerminals() {
	s, w, team := p.spine, p.window, p.member.team
	p.sumPrices = append(p.sumPrices[:0], make([]float64, len(s.sums))...)
	priced := false
	for i, c := range team.counters {
		if i != w.kept && p.member.duals[i] != 0 {
			p.sumPrices[c.sum] += p.member.duals[i]
			priced = true
		}
	}
	p.costs = slices.Grow(p.costs[:0], int(s.terminals()))[:s.terminals()]
	var plain, total float32 // bounds on any path, without and with the counters' prices
	for slot := range w.FreeSlots() {
		var plainest, greatest float32
		for leaf := slot * s.symbols; leaf < (slot+1)*s.symbols; leaf++ {
			if weight := team.team.Weights[leaf]; weight < grammar.Infinite {
				cost := float32(weight) - p.Pay[leaf]
				plainest = furthest(plainest, cost)
				if priced {
					cost += p.priceOf(s.leafAmounts[leaf])
				}
				greatest = furthest(greatest, cost)
				p.costs[leaf] = cost
			}
		}
		plain += plainest
		total += greatest
	}
	var dearestMark float32
	for i, c := range s.constants {
		p.costs[int(s.leaves())+i] = float32(c.weight) + p.priceOf(c.amounts)
		dearestMark = furthest(dearestMark, p.priceOf(c.amounts))
	}
	ruleWeights := 0.0
	if len(s.constants) > 1 {
		ruleWeights = float64(team.team.Heaviest)
	}
	p.fine = 1 + float64(plain) + ruleWeights + team.dearest
	p.scale = finite / 2 / (float64(total+dearestMark*float32(w.To-w.From)) + p.fine*p.member.fines())
	p.scaleTerminals()
}

func furthest(size, value float32) float32 {
	if value > size {
		return value
	}
	if -value > size {
		return -value
	}
	return size
}

func (p *Planner) priceOf(entries []entry) (price float32) {
	for _, e := range entries {
		price += float32(p.sumPrices[e.Sum] * float64(e.Amount))
	}
	return price
}

func (p *Planner) scaleTerminals() {
	s, w := p.spine, p.window
	pieces := int(s.terminals()) + len(s.firstAnd) - 1
	p.values = slices.Grow(p.values[:0], pieces)[:pieces]
	scale := float32(p.scale)
	weights := p.member.team.team.Weights
	leaves := p.values[w.From*s.symbols : w.To*s.symbols]
	for i := range leaves {
		leaves[i] = infinite
	}
	if w.nudges { // a slot that is not free keeps its symbol
		for slot := w.From; slot < w.To; slot++ {
			p.values[slot*s.symbols+int(p.member.Plan.Row[slot])] = 0
		}
	}
	for slot := range w.FreeSlots() {
		for leaf := slot * s.symbols; leaf < (slot+1)*s.symbols; leaf++ {
			if weights[leaf] < grammar.Infinite {
				p.values[leaf] = int32(p.costs[leaf] * scale)
			}
		}
		p.effort += 6 * s.symbols
	}
	for i := s.leaves(); i < s.terminals(); i++ {
		p.values[i] = int32(min(p.costs[i]*scale, infinite))
	}
	p.effort += len(leaves)/2 + 30*(w.To-w.From) + 10*s.slots // with the plan that is made of it
}

// lowerPieces is the l pass. Pieces that begin before the window get values that mean nothing, and are not used.
func (p *Planner) lowerPieces() {
	s := p.spine
	p.lowerOrs(0, s.endingBy[0]) // those of constants alone
	if p.window.nudges {
		p.lowerNear()
	} else {
		p.lowerOrs(s.endingBy[p.window.From], s.endingBy[p.window.To])
	}
}

// lowerOrs has one loop and no branch to mispredict: it stores a node's least value so far after each of its Ands.
func (p *Planner) lowerOrs(first, end int32) {
	s := p.spine
	ands := s.ands[s.firstAnd[first]:s.firstAnd[end]]
	values := p.values
	least, owner := int32(infinite), int32(none)
	for _, a := range ands {
		if a.owner != owner {
			least = infinite
		}
		owner = a.owner
		least = min(least, values[a.left]+values[a.right])
		values[owner] = least
	}
	p.effort += len(ands)
}

// derive yields the terminals of a piece's least derivation.
func (p *Planner) derive(piece int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		p.open = append(p.open[:0], piece)
		for len(p.open) > 0 {
			piece := p.open[len(p.open)-1]
			p.open = p.open[:len(p.open)-1]
			if piece < p.spine.terminals() {
				if !yield(piece) {
					return
				}
				continue
			}
			for _, a := range p.spine.andsOf(piece) {
				if p.values[a.left]+p.values[a.right] == p.values[piece] {
					p.open = append(p.open, a.left, a.right)
					break
				}
			}
		}
	}
}
