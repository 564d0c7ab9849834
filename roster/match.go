package roster

// A pattern is matched by moving a set of boundaries through it: each part takes the boundaries at which it may
// begin to those at which it then ends. It starts from all boundaries at once. Only an alternative with a len
// must know where it began, so it is matched from each boundary alone, once for each row.

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A reach is a boundary that a match has got to, and one from which it came. Lists of them rise in at.
type reach struct{ from, at int32 }

// A matcher finds the matches of patterns in a row.
type matcher struct {
	symbols    int
	row        Row
	everywhere []reach
	classes    map[*grammar.Item][]bool
	measured   map[anchor][]reach // in this row
}

// An anchor is an alternative that begins at a boundary.
type anchor struct {
	alternative *grammar.Alternative
	at          int32
}

func newMatcher(m *Model) *matcher {
	x := &matcher{symbols: len(m.Grammar.Symbols), classes: map[*grammar.Item][]bool{}, measured: map[anchor][]reach{}}
	for boundary := range int32(m.Slots) {
		x.everywhere = append(x.everywhere, reach{boundary, boundary})
	}
	return x
}

// matches returns one match for each slot in which any ends.
func (x *matcher) matches(p grammar.Pattern, row Row) []reach {
	x.row = row
	clear(x.measured)
	return x.choice(p.Alternatives, x.everywhere)
}

func (x *matcher) choice(alternatives []grammar.Alternative, starts []reach) (ends []reach) {
	for i := range alternatives {
		a := &alternatives[i]
		if a.Len == nil {
			ends = append(ends, within(a.End, x.sequence(a.Items, within(a.Start, starts)))...)
		} else {
			ends = append(ends, x.measure(a, within(a.Start, starts))...)
		}
	}
	if len(alternatives) > 1 {
		return distinct(ends)
	}
	return ends
}

func (x *matcher) measure(a *grammar.Alternative, starts []reach) (ends []reach) {
	seen := map[int32]bool{}
	for _, start := range slices.Backward(starts) {
		key := anchor{a, start.at}
		own, known := x.measured[key]
		if !known {
			own = x.anchored(a, start)
		}
		if !known && len(own) > 0 {
			x.measured[key] = own
		}
		for _, end := range own {
			if !seen[end.at] {
				seen[end.at] = true
				ends = append(ends, reach{start.from, end.at})
			}
		}
	}
	return distinct(ends)
}

func (x *matcher) anchored(a *grammar.Alternative, start reach) []reach {
	ends := x.sequence(a.Items, []reach{start})
	return slices.DeleteFunc(ends, func(end reach) bool { return !a.Fits(int(start.at), int(end.at)) })
}

func (x *matcher) sequence(items []grammar.Item, reached []reach) []reach {
	for i := 0; i < len(items) && len(reached) > 0; i++ {
		if class := x.class(&items[i]); class != nil {
			reached = x.run(class, &items[i], reached)
		} else {
			reached = x.repetition(&items[i], reached)
		}
	}
	return reached
}

// class returns the symbols of an item that takes just one slot at a time, and otherwise nil.
func (x *matcher) class(item *grammar.Item) []bool {
	class, known := x.classes[item]
	if known {
		return class
	}
	class = make([]bool, x.symbols)
	if !markSymbols(item, class) {
		class = nil
	}
	x.classes[item] = class
	return class
}

func markSymbols(item *grammar.Item, class []bool) (single bool) {
	if item.Kind == grammar.Terminal {
		class[item.Symbol] = true
		return true
	}
	for _, a := range item.Group {
		if a.Restricted() || len(a.Items) != 1 || a.Items[0].Min != 1 || a.Items[0].Max != 1 {
			return false
		}
		if !markSymbols(&a.Items[0], class) {
			return false
		}
	}
	return true
}

// run is repetition for a class, in one sweep.
func (x *matcher) run(class []bool, item *grammar.Item, starts []reach) (ends []reach) {
	stop := 0   // the slots from the current start up to here are in the class
	unseen := 0 // the boundaries before this one are dealt with
	for _, start := range starts {
		at := int(start.at)
		stop = max(stop, at)
		for stop < len(x.row) && stop-at < item.Max && class[x.row[stop]] {
			stop++
		}
		if stop-at < item.Min {
			continue
		}
		for end := max(at+item.Min, unseen); end <= stop; end++ {
			ends = append(ends, reach{start.from, int32(end)})
		}
		unseen = stop + 1
	}
	return ends
}

func (x *matcher) repetition(item *grammar.Item, reached []reach) []reach {
	// More occurrences than slots include an empty one, which can be repeated at will.
	for required := min(item.Min, len(x.row)+1); required > 0 && len(reached) > 0; required-- {
		reached = x.choice(item.Group, reached)
	}
	if item.Min == item.Max {
		return reached
	}
	var ends []reach
	seen := map[int32]bool{}
	for count := item.Min; len(reached) > 0; count++ {
		known := len(ends)
		for _, r := range reached {
			if !seen[r.at] {
				seen[r.at] = true
				ends = append(ends, r)
			}
		}
		if count == item.Max {
			break
		}
		reached = x.choice(item.Group, ends[known:])
	}
	return distinct(ends)
}

func within(allowed grammar.Ranges, reached []reach) (kept []reach) {
	if allowed == nil {
		return reached
	}
	for _, r := range reached {
		if allowed.Has(int(r.at)) {
			kept = append(kept, r)
		}
	}
	return kept
}

// distinct sorts the boundaries, and keeps the shortest match to each.
func distinct(reached []reach) []reach {
	slices.SortFunc(reached, func(a, b reach) int {
		return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(b.from, a.from))
	})
	return slices.CompactFunc(reached, func(a, b reach) bool { return a.at == b.at })
}
