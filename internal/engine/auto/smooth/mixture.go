package smooth

import (
	"cmp"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// A Mixture is the soft minimum over one person's rows, at a pay of their own.
type Mixture struct {
	// Entries has one for each constraint that their graph adds to.
	Entries []pricing.Entry

	*mixer
	team        *team
	centre      []float64 // the pay for each entry
	temperature float64   // there; 0 before the first
}

// A mixer is the scratch space that the mixtures of one relaxation share. It has a place for each constraint.
type mixer struct {
	rows           *teamRows
	tilt           tilt
	prices, totals []float64
}

// NewMixtures is for a relaxation of individuals. They are all for one goroutine.
func NewMixtures(r *pricing.Relaxation) []*Mixture {
	vector := func() []float64 { return make([]float64, len(r.Constraints)) }
	shared := &mixer{newTeamRows(r, nil), tilt{vector(), vector()}, vector(), vector()}
	return list.Map(shared.rows.teams, func(t *team) *Mixture {
		return &Mixture{Entries: distinctEntries(t.graph), mixer: shared, team: t}
	})
}

func distinctEntries(g *pricing.Graph) (entries []pricing.Entry) {
	for _, t := range g.Terminals {
		entries = append(entries, t.Entries...)
	}
	slices.SortStableFunc(entries, func(a, b pricing.Entry) int { return cmp.Compare(a.Constraint, b.Constraint) })
	return slices.CompactFunc(entries, func(a, b pricing.Entry) bool { return a.Constraint == b.Constraint })
}

// Respond is given the pay for each entry, and fills in what the person is expected to add there.
func (m *Mixture) Respond(pay []float64, temperature float64, expected []float64) (effort int) {
	if temperature != m.temperature || !m.tiltTo(pay) || !m.choose() {
		effort = m.recentre(pay, temperature)
		m.tiltTo(pay)
		m.choose()
	}
	for i, e := range m.Entries {
		expected[i] = m.totals[e.Constraint]
	}
	return effort + 6*len(m.team.ands) + 6*len(m.team.terminals) + 15*len(m.Entries)
}

func (m *Mixture) recentre(pay []float64, temperature float64) (effort int) {
	m.centre, m.temperature = append(m.centre[:0], pay...), temperature
	for i, e := range m.Entries {
		m.prices[e.Constraint] = pay[i]
	}
	return m.rows.centreTeam(m.team, m.prices, temperature)
}

// tiltTo reports whether the pay is near enough to the centre.
func (m *Mixture) tiltTo(pay []float64) bool {
	furthest := m.rows.limits().furthest
	for i, e := range m.Entries {
		offset := (pay[i] - m.centre[i]) * float64(m.rows.units[e.Constraint]) / m.temperature
		if !(math.Abs(offset) <= furthest) {
			return false
		}
		m.tilt.offsets[e.Constraint], m.tilt.factors[e.Constraint] = offset, math.Exp(offset)
	}
	return true
}

// choose reports whether its sums have stayed in range.
func (m *Mixture) choose() bool {
	for _, e := range m.Entries {
		m.totals[e.Constraint] = 0
	}
	c := choice{totals: m.totals}
	m.team.choose(&m.tilt, &c)
	return c.drift <= maxDrift
}

// Likeliest returns the terminals of the derivation that takes the likeliest And at each node, as of the last Respond.
func (m *Mixture) Likeliest() (terminals []int32) {
	t := m.team
	best, chances := make([]liveAnd, len(t.inside)), make([]float64, len(t.inside))
	for _, and := range t.ands {
		if chance := float64(and.chance) * t.inside[and.left] * t.inside[and.right]; chance >= chances[and.owner] {
			best[and.owner], chances[and.owner] = and, chance
		}
	}
	taken := make([]bool, len(t.inside))
	taken[0] = true
	for _, and := range t.ands {
		if taken[and.owner] && and == best[and.owner] {
			taken[and.left], taken[and.right] = true, true
		}
	}
	for _, live := range t.terminals {
		if taken[live.node] {
			terminals = append(terminals, live.terminal)
		}
	}
	return terminals
}
