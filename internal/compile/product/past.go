package product

// After several pasts, a frame has a lead and no trail. The lead spells the number of a start, with a digit in each
// slot, so it needs no more symbols than the row has.

import (
	"context"
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// ForStarts returns the frame whose lead can spell so many starts.
func ForStarts(slots, symbols, starts int) Frame {
	f := NoFrame(slots, symbols)
	for spelt := 1; spelt < starts; spelt *= f.Width {
		f.Lead++
		f.Width = max(symbols, 2)
	}
	return f
}

// Spell returns the lead for a start.
func (f Frame) Spell(start int) []grammar.Symbol {
	digits := make([]grammar.Symbol, f.Lead)
	for i := range slices.Backward(digits) {
		digits[i] = grammar.Symbol(start % f.Width)
		start /= f.Width
	}
	return digits
}

// AfterPasts frames a DAG, and multiplies it by automata that all begin after the same pasts. It returns the start of
// each past, which is the same for those that leave all automata in the same states. The DAG is nil if no row is left.
func (f Frame) AfterPasts(
	ctx context.Context, d *grammar.DAG, automata []*Automaton, pasts, budget int,
) (_ *grammar.DAG, startOf []int, err error) {
	startOf, states := distinctStarts(automata, pasts)
	if f.Lead > 0 {
		d = f.Around(d, slices.Repeat([]int{f.Width}, f.Lead))
	}
	for i := 0; i < len(automata) && d != nil; i++ {
		a := automata[i]
		if f.Lead > 0 {
			a = a.In(f, 0, states[i])
		}
		d, err = WithAutomaton(ctx, d, a, budget)
	}
	return d, startOf, err
}

// distinctStarts also returns, for each automaton, its state in each start.
func distinctStarts(automata []*Automaton, pasts int) (startOf []int, states [][]int32) {
	states = make([][]int32, len(automata))
	numbers := map[string]int{}
	together := make([]int32, len(automata))
	for past := range pasts {
		for i, a := range automata {
			together[i] = a.starts[past]
		}
		key := fmt.Sprint(together)
		if _, known := numbers[key]; !known {
			numbers[key] = len(numbers)
			for i, state := range together {
				states[i] = append(states[i], state)
			}
		}
		startOf = append(startOf, numbers[key])
	}
	return startOf, states
}

// atDigit is at for a slot of the lead, counted as by Leaf. Its states are the numbers spelt so far.
func (a *Automaton) atDigit(slot int, from int32, digit grammar.Symbol) transition {
	switch number := int(from)*a.frame.Width + int(digit); {
	case number >= a.numbersBefore(slot+1):
		return transition{to: nowhere}
	case slot < -1:
		return transition{to: int32(number)}
	default:
		return transition{to: a.starts[number]}
	}
}

// numbersBefore returns how many numbers the digits before a slot spell, of which the rest can make a start.
func (a *Automaton) numbersBefore(slot int) int {
	greatest := len(a.starts) - 1
	for range -slot {
		greatest /= a.frame.Width
	}
	return greatest + 1
}
