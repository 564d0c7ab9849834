package study

import (
	"math/rand/v2"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// An observer is a strategy that measures another, and the search around it.
type observer struct {
	tally    *tally
	strategy explain.Strategy
	random   *rand.Rand
	sample   []*explain.Event // a reservoir
	seen     int
	uses     map[uint64]int // of each nogood, by its hash
	subjects subjects
}

func (o *observer) Explain(e *explain.Event, r *explain.Reason) {
	start := time.Now()
	o.strategy.Explain(e, r)
	o.tally.explaining += time.Since(start).Seconds()
	o.tally.lengths.add(r.Len(e), 1)
	o.seen++
	if len(o.sample) < cap(o.sample) {
		o.sample = append(o.sample, e.Clone())
	} else if at := o.random.IntN(o.seen); at < len(o.sample) {
		o.sample[at] = e.Clone()
	}
}

// watching returns the observer as a strategy of the same kind as the one that it measures.
func (o *observer) watching(strategy explain.Strategy) explain.Strategy {
	o.strategy = strategy
	if nodes, ok := strategy.(explain.NodeStrategy); ok {
		o.tally.unsampled = true
		return nodeObserver{o, nodes}
	}
	return o
}

// A nodeObserver takes no sample: its events rest on literals that other strategies do not have.
type nodeObserver struct {
	*observer
	nodes explain.NodeStrategy
}

func (o nodeObserver) ExplainNodes(e *explain.NodeEvent, r *explain.NodeReason) {
	start := time.Now()
	o.nodes.ExplainNodes(e, r)
	o.tally.explaining += time.Since(start).Seconds()
	o.tally.lengths.add(r.Len(e), 1)
}

// hash ignores the order of the literals, which watching changes.
func hash(clause []lcg.Lit) (sum uint64) {
	for _, lit := range clause {
		sum += rand.NewPCG(uint64(lit), 0).Uint64()
	}
	return sum
}

func (o *observer) learnt(n lcg.Nogood) {
	o.tally.nogoods.add(len(n.Clause), 1)
	o.tally.lbds.add(n.LBD, 1)
	o.tally.backjumps.add(n.Backjump, 1)
	o.subjects.count(n.Clause, &o.tally.learnt)
	key := hash(n.Clause)
	if _, known := o.uses[key]; !known {
		o.uses[key] = 0
	}
}

func (o *observer) used(clause []lcg.Lit) {
	key := hash(clause)
	if uses, isNogood := o.uses[key]; isNogood {
		o.uses[key] = uses + 1
		o.subjects.count(clause, &o.tally.used)
	}
}

// countUses ends the watch on the nogoods of one core. The next may number its literals differently.
func (o *observer) countUses() {
	for _, uses := range o.uses {
		o.tally.reuses.add(uses, 1)
	}
	clear(o.uses)
}
