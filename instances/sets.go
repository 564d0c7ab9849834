package instances

import (
	"fmt"
	"maps"
	"slices"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) readSets(fields map[string]*yaml.Node) {
	if fields["sets"] == nil {
		return
	}
	g := r.model.Grammar
	for _, p := range r.pairs(fields["sets"], "sets") {
		name := p.key.Value
		if _, isSymbol := r.symbols[name]; isSymbol {
			r.fail(p.key, fmt.Sprintf("sets: %q is in symbols, so it cannot name a set", name))
		}
		set := grammar.Set{Name: name, Symbols: r.union(p.value, "the set "+name).Symbols}
		g.Sets = append(g.Sets, set)
		r.sets[name] = set
	}
}

// set reads the name of a symbol or a set.
func (r *reader) set(n *yaml.Node, key string) grammar.Set {
	name := r.scalar(n, "a symbol in "+key)
	if symbol, ok := r.symbols[name]; ok {
		return grammar.Set{Name: name, Symbols: []grammar.Symbol{symbol}}
	}
	set, ok := r.sets[name]
	r.visits += len(set.Symbols)
	if !ok && r.fault == nil {
		where, known := "symbols", slices.Clone(r.model.Grammar.Symbols)
		for _, set := range r.model.Grammar.Sets {
			where = "symbols or sets"
			known = append(known, set.Name)
		}
		r.fail(n, fmt.Sprintf("%s: undefined name %q: it is not in %s%s", key, name, where, text.Suggest(name, known)))
	}
	return set
}

// union reads a symbol, a set, or a list of them. Only a single one gives the result its name.
func (r *reader) union(n *yaml.Node, key string) grammar.Set {
	names := r.oneOrMore(n)
	switch len(names) {
	case 0:
		r.fail(n, key+" is an empty list")
	case 1:
		return r.set(names[0], key)
	}
	var symbols []grammar.Symbol
	for _, name := range names {
		symbols = append(symbols, r.set(name, key).Symbols...)
	}
	slices.Sort(symbols)
	return grammar.Set{Symbols: slices.Compact(symbols)}
}

// bySymbol reads a mapping from symbols and sets to numbers. A symbol's own wins, and its sets must agree.
func (r *reader) bySymbol(n *yaml.Node, key string, read func(pair) roster.PerSlot) map[grammar.Symbol]roster.PerSlot {
	values := map[grammar.Symbol]roster.PerSlot{}
	var ofSets []pair
	for _, p := range r.pairs(n, key) {
		if symbol, ok := r.symbols[p.key.Value]; ok {
			values[symbol] = read(p)
		} else {
			ofSets = append(ofSets, p)
		}
	}
	own := maps.Clone(values)
	givenBy := map[grammar.Symbol]string{}
	for _, p := range ofSets {
		set := r.set(p.key, key)
		value := read(p)
		for _, symbol := range set.Symbols {
			if _, hasOwn := own[symbol]; hasOwn || r.fault != nil {
				continue
			}
			if earlier, given := values[symbol]; given && !sameInEachSlot(earlier, value) {
				r.fail(p.key, fmt.Sprintf("%s: the sets %q and %q disagree on %q; give it a number of its own",
					key, givenBy[symbol], set.Name, r.model.Grammar.Symbols[symbol]))
			}
			values[symbol] = value
			givenBy[symbol] = set.Name
		}
	}
	return values
}

func sameInEachSlot(a, b roster.PerSlot) bool {
	return list.All(list.UpTo(max(len(a), len(b))), func(slot int) bool { return a.At(slot) == b.At(slot) })
}
