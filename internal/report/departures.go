package report

import (
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/internal/input/rota"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// departures says in words how each row of a soft grammar departs from it.
func departures(r *rota.Rota, checked *roster.Report) (rules []brokenRule) {
	m := r.Model
	for row, edits := range checked.Edits {
		for _, e := range edits {
			wanted := m.Grammar.Symbols[e.Wanted]
			line := ""
			switch e.Kind {
			case roster.Replaced:
				held := m.Grammar.Symbols[r.Roster[row][e.Slot]]
				line = fmt.Sprintf("%s in place of %s at %s", held, wanted, m.When(e.Slot, e.Slot))
			case roster.Extra:
				held := m.Grammar.Symbols[r.Roster[row][e.Slot]]
				line = fmt.Sprintf("an extra %s at %s", held, m.When(e.Slot, e.Slot))
			case roster.Missing:
				line = fmt.Sprintf("%s is missing at the end", wanted)
				if e.Slot < m.Slots {
					line = fmt.Sprintf("%s is missing before %s", wanted, m.When(e.Slot, e.Slot))
				}
			}
			rules = append(rules, brokenRule{row: row, slot: e.Slot, text: r.People[row].Name + ": " + line})
		}
	}
	return rules
}

func (s *Solution) edits() (lines []string) {
	for _, rule := range departures(s.Rota(), s.Report) {
		lines = append(lines, rule.text)
	}
	return lines
}
