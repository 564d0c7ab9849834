package machine

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// SameStart returns the machine of a rule. Its state says whether a run is under way, and then when the runs of this
// period have begun. That is one time of day, unless the past has several.
func SameStart(rule roster.SameStart, clock *grammar.Clock) Recaller {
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

func (s sameStart) Recall(past roster.Row) (state string, ok bool) { return recall(s, past) }

func (s sameStart) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	from = cmp.Or(from, resting)
	before, starts := from[:1], from[1:]
	periods := s.rule.Periods
	if slot == periods.From || periods.Length > 0 && (slot-periods.From)%periods.Length == 0 {
		starts = ""
	}
	if !s.rule.Of.Has(symbol) {
		return product.Outcome{To: resting + starts}, true
	}
	legal = true
	if before == resting && (s.rule.During == nil || s.rule.During.Has(slot)) {
		now := "(" + strconv.Itoa(number.Mod(slot*s.clock.Minutes, minutesPerDay)) + ")"
		if !strings.Contains(starts, now) {
			legal = starts == ""
			starts += now
		}
	}
	return product.Outcome{To: running + starts}, legal
}
