package testkit

// A pattern is matched from each slot in turn, by listing the lengths that each of its parts can have there.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// matchEnds counts the slots of the row, or of one lap, in which a match ends.
func matchEnds(pattern grammar.Pattern, l line) int {
	m := matcher{line: l, longest: longestNamed(pattern.Alternatives), groups: map[groupAt][]int{}}
	var lastSlots []int
	for first := l.first(); first < l.end(); first++ {
		for _, length := range m.choice(pattern.Alternatives, first) {
			if last := first + length - 1; last >= 0 {
				lastSlots = including(lastSlots, last%l.end())
			}
		}
	}
	return len(lastSlots)
}

type matcher struct {
	line
	longest int // no len bracket tells longer lengths apart
	groups  map[groupAt][]int
}

type groupAt struct {
	group *grammar.Item
	first int
}

func longestNamed(alternatives []grammar.Alternative) (longest int) {
	for _, a := range alternatives {
		if a.Len != nil {
			longest = max(longest, a.Len.Min)
		}
		if a.Len != nil && a.Len.Max != grammar.Unbounded {
			longest = max(longest, a.Len.Max)
		}
		for _, item := range a.Items {
			longest = max(longest, longestNamed(item.Group))
		}
	}
	return longest
}

// shortened takes off the laps that no bracket can notice. So a match of any length has one of finitely many.
func (m matcher) shortened(length int) int {
	for m.isRing && length-m.end() > m.longest {
		length -= m.end()
	}
	return length
}

func (m matcher) choice(alternatives []grammar.Alternative, first int) (all []int) {
	for _, a := range alternatives {
		lengths := []int{0}
		for i := range a.Items {
			lengths = m.repeated(&a.Items[i], first, lengths)
		}
		for _, length := range lengths {
			if m.fits(a, first, length) {
				all = including(all, length)
			}
		}
	}
	return all
}

func (m matcher) fits(a grammar.Alternative, first, length int) bool {
	last := first + length - 1
	return (a.Len == nil || a.Len.Has(length)) && during(a.Start, m.number(first)) && during(a.End, m.number(last)+1)
}

// repeated returns the lengths to which an item, with its repetition, can extend some that begin in first.
func (m matcher) repeated(item *grammar.Item, first int, lengths []int) []int {
	for range item.Min {
		lengths = m.extended(item, first, lengths)
	}
	all := lengths
	for times := item.Min; times < item.Max && len(lengths) > 0; times++ {
		isKnown := func(length int) bool { return slices.Contains(all, length) }
		lengths = slices.DeleteFunc(m.extended(item, first, lengths), isKnown)
		all = slices.Concat(all, lengths)
	}
	return all
}

func (m matcher) extended(item *grammar.Item, first int, lengths []int) (longer []int) {
	for _, length := range lengths {
		for _, more := range m.once(item, first+length) {
			longer = including(longer, m.shortened(length+more))
		}
	}
	return longer
}

var oneSlot = []int{1}

func (m matcher) once(item *grammar.Item, first int) []int {
	if item.Kind == grammar.Terminal {
		if m.has(first) && m.at(first) == item.Symbol {
			return oneSlot
		}
		return nil
	}
	if m.isRing {
		first %= m.end()
	}
	key := groupAt{item, first}
	if _, isKnown := m.groups[key]; !isKnown {
		m.groups[key] = m.choice(item.Group, first)
	}
	return m.groups[key]
}

func including(set []int, n int) []int {
	if slices.Contains(set, n) {
		return set
	}
	return append(set, n)
}
