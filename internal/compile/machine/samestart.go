package machine

import (
	"cmp"
	"strconv"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// SameStart returns the machine of a rule. Its state says whether a run is under way,
// and then when the runs of this period have begun.
func SameStart(rule roster.SameStart, clock *grammar.Clock) product.Machine {
	return sameStart{rule, clock}
}

type sameStart struct {
	rule  roster.SameStart
	clock *grammar.Clock
}

const resting, running = "-", "+"

func (s sameStart) Kind(symbol grammar.Symbol) string {
	return strconv.FormatBool(s.rule.Of.Has(symbol))
}

func (s sameStart) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	from = cmp.Or(from, resting)
	before, start := from[:1], from[1:]
	if periods := s.rule.Periods; periods.Length > 0 && (slot-periods.From)%periods.Length == 0 {
		start = ""
	}
	if !s.rule.Of.Has(symbol) {
		return product.Outcome{To: resting + start}, true
	}
	if before == resting && (s.rule.During == nil || s.rule.During.Has(slot)) {
		now := s.clock.Time(slot)
		if start != "" && start != now {
			return step, false
		}
		start = now
	}
	return product.Outcome{To: running + start}, true
}
