package grammar

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// An automaton is unrolled over the slots, so each state stands at one boundary. The start is the one at boundary 0.
type automaton struct {
	layers [][]state       // for each boundary
	steps  [][]step        // of each state
	final  map[state]int64 // the states that accept, all in the last layer, with their weights
}

type state int32

const noState state = -1

// A step takes a leaf or a longer piece.
type step struct {
	piece  Node
	to     state
	weight int64
}

func compareLabels(a, b step) int {
	return cmp.Or(cmp.Compare(a.piece, b.piece), cmp.Compare(a.weight, b.weight))
}

func compareSteps(a, b step) int { return cmp.Or(compareLabels(a, b), cmp.Compare(a.to, b.to)) }

// distinct sorts some steps, and drops those that repeat.
func distinct(steps []step) []step {
	slices.SortFunc(steps, compareSteps)
	return slices.Compact(steps)
}

func keyOfSteps(steps []step) string {
	key := make([]byte, 0, 8*len(steps))
	for _, s := range steps {
		key = binary.AppendUvarint(key, uint64(s.piece))
		key = binary.AppendUvarint(key, uint64(s.to))
		key = binary.AppendUvarint(key, uint64(s.weight))
	}
	return string(key)
}

func newAutomaton(slots int) *automaton {
	return &automaton{layers: make([][]state, slots+1), final: map[state]int64{}}
}

func (a *automaton) addState(boundary int) state {
	s := state(len(a.steps))
	a.steps = append(a.steps, nil)
	a.layers[boundary] = append(a.layers[boundary], s)
	return s
}

func (a *automaton) size() (steps int) {
	for _, some := range a.steps {
		steps += len(some)
	}
	return steps
}

// merged joins the states that go on alike, and drops those that cannot go on. That minimises a deterministic one.
// The result has one final state, of weight 0, and numbers each state after those that it leads to.
func (a *automaton) merged() *automaton {
	slots := len(a.layers) - 1
	merged := newAutomaton(slots)
	end := merged.addState(slots)
	merged.final[end] = 0
	names := slices.Repeat([]state{noState}, len(a.steps))
	for s := range a.final {
		names[s] = end
	}
	for boundary, layer := range slices.Backward(a.layers[:slots]) {
		known := map[string]state{}
		for _, s := range layer {
			steps := a.renamedSteps(s, names)
			if len(steps) == 0 {
				continue
			}
			key := keyOfSteps(steps)
			if _, ok := known[key]; !ok {
				known[key] = merged.addState(boundary)
				merged.steps[known[key]] = steps
			}
			names[s] = known[key]
		}
	}
	return merged
}

func (a *automaton) renamedSteps(from state, names []state) []step {
	steps := make([]step, 0, len(a.steps[from]))
	for _, s := range a.steps[from] {
		if names[s.to] != noState {
			steps = append(steps, step{s.piece, names[s.to], min(s.weight+a.final[s.to], tooHeavy)})
		}
	}
	return distinct(steps)
}

// deterministic is the subset construction, for a merged automaton with a start. A step's weight is part of its label,
// so only choices between weights remain. It returns nil if it would pass the budget.
func (a *automaton) deterministic(pieces *DAG, b *budget) *automaton {
	slots := len(a.layers) - 1
	result := newAutomaton(slots)
	subsets := [][]step{{{to: a.layers[0][0]}}} // each as the steps that first led to it
	result.addState(0)
	known := map[string]state{}
	stateOf := func(alike []step) state {
		var key []byte
		for _, s := range alike {
			key = binary.AppendUvarint(key, uint64(s.to))
		}
		if _, ok := known[string(key)]; !ok {
			known[string(key)] = result.addState(int(pieces.Span(alike[0].piece).End))
			subsets = append(subsets, alike)
		}
		return known[string(key)]
	}
	for boundary := range slots {
		b.reach(boundary)
		for _, from := range result.layers[boundary] {
			var steps []step
			for _, member := range subsets[from] {
				steps = append(steps, a.steps[member.to]...)
			}
			subsets[from] = nil
			if !b.spend(len(steps)) {
				return nil
			}
			for steps = distinct(steps); len(steps) > 0; {
				alike := leadingAlike(steps)
				steps = steps[len(alike):]
				to := stateOf(alike)
				result.steps[from] = append(result.steps[from], step{alike[0].piece, to, alike[0].weight})
			}
		}
	}
	result.final[result.layers[slots][0]] = 0
	return result
}

// leadingAlike returns the first steps that have one label.
func leadingAlike(steps []step) []step {
	count := 1
	for count < len(steps) && compareLabels(steps[0], steps[count]) == 0 {
		count++
	}
	return steps[:count]
}

// addTo makes a node of each state of a merged automaton. The builder must have its pieces.
func (a *automaton) addTo(out *Builder) {
	slots := len(a.layers) - 1
	nodes := make([]Node, len(a.steps))
	nodes[a.layers[slots][0]] = out.dag.Empty()
	var ands []And
	for boundary, layer := range slices.Backward(a.layers[:slots]) {
		for _, from := range layer {
			ands = ands[:0]
			for _, s := range a.steps[from] {
				ands = append(ands, And{s.piece, nodes[s.to], s.weight})
			}
			nodes[from] = out.Add(Span{int32(boundary), int32(slots), -1}, ands...)
		}
	}
}
