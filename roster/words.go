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
	case m.Clock != nil && m.Clock.Minutes == minutesPerDay:
		amount = text.Count(count, "day")
	}
	if of == "work" {
		return "works " + amount
	}
	return "has " + amount + " of " + of
}

// scope says, after a space, which slots of a period count. For the whole row it is empty.
func (m *Model) scope(p Periods, period grammar.Range, during grammar.Ranges) string {
	const mostNamed = 3
	var counted grammar.Ranges
	for _, stretch := range m.stretches(during) {
		if stretch.Min <= period.Max && period.Min <= stretch.Max {
			inside := grammar.Range{Min: max(stretch.Min, period.Min), Max: min(stretch.Max, period.Max)}
			counted = append(counted, inside)
		}
	}
	whole := ""
	if p.Length > 0 {
		whole = " " + m.periodName(period)
	}
	switch {
	case len(counted) == 0 || counted[0] == period:
		return whole
	case len(counted) == 1:
		return " " + m.at(counted[0].Min, counted[0].Max)
	}
	var names []string
	for _, stretch := range counted[:min(len(counted), mostNamed)] {
		names = append(names, m.When(stretch.Min, stretch.Max))
	}
	if len(counted) > mostNamed {
		names = append(names, fmt.Sprintf("and %d more", len(counted)-mostNamed))
	}
	return whole + " (counting " + strings.Join(names, ", ") + ")"
}

func (m *Model) periodName(period grammar.Range) string {
	isDated := m.namesDays() && !m.Clock.Day.Date.IsZero()
	if isDated && (period.Max-period.Min+1)*m.Clock.Minutes == daysPerWeek*minutesPerDay {
		return "in the week of " + m.date(m.minute(period.Min)/minutesPerDay)
	}
	return m.at(period.Min, period.Max)
}
