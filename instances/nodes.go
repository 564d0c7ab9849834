package instances

// What a table or a sheet said is written as these nodes, in place of its name.

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/internal/input/staff"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const textTag = "!!str"

func textNode(text string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: textTag, Value: text}
}

func numberNode(number int) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Value: strconv.Itoa(number)}
}

func weightNode(w grammar.Weight) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Value: w.String()}
}

func listNode[T any](things []T, node func(T) *yaml.Node) *yaml.Node {
	return &yaml.Node{Kind: yaml.SequenceNode, Content: list.Map(things, node)}
}

func flowMapping() *yaml.Node { return &yaml.Node{Kind: yaml.MappingNode, Style: yaml.FlowStyle} }

// put adds a key to a mapping, unless its value is an empty list or mapping.
func put(mapping *yaml.Node, key string, value *yaml.Node) {
	if value.Kind == yaml.ScalarNode || value.Content != nil {
		mapping.Content = append(mapping.Content, textNode(key), value)
	}
}

func demandNode(m *roster.Model) *yaml.Node {
	n := &yaml.Node{Kind: yaml.MappingNode}
	for _, demand := range m.Demand {
		put(n, m.Grammar.Symbols[demand.Symbol], listNode(demand.Rows, numberNode))
	}
	return n
}

func clockNode(clock *grammar.Clock) *yaml.Node {
	n := flowMapping()
	if day := clock.Day; day != nil && day.Date.IsZero() {
		put(n, "day", textNode(day.Weekday.String()[:len("Mon")]))
	} else if day != nil {
		put(n, "day", textNode(day.Date.Format(time.DateOnly)))
	}
	if clock.Day == nil || clock.Start != 0 || clock.Minutes != minutesPerDay {
		put(n, "start", textNode(clock.Time(0)))
		put(n, "minutes", numberNode(clock.Minutes))
	}
	return n
}

func groupNode(m *roster.Model, c staff.Contract) *yaml.Node {
	group, never, cost := &yaml.Node{Kind: yaml.MappingNode}, flowMapping(), flowMapping()
	for _, away := range c.Away {
		put(never, away.Of.Name, listNode(away.Slots, func(r grammar.Range) *yaml.Node {
			switch {
			case r.Min == r.Max && c.InSlots:
				return textNode(strconv.Itoa(r.Min))
			case r.Min == 0 && r.Max == m.Slots-1:
				return textNode("0..")
			}
			return textNode(fmt.Sprintf("%d..%d", r.Min, r.Max))
		}))
	}
	for _, symbol := range slices.Sorted(maps.Keys(c.Cost)) {
		put(cost, m.Grammar.Symbols[symbol], weightNode(c.Cost[symbol][0]))
	}
	put(group, "name", textNode(c.Name))
	if c.Count != 1 {
		put(group, "count", numberNode(c.Count))
	}
	put(group, "tags", listNode(c.Tags, textNode))
	put(group, "never", symbolsNode(m, c.Never))
	put(group, "never", never)
	put(group, "cost", cost)
	put(group, "totals", listNode(c.Totals, func(t roster.Total) *yaml.Node { return hoursNode(m, t) }))
	return group
}

func pastNode(m *roster.Model, pasts []roster.Row) *yaml.Node {
	if len(pasts) == 1 {
		return symbolsNode(m, pasts[0])
	}
	return listNode(pasts, func(past roster.Row) *yaml.Node { return symbolsNode(m, past) })
}

func symbolsNode(m *roster.Model, symbols []grammar.Symbol) *yaml.Node {
	return listNode(symbols, func(s grammar.Symbol) *yaml.Node { return textNode(m.Grammar.Symbols[s]) })
}

// hoursNode writes the total of a person's hours in each week.
func hoursNode(m *roster.Model, t roster.Total) *yaml.Node {
	n, of := flowMapping(), textNode(t.Of.Name)
	if t.Amounts != nil {
		of = flowMapping()
		for i, symbol := range t.Of.Symbols {
			put(of, m.Grammar.Symbols[symbol], weightNode(t.Amounts[i]))
		}
	}
	put(n, "of", of)
	put(n, "per", textNode("week"))
	if t.Periods.From != 0 {
		put(n, "from", numberNode(t.Periods.From))
	}
	putBound := func(key string, bound *roster.Cost) {
		if bound != nil && t.AsTime {
			put(n, key, textNode(text.Duration(int(*bound/grammar.One)*m.Clock.Minutes)))
		} else if bound != nil {
			put(n, key, weightNode(*bound))
		}
	}
	putBound("min", t.Min)
	putBound("max", t.Max)
	if t.Under != nil {
		put(n, "under", weightNode(*t.Under))
	}
	return n
}
