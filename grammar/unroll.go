package grammar

// Unrolling runs a top-down parser over all rows at once. Its stacks at each boundary are the states of an automaton.
// Left recursion is parsed from its left corner, so it becomes a loop. A variable that is short, or that is embedded
// in itself, is not expanded: a step takes its node as written. That is always right, so only size rests on the choice.

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/heap"

type unroller struct {
	*recursion
	pieces *compiler
	short  int // the most slots of a variable that stays a piece
	budget *budget

	stacks    *stackTable
	automaton *automaton
	states    map[placedStack]state
	stackOf   []stack // of each state

	boundary int32
	open     heap.Min[int64, stack]
	reached  []state // for each stack, the last state that led to it without taking a slot
	steps    []step
}

type placedStack struct {
	stack    stack
	boundary int32
}

// unroll returns nil if that would pass the budget, or if the compiler of the pieces has an error.
func unroll(pieces *compiler, r *recursion, short int, b *budget) *automaton {
	slots := pieces.dag.Slots
	u := &unroller{
		recursion: r, pieces: pieces, short: short, budget: b,
		stacks: newStackTable(pieces.lengths, slots), automaton: newAutomaton(slots), states: map[placedStack]state{},
	}
	if start := u.push(pieces.form.start, noOwner, finished); start != stuck {
		u.stateOf(start, 0)
	}
	for boundary := range u.automaton.layers {
		u.boundary = int32(boundary)
		pieces.mostAnds = min(b.reach(boundary), maxAnds)
		for _, s := range u.automaton.layers[boundary] {
			if !u.addSteps(s) {
				return nil
			}
		}
	}
	return u.automaton
}

func (u *unroller) stateOf(rest stack, boundary int32) state {
	key := placedStack{u.stacks.aged(rest, boundary), boundary}
	s, known := u.states[key]
	if !known {
		s = u.automaton.addState(int(boundary))
		u.states[key] = s
		u.stackOf = append(u.stackOf, key.stack)
	}
	return s
}

// addSteps visits the stacks that a state leads to without taking a slot, cheapest first.
func (u *unroller) addSteps(from state) (ok bool) {
	u.steps = nil
	u.reach(u.stackOf[from], 0)
	for u.open.Len() > 0 {
		weight, rest := u.open.Pop()
		for len(u.reached) <= int(rest) {
			u.reached = append(u.reached, noState)
		}
		if u.reached[rest] == from {
			continue
		}
		u.reached[rest] = from
		if rest == finished {
			u.automaton.final[from] = weight
			continue
		}
		u.perform(u.stacks.entries[rest].task, weight)
		u.pieces.spend(1)
		if !u.budget.spend(1) || u.pieces.err != nil {
			return false
		}
	}
	u.automaton.steps[from] = u.steps
	return true
}

func (u *unroller) reach(rest stack, weight int64) {
	if u.stacks.fits(rest, u.boundary) {
		u.open.Push(min(weight, tooHeavy), rest)
	}
}

func (u *unroller) perform(t task, weight int64) {
	switch t.kind {
	case derive:
		u.derive(t.variable, t.below, weight)
	case climb:
		u.climb(t, weight)
	case check:
		if t.guard == nil || t.guard.End.Has(int(u.boundary)) {
			u.reach(t.below, weight)
		}
	}
}

func (u *unroller) derive(v variable, below stack, weight int64) {
	if top := u.stacks.entries[below]; top.loops() && top.goal == v {
		below = top.below // the variable has those rounds itself
	}
	form, corner := u.pieces.form, u.corners[v]
	switch {
	case v < form.empty || u.pieces.lengths[v].Max <= u.short || u.isEmbedded(v, below):
		u.takePiece(v, below, weight)
	case corner == nil:
		for i := range form.productions[v] {
			u.begin(use{v, &form.productions[v][i]}, below, weight)
		}
	default:
		origin := int32(noOrigin)
		if corner.placed {
			origin = u.boundary
		}
		for _, base := range corner.bases {
			u.begin(base, u.pushClimb(base.head, v, origin, below), weight)
		}
	}
}

// isEmbedded reports whether a stack has work left from the recursion that a variable is part of.
func (u *unroller) isEmbedded(v variable, below stack) bool {
	top := &u.stacks.entries[below]
	for top.kind == check || top.loops() && u.corners[v] == nil {
		top = &u.stacks.entries[top.below]
	}
	return top.owner == u.component[v]
}

func (u *unroller) takePiece(v variable, below stack, weight int64) {
	from, lengths, rest := int(u.boundary), u.pieces.lengths[v], u.stacks.entries[below]
	if empty := u.pieces.plusEmpty(weight, v, from); empty < Infinite {
		u.reach(below, empty)
	}
	first := max(from+max(lengths.Min, 1), int(rest.earliest))
	last := min(from+lengths.Max, int(rest.latest))
	for to := first; to <= last && u.budget.spend(1); to++ {
		if piece := u.pieces.node(v, from, to); piece != None {
			u.steps = append(u.steps, step{piece, u.stateOf(below, int32(to)), weight})
		}
	}
}

func (u *unroller) begin(p use, below stack, weight int64) {
	u.reach(u.push(p.left, noOwner, u.afterLeft(p, u.boundary, below)), weight+p.weight)
}

func (u *unroller) climb(t task, weight int64) {
	if t.variable == t.goal {
		u.reach(t.below, weight)
	}
	for _, p := range u.rises[t.variable] {
		u.reach(u.afterLeft(p, t.origin, u.pushClimb(p.head, t.goal, t.origin, t.below)), weight+p.weight)
	}
}

// afterLeft pushes what follows the left side of a production that begins at the origin.
func (u *unroller) afterLeft(p use, origin int32, below stack) stack {
	if guard := p.guard; guard != nil {
		if guard.Start != nil && !guard.Start.Has(int(origin)) {
			return stuck
		}
		t := task{kind: check, last: u.stacks.slots}
		if guard.Len != nil {
			t.first = origin + int32(min(guard.Len.Min, int(u.stacks.slots)+1))
			t.last = origin + int32(min(guard.Len.Max, int(u.stacks.slots)))
		}
		if guard.End != nil {
			t.guard = guard
		}
		below = u.stacks.pushCheck(t, below, u.boundary)
	}
	return u.push(p.right, u.component[p.head], below)
}

func (u *unroller) push(v variable, owner int32, below stack) stack {
	if v == u.pieces.form.empty {
		return below
	}
	return u.stacks.push(task{kind: derive, variable: v, owner: owner}, below)
}

// pushClimb takes the steps that leave no choice, so that a loop is seen to be one.
func (u *unroller) pushClimb(from, goal variable, origin int32, below stack) stack {
	for from != goal && len(u.rises[from]) == 1 {
		p := u.rises[from][0]
		if p.right != u.pieces.form.empty || p.weight > 0 || p.guard != nil {
			break
		}
		from = p.head
	}
	return u.stacks.push(task{kind: climb, variable: from, goal: goal, origin: origin, owner: u.component[goal]}, below)
}
