package product

import (
	"context"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// ErrTooManyStates says that an automaton would pass its limit.
var ErrTooManyStates = errors.New("too many states")

// maxTransitions bounds an automaton over all its slots.
const maxTransitions = 50_000_000

// A Machine reads a row from left to right. It begins in the state "", and charges all that is due by the last slot.
type Machine interface {
	// Kind is the same for symbols that the machine does not tell apart.
	Kind(symbol grammar.Symbol) string
	Step(slot int, from string, symbol grammar.Symbol) (step Outcome, legal bool)
}

// An Outcome is what a machine does in one slot.
type Outcome struct {
	To     string
	Weight int64
	Sums   []int32 // those that rise by 1
	GaveUp bool    // the step was too much work, and the rest means nothing
}

// An Automaton is some machines together, unrolled over the slots and minimised.
// It has one state before the first slot and one after the last.
type Automaton struct {
	marks   *Marks
	allowed []bool // for each leaf
	classOf []int  // for each symbol
	classes int
	layers  [][]transition // for each slot, by state and then class
}

type transition struct {
	to     int32 // or nowhere
	mark   Mark
	weight int64
}

const nowhere = -1

// NewAutomaton returns the one that accepts every row of allowed leaves.
func NewAutomaton(slots int, allowed []bool, marks *Marks) *Automaton {
	a := &Automaton{marks: marks, allowed: allowed, classOf: make([]int, len(allowed)/slots), classes: 1}
	for range slots {
		a.layers = append(a.layers, []transition{{}})
	}
	return a
}

// Width returns the most states that one slot has.
func (a *Automaton) Width() (width int) {
	for _, layer := range a.layers {
		width = max(width, len(layer)/a.classes)
	}
	return width
}

func (a *Automaton) at(slot int, from int32, symbol grammar.Symbol) transition {
	return a.layers[slot][int(from)*a.classes+a.classOf[symbol]]
}

// A class is symbols that are not told apart.
type class = []grammar.Symbol

// A joint state is one of an automaton and one of a machine.
type joint struct {
	old int32
	own string
}

// With returns the automaton that also has a machine. Before it is minimised, no slot may have more states than most.
func (a *Automaton) With(ctx context.Context, m Machine, most int) (*Automaton, error) {
	joined := &Automaton{marks: a.marks, allowed: a.allowed}
	members := joined.refine(a.classOf, m)
	states := []joint{{}}
	size := 0
	for slot := range a.layers {
		size += len(states) * joined.classes
		if len(states) > most || size > maxTransitions {
			return nil, ErrTooManyStates
		}
		layer, next, err := a.unrollSlot(ctx, m, slot, states, members)
		if err != nil {
			return nil, err
		}
		joined.layers = append(joined.layers, layer)
		states = next
	}
	if err := joined.minimise(ctx, len(states)); err != nil {
		return nil, err
	}
	return joined, nil
}

// refine splits the classes by what a machine tells apart, and returns the symbols of each.
func (a *Automaton) refine(classOf []int, m Machine) (members []class) {
	numbers := map[joint]int{}
	for symbol := range grammar.Symbol(len(classOf)) {
		kind := joint{int32(classOf[symbol]), m.Kind(symbol)}
		if _, known := numbers[kind]; !known {
			numbers[kind] = len(members)
			members = append(members, nil)
		}
		a.classOf = append(a.classOf, numbers[kind])
		members[numbers[kind]] = append(members[numbers[kind]], symbol)
	}
	a.classes = len(members)
	return members
}

// unrollSlot returns the transitions and the next states.
func (a *Automaton) unrollSlot(
	ctx context.Context, m Machine, slot int, states []joint, members []class,
) (layer []transition, next []joint, err error) {
	layer = slices.Repeat([]transition{{to: nowhere}}, len(states)*len(members))
	numbers := make(map[joint]int32, len(states))
	for class, symbols := range members {
		isAllowed := func(symbol grammar.Symbol) bool { return a.allowed[slot*len(a.classOf)+int(symbol)] }
		if !slices.ContainsFunc(symbols, isAllowed) {
			continue
		}
		for i, from := range states {
			old := a.at(slot, from.old, symbols[0])
			if old.to == nowhere {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			step, legal := m.Step(slot, from.own, symbols[0])
			if step.GaveUp {
				return nil, nil, ErrTooManyStates
			}
			if !legal {
				continue
			}
			to, known := numbers[joint{old.to, step.To}]
			if !known {
				to = int32(len(next))
				next = append(next, joint{old.to, step.To})
				numbers[next[to]] = to
			}
			weight := min(old.weight+step.Weight, grammar.Infinite)
			layer[i*len(members)+class] = transition{to, a.marks.of(old.mark, step.Sums), weight}
		}
	}
	return layer, next, nil
}

// minimise goes from right to left. It merges the states that go on alike, and drops those that cannot go on.
func (a *Automaton) minimise(ctx context.Context, finalStates int) error {
	renamed := make([]int32, finalStates)
	var key []byte
	for slot, layer := range slices.Backward(a.layers) {
		if err := ctx.Err(); err != nil {
			return err
		}
		numbers := map[string]int32{}
		var merged []transition
		var names []int32
		for row := range slices.Chunk(layer, a.classes) {
			key = key[:0]
			alive := slot == 0 // the first state stays in any case
			for class, t := range row {
				if t.to == nowhere || renamed[t.to] == nowhere {
					row[class] = transition{to: nowhere}
					continue
				}
				alive = true
				row[class].to = renamed[t.to]
				for _, n := range [...]int64{int64(class), int64(row[class].to), int64(t.mark), t.weight} {
					key = binary.AppendVarint(key, n)
				}
			}
			name, known := numbers[string(key)]
			switch {
			case !alive:
				name = nowhere
			case !known:
				name = int32(len(numbers))
				numbers[string(key)] = name
				merged = append(merged, row...)
			}
			names = append(names, name)
		}
		a.layers[slot] = merged
		renamed = names
	}
	return nil
}
