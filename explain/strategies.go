package explain

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Options are the choices within the built-in strategies. The zero value is the default. Naive has none.
type Options struct {
	ExactLimit   bool  // name z's bound as it was, not the weakest that will do
	RemovalsOnly bool  // never let one X = b stand for several removals
	Order        Order // for Minimal
	// Nodes asks for a node's literals once NodePasses reasons have passed through it, if at least
	// NodeParents Ands use it. NodePasses 0 is DefaultNodePasses.
	NodePasses, NodeParents int
}

// DefaultNodePasses keeps node literals few. Each costs time in every run of the propagator.
const DefaultNodePasses = 300

// An Order says which literals Minimal tries to drop first.
type Order uint8

// The orders.
const (
	Latest   Order = iota // from the top of the trail, which leaves literals of early levels
	Earliest              // from the bottom of the trail
	BySlot                // from the first slot to the last
)

// Default is the name of the strategy that the solver uses unless told otherwise.
const Default = "minimal"

// Names lists the built-in strategies.
func Names() []string { return []string{"naive", "support", "minimal", "nodes"} }

// Named returns the maker of a built-in strategy.
func Named(name string, options Options) (func() Strategy, error) {
	switch name {
	case "naive":
		return Naive, nil
	case "support":
		return func() Strategy { return Support(options) }, nil
	case "minimal":
		return func() Strategy { return Minimal(options) }, nil
	case "nodes":
		return func() Strategy { return Nodes(options) }, nil
	}
	return nil, fmt.Errorf("unknown strategy %q; choose from %v", name, Names())
}

// Naive returns the strategy that names every value removed so far, and z's bound.
func Naive() Strategy { return naive{} }

type naive struct{}

func (naive) Explain(e *Event, r *Reason) {
	for _, removal := range e.Removed {
		r.Removed = append(r.Removed, removal.Leaf)
	}
}

// merge replaces the removals from first on, which are all in one slot, by X = b if that is shorter.
func (o Options) merge(e *Event, r *Reason, first int) (merged bool) {
	if o.RemovalsOnly || len(r.Removed)-first < 2 {
		return false
	}
	assigned := e.Assigned[e.DAG.Slot(r.Removed[first])]
	if assigned == grammar.None {
		return false
	}
	r.Removed = r.Removed[:first]
	r.Assigned = append(r.Assigned, assigned)
	return true
}

// sameSlot splits off the first removal and the others of its slot.
func sameSlot(d *grammar.DAG, removed []Removal) (slot, rest []Removal) {
	end := d.Leaf(d.Slot(removed[0].Leaf)+1, 0)
	count := 1
	for count < len(removed) && removed[count].Leaf < end {
		count++
	}
	return removed[:count], removed[count:]
}
