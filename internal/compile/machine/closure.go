package machine

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A closure follows threads through all that takes no slot, until they wait for a symbol or end a match.
type closure struct {
	matcher  *Matcher
	boundary int
	seen     map[string]bool
	waiting  []thread
	ended    []bool // for each pattern
}

// enter opens each of some sequences on top of a thread.
func (c *closure) enter(t thread, sequences []int32) {
	for _, number := range sequences {
		guard := c.matcher.sequences[number].guard
		if !c.matcher.mayStart(guard, c.boundary) {
			continue
		}
		opened := frame{sequence: number, item: -1, length: grammar.Range{Max: grammar.Unbounded}}
		if guard.Len != nil {
			opened.length = *guard.Len
		}
		c.advance(thread{t.pattern, append(slices.Clip(t.frames), opened)})
	}
}

// advance moves on to the next item, or closes the sequence.
func (c *closure) advance(t thread) {
	t = t.clone()
	top := t.top()
	s := &c.matcher.sequences[top.sequence]
	top.item++
	if int(top.item) < len(s.items) {
		top.repeats = s.items[top.item].repeats
		c.follow(t)
		return
	}
	if top.length.Min > 0 || !c.matcher.mayEnd(s.guard, c.boundary) {
		return
	}
	t.frames = t.frames[:len(t.frames)-1]
	if len(t.frames) == 0 {
		c.ended[t.pattern] = true
	} else {
		c.follow(t)
	}
}

// follow is for a thread that stands between two occurrences of an item.
func (c *closure) follow(t thread) {
	const work = 100
	key := t.key()
	if c.seen[key] || !c.matcher.spend(work) {
		return
	}
	c.seen[key] = true
	top := t.top()
	it := &c.matcher.sequences[top.sequence].items[top.item]
	if top.repeats.Min == 0 {
		c.advance(t)
	}
	switch {
	case top.repeats.Max == 0:
	case it.symbols != nil:
		c.waiting = append(c.waiting, t)
	default:
		inside := t.clone()
		inside.top().repeats = less(top.repeats)
		c.enter(inside, it.sequences)
	}
}

// undominated drops each thread whose matches another one also has. No two threads may be equal.
// Only one with more slack can cover another, so exact counts need no comparison at all.
func undominated(threads []thread) []thread {
	type ranked struct {
		thread
		slack int64
	}
	all := make([]ranked, len(threads))
	for i, t := range threads {
		all[i] = ranked{t, t.slack()}
	}
	slices.SortStableFunc(all, func(a, b ranked) int { return cmp.Compare(b.slack, a.slack) })
	var kept []thread
	looser := 0 // how many of those have more slack
	for i, t := range all {
		if i > 0 && t.slack < all[i-1].slack {
			looser = len(kept)
		}
		if !slices.ContainsFunc(kept[:looser], func(other thread) bool { return other.covers(t.thread) }) {
			kept = append(kept, t.thread)
		}
	}
	return kept
}

// slack is the width of all its ranges together.
func (t thread) slack() (slack int64) {
	for _, f := range t.frames {
		slack += int64(f.repeats.Max-f.repeats.Min) + int64(f.length.Max-f.length.Min)
	}
	return slack
}

func (t thread) covers(other thread) bool {
	holds := func(outer, inner grammar.Range) bool { return outer.Min <= inner.Min && inner.Max <= outer.Max }
	return t.pattern == other.pattern && slices.EqualFunc(t.frames, other.frames, func(a, b frame) bool {
		return a.sequence == b.sequence && a.item == b.item && holds(a.repeats, b.repeats) && holds(a.length, b.length)
	})
}
