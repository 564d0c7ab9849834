package instances

import (
	"fmt"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// maxRows bounds a demand or a cover.
const maxRows = 1_000_000

// A need is the demand for a symbol before fractions are rounded.
type need struct {
	symbol grammar.Symbol
	rows   roster.PerSlot
}

func (r *reader) readDemand(fields map[string]*yaml.Node) {
	if n := fields["demand"]; n != nil {
		r.round(n, r.needs(n))
	}
	if n := fields["penalty"]; n != nil && r.fault == nil {
		rates := r.fields(n, "penalty", "under", "over")
		r.rates(rates["under"], "penalty: under", func(d *roster.Demand) *roster.PerSlot { return &d.Under })
		r.rates(rates["over"], "penalty: over", func(d *roster.Demand) *roster.PerSlot { return &d.Over })
	}
}

func (r *reader) needs(n *yaml.Node) []need {
	if r.table != nil {
		return r.placeTable()
	}
	return list.Map(r.pairs(n, "demand"), func(p pair) need {
		return need{r.symbol(p.key, "demand"), r.perSlot(p.value, "demand for "+p.key.Value)}
	})
}

func (r *reader) round(n *yaml.Node, needs []need) {
	fractions := 0
	for _, f := range needs {
		if r.fault != nil {
			return
		}
		d := roster.Demand{Symbol: f.symbol, Rows: make([]int, r.model.Slots)}
		for slot := range d.Rows {
			rows := f.rows.At(slot)
			if rows > maxRows*grammar.One {
				r.fail(n, fmt.Sprintf("a demand of %v is past the limit of %d", rows, maxRows))
			}
			d.Rows[slot] = int(rows / grammar.One)
			if rows%grammar.One != 0 {
				d.Rows[slot]++
				fractions++
			}
		}
		r.model.Demand = append(r.model.Demand, d)
	}
	if fractions > 0 {
		r.notes = append(r.notes, r.file+": demand is rounded up to whole people in "+text.Count(fractions, "place"))
	}
}

func (r *reader) rates(n *yaml.Node, key string, field func(*roster.Demand) *roster.PerSlot) {
	if n == nil {
		return
	}
	demands := r.model.Demand
	if n.Kind != yaml.MappingNode {
		rate := r.perSlot(n, key)
		for i := range demands {
			*field(&demands[i]) = rate
		}
		return
	}
	for _, p := range r.pairs(n, key) {
		symbol := r.symbol(p.key, key)
		i := slices.IndexFunc(demands, func(d roster.Demand) bool { return d.Symbol == symbol })
		if i < 0 {
			r.fail(p.key, fmt.Sprintf("%s: %q has a rate but no demand; give it one, even 0", key, p.key.Value))
			return
		}
		*field(&demands[i]) = r.perSlot(p.value, key+" for "+p.key.Value)
	}
}
