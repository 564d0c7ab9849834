package explain

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Check says what is wrong with a reason: a literal that was not true, or a row that it fails to rule out.
// It runs the paper's upward pass from scratch.
func Check(e *Event, r *Reason) error {
	for _, leaf := range r.Removed {
		if !slices.ContainsFunc(e.Removed, func(removal Removal) bool { return removal.Leaf == leaf }) {
			return fmt.Errorf("leaf %d had not been removed", leaf)
		}
	}
	for _, leaf := range r.Assigned {
		if leaf == grammar.None || !slices.Contains(e.Assigned, leaf) {
			return fmt.Errorf("leaf %d had not been assigned", leaf)
		}
	}
	if r.Limit < e.Limit {
		return fmt.Errorf("the limit %d is below the event's, %d", r.Limit, e.Limit)
	}
	if lower := r.lower(e); !r.suffices(e, lower) {
		return &Counterexample{e.DAG.Cheapest(lower), lower[e.DAG.Root()]}
	}
	return nil
}

// A Counterexample is a row that a reason should have ruled out.
type Counterexample struct {
	Row    []grammar.Symbol
	Weight int64
}

func (c *Counterexample) Error() string {
	return fmt.Sprintf("the reason admits the row %v of weight %d", c.Row, c.Weight)
}

// lower returns l under the reason's literals alone.
func (r *Reason) lower(e *Event) []int64 {
	d := e.DAG
	lower := e.leaves(nil)
	for _, leaf := range r.Removed {
		lower[leaf] = grammar.Infinite
	}
	for _, leaf := range r.Assigned {
		for symbol := range grammar.Symbol(d.Symbols) {
			if symbol != d.Symbol(leaf) {
				lower[d.Leaf(d.Slot(leaf), symbol)] = grammar.Infinite
			}
		}
	}
	d.Lower(lower)
	return lower
}

func (r *Reason) suffices(e *Event, lower []int64) bool {
	return lower[e.DAG.Root()] > min(r.Limit, e.RootLimit)
}

// Droppable returns how many literals of a sound reason go when each in turn is dropped if the rest suffice.
// It is 0 exactly if the reason is irreducible. It takes a pass over the DAG for each literal.
func Droppable(e *Event, r *Reason) int {
	rest := Reason{slices.Clone(r.Removed), slices.Clone(r.Assigned), r.Limit}
	for _, literals := range []*[]grammar.Node{&rest.Removed, &rest.Assigned} {
		for i, leaf := range slices.Backward(*literals) {
			*literals = slices.Delete(*literals, i, i+1)
			if !rest.suffices(e, rest.lower(e)) {
				*literals = slices.Insert(*literals, i, leaf)
			}
		}
	}
	rest.Limit = e.weakest(rest.lower(e)[e.DAG.Root()])
	return r.Len(e) - rest.Len(e)
}
