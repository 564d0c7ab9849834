package propagator

// A run takes the removed leaves out of the DAG and brings l and u up to date (nodes.go). It fails if the root's
// l is above z, removes each value whose leaf has l > u, and raises z to the root's l. To explain an inference,
// it rebuilds the domains of that moment from the trail and hands them to a strategy.

import (
	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Row is what a weighted grammar constraint is about.
type Row struct {
	Index   int // passed on as explain.Event.Row
	DAG     *grammar.DAG
	Weights []int64   // of each leaf; none is negative
	Lits    []lcg.Lit // of each leaf, lcg.False if it is ruled out. Exactly one must hold in each slot.
	Z       *lcg.Int  // the row weighs at most this, which is at most grammar.MaxWeight
}

// WCFG requires that a row has a derivation of weight at most Z. It is domain consistent, and raises
// Z's lower bound to the least weight.
type WCFG struct {
	row       Row
	leaves    []grammar.Node // those that have a literal
	bounds    *nodeBounds
	explainer *Explainer
	handle    lcg.Handle
	literals  *nodeLiterals // nil unless the strategy names nodes
}

// The tags of WCFG that are not leaves.
const (
	limitTag = -1 - iota
	boundTag
	conflictTag
)

// AddWCFG adds the constraint to a solver. The rows of one solver may share an Explainer.
func AddWCFG(s *lcg.Solver, row Row, explainer *Explainer) *WCFG {
	w := &WCFG{row: row, bounds: newNodeBounds(row), explainer: explainer}
	h := s.AddPropagator(w, lcg.Costly)
	w.handle = h
	if explainer.nodeStrategy != nil {
		w.literals = newNodeLiterals(row, w.bounds)
	}
	for leaf, lit := range row.Lits {
		if lit != lcg.False {
			w.leaves = append(w.leaves, grammar.Node(leaf))
			s.Watch(lit.Not(), h, int32(leaf))
		}
	}
	row.Z.WatchMax(h, limitTag)
	return w
}

// Propagate implements lcg.Propagator.
func (w *WCFG) Propagate(s *lcg.Solver, woken []int32) bool {
	b, z := w.bounds, w.row.Z
	tightened := z.Max() < b.limit
	b.limit = z.Max()
	for _, tag := range woken {
		if tag != limitTag {
			b.remove(grammar.Node(tag))
		}
	}
	least := b.raiseLower()
	var suspects []grammar.Node
	if least <= b.limit {
		suspects = b.raiseOutside()
	}
	var changed []savedNode
	if w.literals != nil {
		changed = w.literals.catchUp(s.Now())
	}
	if least > b.limit {
		b.down.Clear()
		return s.Fail(conflictTag)
	}
	// Nodes come first, so that the reasons of the leaves can name them.
	if w.literals != nil && !w.publish(s, changed, tightened) {
		return false
	}
	if tightened {
		suspects = w.leaves
	}
	s.Spend(b.takeWork())
	for _, leaf := range suspects {
		if !b.entailed(leaf) {
			continue
		}
		if !s.Imply(w.row.Lits[leaf].Not(), int32(leaf)) {
			return false
		}
	}
	return s.SetMin(z, least, boundTag)
}

// Save implements lcg.Reversible.
func (w *WCFG) Save() { w.bounds.save() }

// Restore implements lcg.Reversible.
func (w *WCFG) Restore() {
	if w.literals != nil {
		w.literals.rewind()
	}
	w.bounds.restore()
}

// An Explainer puts the inferences of WCFG propagators to a strategy.
type Explainer struct {
	strategy explain.Strategy
	event    explain.Event
	reason   explain.Reason

	nodeStrategy explain.NodeStrategy // the strategy, if it is one
	nodeEvent    explain.NodeEvent
	nodeReason   explain.NodeReason
	snapshot     snapshot
}

// NewExplainer returns an Explainer for the propagators of one solver.
// With an explain.NodeStrategy they keep literals for OR nodes.
func NewExplainer(strategy explain.Strategy) *Explainer {
	nodeStrategy, _ := strategy.(explain.NodeStrategy)
	return &Explainer{strategy: strategy, nodeStrategy: nodeStrategy}
}

// Explain implements lcg.Propagator.
func (w *WCFG) Explain(s *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	if w.literals != nil {
		return w.explainNodes(s, inference, reason)
	}
	e, r := &w.explainer.event, &w.explainer.reason
	w.recallDomains(s, inference.Time, e)
	w.recallClaim(inference, e)
	if e.Stopped == nil {
		e.Stopped = s.Stopped
	}
	r.Reset(e)
	strategy := w.explainer.strategy
	if s.Stopped() { // eager reasons may still come by the hundred, and this one takes no pass over the DAG
		strategy = explain.Naive()
	}
	strategy.Explain(e, r)
	s.Spend(e.DAG.Size())

	for _, leaf := range r.Removed {
		reason = append(reason, w.row.Lits[leaf].Not())
	}
	for _, leaf := range r.Assigned {
		reason = append(reason, w.row.Lits[leaf])
	}
	if r.Limit < e.RootLimit {
		limit, _ := w.row.Z.MaxReason(r.Limit, inference.Time)
		reason = append(reason, limit)
	}
	return reason
}

// recallClaim fills in what was inferred, and under which limit. It follows recallDomains.
func (w *WCFG) recallClaim(inference lcg.Inference, e *explain.Event) {
	e.Leaf = grammar.None
	e.Limit = w.row.Z.MaxAt(inference.Time)
	e.RootLimit = w.row.Z.RootMax()
	switch inference.Tag {
	case conflictTag:
		e.Kind = explain.Conflict
	case boundTag:
		e.Kind = explain.Bound
		e.Limit = inference.Bound - 1
		e.RootLimit = e.Limit
	default:
		e.Kind = explain.Pruning
		e.Leaf = grammar.Node(inference.Tag)
		for symbol := range grammar.Symbol(e.DAG.Symbols) {
			if other := e.DAG.Leaf(e.DAG.Slot(e.Leaf), symbol); other != e.Leaf {
				e.Weights[other] = grammar.Infinite
			}
		}
	}
}

// recallDomains fills in the domains as they were before a time.
func (w *WCFG) recallDomains(s *lcg.Solver, time int, e *explain.Event) {
	d := w.row.DAG
	e.Row = w.row.Index
	e.DAG = d
	e.Weights = fill(e.Weights, d.Leaves(), grammar.Infinite)
	e.Removed = e.Removed[:0]
	e.Assigned = fill(e.Assigned, d.Slots, grammar.None)
	for _, leaf := range w.leaves {
		lit := w.row.Lits[leaf]
		if s.IsFact(lit.Not()) {
			continue
		}
		e.Weights[leaf] = w.row.Weights[leaf]
		if s.WasTrue(lit.Not(), time) {
			e.Removed = append(e.Removed, explain.Removal{Leaf: leaf, Time: s.Time(lit)})
		} else if s.WasTrue(lit, time) {
			e.Assigned[d.Slot(leaf)] = leaf
		}
	}
}

func fill[E int64 | grammar.Node](buffer []E, size int, value E) []E {
	buffer = buffer[:0]
	for range size {
		buffer = append(buffer, value)
	}
	return buffer
}
