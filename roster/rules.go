package roster

import "github.com/wcfg-lcg/wcfg-lcg/grammar"

// A Choice says that each of some slots holds one of some symbols.
type Choice struct {
	Of    grammar.Set
	Slots grammar.Ranges
}

// An Avoid charges its Cost once for each slot in which a match of its pattern ends.
type Avoid struct {
	Pattern grammar.Pattern
	Cost    Cost
}

// A Total adds something up along a row, and bounds the sum in each period.
type Total struct {
	Of      grammar.Set    // its Name may be empty
	Amounts []Cost         // what one slot adds, for each of Of.Symbols; nil is 1 for each. Only for Slots.
	During  grammar.Ranges // the slots that count; nil is all
	Count   Counting
	Periods Periods

	Min, Max    *Cost // nil is no bound. Without Amounts, one slot, run or occasion is grammar.One.
	Under, Over *Cost // the cost of each unit below Min and above Max; nil makes that bound hard
	Squared     bool  // the cost is the rate × the square of the distance
	AsTime      bool  // the bounds were given as lengths of time, so messages speak of hours
}

// Counting says what a Total counts, or what the units of a RunLength are.
type Counting uint8

// The ways to count.
const (
	Slots     Counting = iota // each slot that holds it
	Runs                      // each maximal run of it in the row, in the slot where the run begins
	Occasions                 // each unbroken stretch of During that holds it anywhere, in the stretch's first slot
	Days                      // each day on which a run of it begins, or whose one slot holds it; not for a Total
)

// A RunLength reads a row as a sequence of units, and bounds the length of each maximal run of them.
type RunLength struct {
	Of      grammar.Set
	Without bool           // a run is made of the units that hold none of Of
	Count   Counting       // the units: Slots, Days or Occasions
	During  grammar.Ranges // only for Occasions

	Min, Max    *int  // nil is no bound
	Under, Over *Cost // the cost of each unit too few and too many; nil makes that bound hard
	Closed      bool  // a run that touches an end can be too short
	AsTime      bool  // the bounds were given as lengths of time, so messages speak of hours

	// At confines the bounds to the units that are settled in these slots; nil is all. A unit is settled in the first
	// slot that makes it hold, or else in its last. One beyond Max is judged itself, and a run below Min at the unit
	// that ends it. The row's end is such a unit, in the slot after the last.
	At grammar.Ranges `json:",omitzero"`
}

// Periods begin at From and at every multiple of Step before and after it. The zero value is the whole row.
// A period that the row's ends cut short has no minimum, and is dropped if another period contains it.
type Periods struct {
	Length int // in slots
	Step   int // 0 is Length
	From   int
}

// SameStart says that the runs of Of that begin in During and in one period all begin at the same time of day.
type SameStart struct {
	Of      grammar.Set
	During  grammar.Ranges // nil is all
	Periods Periods        // without a Step
}

// A Cover counts, in each slot, the rows that hold one of some symbols, and bounds the count.
type Cover struct {
	Of     grammar.Set
	By     []string       // the groups that count, by name or tag; nil is everyone
	During grammar.Ranges // the slots in which it holds; nil is all

	Min, Max    Counts  // nil is no bound
	Under, Over PerSlot // the cost of each row below Min and above Max; nil makes that bound hard
	Squared     bool
}

// Counts holds one number of rows for all slots, or one for each.
type Counts []int

// At returns the number in a slot. There must be one.
func (c Counts) At(slot int) int {
	if len(c) == 1 {
		return c[0]
	}
	return c[slot]
}

// Counts reports whether the rows of a group count.
func (c *Cover) Counts(g *Group) bool { return c.By == nil || g.Named(c.By) }

// Together says that in each slot, and for each symbol of Of, at least as many rows of With hold it as rows of Who.
type Together struct {
	Who, With []string // groups, by name or tag
	Of        grammar.Set
	During    grammar.Ranges // the slots in which it holds; nil is all
	Under     PerSlot        // the cost of each row missing; nil makes it hard
}
