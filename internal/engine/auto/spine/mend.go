package spine

// A first plan comes from one pass over the whole row, which keeps only one counter. A year has one for each week,
// and labels would take seconds to search it. So each broken counter gets a window of its own, and is kept there.

import (
	"cmp"
	"slices"
)

// isLong reports whether a window is too long for labels. A rationed team has nothing better.
func (t *Team) isLong(w Window) bool {
	const mostArcs = 200_000
	return !t.rationed && t.spine.firstArc[w.last]-t.spine.firstArc[w.first] > mostArcs
}

// mendEach returns a first plan after such windows.
func (p *Planner) mendEach(m *Member, relaxed *Plan) *Plan {
	mended := *m
	mended.Plan = relaxed
	for i := range m.team.counters {
		c := &m.team.counters[i]
		// A step that reaches in from the period before stays, since that period is already mended.
		first := mended.stepsBefore(c.slots.Min)
		p.mend(&mended, i, first, mended.stepsBefore(c.slots.Max+1))
		// The window may have ended in a node that no work leads to, such as the rest before the first shift.
		p.mend(&mended, i, first, mended.pastBusyStep(mended.stepsBefore(c.slots.Max+1)))
	}
	return mended.Plan
}

// mend plans some steps anew, if a counter is broken.
func (p *Planner) mend(m *Member, counter, first, end int) {
	c := &m.team.counters[counter]
	if c.Cost.Outside(m.Plan.sums[counter]) == 0 || !m.team.canKeep(c) || first >= end || p.Stopped() {
		return
	}
	w := m.between(first, end)
	w.kept, w.mends = counter, true
	m.Plan = cmp.Or(p.Improve(m, w), m.Plan)
}

// pastBusyStep returns the step after the next that adds to a counter, or the end of the plan.
func (m *Member) pastBusyStep(from int) int {
	if busy := m.team.spine.busySteps(m.Plan.steps[from:]); busy != nil {
		return from + busy[0] + 1
	}
	return len(m.Plan.steps)
}

// stepsBefore returns how many of the plan's steps begin before a boundary.
func (m *Member) stepsBefore(boundary int) int {
	count, _ := slices.BinarySearchFunc(m.Plan.steps, boundary, func(taken step, boundary int) int {
		return int(m.team.spine.starts[taken.node]) - boundary
	})
	return count
}
