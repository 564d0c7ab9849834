package smooth

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/spare"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// bundleRows pass over the whole graph of each bundle, with a team in each lane. They keep nothing for each And,
// and hold at any distance from the centre, but they round to single precision.
// Their costs and prices count in the unit of the soft minimum.
type bundleRows struct {
	*crew
	relaxation *pricing.Bundled
	exact      *pricing.BundlePricer
	bundles    []bundle
	origin     []float64 // the prices at the centre
	unit       float64
	space      spare.Slices[pricing.Lanes]
}

// A bundle has a column for each cell and then for each of its sums, with a price or a total in each lane.
type bundle struct {
	*pricing.Bundle
	members    pricing.Lanes
	costs      []pricing.Lanes // of each terminal
	pays, adds []pricing.Link  // from columns to terminals, and back
}

func newBundleRows(r *pricing.Bundled, c *crew) *bundleRows {
	rows := &bundleRows{crew: c, relaxation: r, exact: r.NewPricer(c.spread)}
	for _, shared := range r.Bundles {
		b := bundle{Bundle: shared, costs: make([]pricing.Lanes, len(shared.Terminals))}
		for lane, team := range b.Teams {
			b.members[lane] = float32(r.Members(team))
		}
		for i, terminal := range b.Terminals {
			for _, entry := range terminal.Entries {
				amount := float32(entry.Amount)
				b.pays = append(b.pays, pricing.Link{To: int32(i), From: entry.Constraint, Factor: -amount})
				b.adds = append(b.adds, pricing.Link{To: entry.Constraint, From: int32(i), Factor: amount})
			}
		}
		rows.bundles = append(rows.bundles, b)
	}
	return rows
}

// limits keeps the temperature a hundred times above the rounding of a price.
func (r *bundleRows) limits() limits {
	return limits{furthest: r.relaxation.Tuning.Climb.Far, coldest: 1e-5}
}

func (r *bundleRows) centre(prices []float64, temperature float64) {
	const lacking = 1e30 // the cost of a leaf that a team lacks; a row of those is still within the range of floats
	r.origin = prices
	r.unit = pricing.SoftUnit * temperature
	for _, b := range r.bundles {
		for lane, team := range b.Teams {
			for i := range b.costs {
				b.costs[i][lane] = lacking
				if cost := b.Terminals[i].CostTo(&r.relaxation.Problem.Teams[team]); cost < grammar.Infinite {
					b.costs[i][lane] = float32(float64(cost) / r.unit)
				}
			}
		}
	}
}

func (r *bundleRows) choose(offsets []float64) choice {
	prices := make([]float32, len(offsets))
	for i, offset := range offsets {
		prices[i] = float32(r.origin[i]/r.unit + offset/pricing.SoftUnit/float64(r.relaxation.Constraints[i].Unit))
	}
	cells := make([]pricing.Lanes, len(r.relaxation.Problem.Cells))
	for i := range cells {
		for lane := range pricing.Width {
			cells[i][lane] = prices[i]
		}
	}
	return r.crew.choose(len(r.bundles), len(offsets), func(part int, c *choice) (effort int) {
		b := &r.bundles[part]
		space := r.space.Take(b.Nodes() + len(b.Ands) + len(cells) + b.Sums)
		defer r.space.Return(space)
		b.choose(prices, cells, space, c)
		c.weight *= r.unit
		return 7*len(b.Ands) + 20*len(b.Terminals)
	})
}

// choose is given the prices of all constraints, and those of the cells again as columns.
func (b *bundle) choose(prices []float32, cells, space []pricing.Lanes, c *choice) {
	values, shares, columns := space[:b.Nodes()], space[b.Nodes():][:len(b.Ands)], space[b.Nodes()+len(b.Ands):]
	sums := columns[len(cells):]
	copy(columns, cells)
	clear(sums)
	for _, counter := range b.Counters {
		sums[counter.Sum][counter.Lane] += prices[counter.Constraint]
	}
	copy(values, b.costs)
	pricing.AddLinked(values, columns, b.pays)
	b.SoftLower(values, shares, len(b.Teams))
	for lane := range b.Teams {
		c.value += pricing.SoftUnit * float64(values[b.Root()][lane]) * float64(b.members[lane])
	}

	flows := values
	b.SoftFlows(flows, shares, b.members, len(b.Teams))
	clear(columns)
	pricing.AddLinked(columns, flows, b.adds)
	for i := range cells {
		c.totals[i] = float64(columns[i].Sum())
	}
	for _, counter := range b.Counters {
		c.totals[counter.Constraint] = float64(sums[counter.Sum][counter.Lane])
	}
	for i := range b.costs {
		c.weight += float64(flows[i].Dot(&b.costs[i]))
	}
}

func (r *bundleRows) prove(prices []float64) (value float64, bound int64) {
	r.spend(12 * r.relaxation.Size())
	return r.exact.Prove(prices)
}
