package spine

// Once a roster has nearly settled, a response seldom moves a shift far: it would leave a gap in every slot of it.
// So most responses are nudges. A nudge keeps each shift's ends near where they are, and plans its inside anew.
// That needs only a small part of the pieces and of the spine.

import "math"

// A Span is the slots from one boundary to another.
type Span struct{ From, To int }

// CanNudge reports whether the member has a legal plan with long shifts.
func (m *Member) CanNudge() bool {
	return m.Plan != nil && m.Plan.Broken == 0 && m.team.spine.extents != nil && !m.team.team.FollowsItself
}

// nudged keeps a window to the slots near the plan's shifts.
func (m *Member) nudged(w Window) Window {
	s := m.team.spine
	w.nudges, w.Free = true, nil
	rested, restsFrom := int32(w.From), w.firstStep // a boundary that no shift so far can pass, and the step after them
	for i := w.firstStep; i < w.endStep; i++ {
		taken := m.Plan.steps[i]
		if s.extents[taken.arc] == idle {
			continue
		}
		own := m.shiftOf(taken)
		w.addJump(s, m.Plan.steps, restsFrom, i, Span{int(rested), int(own.first - own.reach)})
		rested, restsFrom = s.starts[s.arcs[taken.arc].next]+own.reach, i+1
		w.addShift(own)
	}
	w.addJump(s, m.Plan.steps, restsFrom, w.endStep, Span{int(rested), w.To})
	return w
}

func (w *Window) addShift(own shift) {
	w.shifts = append(w.shifts, own)
	free := Span{max(int(own.first-own.reach), w.From), min(int(own.last+own.reach+1), w.To)}
	if last := len(w.Free) - 1; last >= 0 && w.Free[last].To >= free.From {
		w.Free[last].To = max(w.Free[last].To, free.To)
	} else {
		w.Free = append(w.Free, free)
	}
}

// addJump takes those of some idle steps that lie within a span.
func (w *Window) addJump(s *spine, steps []step, first, end int, within Span) {
	for first < end && int(s.starts[steps[first].node]) < within.From {
		first++
	}
	isPast := func(taken step) bool {
		return int(s.starts[taken.node]) >= within.To || int(s.starts[s.arcs[taken.arc].next]) > within.To
	}
	for first < end && isPast(steps[end-1]) {
		end--
	}
	if end > first+1 {
		w.jumps = append(w.jumps, run{int32(first), int32(end)})
	}
}

func (m *Member) shiftOf(taken step) shift {
	s := m.team.spine
	isIdle := func(slot int32) bool { return len(s.leafAmounts[int(slot)*s.symbols+int(m.Plan.Row[slot])]) == 0 }
	e := s.extents[taken.arc]
	own := shift{first: e.earliestFirst, last: e.latestLast}
	for own.first <= own.last && isIdle(own.first) {
		own.first++
	}
	for own.first <= own.last && isIdle(own.last) {
		own.last--
	}
	own.reach = int32(math.Ceil(s.tuning.Reach * float64(own.last+1-own.first)))
	return own
}
