package instances

import (
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/text"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *reader) symbol(n *yaml.Node, key string) grammar.Symbol {
	name := r.scalar(n, "a symbol in "+key)
	symbol, ok := r.symbols[name]
	if _, isSet := r.sets[name]; isSet {
		r.fail(n, fmt.Sprintf("%s is for single symbols, and %q is a set; cover counts the rows that hold a set",
			key, name))
	}
	if !ok && r.fault == nil {
		hint := text.Suggest(name, r.model.Grammar.Symbols)
		r.fail(n, fmt.Sprintf("%s: undefined name %q: it is not in symbols%s", key, name, hint))
	}
	return symbol
}

func (r *reader) number(n *yaml.Node, key string) roster.Cost {
	value, err := grammar.ParseWeight(strings.TrimSpace(r.scalar(n, key)))
	r.check(n, key, err)
	return value
}

func (r *reader) optionalNumber(n *yaml.Node, key string) *roster.Cost {
	if n == nil {
		return nil
	}
	return new(r.number(n, key))
}

// flag reads true or false. It is false if absent.
func (r *reader) flag(n *yaml.Node, key string) bool {
	if n == nil {
		return false
	}
	written := strings.ToLower(r.scalar(n, key))
	isTrue := slices.Contains([]string{"true", "yes", "on"}, written)
	if !isTrue && !slices.Contains([]string{"false", "no", "off"}, written) {
		r.fail(n, fmt.Sprintf("%s must be true or false, not %q", key, n.Value))
	}
	return isTrue
}

// oneOf reads one of some names, and returns its meaning.
func oneOf[T ~uint8](r *reader, n *yaml.Node, key string, names []string, meanings []T) T {
	name := r.scalar(n, key)
	if i := slices.Index(names, name); i >= 0 {
		return meanings[i]
	}
	last := len(names) - 1
	r.fail(n, fmt.Sprintf("%s is %s or %s, not %q%s",
		key, strings.Join(names[:last], ", "), names[last], name, text.Suggest(name, names)))
	return 0
}

func (r *reader) perSlot(n *yaml.Node, key string) roster.PerSlot {
	if n.Kind == yaml.SequenceNode && len(n.Content) != r.model.Slots {
		r.fail(n, fmt.Sprintf("%s has %s, but needs one for each of the %d slots, or a single number without brackets",
			key, text.Count(len(n.Content), "number"), r.model.Slots))
	}
	return list.Map(r.oneOrMore(n), func(value *yaml.Node) roster.Cost { return r.number(value, key) })
}

func (r *reader) slots(n *yaml.Node, key string) grammar.Ranges {
	return r.slotsIn(r.rowScope(), n, key)
}

func (r *reader) slotsIn(scope grammar.Scope, n *yaml.Node, key string) grammar.Ranges {
	var all grammar.Ranges
	for _, element := range r.oneOrMore(n) {
		if element.Value == openRange {
			all = append(all, r.openSlots(element, key)...)
			continue
		}
		ranges, err := scope.ParseSlots(r.scalar(element, "a range in "+key))
		r.visits += len(ranges)
		if !r.check(r.visit(element), key, err) {
			break
		}
		all = append(all, ranges...)
	}
	return all
}
