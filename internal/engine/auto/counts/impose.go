package counts

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/simplex"
)

// Each branch in force is a row of the master. A row whose branch is lifted is used again for another.

// lifted returns the branch with a bound that always holds.
func (m *master) lifted(b pricing.Branch) pricing.Branch {
	b.Count = 0
	if b.AtMost {
		b.Count = m.relaxation.Most(b.Feature)
	}
	return b
}

// impose puts exactly these branches in force.
func (m *master) impose(branches []pricing.Branch) {
	for i, b := range m.branches {
		m.branches[i] = m.lifted(b)
	}
	var added []pricing.Branch
	for _, b := range branches {
		sameRow := func(old pricing.Branch) bool { return old.Feature == b.Feature && old.AtMost == b.AtMost }
		if i := slices.IndexFunc(m.branches, sameRow); i >= 0 {
			m.branches[i] = b
		} else {
			added = append(added, b)
		}
	}
	for _, b := range added {
		m.aim(m.spareBranch(b.Feature), b)
	}
	for i, b := range m.branches {
		m.lp.SetNeed(m.branchRow(i), float64(b.Count))
	}
}

// spareBranch finds or makes a row that has no effect, and has it count a feature.
func (m *master) spareBranch(f pricing.Feature) int {
	i := 0
	for i < len(m.branches) && (m.branches[i] != m.lifted(m.branches[i]) || !m.lp.Loose(m.branchRow(i))) {
		i++
	}
	if i == len(m.branches) {
		m.lp.AddRow(simplex.Row{})
		m.branches = append(m.branches, pricing.Branch{})
	}
	m.lp.Fill(m.branchRow(i), func(c *column) int { return m.entry(c, f) })
	return i
}

func (m *master) aim(i int, b pricing.Branch) {
	m.branches[i] = b
	row := simplex.Row{Need: float64(b.Count)}
	if b.AtMost {
		row.Above.Rate = m.bigM
	} else {
		row.Below.Rate = m.bigM
	}
	m.lp.Aim(m.branchRow(i), row)
}

// strongBranch estimates how far the cost rises under each of two bounds on one feature.
func (m *master) strongBranch(sides [2]pricing.Branch, enough float64) (rises [2]float64) {
	i := m.spareBranch(sides[0].Feature)
	for side, b := range sides {
		m.aim(i, b)
		rises[side] = min(m.lp.Estimate(m.relaxation.Tuning.Counts.Pivots, enough), enough)
	}
	m.aim(i, m.lifted(m.branches[i]))
	return rises
}
