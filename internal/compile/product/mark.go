package product

import (
	"encoding/binary"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Mark stands for what a derivation adds to some sums by passing through a node, such as a run that begins there.
// 0 is no mark. It is kept in the node's Span, as a Rule below -1, so it outlives whatever cuts the DAG down.
type Mark int32

// MarkOf returns the mark of the node that has the span.
func MarkOf(span grammar.Span) Mark { return Mark(max(-1-span.Rule, 0)) }

func (m Mark) span(start, end int32) grammar.Span {
	return grammar.Span{Start: start, End: end, Rule: -1 - int32(m)}
}

func unmarked(span grammar.Span) grammar.Span {
	span.Rule = max(span.Rule, -1)
	return span
}

// Marks numbers the lists of sums that marks stand for. A sum is in a list once for each time that it rises.
type Marks struct {
	lists   [][]int32
	numbers map[string]Mark
}

// NewMarks returns a table that has only the mark 0.
func NewMarks() *Marks { return &Marks{lists: [][]int32{nil}, numbers: map[string]Mark{}} }

// of returns the mark that adds to some sums what another mark does, and 1 more for each time that they are listed.
func (m *Marks) of(mark Mark, sums []int32) Mark {
	if len(sums) == 0 {
		return mark
	}
	list := slices.Concat(m.lists[mark], sums)
	slices.Sort(list)
	key, _ := binary.Append(nil, binary.LittleEndian, list)
	if _, known := m.numbers[string(key)]; !known {
		m.numbers[string(key)] = Mark(len(m.lists))
		m.lists = append(m.lists, list)
	}
	return m.numbers[string(key)]
}

func (m *Marks) join(a, b Mark) Mark {
	if a == 0 {
		return b
	}
	return m.of(a, m.lists[b])
}

// Lists returns, for each mark, the sums that it adds to. The caller must not change them.
func (m *Marks) Lists() [][]int32 { return m.lists }

// Amounts returns what each mark adds to a sum.
func (m *Marks) Amounts(sum int32) []int64 {
	amounts := make([]int64, len(m.lists))
	for mark, list := range m.lists {
		for _, listed := range list {
			if listed == sum {
				amounts[mark]++
			}
		}
	}
	return amounts
}
