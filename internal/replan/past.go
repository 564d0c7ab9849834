package replan

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// fixPast fixes the kept slots, and takes them out of all hard rules that look at one slot at a time.
func (r *Request) fixPast(m *roster.Model) {
	r.liftPlacements(&m.Terms)
	for i := range m.Groups {
		g := &m.Groups[i]
		r.liftPlacements(&g.Terms)
		never := slices.Clone(g.NeverAt)
		for _, symbol := range g.Never {
			never = append(never, roster.Placement{Symbol: symbol, Slots: stretches(nil, 0, m.Slots)})
		}
		g.Never = nil
		g.NeverAt = r.ahead(never)
		g.Fixed = append(g.Fixed, placements(r.Earlier[i], func(slot int) bool { return slot < r.Kept })...)
	}
	m.Demand = slices.Clone(m.Demand)
	for i := range m.Demand {
		if d := &m.Demand[i]; d.Under == nil {
			d.Rows = r.admitting(d.Rows, r.Earlier.Cover(d.Symbol, m.Slots), lower)
		}
	}
	m.Cover = slices.Clone(m.Cover)
	for i := range m.Cover {
		c := &m.Cover[i]
		covered := r.Model.Covered(c, r.Earlier)
		if c.Min != nil && c.Under == nil {
			c.Min = r.admitting(c.Min, covered, lower)
		}
		if c.Max != nil && c.Over == nil {
			c.Max = r.admitting(c.Max, covered, higher)
		}
	}
	m.Together = nil
	for _, t := range r.Model.Together {
		if t.Under == nil {
			t.During = stretches(t.During, r.Kept, m.Slots)
		}
		if t.Under != nil || t.During != nil {
			m.Together = append(m.Together, t)
		}
	}
}

func lower(a, b int) int  { return min(a, b) }
func higher(a, b int) int { return max(a, b) }

// admitting returns a bound for each slot, which in the past is moved out to the count that there was.
func (r *Request) admitting(bounds roster.Counts, counts []int, outer func(a, b int) int) roster.Counts {
	moved := make(roster.Counts, len(counts))
	for slot, count := range counts {
		moved[slot] = bounds.At(slot)
		if slot < r.Kept {
			moved[slot] = outer(moved[slot], count)
		}
	}
	return moved
}

func (r *Request) liftPlacements(t *roster.Terms) {
	t.Fixed = r.ahead(t.Fixed)
	t.Only = slices.Clone(t.Only)
	for i, only := range t.Only {
		t.Only[i].Slots = append(grammar.Ranges{{Max: r.Kept - 1}}, from(r.Kept, only.Slots)...)
	}
	choices := t.FixedAny
	t.FixedAny = nil
	for _, choice := range choices {
		if choice.Slots = from(r.Kept, choice.Slots); choice.Slots != nil {
			t.FixedAny = append(t.FixedAny, choice)
		}
	}
}

// ahead returns what is left of some placements without the kept slots.
func (r *Request) ahead(all []roster.Placement) (left []roster.Placement) {
	for _, p := range all {
		if p.Slots = from(r.Kept, p.Slots); p.Slots != nil {
			left = append(left, p)
		}
	}
	return left
}
