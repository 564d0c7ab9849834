package explain

// The root must promise a weight above the limit. From the top down, each And of a node shares that node's promise
// between its children. A child needs no more if its l at the root of the search keeps the promise already.
// The removed leaves that a promise reaches are the reason.

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// Support returns the strategy that walks down the DAG with a weight budget. It keeps the removed
// leaves that cut off a derivation cheap enough to matter, and stops where the root-level l suffices.
func Support(options Options) Strategy { return &support{options: options} }

type support struct {
	options          Options
	lower, rootLower []int64
	// promised is a lower bound that the reason guarantees for each node. Above rootLower, it marks the node.
	promised []int64
}

func (s *support) Explain(e *Event, r *Reason) {
	d := e.DAG
	s.lower = e.Lower(s.lower)
	s.rootLower = e.leaves(s.rootLower)
	d.Lower(s.rootLower)
	s.promised = append(s.promised[:0], s.rootLower...)
	if !s.options.ExactLimit {
		r.Limit = e.weakest(s.lower[d.Root()])
	}
	s.promised[d.Root()] = r.Limit + 1
	for n := d.Root(); n > d.Empty(); n-- {
		if s.marked(n) {
			for _, and := range d.Ands(n) {
				s.share(d, and, s.promised[n]-and.Weight)
			}
		}
	}
	for rest := e.Removed; len(rest) > 0; {
		var slot []Removal
		slot, rest = sameSlot(d, rest)
		first := len(r.Removed)
		for _, removal := range slot {
			if s.marked(removal.Leaf) {
				r.Removed = append(r.Removed, removal.Leaf)
			}
		}
		s.options.merge(e, r, first)
	}
}

func (s *support) marked(n grammar.Node) bool { return s.promised[n] > s.rootLower[n] }

// share makes the promises of two children add up to a budget, marking only one of them if it can.
func (s *support) share(d *grammar.DAG, and grammar.And, budget int64) {
	left, right := and.Left, and.Right
	if s.promised[left]+s.promised[right] >= budget {
		return
	}
	leftSuffices := s.lower[left]+s.promised[right] >= budget
	rightSuffices := s.promised[left]+s.lower[right] >= budget
	if rightSuffices && (!leftSuffices || s.marked(right)) {
		left, right = right, left
	}
	s.promise(d, left, min(s.lower[left], budget-s.promised[right]))
	s.promise(d, right, budget-s.promised[left])
}

func (s *support) promise(d *grammar.DAG, n grammar.Node, bound int64) {
	switch {
	case bound <= s.promised[n]:
	case n < d.Empty():
		s.promised[n] = grammar.Infinite // a leaf can only be heavier by being gone
	default:
		s.promised[n] = bound
	}
}
