package compile

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Cell is one count down a column: the rows that hold a leaf.
type Cell struct {
	Leaf grammar.Node
	Able int64       // how many employees can hold it
	Cost convex.Cost // of the count; its Ideal is the cell's need
	// UnitCost is the least that one unit of the need costs, whether it is met or not.
	UnitCost int64
}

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

// listCells leaves out the cells that do not matter.
func (p *Problem) listCells() {
	for slot := range p.Model.Slots {
		for i := range p.Model.Demand {
			cell := p.demandCell(&p.Model.Demand[i], slot)
			if cell.matters() {
				p.Cells = append(p.Cells, cell)
			}
		}
	}
}

func (p *Problem) demandCell(d *roster.Demand, slot int) Cell {
	cell := Cell{Leaf: p.Leaf(slot, d.Symbol)}
	cell.Cost.Ideal = int64(d.Rows[slot])
	cell.Cost.Above = convex.Linear(p.Units(d.Over.At(slot)))
	if d.Under != nil && cell.Need() > 0 {
		cell.Cost.Below = convex.Linear(p.Units(d.Under.At(slot)))
	}

	// With this cap, no sum of unit costs overflows.
	cell.UnitCost = grammar.MaxWeight / (int64(p.Leaves()) * max(int64(p.Staff), cell.Need(), 1))
	for i := range p.Teams {
		if team := &p.Teams[i]; team.Has(cell.Leaf) {
			cell.Able += int64(len(team.Rows))
			cell.UnitCost = min(cell.UnitCost, team.Weights[cell.Leaf])
		}
	}
	cell.UnitCost = min(cell.UnitCost, cell.Cost.Below.Rate(0))
	if cell.Need() == 0 {
		cell.Cost.Below = convex.Linear(0) // no count is below 0, and so the cell never pays
	}
	if cell.Able == 0 {
		cell.UnitCost = 0
	}
	if cell.Able <= cell.Need() {
		cell.Cost.Above = convex.Linear(0)
	}
	return cell
}
