package instances

import (
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/forecast"
)

// openRange names the slots with demand, so that opening hours follow the forecast.
const openRange = "open"

func (r *reader) readOpen(fields map[string]*yaml.Node) {
	m := r.model
	lull := 0
	if n := fields["lull"]; n != nil {
		var err error
		lull, err = grammar.ParseLength(strings.TrimSpace(r.scalar(n, "lull")), m.Clock)
		r.check(n, "lull", err)
	}
	r.open = forecast.Open(m.Slots, lull, func(slot int) bool {
		for _, demand := range m.Demand {
			if demand.Rows[slot] > 0 {
				return true
			}
		}
		return false
	})
}

func (r *reader) openSlots(at *yaml.Node, key string) grammar.Ranges {
	if r.open == nil {
		r.fail(at, key+": open means the slots with demand, but there is no demand above 0")
	}
	r.visits += len(r.open)
	return r.open
}
