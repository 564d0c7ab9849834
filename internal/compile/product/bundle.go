package product

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Bundle is one product for several pasts. Pasts that leave all automata in the same states have one start.
type Bundle struct {
	DAG     *grammar.DAG // has the rows of every start
	StartOf []int        // for each past

	starts []grammar.Symbol // for each And of the root; nil if there is only one
}

// WithAutomata multiplies a DAG by automata that all begin after the same pasts. It returns nil if no row is left.
func WithAutomata(ctx context.Context, d *grammar.DAG, automata []*Automaton, pasts, budget int) (*Bundle, error) {
	startOf, states := distinctStarts(automata, pasts)
	b := &Bundle{DAG: d, StartOf: startOf}
	f := NoFrame(d.Slots, d.Symbols)
	if len(automata) > 0 && len(states[0]) > 1 {
		f.Lead, f.Width = 1, max(f.Width, len(states[0]))
		b.DAG = f.Around(d, []int{len(states[0])})
	}
	for i, a := range automata {
		if f.Lead > 0 {
			a = a.In(f, 0, states[i])
		}
		var err error
		if b.DAG, err = WithAutomaton(ctx, b.DAG, a, budget); b.DAG == nil {
			return nil, err
		}
	}
	if f.Lead > 0 {
		b.DAG, b.starts = f.Open(b.DAG)
	}
	return b, nil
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

// IsShared reports whether the DAG has rows of several starts.
func (b *Bundle) IsShared() bool { return b.starts != nil }

// Cut returns the DAG of the rows of one start whose leaves are all allowed, or nil.
func (b *Bundle) Cut(start int, allowed []bool) *grammar.DAG {
	d := b.DAG
	first := d.FirstAnd(d.Root())
	kept := make([]bool, d.Size())
	forbidden := func(n grammar.Node) bool { return n < d.Empty() && !allowed[n] }
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		for i, and := range d.Ands(n) {
			kept[d.FirstAnd(n)+i] = !forbidden(and.Left) && !forbidden(and.Right)
		}
	}
	for i, symbol := range b.starts {
		kept[first+i] = kept[first+i] && int(symbol) == start
	}
	return d.Select(func(and int) bool { return kept[and] })
}
