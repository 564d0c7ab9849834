package grammar

import (
	"fmt"
	"slices"
)

// A Scope is what the names, times and days in a grammar or a pattern refer to.
type Scope struct {
	Symbols []string
	Sets    []Set
	Clock   *Clock // may be nil
	Slots   int
	Past    int  // how many slots before slot 0 days and times reach back to. A grammar sees the row alone.
	Ring    bool // the row is followed by another like it, so weekdays need it to be whole weeks
}

// upTo returns the slots or boundaries from the start of the past to a last one.
func (s Scope) upTo(last int) Range { return Range{-s.Past, last} }

// AnyRow returns the grammar in which every row is a word, of weight 0.
func (s Scope) AnyRow() *Grammar {
	var all []Symbol
	for symbol := range s.Symbols {
		all = append(all, Symbol(symbol))
	}
	slot := anyOf(all)
	slot.Min, slot.Max = 0, Unbounded
	row := Rule{Name: "Row", Alternatives: []Alternative{{Items: []Item{slot}}}}
	isRowSet := func(set Set) bool { return set.Name == row.Name }
	for slices.Contains(s.Symbols, row.Name) || slices.ContainsFunc(s.Sets, isRowSet) {
		row.Name += "_"
	}
	return &Grammar{Symbols: s.Symbols, Sets: s.Sets, Rules: []Rule{row}}
}

func terminal(symbol Symbol) Item { return Item{Kind: Terminal, Symbol: symbol, Min: 1, Max: 1} }

func anyOf(symbols []Symbol) Item {
	group := Item{Kind: Group, Min: 1, Max: 1}
	for _, symbol := range symbols {
		group.Group = append(group.Group, Alternative{Items: []Item{terminal(symbol)}})
	}
	return group
}

// items returns what each symbol and set stands for.
func (s Scope) items() (map[string]Item, error) {
	items := map[string]Item{}
	for symbol, name := range s.Symbols {
		items[name] = terminal(Symbol(symbol))
	}
	for _, set := range s.Sets {
		if _, taken := items[set.Name]; taken {
			return nil, fmt.Errorf("the set %q has the name of a symbol or of another set", set.Name)
		}
		if len(set.Symbols) == 0 || slices.Min(set.Symbols) < 0 || int(slices.Max(set.Symbols)) >= len(s.Symbols) {
			return nil, fmt.Errorf("the set %q is empty, or has a symbol that there is not", set.Name)
		}
		items[set.Name] = anyOf(set.Symbols)
	}
	return items, nil
}
