package compile

import (
	"cmp"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// WholePeriods lists the periods that count after a past of some length, or in each row of a ring, without cutting
// them at any end. Those that cross the start of the row or the ring's border come first.
func WholePeriods(m *roster.Model, p roster.Periods, past int) (all grammar.Ranges) {
	if p.Length == 0 {
		return nil
	}
	period := func(first int) grammar.Range { return grammar.Range{Min: first, Max: first + p.Length - 1} }
	if m.Cycle != roster.NoCycle {
		var within grammar.Ranges
		for _, lap := range lapSpans(p, m.Slots) {
			if lap.last < m.Slots {
				within = append(within, period(lap.first))
			} else {
				all = append(all, period(lap.first))
			}
		}
		return append(all, within...)
	}
	step := cmp.Or(p.Step, p.Length)
	first := p.From % step
	for first > -past && period(first-step).Max >= 0 {
		first -= step
	}
	for ; first < m.Slots; first += step {
		all = append(all, period(first))
		if period(first).Max >= m.Slots-1 {
			break
		}
	}
	return all
}

// OnePeriod returns periods of which only one of WholePeriods counts, in a ring once for each row.
func OnePeriod(m *roster.Model, period grammar.Range) roster.Periods {
	length := period.Max - period.Min + 1
	step := m.Slots
	if m.Cycle == roster.NoCycle {
		step = min(step+length, grammar.Unbounded)
	}
	return roster.Periods{Length: length, Step: step, From: (period.Min + step) % step}
}
