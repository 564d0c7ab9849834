package instances

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// These ranges let opening hours follow the forecast.
const (
	openRange   = "open"   // the slots with any demand
	neededRange = "needed" // in only, those with demand for the symbol itself
)

func (r *reader) readOpen(fields map[string]*yaml.Node) {
	m := r.model
	lull := 0
	if n := fields["lull"]; n != nil {
		var err error
		lull, err = grammar.ParseLength(strings.TrimSpace(r.scalar(n, "lull")), m.Clock)
		r.check(n, "lull", err)
	}
	r.open = forecast.Open(m.Slots, lull, func(slot int) bool {
		return slices.ContainsFunc(m.Demand, func(d roster.Demand) bool { return d.Rows[slot] > 0 })
	})
}

func (r *reader) openSlots(at *yaml.Node, key string) grammar.Ranges {
	if r.open == nil {
		r.fail(at, key+": open means the slots with demand, but there is no demand above 0")
	}
	r.visits += len(r.open)
	return r.open
}

func (r *reader) only(n *yaml.Node) (placements []roster.Placement) {
	if n == nil {
		return nil
	}
	for _, p := range r.pairs(n, "only") {
		set := r.set(p.key, "only")
		var slots grammar.Ranges
		if p.value.Value != neededRange {
			slots = r.slots(p.value, "only")
		}
		for _, symbol := range set.Symbols {
			if p.value.Value == neededRange {
				slots = r.needed(p.value, symbol)
			}
			placements = append(placements, roster.Placement{Symbol: symbol, Slots: slots})
		}
	}
	return placements
}

func (r *reader) needed(at *yaml.Node, symbol grammar.Symbol) grammar.Ranges {
	m := r.model
	i := slices.IndexFunc(m.Demand, func(d roster.Demand) bool { return d.Symbol == symbol })
	if i < 0 {
		r.fail(at, fmt.Sprintf("only: needed follows the demand, but %q has none", m.Grammar.Symbols[symbol]))
		return nil
	}
	r.visits += m.Slots
	slots := forecast.Open(m.Slots, 0, func(slot int) bool { return m.Demand[i].Rows[slot] > 0 })
	return append(grammar.Ranges{}, slots...) // nil could be taken for all slots
}
