package explain

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/bitset"
)

// A relaxation gives removed values back in the order of the trail. Each try lowers only the
// nodes whose l moves, and is undone if the root drops to the limit.
type relaxation struct {
	options  Options
	lower    []int64
	queue    bitset.Queue[grammar.Node]
	capacity int
	undo     []change
	literals []literal
}

type change struct {
	node grammar.Node
	was  int64
}

// A literal is one removal, or with X = b all those of a slot.
type literal struct {
	removed []Removal
	time    int
}

func (x *relaxation) Explain(e *Event, r *Reason) {
	d := e.DAG
	if d.Nodes() > x.capacity {
		x.queue = bitset.New[grammar.Node](d.Nodes())
		x.capacity = d.Nodes()
	}
	x.lower = e.Lower(x.lower)
	x.undo = x.undo[:0]
	x.list(e)
	needed := x.literals[:0]
	for _, l := range x.literals {
		if !x.giveBack(e, l.removed, r.Limit) {
			needed = append(needed, l)
		}
	}
	for _, l := range needed {
		if len(l.removed) == 1 {
			r.Removed = append(r.Removed, l.removed[0].Leaf)
		} else {
			x.narrow(e, r, l.removed)
		}
	}
	if !x.options.ExactLimit {
		r.Limit = e.weakest(x.lower[d.Root()])
	}
}

// list puts the event's literals in the order in which they are to be tried.
func (x *relaxation) list(e *Event) {
	x.literals = x.literals[:0]
	for rest := e.Removed; len(rest) > 0; {
		var slot []Removal
		slot, rest = sameSlot(e.DAG, rest)
		if !x.options.RemovalsOnly && e.Assigned[e.DAG.Slot(slot[0].Leaf)] != grammar.None {
			latest := slices.MaxFunc(slot, func(a, b Removal) int { return cmp.Compare(a.Time, b.Time) })
			x.literals = append(x.literals, literal{slot, latest.Time})
			continue
		}
		for i, removal := range slot {
			x.literals = append(x.literals, literal{slot[i : i+1], removal.Time})
		}
	}
	slices.SortFunc(x.literals, func(a, b literal) int { return cmp.Compare(a.time, b.time) })
	if x.options.Order == Latest {
		slices.Reverse(x.literals)
	}
}

// narrow replaces a needed X = b by a single removal, if that is all it is needed for.
func (x *relaxation) narrow(e *Event, r *Reason, slot []Removal) {
	first := len(r.Removed)
	start := len(x.undo)
	for i := 0; i < len(slot) && len(r.Removed) < first+2; i++ {
		if !x.giveBack(e, slot[i:i+1], r.Limit) {
			r.Removed = append(r.Removed, slot[i].Leaf)
		}
	}
	if merged := x.options.merge(e, r, first); merged {
		x.rollBack(start)
	}
}

// giveBack restores the values if every derivation then still weighs more than the limit.
func (x *relaxation) giveBack(e *Event, removed []Removal, limit int64) bool {
	if e.Stopped != nil && e.Stopped() {
		return false
	}
	start := len(x.undo)
	root := e.DAG.Root()
	parents := e.DAG.Parents()
	for _, removal := range removed {
		x.lessen(removal.Leaf, e.Weights[removal.Leaf])
	}
	for n := x.queue.TakeLeast(); n >= 0 && x.lower[root] > limit; n = x.queue.TakeLeast() {
		for _, edge := range parents.Of(n) {
			x.lessen(edge.Parent, edge.Weight+x.lower[n]+x.lower[edge.Sibling])
		}
	}
	if x.lower[root] > limit {
		return true
	}
	x.queue.Clear()
	x.rollBack(start)
	return false
}

func (x *relaxation) lessen(n grammar.Node, to int64) {
	if to < x.lower[n] {
		x.undo = append(x.undo, change{n, x.lower[n]})
		x.lower[n] = to
		x.queue.Add(n)
	}
}

func (x *relaxation) rollBack(to int) {
	for _, c := range slices.Backward(x.undo[to:]) {
		x.lower[c.node] = c.was
	}
	x.undo = x.undo[:to]
}
