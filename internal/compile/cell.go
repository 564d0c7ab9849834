package compile

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// A Cell is one count down a column: the rows of some teams that hold one of some symbols in one slot.
type Cell struct {
	Leaves []grammar.Node // of one slot, so a row has at most one of them
	Teams  []bool         // whether each team counts; nil if all do
	Able   int64          // how many employees count and can hold one of the leaves
	Cost   convex.Cost    // of the count; its Ideal is the cell's need
	// UnitCost is the least that one unit of the need costs, whether it is met or not.
	// Of the cells that have a leaf, at most one has a UnitCost.
	UnitCost int64
}

// Counts reports whether a team's rows count.
func (c *Cell) Counts(team int) bool { return c.Teams == nil || c.Teams[team] }

// Need returns the least count at which the cell costs least. It may be above Able.
func (c *Cell) Need() int64 { return c.Cost.Ideal }

// Shortfall returns the pieces by which the count can fall below the need.
func (c *Cell) Shortfall() convex.Side { return c.Cost.Below.Cut(c.Need()) }

// Excess returns the pieces by which the count can rise above the need.
func (c *Cell) Excess() convex.Side { return c.Cost.Above.Cut(c.Able - c.Need()) }

// Dearest returns the most that the cell can cost.
func (c *Cell) Dearest() int64 {
	shortfall, excess := c.Shortfall(), c.Excess()
	return c.Cost.Base + max(shortfall.At(shortfall.Reach()), excess.At(excess.Reach()))
}

// matters reports whether the cell can fail or bear on the cost.
func (c *Cell) matters() bool {
	return c.Cost.At(0) > 0 || c.Cost.At(c.Able) > 0 || c.UnitCost > 0
}
