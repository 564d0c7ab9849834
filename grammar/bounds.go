package grammar

// Bounds on what each variable derives: the least weight of the empty word, and the range of its lengths.
// Least values are settled cheapest first, as in Dijkstra's algorithm; greatest lengths come from a
// depth-first walk. The compiler uses the lengths to skip spans and splits that cannot be derived.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/heap"
)

// A use is a production that has some variable on its right side.
type use struct {
	head variable
	*production
}

// all yields each production with its head.
func (f *normalForm) all(yield func(use) bool) {
	for head, productions := range f.productions {
		for i := range productions {
			if !yield(use{variable(head), &productions[i]}) {
				return
			}
		}
	}
}

func (f *normalForm) uses() [][]use {
	uses := make([][]use, len(f.productions))
	for u := range f.all {
		uses[u.left] = append(uses[u.left], u)
		uses[u.right] = append(uses[u.right], u)
	}
	return uses
}

// least returns for each variable the least value of a derivation, or Infinite. This is Knuth's
// form of Dijkstra's algorithm, so combine must never return less than its arguments.
func (f *normalForm) least(uses [][]use, ofSymbol int64, combine func(p *production, left, right int64) int64) []int64 {
	values := slices.Repeat([]int64{Infinite}, len(f.productions))
	var open heap.Min[int64, variable]
	open.Push(0, f.empty)
	if ofSymbol < Infinite {
		for symbol := range f.empty {
			open.Push(ofSymbol, symbol)
		}
	}
	for open.Len() > 0 {
		least, v := open.Pop()
		if values[v] < Infinite {
			continue
		}
		values[v] = least
		for _, u := range uses[v] {
			if left, right := values[u.left], values[u.right]; left < Infinite && right < Infinite {
				if value := combine(u.production, left, right); value < Infinite {
					open.Push(value, u.head)
				}
			}
		}
	}
	return values
}

// tooHeavy stands for every weight above MaxWeight, so that it is refused later and not lost.
const tooHeavy = MaxWeight + 1

// emptyWeights returns what it costs each variable to derive the empty word at a boundary.
func (f *normalForm) emptyWeights(uses [][]use, boundary int) []int64 {
	return f.least(uses, Infinite, func(p *production, left, right int64) int64 {
		if !p.fits(boundary, boundary) {
			return Infinite
		}
		return min(p.weight+left+right, tooHeavy)
	})
}

// lengths returns for each variable a range that holds every length that it derives within a row.
func (f *normalForm) lengths(uses [][]use, slots int) []Range {
	shortest := f.least(uses, 1, func(p *production, left, right int64) int64 {
		allowed := p.lengths(slots)
		if length := max(left+right, int64(allowed.Min)); length <= int64(allowed.Max) {
			return length
		}
		return Infinite
	})
	lengths := make([]Range, len(f.productions))
	visited := make([]bool, len(f.productions))
	var longest func(v variable) int
	longest = func(v variable) int {
		if visited[v] {
			return lengths[v].Max
		}
		visited[v] = true
		// Until it is known, which is what a recursive use sees, a variable may fill the row.
		lengths[v] = Range{int(min(shortest[v], int64(slots)+1)), slots}
		most := 0
		if v < f.empty {
			most = 1
		}
		for _, p := range f.productions[v] {
			most = max(most, min(longest(p.left)+longest(p.right), p.lengths(slots).Max))
		}
		lengths[v].Max = most
		return most
	}
	longest(f.start)
	return lengths
}

func (p *production) lengths(slots int) Range {
	if p.guard == nil || p.guard.Len == nil {
		return Range{0, slots}
	}
	return Range{p.guard.Len.Min, min(p.guard.Len.Max, slots)}
}
