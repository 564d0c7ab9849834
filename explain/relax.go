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
	Options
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
		x.queue, x.capacity = bitset.New[grammar.Node](d.Nodes()), d.Nodes()
	}
	x.lower, x.undo = e.Lower(x.lower), x.undo[:0]
	x.list(e)
	needed := slices.DeleteFunc(x.literals, func(l literal) bool { return x.giveBack(e, l.removed, r.Limit) })
	for _, l := range needed {
		if len(l.removed) == 1 {
			r.Removed = append(r.Removed, l.removed[0].Leaf)
		} else {
			x.narrow(e, r, l.removed)
		}
	}
	if !x.ExactLimit {
		r.Limit = e.weakest(x.lower[d.Root()])
	}
}

func (x *relaxation) list(e *Event) {
	x.literals = x.literals[:0]
	for rest := e.Removed; len(rest) > 0; {
		var slot []Removal
		slot, rest = sameSlot(e.DAG, rest)
		if !x.RemovalsOnly && e.Assigned[e.DAG.Slot(slot[0].Leaf)] != grammar.None {
			x.literals = append(x.literals, literal{slot, slices.MaxFunc(slot, func(a, b Removal) int { return a.Time - b.Time }).Time})
			continue
		}
		for i, removal := range slot {
			x.literals = append(x.literals, literal{slot[i : i+1], removal.Time})
		}
	}
	slices.SortFunc(x.literals, func(a, b literal) int { return cmp.Compare(a.time, b.time) })
	if x.Order == Latest {
		slices.Reverse(x.literals)
	}
}

// narrow replaces a needed X = b by a single removal, if that is all it is needed for.
func (x *relaxation) narrow(e *Event, r *Reason, slot []Removal) {
	first, start := len(r.Removed), len(x.undo)
	for i := 0; i < len(slot) && len(r.Removed) < first+2; i++ {
		if !x.giveBack(e, slot[i:i+1], r.Limit) {
			r.Removed = append(r.Removed, slot[i].Leaf)
		}
	}
	if x.merge(e, r, first) {
		x.rollBack(start)
	}
}

// giveBack restores the values if every derivation then still weighs more than the limit.
func (x *relaxation) giveBack(e *Event, removed []Removal, limit int64) bool {
	start, root, parents := len(x.undo), e.DAG.Root(), e.DAG.Parents()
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
