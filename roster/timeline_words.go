package roster

import (
	"fmt"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
)

// name returns that of the row in which a slot lies.
func (l *timeline) name(slot int) string {
	row, _ := l.place(slot)
	return l.names[row]
}

// crosses reports whether some slots go from one row of a ring into the next.
func (l *timeline) crosses(slots grammar.Range) bool {
	_, first := l.place(slots.Min)
	return first+size(slots) > l.model.Slots
}

// when is Model.When for slots that may cross a border.
func (l *timeline) when(slots grammar.Range) string {
	_, first := l.place(slots.Min)
	_, last := l.place(slots.Max)
	if !l.crosses(slots) {
		return l.model.When(first, last)
	}
	from, to := l.model.edges(first, last)
	return from + " to " + to
}

// at says when some slots are, after the name of the row in which they begin.
func (l *timeline) at(slots grammar.Range) string {
	firstRow, first := l.place(slots.Min)
	lastRow, last := l.place(slots.Max)
	switch {
	case !l.crosses(slots):
		return l.model.at(first, last)
	case size(slots) > len(l.symbols):
		from, _ := l.model.edges(first, last)
		return "from " + from + " on, more than once round"
	case firstRow == lastRow:
		return "from " + l.when(slots) + " of the next round"
	}
	return "from " + l.when(slots) + " in the line of " + l.names[lastRow]
}

// scope says, after a space, which slots of a period count. For the whole row it is empty.
func (l *timeline) scope(p Periods, period grammar.Range, during grammar.Ranges) string {
	const mostNamed = 3
	oneLap := grammar.Range{Min: period.Min, Max: min(period.Max, period.Min+len(l.symbols)-1)}
	counted := l.within(during, oneLap)
	whole := ""
	if p.Length > 0 {
		whole = " " + l.periodName(period)
	}
	switch {
	case len(counted) == 0 || counted[0] == oneLap:
		return whole
	case len(counted) == 1 && !l.crosses(period):
		return " " + l.at(counted[0])
	}
	var names []string
	for _, stretch := range counted[:min(len(counted), mostNamed)] {
		names = append(names, l.when(stretch))
	}
	if len(counted) > mostNamed {
		names = append(names, fmt.Sprintf("and %d more", len(counted)-mostNamed))
	}
	return whole + " (counting " + strings.Join(names, ", ") + ")"
}

// periodName gives both dates of a week that begins in the past.
func (l *timeline) periodName(period grammar.Range) string {
	m := l.model
	isDated := m.namesDays() && !m.Clock.Day.Date.IsZero()
	if isDated && size(period)*m.Clock.Minutes == daysPerWeek*minutesPerDay && period.Min >= 0 && !l.crosses(period) {
		_, first := l.place(period.Min)
		return "in the week of " + m.date(number.Floor(m.minute(first), minutesPerDay))
	}
	return l.at(period)
}

// runText says what a run is: "Ada has 6 days of work in a row from Mon to Sat".
func (l *timeline) runText(rule *RunLength, r run) string {
	m := l.model
	link := " with "
	if rule.Without {
		link = " without "
	}
	length := m.runBound(rule, r.length)
	switch {
	case rule.AsTime:
	case rule.Count == Occasions:
		length = text.Count(r.length, "occasion")
	case rule.Count == Days || m.slotIsDay():
		length = text.Count(r.length, "day")
	default:
		length = text.Count(r.length, "slot")
	}
	what := l.name(r.slots.Min) + " has a run of " + length + link + m.SetName(rule.Of)
	if r.endless {
		return what + " that goes all the way round, and so never ends"
	}
	return what + " " + l.at(r.slots)
}

// runBound writes a number of units as the rule's bounds were given: 11h or 3.
func (m *Model) runBound(rule *RunLength, units int) string {
	return m.Amount(&Total{AsTime: rule.AsTime}, Cost(units)*grammar.One)
}
