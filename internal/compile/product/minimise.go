package product

import (
	"context"
	"slices"
)

// minimise merges the states that go on alike, and drops those that cannot go on.
func (a *Automaton) minimise(ctx context.Context, finalStates int) error {
	layers, names, err := a.minimised(ctx, make([]int32, finalStates))
	if err != nil {
		return err
	}
	a.layers = layers
	for past, state := range a.starts {
		a.starts[past] = names[state]
	}
	return nil
}

// minimised goes from right to left. Given the new names of the last states, it returns those of the first.
func (a *Automaton) minimised(ctx context.Context, last []int32) (layers [][]transition, first []int32, err error) {
	type task struct {
		layer   layerID
		renamed int32
		isFirst bool
	}
	type result struct {
		merged []transition
		names  []int32
		number int32 // of the names
	}
	var rows lists[transition]
	var namings lists[int32]
	namings.reset(len(a.layers))
	done := map[task]result{} // layers that are shared stay so
	after := result{names: last, number: unnumbered}
	layers = make([][]transition, len(a.layers))
	for slot, layer := range slices.Backward(a.layers) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		t := task{idOf(layer), after.number, slot == 0 && !a.isRing}
		here, known := done[t]
		if !known {
			here.names = a.mergeStates(&rows, layer, after.names, t.isFirst)
			here.merged = slices.Clone(rows.items)
			here.number = unnumbered
		}
		if !known && len(namings.items) < maxRemembered {
			here.number, _ = namings.number(here.names, hashOfNames(here.names))
			if t.renamed != unnumbered {
				done[t] = here
			}
		}
		layers[slot] = here.merged
		after = here
	}
	return layers, after.names, nil
}

func hashOfNames(names []int32) (hash uint64) {
	for _, name := range names {
		hash = mix(hash, name, 0, 0)
	}
	return hash
}

// mergeStates leaves a layer's distinct rows in rows, and returns the new name of each state, given those of the next
// layer. A start stays in any case.
func (a *Automaton) mergeStates(rows *lists[transition], layer []transition, renamed []int32, isFirst bool) []int32 {
	names := make([]int32, len(layer)/a.classes)
	rows.reset(len(names))
	row := make([]transition, a.classes)
	for state := range names {
		alive := isFirst
		var hash uint64
		for class, t := range layer[state*a.classes:][:a.classes] {
			if t.to == nowhere || renamed[t.to] == nowhere {
				t = transition{to: nowhere}
			} else {
				t.to = renamed[t.to]
				alive = true
			}
			row[class] = t
			hash = mix(hash, t.to, int32(t.mark), t.weight)
		}
		names[state] = nowhere
		if alive {
			names[state], _ = rows.number(row, hash)
		}
	}
	return names
}
