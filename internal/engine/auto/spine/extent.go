package spine

import (
	"math"
	"slices"
)

// What a spine knows for nudges: where each arc has its work, and which OR nodes the arcs near a shift rest on.

// An extent says where the slots that add to a counter can begin and end, over some derivations.
type extent struct {
	earliestFirst, latestFirst, earliestLast, latestLast int32
}

// idle is the extent of derivations that have no such slot.
var idle = extent{math.MaxInt32, math.MaxInt32, -1, -1}

func (e extent) mayBeIdle() bool { return e.latestFirst == idle.latestFirst }

func (e extent) then(next extent) extent {
	return extent{
		min(e.earliestFirst, next.earliestFirst), min(e.latestFirst, next.latestFirst),
		max(e.earliestLast, next.earliestLast), max(e.latestLast, next.latestLast),
	}
}

func (e extent) or(other extent) extent {
	return extent{
		min(e.earliestFirst, other.earliestFirst), max(e.latestFirst, other.latestFirst),
		min(e.earliestLast, other.earliestLast), max(e.latestLast, other.latestLast),
	}
}

// A shift is the first and the last slot of a step that add to a counter, with how far a nudge may move those.
type shift struct{ first, last, reach int32 }

func (s shift) latestStart() int32 { return s.first + s.reach }

func (e extent) isNear(s shift) bool {
	return e.earliestFirst <= s.first+s.reach && e.latestFirst >= s.first-s.reach &&
		e.earliestLast <= s.last+s.reach && e.latestLast >= s.last-s.reach
}

// measure finds the extent of each arc, if shifts are long enough for nudges to save much.
func (s *spine) measure() {
	extents := slices.Repeat([]extent{idle}, int(s.terminals())+len(s.firstAnd)-1)
	for leaf, amounts := range s.leafAmounts {
		if slot := int32(leaf / s.symbols); len(amounts) > 0 {
			extents[leaf] = extent{slot, slot, slot, slot}
		}
	}
	for i, a := range s.ands {
		own := extents[a.left].then(extents[a.right])
		if i > 0 && s.ands[i-1].owner == a.owner {
			own = own.or(extents[a.owner])
		}
		extents[a.owner] = own
	}
	isLong := func(a arc) bool {
		e := extents[a.piece]
		return e != idle && int(e.earliestLast-e.latestFirst) >= s.tuning.NudgedSlots-1
	}
	if !slices.ContainsFunc(s.arcs, isLong) {
		return
	}
	var idlePieces []int32
	s.onward = slices.Repeat([]extent{idle}, len(s.starts))
	for node := range s.end() {
		s.onward[node] = extents[s.arcsOf(node)[0].piece]
		for _, a := range s.arcsOf(node) {
			s.onward[node] = s.onward[node].or(extents[a.piece])
			s.extents = append(s.extents, extents[a.piece])
			s.longestStep = max(s.longestStep, s.starts[a.next]-s.starts[node])
			if extents[a.piece] == idle {
				idlePieces = append(idlePieces, a.piece)
			}
		}
	}
	s.idleOrs = s.orsBelow(idlePieces)
}

// A run is some numbers that follow one another.
type run struct{ first, end int32 }

// orsBelow returns the OR nodes on which the values of some pieces rest, in their order.
func (s *spine) orsBelow(pieces []int32) (runs []run) {
	top := slices.Max(append(pieces, 0))
	var needed []bool // from the top down
	need := func(piece int32) {
		if piece >= s.terminals() {
			needed = append(needed, make([]bool, max(int(top-piece)+1-len(needed), 0))...)
			needed[top-piece] = true
		}
	}
	for _, piece := range pieces {
		need(piece)
	}
	for depth := int32(0); int(depth) < len(needed); depth++ {
		if !needed[depth] {
			continue
		}
		for _, a := range s.andsOf(top - depth) {
			need(a.left)
			need(a.right)
		}
		or := top - depth - s.terminals()
		if last := len(runs) - 1; last >= 0 && runs[last].first == or+1 {
			runs[last].first = or
		} else {
			runs = append(runs, run{or, or + 1})
		}
	}
	slices.Reverse(runs)
	return runs
}

// orsNear returns those of the arcs that are near a shift.
func (s *spine) orsNear(own shift) []run {
	if known, found := s.nearOrs.Load(own); found {
		return known.([]run)
	}
	first, _ := slices.BinarySearch(s.starts, own.last-own.reach-s.longestStep)
	end, _ := slices.BinarySearch(s.starts[:s.end()], own.first+own.reach+1)
	var pieces []int32
	for at := s.firstArc[first]; at < s.firstArc[max(first, end)]; at++ {
		if s.extents[at].isNear(own) {
			pieces = append(pieces, s.arcs[at].piece)
		}
	}
	runs := s.orsBelow(pieces)
	s.nearOrs.Store(own, runs)
	return runs
}
