package why

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Key is the key of the instance file under which a statement stands.
type Key string

// The keys that can rule rosters out.
const (
	Demand    Key = "demand"
	Only      Key = "only"
	Fixed     Key = "fixed"
	Never     Key = "never"
	MaxWeight Key = "max_weight"
)

// Everyone is the group of a statement at the top level.
const Everyone = -1

// A Statement is one thing that the user asked for. A demand is about one slot.
type Statement struct {
	Key   Key
	Group int
	roster.Placement
	Rows  int         // of a demand
	Limit roster.Cost // of a max_weight
}

func demandAt(symbol grammar.Symbol, slot, rows int) Statement {
	placement := roster.Placement{Symbol: symbol, Slots: grammar.Ranges{{Min: slot, Max: slot}}}
	return Statement{Key: Demand, Group: Everyone, Rows: rows, Placement: placement}
}

// statements lists the hard demands, and the rest.
func statements(m *roster.Model) (demands, rules []Statement) {
	for _, d := range m.Demand {
		for slot, rows := range d.Rows {
			if rows > 0 && d.Under == nil {
				demands = append(demands, demandAt(d.Symbol, slot, rows))
			}
		}
	}
	list := func(group int, terms *roster.Terms) {
		if terms.MaxWeight != nil {
			rules = append(rules, Statement{Key: MaxWeight, Group: group, Limit: *terms.MaxWeight})
		}
		for _, p := range terms.Fixed {
			rules = append(rules, Statement{Key: Fixed, Group: group, Placement: p})
		}
		for _, p := range terms.Only {
			rules = append(rules, Statement{Key: Only, Group: group, Placement: p})
		}
	}
	for i := range m.Groups {
		for _, symbol := range m.Groups[i].Never {
			rules = append(rules, Statement{Key: Never, Group: i, Placement: roster.Placement{Symbol: symbol}})
		}
		list(i, &m.Groups[i].Terms)
	}
	list(Everyone, &m.Terms)
	return demands, rules
}

// Keeping returns the model with just these statements. It has weights only if a max_weight needs them.
func Keeping(m *roster.Model, kept []Statement) *roster.Model {
	bare := *m
	bare.Terms = roster.Terms{Cost: m.Cost}
	bare.Demand = nil
	bare.Groups = slices.Clone(m.Groups)
	for i := range bare.Groups {
		g := &bare.Groups[i]
		g.Never, g.Only, g.Fixed = nil, nil, nil
		if g.MaxWeight != nil {
			g.MaxWeight = new(roster.Cost(grammar.MaxWeight)) // the top-level limit was never meant for this group
		}
	}
	for _, s := range kept {
		s.addTo(&bare)
	}
	if !slices.ContainsFunc(kept, func(s Statement) bool { return s.Key == MaxWeight }) {
		return bare.Weightless()
	}
	return &bare
}

func (s Statement) addTo(m *roster.Model) {
	terms := &m.Terms
	if s.Group != Everyone {
		terms = &m.Groups[s.Group].Terms
	}
	switch s.Key {
	case Only:
		terms.Only = append(terms.Only, s.Placement)
	case Fixed:
		terms.Fixed = append(terms.Fixed, s.Placement)
	case MaxWeight:
		terms.MaxWeight = &s.Limit
	case Never:
		m.Groups[s.Group].Never = append(m.Groups[s.Group].Never, s.Symbol)
	case Demand:
		at := slices.IndexFunc(m.Demand, func(d roster.Demand) bool { return d.Symbol == s.Symbol })
		if at < 0 {
			at = len(m.Demand)
			m.Demand = append(m.Demand, roster.Demand{Symbol: s.Symbol, Rows: make([]int, m.Slots)})
		}
		m.Demand[at].Rows[s.Slots[0].Min] = s.Rows
	}
}

func groupName(m *roster.Model, group int) string {
	switch {
	case m.Groups[group].Name != "":
		return m.Groups[group].Name
	case len(m.Groups) == 1:
		return "staff"
	}
	return fmt.Sprintf("group %d", group+1)
}

func (s Statement) words(m *roster.Model) string {
	var times []string
	for _, r := range s.Slots {
		times = append(times, m.When(r.Min, min(r.Max, m.Slots-1)))
	}
	symbol := m.Grammar.Symbols[s.Symbol]
	when := strings.Join(times, " and ")
	key := string(s.Key)
	if s.Group != Everyone {
		key += " for " + groupName(m, s.Group)
	}
	switch {
	case s.Key == Demand:
		return fmt.Sprintf("demand: %d on %s at %s", s.Rows, symbol, when)
	case s.Key == MaxWeight:
		return fmt.Sprintf("%s: %v", key, s.Limit)
	case s.Key == Never:
		return key + ": " + symbol
	case when == "":
		return fmt.Sprintf("%s: %s in no slot", key, symbol)
	}
	return fmt.Sprintf("%s: %s at %s", key, symbol, when)
}

// lines words statements, with equal demands in adjoining slots as one.
func lines(m *roster.Model, all []Statement) string {
	var merged []Statement
	for _, s := range all {
		if last := len(merged) - 1; last >= 0 && s.continues(merged[last]) {
			merged[last].Slots = grammar.Ranges{{Min: merged[last].Slots[0].Min, Max: s.Slots[0].Max}}
		} else {
			merged = append(merged, s)
		}
	}
	var out strings.Builder
	for _, s := range merged {
		out.WriteString("  " + text.Line(s.words(m)) + "\n")
	}
	return out.String()
}

func (s Statement) continues(earlier Statement) bool {
	if s.Key != Demand || earlier.Key != Demand {
		return false
	}
	return s.Symbol == earlier.Symbol && s.Rows == earlier.Rows && s.Slots[0].Min == earlier.Slots[0].Max+1
}
