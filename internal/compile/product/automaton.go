package product

import (
	"context"
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// ErrTooManyStates says that an automaton would pass its limit.
var ErrTooManyStates = errors.New("too many states")

// maxTransitions bounds an automaton over all its slots.
const maxTransitions = 50_000_000

// A Machine reads a row from left to right. Without a past it begins in the state "".
// It charges all that is due by the last slot, unless that leads on into a ring.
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
// It has a start for each of some pasts, and one state after the last slot; or else it is a ring.
type Automaton struct {
	marks   *Marks
	allowed []bool // for each leaf
	classOf []int  // for each symbol
	classes int
	layers  [][]transition // for each slot, by state and then class; slots may share one
	starts  []int32        // for each past; in a frame, for each that the lead can name
	isRing  bool
	ends    int // the states after the last slot, if it is one line of a longer ring

	frame Frame // of the rows that it reads
	place int   // its slot in the lead
}

type transition struct {
	to     int32 // or nowhere
	mark   Mark
	weight int64
}

const nowhere = -1

// NewAutomaton returns the one that accepts every row of allowed leaves, after each of so many pasts.
func NewAutomaton(slots int, allowed []bool, marks *Marks, pasts int) *Automaton {
	a := &Automaton{marks: marks, allowed: allowed, classOf: make([]int, len(allowed)/slots), classes: 1}
	a.layers = slices.Repeat([][]transition{{{}}}, slots)
	a.starts = make([]int32, pasts)
	a.frame = NoFrame(slots, len(a.classOf))
	return a
}

// Width returns the most states before or after any slot.
func (a *Automaton) Width() (width int) {
	width = a.ends
	for _, layer := range a.layers {
		width = max(width, len(layer)/a.classes)
	}
	return width
}

func (a *Automaton) at(slot int, from int32, symbol grammar.Symbol) transition {
	slot -= a.frame.Lead
	if slot < 0 || slot >= len(a.layers) {
		return a.atFrame(slot, from, symbol)
	}
	return a.layers[slot][int(from)*a.classes+a.classOf[symbol]]
}

// A class is symbols that are not told apart.
type class = []grammar.Symbol

// A joint state is one of an automaton and one of a machine.
type joint struct {
	old int32
	own string
}

// With returns the automaton that also has a machine, which may be given its state after each past.
// Before it is minimised, no slot may have more states than most.
func (a *Automaton) With(ctx context.Context, m Machine, most int, starts ...string) (*Automaton, error) {
	joined := &Automaton{marks: a.marks, allowed: a.allowed, isRing: a.isRing, frame: a.frame}
	u := &unroller{old: a, machine: m, numbers: map[string]int32{}, known: map[situation]unrolled{}}
	u.members = joined.refine(a.classOf, m)
	if a.isRing {
		if err := joined.unrollRing(ctx, u, most); err != nil {
			return nil, err
		}
		return joined, joined.minimiseRing(ctx)
	}
	ends, err := joined.unrollRow(ctx, u, joined.begin(a.starts, starts), most)
	if err != nil {
		return nil, err
	}
	return joined, joined.minimise(ctx, len(ends))
}

// begin fills in the starts, and returns the distinct ones.
func (a *Automaton) begin(old []int32, own []string) (states []joint) {
	numbers := map[joint]int32{}
	for past := range old {
		state := joint{old: old[past]}
		if own != nil {
			state.own = own[past]
		}
		if _, known := numbers[state]; !known {
			numbers[state] = int32(len(states))
			states = append(states, state)
		}
		a.starts = append(a.starts, numbers[state])
	}
	return states
}

// unrollRow fills in the layers, and returns the states after the last.
func (a *Automaton) unrollRow(ctx context.Context, u *unroller, starts []joint, most int) ([]joint, error) {
	a.layers = nil
	at := front{starts, unnumbered}
	size := 0
	for slot := range u.old.layers {
		size += len(at.states) * a.classes
		if len(at.states) > most || size > maxTransitions {
			return nil, ErrTooManyStates
		}
		result, err := u.unroll(ctx, slot, at)
		if err != nil {
			return nil, err
		}
		a.layers = append(a.layers, result.layer)
		at = result.next
	}
	return at.states, nil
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
