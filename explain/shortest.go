package explain

// The shortest reason is found by iterative deepening over an implicit hitting set. Given some literals, an upward
// pass finds a row that they wrongly admit. Any sound reason has a literal that this row breaks, so the search
// branches on those.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// Shortest returns the least length of any sound reason. That is a hitting set problem,
// so it gives up, and returns false, after about that many passes over the DAG.
func Shortest(e *Event, passes int) (length int, ok bool) {
	h := &hitting{event: e, passes: passes, literalOf: make([]int, e.DAG.Leaves())}
	h.states = make([]choice, 1+limitLiteral)
	for rest := e.Removed; len(rest) > 0; {
		var slot []Removal
		slot, rest = sameSlot(e.DAG, rest)
		for i, removal := range slot {
			// X = b rules out all that any removal of its slot does.
			if i == 0 || e.Assigned[e.DAG.Slot(removal.Leaf)] == grammar.None {
				h.states = append(h.states, open)
			}
			h.literalOf[removal.Leaf] = len(h.states) - 1
		}
	}
	for ; h.passes > 0; length++ {
		if h.within(length) {
			return length, true
		}
	}
	return 0, false
}

type choice uint8

const (
	open choice = iota
	taken
	refused
)

// limitLiteral is z's bound. Literal 0 stands for none.
const limitLiteral = 1

// A hitting search picks literals until each row that is too light breaks one of them.
type hitting struct {
	event     *Event
	literalOf []int // of each leaf
	states    []choice
	lower     []int64
	passes    int
}

func (h *hitting) within(length int) bool {
	branches, admitsRow := h.counterexample()
	if !admitsRow || length == 0 {
		return !admitsRow
	}
	defer func() {
		for _, literal := range branches {
			h.states[literal] = open
		}
	}()
	for _, literal := range branches {
		h.states[literal] = taken
		if h.passes > 0 && h.within(length-1) {
			return true
		}
		h.states[literal] = refused
	}
	return false
}

// counterexample finds a row that the taken literals admit, and returns the open ones that it breaks.
// It tries first for a row that breaks few.
func (h *hitting) counterexample() (broken []int, found bool) {
	limit := h.event.RootLimit
	if h.states[limitLiteral] == taken {
		limit = h.event.Limit
	}
	// A penalty above the limit, as far as a row of them cannot overflow.
	heavy := min(max(limit, 0)+1, grammar.MaxWeight/int64(h.event.DAG.Slots))
	for _, penalty := range []int64{heavy, 0} {
		weight := h.weigh(penalty)
		if weight >= grammar.Infinite {
			break
		}
		broken = broken[:0]
		for slot, symbol := range h.event.DAG.Cheapest(h.lower) {
			if literal := h.literalOf[h.event.DAG.Leaf(slot, symbol)]; literal > 0 && h.states[literal] == open {
				broken = append(broken, literal)
				weight -= penalty
			}
		}
		if weight > h.event.Limit && h.states[limitLiteral] == open {
			broken = slices.Insert(broken, 0, limitLiteral)
		}
		if weight <= limit {
			return broken, true
		}
	}
	return nil, false
}

// weigh returns the least weight of a row, with a penalty for each open literal that it breaks.
func (h *hitting) weigh(penalty int64) int64 {
	h.passes--
	h.lower = h.event.leaves(h.lower)
	for _, removal := range h.event.Removed {
		leaf := removal.Leaf
		switch h.states[h.literalOf[leaf]] {
		case taken:
			h.lower[leaf] = grammar.Infinite
		case open:
			h.lower[leaf] = min(h.lower[leaf]+penalty, grammar.Infinite)
		}
	}
	return h.event.DAG.Lower(h.lower)
}
