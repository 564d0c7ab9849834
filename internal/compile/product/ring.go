package product

// In a ring the last slot leads back to the first, so the states after the row are those before it: its border.
// A machine's "" must then stand for knowing nothing: it charges no more than is due, whatever went before, and after
// enough laps the machine is where it would have been anyway. The border is what such laps can reach and return to.

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// NewRing returns the automaton that accepts every ring of allowed leaves.
func NewRing(slots int, allowed []bool) *Automaton {
	a := NewAutomaton(slots, allowed, NewMarks(), 1)
	a.isRing = true
	return a
}

// Border returns the states at a ring's border. If there is none, no ring is legal.
func (a *Automaton) Border() []int32 {
	states := make([]int32, len(a.layers[0])/a.classes)
	for i := range states {
		states[i] = int32(i)
	}
	return states
}

// Ends returns how many states a row can lead to: those of the border, or of the next line's.
func (a *Automaton) Ends() int { return cmp.Or(a.ends, len(a.layers[0])/a.classes) }

// Line returns the part of a ring that reads one of its lines, which all have so many slots.
func (a *Automaton) Line(line, slots int) *Automaton {
	part, leaves := *a, slots*len(a.classOf)
	part.layers = a.layers[line*slots:][:slots]
	part.allowed = a.allowed[line*leaves:][:leaves]
	part.ends = len(a.layers[(line+1)*slots%len(a.layers)]) / a.classes
	return &part
}

// unrollRing fills in the layers, with the last one leading to the states of the first.
func (a *Automaton) unrollRing(ctx context.Context, u *unroller, most int) error {
	var border []joint
	for _, old := range u.old.Border() {
		border = append(border, joint{old: old})
	}
	for { // grows to all that laps can reach
		ends, err := a.unrollRow(ctx, u, border, most)
		if err != nil {
			return err
		}
		numbers := numbered(border)
		isKnown := func(state joint) bool { _, known := numbers[state]; return known }
		fresh := slices.DeleteFunc(slices.Clone(ends), isKnown)
		if len(fresh) == 0 {
			border = ends
			break
		}
		border = append(border, fresh...)
	}
	for { // shrinks to what they reach for ever
		ends, err := a.unrollRow(ctx, u, border, most)
		if err != nil {
			return err
		}
		if len(ends) == len(border) {
			a.leadBack(ends, numbered(border))
			return nil
		}
		border = ends
	}
}

func numbered(states []joint) map[joint]int32 {
	numbers := make(map[joint]int32, len(states))
	for i, state := range states {
		numbers[state] = int32(i)
	}
	return numbers
}

func (a *Automaton) leadBack(ends []joint, border map[joint]int32) {
	last := slices.Clone(a.layers[len(a.layers)-1]) // other slots may share it
	for i, t := range last {
		if t.to != nowhere {
			last[i].to = border[ends[t.to]]
		}
	}
	a.layers[len(a.layers)-1] = last
}

// minimiseRing tells the border's states apart by ever more laps, until one more tells nothing.
func (a *Automaton) minimiseRing(ctx context.Context) error {
	names := make([]int32, len(a.Border()))
	for {
		layers, finer, err := a.minimised(ctx, names)
		if err != nil {
			return err
		}
		if slices.Equal(finer, names) {
			a.layers = layers
			return nil
		}
		// A state that has died may have been all that told two others apart.
		if !slices.EqualFunc(finer, names, func(p, q int32) bool { return (p == nowhere) == (q == nowhere) }) {
			for i := range finer {
				finer[i] = min(finer[i], 0)
			}
		}
		names = finer
	}
}

// Circle returns the state before each row of a ring, of the cheapest way round that ends where it began, or nil.
func (a *Automaton) Circle(rows [][]grammar.Symbol) (cheapest []int32) {
	least := int64(grammar.Infinite)
	for _, start := range a.Border() {
		var states []int32
		var weight int64
		state := start
		for i := 0; i < len(rows) && state != nowhere; i++ {
			states = append(states, state)
			for slot := 0; slot < len(rows[i]) && state != nowhere; slot++ {
				t := a.at((i*len(rows[i])+slot)%len(a.layers), state, rows[i][slot])
				state, weight = t.to, min(weight+t.weight, grammar.Infinite)
			}
		}
		if state == start && weight < least {
			cheapest, least = states, weight
		}
	}
	return cheapest
}
