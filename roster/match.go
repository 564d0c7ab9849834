package roster

// A pattern is matched by moving a set of boundaries through it: each part takes the boundaries at which it may
// begin to those at which it then ends. It starts from all boundaries at once. Only an alternative with a len
// must know where it began, so it is matched from each boundary alone, once for each row.
//
// A ring has boundaries without end, but two that are a lap apart have the same future. So they are folded into one,
// unless a len could still tell them apart. That leaves few enough for every repetition to run out of new ones.

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// A reach is a boundary that a match has got to, and one from which it came. Lists of them rise in at.
type reach struct{ from, at int32 }

// A matcher finds the matches of patterns in a timeline.
type matcher struct {
	symbols    int
	line       *timeline
	everywhere []reach
	classes    map[*grammar.Item][]bool
	measured   map[anchor][]reach // in this timeline
	longestLen int                // no len of the pattern tells longer lengths apart
	horizon    horizon
}

// A horizon says which boundaries matter to the alternative that is being measured, or else to the pattern.
type horizon struct {
	last     int // none after it
	foldFrom int // in a ring, those from here on count only by their place in the lap
}

// An anchor is an alternative that begins at a boundary.
type anchor struct {
	alternative *grammar.Alternative
	at          int32
}

func newMatcher(m *Model) *matcher {
	return &matcher{
		symbols:  len(m.Grammar.Symbols),
		classes:  map[*grammar.Item][]bool{},
		measured: map[anchor][]reach{},
	}
}

// matches returns one match for each slot of the rows in which any ends.
func (x *matcher) matches(p grammar.Pattern, l *timeline) []reach {
	x.begin(l)
	if l.ring {
		x.longestLen = longestLen(p.Alternatives)
	}
	found := x.choice(p.Alternatives, x.everywhere)
	if l.ring && len(found) > 0 && found[0].at == 0 { // it ends with the lap
		lap := int32(l.end())
		return append(found[1:], reach{found[0].from + lap, lap})
	}
	return slices.DeleteFunc(found, func(match reach) bool { return match.at <= 0 })
}

func (x *matcher) begin(l *timeline) {
	x.line = l
	x.horizon = horizon{last: l.end()}
	if l.ring {
		x.horizon.last = grammar.Unbounded
	}
	clear(x.measured)
	if len(x.everywhere) == len(l.symbols) && int(x.everywhere[0].at) == -l.past {
		return
	}
	x.everywhere = x.everywhere[:0]
	for boundary := int32(-l.past); int(boundary) < l.end(); boundary++ {
		x.everywhere = append(x.everywhere, reach{boundary, boundary})
	}
}

// longestLen returns the greatest number that a len spells out.
func longestLen(alternatives []grammar.Alternative) (longest int) {
	for _, a := range alternatives {
		if a.Len != nil {
			longest = max(longest, largestNumber(*a.Len))
		}
		for _, item := range a.Items {
			longest = max(longest, longestLen(item.Group))
		}
	}
	return longest
}

func largestNumber(r grammar.Range) int {
	if r.Max == grammar.Unbounded {
		return r.Min
	}
	return r.Max
}

// fold brings boundaries within the horizon. Of a match longer than the ring, it remembers only that it is.
func (x *matcher) fold(reached []reach) []reach {
	reached = slices.DeleteFunc(reached, func(r reach) bool { return int(r.at) > x.horizon.last })
	if !x.line.ring {
		return reached
	}
	lap, first := int32(x.line.end()), int32(x.horizon.foldFrom)
	for i, r := range reached {
		length := min(r.at-r.from, lap+1)
		if r.at >= first {
			r.at = first + (r.at-first)%lap
		}
		reached[i] = reach{r.at - length, r.at}
	}
	return distinct(reached)
}

func (x *matcher) choice(alternatives []grammar.Alternative, starts []reach) (ends []reach) {
	for i := range alternatives {
		a := &alternatives[i]
		allowed := x.within(a.Start, startsAt, starts)
		if a.Len == nil {
			ends = append(ends, x.within(a.End, endsAt, x.sequence(a.Items, allowed))...)
		} else {
			ends = append(ends, x.measure(a, allowed)...)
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
			own = x.anchored(a, start.at)
		}
		if !known && len(own) > 0 {
			x.measured[key] = own
		}
		for _, end := range own {
			if !seen[end.at] {
				seen[end.at] = true
				ends = append(ends, reach{end.from - (start.at - start.from), end.at})
			}
		}
	}
	return x.fold(distinct(ends))
}

func (x *matcher) anchored(a *grammar.Alternative, start int32) []reach {
	outer := x.horizon
	x.horizon = horizon{last: int(start) + a.Len.Max, foldFrom: int(start) + x.longestLen + 1}
	ends := x.within(a.End, endsAt, x.sequence(a.Items, []reach{{start, start}}))
	x.horizon = outer
	return slices.DeleteFunc(ends, func(end reach) bool { return !a.Len.Has(int(end.at - start)) })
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
	stop := -x.line.past   // the slots from the current start up to here are in the class
	unseen := -x.line.past // the boundaries before this one are dealt with
	for _, start := range starts {
		at := int(start.at)
		stop = max(stop, at)
		for last := x.furthest(at, item); stop < last && class[x.line.symbol(stop)]; {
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
	return x.fold(ends)
}

// furthest returns the last boundary worth reaching with an item. In a ring, any later one is folded into one before.
func (x *matcher) furthest(start int, item *grammar.Item) int {
	last := x.line.end()
	if x.line.ring {
		last += max(start+item.Min, x.horizon.foldFrom)
	}
	return min(last, start+item.Max, x.horizon.last)
}

func (x *matcher) repetition(item *grammar.Item, reached []reach) []reach {
	required := item.Min
	if !x.line.ring { // More occurrences than slots include an empty one, which can be repeated at will.
		required = min(required, len(x.line.symbols)+1)
	}
	for ; required > 0 && len(reached) > 0; required-- {
		before := reached
		if reached = x.choice(item.Group, reached); slices.Equal(reached, before) {
			break
		}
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

// A side is the one of an alternative at which a bracket looks. It is also the number of a row's first such boundary:
// in a ring, a border is the start of one row and the end of another.
type side int

const (
	startsAt side = 0
	endsAt   side = 1
)

func (x *matcher) within(allowed grammar.Ranges, s side, reached []reach) (kept []reach) {
	if allowed == nil {
		return reached
	}
	for _, r := range reached {
		boundary := int(r.at)
		if x.line.ring {
			boundary = number.Mod(boundary-int(s), x.line.model.Slots) + int(s)
		}
		if allowed.Has(boundary) {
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
