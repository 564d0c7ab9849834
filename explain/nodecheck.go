package explain

import (
	"fmt"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// CheckNodes says what is wrong with a reason: a literal that was not true, or a claim that does not follow.
// It runs the paper's two passes from scratch, and trusts none of the bounds that the propagator derived.
func CheckNodes(e *NodeEvent, r *NodeReason) error {
	if r.Limit < e.Limit {
		return fmt.Errorf("the limit %d is below the event's, %d", r.Limit, e.Limit)
	}
	floors := e.rootFloors()
	for _, literal := range r.Literals {
		if !e.wasTrue(literal) {
			return fmt.Errorf("a literal of node %d was not true", literal.Node)
		}
		literal.raise(&floors[literal.Node])
	}
	found := passes(e.DAG, floors)[e.Claim.Node]
	if lightest := found[Inside] + found[Outside]; lightest <= min(r.Limit, e.RootLimit) && !e.Claim.follows(found) {
		return fmt.Errorf("the reason admits a derivation through node %d with %d units inside it and %d outside",
			e.Claim.Node, found[Inside], found[Outside])
	}
	return nil
}

func (e *NodeEvent) wasTrue(literal NodeLiteral) bool {
	if literal.Node < 0 || literal.Node > e.DAG.Root() || literal.Aspect > Unused {
		return false
	}
	state := e.State(literal.Node)
	return state.Unused() || state.Named && literal.follows(state.Stated)
}

// follows reports whether a bound is within some weights. Unused never is: it depends on z.
func (l NodeLiteral) follows(w Weights) bool { return l.Aspect != Unused && l.Bound <= w[l.Aspect] }

func (l NodeLiteral) raise(floor *Weights) {
	if l.Aspect == Unused {
		*floor = gone
	} else {
		floor[l.Aspect] = max(floor[l.Aspect], l.Bound)
	}
}

// gone are the weights of a node that no derivation uses.
var gone = Weights{grammar.Infinite, grammar.Infinite}

// rootFloors returns the facts, without the nodes that they put above the root's limit.
func (e *NodeEvent) rootFloors() []Weights {
	floors := make([]Weights, e.DAG.Nodes())
	for n := range floors {
		floors[n] = e.Facts(grammar.Node(n))
	}
	for n, found := range passes(e.DAG, floors) {
		if grammar.Node(n) != e.DAG.Empty() && found[Inside]+found[Outside] > e.RootLimit {
			floors[n] = gone
		}
	}
	return floors
}

// passes is the paper's Algorithm 1, with no bound below its floor.
func passes(d *grammar.DAG, floors []Weights) []Weights {
	found := slices.Clone(floors)
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		least := int64(grammar.Infinite)
		for _, and := range d.Ands(n) {
			least = min(least, and.Weight+found[and.Left][Inside]+found[and.Right][Inside])
		}
		found[n][Inside] = max(found[n][Inside], least)
	}
	parents := d.Parents()
	for n := d.Root() - 1; n >= 0; n-- {
		least := int64(grammar.Infinite)
		for _, edge := range parents.Of(n) {
			least = min(least, edge.Weight+found[edge.Parent][Outside]+found[edge.Sibling][Inside])
		}
		found[n][Outside] = max(found[n][Outside], least)
	}
	return found
}
