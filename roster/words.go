package roster

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// RowNames returns the name of each row. A group of several numbers its rows; one without a name is "employee".
func (m *Model) RowNames() []string {
	names := make([]string, 0, m.Staff())
	for _, g := range m.Groups {
		for i := range g.Count {
			switch {
			case g.Name == "":
				names = append(names, "employee "+strconv.Itoa(len(names)+1))
			case g.Count == 1:
				names = append(names, g.Name)
			default:
				names = append(names, g.Name+" "+strconv.Itoa(i+1))
			}
		}
	}
	return names
}

// SetName returns the name of a set, or lists its symbols: "early, late or night".
func (m *Model) SetName(set grammar.Set) string {
	if set.Name != "" || len(set.Symbols) == 0 {
		return set.Name
	}
	names := make([]string, len(set.Symbols))
	for i, symbol := range set.Symbols {
		names[i] = m.Grammar.Symbols[symbol]
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}

// Amount writes a sum or a bound of a total as its bounds were given: 37h30m or 150.
func (m *Model) Amount(t *Total, amount Cost) string {
	if !t.AsTime || m.Clock == nil || amount%grammar.One != 0 {
		return amount.String()
	}
	return text.Duration(int64(amount/grammar.One) * int64(m.Clock.Minutes))
}

// sumText says what a person does to reach a sum: "works 52h", "has 3 runs of night".
func (m *Model) sumText(t *Total, sum Cost) string {
	of := m.SetName(t.Of)
	count := int(sum / grammar.One)
	amount := text.Count(count, "slot")
	switch {
	case t.Amounts != nil:
		return fmt.Sprintf("has a total of %v for %s", sum, of)
	case t.Count == Runs:
		return "has " + text.Count(count, "run") + " of " + of
	case t.Count == Occasions:
		return "has " + of + " on " + text.Count(count, "occasion")
	case t.AsTime:
		amount = m.Amount(t, sum)
	case m.slotIsDay():
		amount = text.Count(count, "day")
	}
	if of == "work" {
		return "works " + amount
	}
	return "has " + amount + " of " + of
}
