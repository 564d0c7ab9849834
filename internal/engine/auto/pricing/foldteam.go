package pricing

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A hand folds one team at a time. Several may work for a Folder at once.
type hand struct {
	*Folder
	multiplier
	values []int64
}

// value holds until the next call.
func (h *hand) value(g *Graph) valued {
	h.values = slices.Grow(h.values[:0], g.Nodes())[:g.Nodes()]
	h.pricer.priceTerminals(g, h.values)
	g.lower(h.values, int32(len(g.Terminals)), g.Root()+1)
	return valued{g, h.values}
}

// findLeast widens its search until it meets a row. The team is stranded if it has none within some room.
// A search that went too wide to fit is narrowed again a few times.
func (h *hand) findLeast(team int, relaxed, room int64) (least int64, isStranded bool) {
	const growth, retreats = 2.5, 3
	r := h.relaxation
	least = relaxed
	margin := max(h.pricer.toFixed(r.Tuning.Fold.FirstMargin*r.Scale), 1)
	for retreated := 0; least-relaxed <= room; {
		g, left := h.fold(team, relaxed+margin, true)
		if g == nil {
			least = relaxed + margin + 1
			margin = int64(min(float64(margin)*(1+(growth-1)/float64(1+4*retreated))+1, grammar.Infinite))
			continue
		}
		v := h.value(g)
		isFirst := least == relaxed
		least = max(least, v.best()+floors(left))
		if isFirst || retreated == retreats || h.isSettled(v, left) {
			return least, false
		}
		retreated++
		margin = (least - relaxed + margin) / 2
	}
	return least, true
}

// fold returns a graph with all of a team's rows up to some worth, or nil if there is none, and the counters that it
// has not built in. It stops at the first that does not fit, or with onlyBest once the best row is known.
func (h *hand) fold(team int, most int64, onlyBest bool) (g *Graph, left []pricedCounter) {
	r := h.relaxation
	budget := r.Tuning.Fold.Size / len(r.Graphs)
	left = h.counters[team]
	most -= floors(left)
	for g = h.prune(r.Graphs[team], most); g != nil && len(left) > 0; left = left[1:] {
		v := h.value(g)
		if onlyBest && h.isSettled(v, left) {
			break
		}
		most += left[0].floor
		product, fits := h.multiply(v, left[0], most, budget)
		if !fits {
			break
		}
		g = h.prune(product, most)
	}
	return g, left
}

// prune returns nil if the graph is nil or has no derivation up to a value.
func (h *hand) prune(g *Graph, most int64) *Graph {
	if g == nil {
		return nil
	}
	h.effort += 20 * len(g.Ands)
	if v := h.value(g); v.best() <= most {
		return g.within(v.values, most)
	}
	return nil
}

// isSettled reports whether no counter costs the best row more than its price says.
// That row is then also the best with all their costs.
func (h *hand) isSettled(v valued, counters []pricedCounter) bool {
	var d Derivation
	v.derive(&d)
	sums := map[int32]int64{}
	for _, t := range d.Terminals {
		for _, entry := range v.Terminals[t].Entries {
			sums[entry.Constraint] += entry.Amount
		}
	}
	return !slices.ContainsFunc(counters, func(c pricedCounter) bool {
		sum := sums[c.constraint]
		return c.cost.Outside(sum) > 0 || c.cost.At(sum)<<h.places+c.price*sum > c.floor
	})
}
