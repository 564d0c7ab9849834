package explain

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Kind says what was inferred.
type Kind uint8

// The kinds of inference.
const (
	Pruning  Kind = iota // the slot of Leaf does not hold its symbol
	Conflict             // no row is left
	Bound                // z is above Limit
)

func (k Kind) String() string { return [...]string{"pruning", "conflict", "bound"}[k] }

// An Event is an inference, with the domains as they were when it was made.
// It claims that without the Removed leaves, every derivation weighs more than Limit.
type Event struct {
	Row  int // the employee
	DAG  *grammar.DAG
	Kind Kind
	Leaf grammar.Node // of a Pruning

	// Weights has the weight of each leaf. It is grammar.Infinite where that needs no literal:
	// for a value removed at the root, and in a Pruning for the other values of Leaf's slot.
	Weights []int64
	Removed []Removal // in the order of their leaves
	// Assigned has for each slot the leaf whose literal X = b was true, or grammar.None.
	Assigned []grammar.Node

	// Limit is z's upper bound. A Reason may raise it to RootLimit, where z needs no literal.
	// In a Bound the two are equal.
	Limit, RootLimit int64

	// Stopped, if not nil, reports that the search has been told to stop. A slow Strategy should then
	// settle for any sound reason.
	Stopped func() bool
}

// A Removal is a value that was taken out of a domain.
type Removal struct {
	Leaf grammar.Node
	Time int // its place on the trail
}

// A Reason is a set of facts from an Event that is enough for its claim.
type Reason struct {
	Removed  []grammar.Node // literals X ≠ a
	Assigned []grammar.Node // literals X = b, each of which removes all other values of its slot
	Limit    int64          // the literal z ≤ Limit
}

// A Strategy chooses reasons. One value serves one search, so it may keep scratch space.
type Strategy interface {
	// Explain fills in a Reason that arrives empty, with the Event's Limit. It must not change or keep the Event.
	Explain(e *Event, r *Reason)
}

// Reset makes the Reason as a Strategy expects it.
func (r *Reason) Reset(e *Event) { *r = Reason{r.Removed[:0], r.Assigned[:0], e.Limit} }

// Len returns the number of literals in a reason for the event.
func (r *Reason) Len(e *Event) int {
	if r.Limit < e.RootLimit {
		return len(r.Removed) + len(r.Assigned) + 1
	}
	return len(r.Removed) + len(r.Assigned)
}

// Clone returns a copy that shares only the DAG.
func (e *Event) Clone() *Event {
	c := *e
	c.Stopped = nil
	c.Weights = slices.Clone(e.Weights)
	c.Removed = slices.Clone(e.Removed)
	c.Assigned = slices.Clone(e.Assigned)
	return &c
}

// Lower returns the paper's l of every node under the event's domains. It reuses the buffer, which may be nil.
func (e *Event) Lower(buffer []int64) []int64 {
	lower := e.leaves(buffer)
	for _, removal := range e.Removed {
		lower[removal.Leaf] = grammar.Infinite
	}
	e.DAG.Lower(lower)
	return lower
}

// leaves returns an entry for each node, with those of the leaves as they are at the root.
func (e *Event) leaves(buffer []int64) []int64 {
	lower := resize(buffer, e.DAG.Nodes())
	copy(lower, e.Weights)
	return lower
}

func resize(buffer []int64, size int) []int64 { return slices.Grow(buffer[:0], size)[:size] }

// weakest returns the highest limit that derivations of this least weight are above.
func (e *Event) weakest(least int64) int64 { return min(least-1, e.RootLimit) }
