package roster

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// A company is how many rows of Who and of With hold a symbol.
type company struct{ who, with int }

func (v *verifier) checkTogether(t *Together, r Roster) {
	m := v.model
	for _, symbol := range t.Of.Symbols {
		of := grammar.Set{Symbols: []grammar.Symbol{symbol}}
		who := m.Covered(&Cover{Of: of, By: t.Who, During: t.During}, r)
		with := m.Covered(&Cover{Of: of, By: t.With, During: t.During}, r)
		lacking := func(slot int) company {
			if who[slot] <= with[slot] {
				return company{}
			}
			return company{who[slot], with[slot]}
		}
		for run := range text.Runs(m.Slots, lacking) {
			rule := fmt.Sprintf("%s %s has %d of %s with %d of %s; together asks for at least as many",
				m.SetName(of), m.at(run.First, run.Last),
				run.Value.who, strings.Join(t.Who, " or "), run.Value.with, strings.Join(t.With, " or "))
			if t.Under == nil {
				v.breaks(rule)
				continue
			}
			var cost Cost
			for slot := run.First; slot <= run.Last; slot++ {
				cost = plus(cost, times(run.Value.who-run.Value.with, t.Under.At(slot)))
			}
			v.charges(TogetherRule, NoRow, grammar.Range{Min: run.First, Max: run.Last}, cost, rule)
		}
	}
}
