package product

// Patterns soon settle: the same states meet the same slots again, at once or a day later. Such slots share one layer,
// so a long row costs little more than a short one, and an automaton that is too large is known to be so early.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Timed machine steps alike in all slots of one timing.
type Timed interface {
	Timing(slot int) string
}

const (
	// maxRemembered bounds the states that are kept in the hope that they come again.
	maxRemembered = 1_000_000
	unnumbered    = -1
)

// A layerID is the same for slots that share a layer.
type layerID *transition

func idOf(layer []transition) layerID {
	if len(layer) == 0 {
		return nil
	}
	return &layer[0]
}

// An unroller joins a machine to an automaton, slot by slot.
type unroller struct {
	old     *Automaton
	machine Machine
	members []class

	numbers    map[string]int32 // of lists of states
	remembered int              // states in those
	known      map[situation]unrolled
}

// A front is the states at a boundary.
type front struct {
	states []joint
	number int32 // or unnumbered
}

// A situation is all that a layer depends on.
type situation struct {
	front           int32
	old             layerID
	allowed, timing string
}

type unrolled struct {
	layer []transition
	next  front
}

func (u *unroller) unroll(ctx context.Context, slot int, from front) (unrolled, error) {
	if err := ctx.Err(); err != nil {
		return unrolled{}, err
	}
	allowed := u.allowedClasses(slot)
	timed, isTimed := u.machine.(Timed)
	here := situation{front: from.number, old: idOf(u.old.layers[slot]), allowed: string(allowed)}
	if isTimed {
		here.timing = timed.Timing(slot)
	}
	if result, known := u.known[here]; known {
		return result, nil
	}
	layer, next, err := u.step(ctx, slot, from.states, allowed)
	result := unrolled{layer, front{next, unnumbered}}
	if err != nil || !isTimed || u.remembered > maxRemembered {
		return result, err
	}
	result.next.number = u.number(next)
	if from.number != unnumbered {
		u.known[here] = result
	}
	return result, nil
}

// allowedClasses has a 1 for each class of which the slot may hold a symbol.
func (u *unroller) allowedClasses(slot int) []byte {
	allowed := make([]byte, len(u.members))
	isAllowed := func(symbol grammar.Symbol) bool { return u.old.allowed[slot*len(u.old.classOf)+int(symbol)] }
	for class, symbols := range u.members {
		if slices.ContainsFunc(symbols, isAllowed) {
			allowed[class] = 1
		}
	}
	return allowed
}

func (u *unroller) number(states []joint) int32 {
	u.remembered += len(states)
	var key []byte
	for _, s := range states {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(s.old)), int64(len(s.own)))
		key = append(key, s.own...)
	}
	number, known := u.numbers[string(key)]
	if !known {
		number = int32(len(u.numbers))
		u.numbers[string(key)] = number
	}
	return number
}

// step returns the transitions and the next states.
func (u *unroller) step(
	ctx context.Context, slot int, states []joint, allowed []byte,
) (layer []transition, next []joint, err error) {
	layer = slices.Repeat([]transition{{to: nowhere}}, len(states)*len(u.members))
	numbers := make(map[joint]int32, len(states))
	next = make([]joint, 0, len(states))
	for class, symbols := range u.members {
		if allowed[class] == 0 {
			continue
		}
		for i, from := range states {
			old := u.old.at(slot, from.old, symbols[0])
			if old.to == nowhere {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			step, legal := u.machine.Step(slot, from.own, symbols[0])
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
			layer[i*len(u.members)+class] = transition{to, u.old.marks.of(old.mark, step.Sums), weight}
		}
	}
	return layer, next, nil
}
