package compile

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Counter is one sum along a row, with what each value of it costs.
type Counter struct {
	Sum  *Sum
	Cost convex.Cost
	Most int64 // no row's sum is greater
}

// Dearest returns the most that the counter can cost.
func (c *Counter) Dearest() int64 {
	return max(c.Cost.At(max(c.Cost.Min(), 0)), c.Cost.At(max(min(c.Cost.Max(), c.Most), c.Cost.Ideal)))
}

// A Sum says what a counter adds up: leaves, or events, or the row's weight. Teams that add up the same share it.
type Sum struct {
	FirstLeaf grammar.Node
	Leaves    []int64 // what each leaf from the first on adds
	// Events add 1 each. A team's DAG also has them as marks, on the pieces in which they happen.
	Events []Event
	Weight bool

	number int32 // by which marks know it
}

// An Event happens if the row has one of the leaves in Any and none of those in None.
type Event struct{ Any, None []grammar.Node }

// OfLeaf returns what a leaf adds.
func (s *Sum) OfLeaf(leaf grammar.Node) int64 {
	if at := int(leaf - s.FirstLeaf); 0 <= at && at < len(s.Leaves) {
		return s.Leaves[at]
	}
	return 0
}

// Of returns the sum for a row. It is not for the row's weight.
func (s *Sum) Of(d *grammar.DAG, row roster.Row) (sum int64) {
	holds := func(leaf grammar.Node) bool { return row[d.Slot(leaf)] == d.Symbol(leaf) }
	if len(s.Leaves) > 0 {
		for slot := d.Slot(s.FirstLeaf); slot <= d.Slot(s.FirstLeaf+grammar.Node(len(s.Leaves)-1)); slot++ {
			sum += s.OfLeaf(d.Leaf(slot, row[slot]))
		}
	}
	for _, event := range s.Events {
		if slices.ContainsFunc(event.Any, holds) && !slices.ContainsFunc(event.None, holds) {
			sum++
		}
	}
	return sum
}

// Slots returns a range outside which no slot bears on Of.
func (s *Sum) Slots(d *grammar.DAG) grammar.Range {
	slots := grammar.Range{Min: d.Slots, Max: -1}
	include := func(leaves ...grammar.Node) {
		for _, leaf := range leaves {
			slots.Min = min(slots.Min, d.Slot(leaf))
			slots.Max = max(slots.Max, d.Slot(leaf))
		}
	}
	if len(s.Leaves) > 0 {
		include(s.FirstLeaf, s.FirstLeaf+grammar.Node(len(s.Leaves)-1))
	}
	for _, event := range s.Events {
		include(event.Any...)
		include(event.None...)
	}
	return slots
}

var rowWeight = &Sum{Weight: true}

// AllCounters returns the team's counters, with its max_weight as the first if that binds.
func (t *Team) AllCounters() []Counter {
	if !t.Capped {
		return t.Counters
	}
	return append([]Counter{{rowWeight, convex.AtMost(t.Limit), t.Heaviest}}, t.Counters...)
}

// TotalCost returns what one of the team's counters costs, for the total of all its rows.
func (t *Team) TotalCost(c Counter) convex.Cost {
	if t.Pooled {
		return c.Cost
	}
	return c.Cost.Times(int64(len(t.Rows)))
}

// Amounts returns what the parts of the team's DAG add to a sum.
func (t *Team) Amounts(s *Sum) *product.Amounts {
	if s.Weight {
		return &product.Amounts{Leaves: t.Weights, Weights: true}
	}
	amounts := &product.Amounts{Leaves: make([]int64, len(t.Weights))}
	for leaf := range t.DAG.Empty() {
		amounts.Leaves[leaf] = grammar.Infinite
		if t.Has(leaf) {
			amounts.Leaves[leaf] = s.OfLeaf(leaf)
		}
	}
	if len(s.Events) > 0 {
		amounts.Marks = t.marks.Amounts(s.number)
	}
	return amounts
}
