package compile

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

// A Cell is one count across rows. Most have one term, such as the rows that hold a symbol in a slot.
type Cell struct {
	Terms []Term
	// Offset is the count while no row holds any term's leaves. It makes up for the negative amounts,
	// so that no count is below 0.
	Offset int64
	Able   int64       // no count is greater
	Cost   convex.Cost // of the count; its Ideal is the cell's need
	// UnitCost is the least that one unit of the need costs, whether it is met or not.
	// Of the cells that have a leaf, at most one has a UnitCost.
	UnitCost int64
}

// A Term adds its amount for each row of some teams that holds one of some leaves.
type Term struct {
	Leaves []grammar.Node // of one slot, so a row has at most one of them
	Teams  []bool         // whether each team counts; nil if all do
	Amount int64
}

// A Share is what a leaf adds to a cell.
type Share struct{ Cell, Amount int32 }

// Counts reports whether a team's rows count.
func (t *Term) Counts(team int) bool { return t.Teams == nil || t.Teams[team] }

// IsDemand reports whether the cell counts just the holders of one leaf, whoever they are.
func (c *Cell) IsDemand() bool {
	first := &c.Terms[0]
	return len(c.Terms) == 1 && len(first.Leaves) == 1 && first.Teams == nil && first.Amount == 1
}

// PerRow returns how far one row can move the count.
func (c *Cell) PerRow() (most int64) {
	for _, term := range c.Terms {
		most += max(term.Amount, -term.Amount)
	}
	return most
}

// CostOfTerms returns the cost of what the terms add up to, without the Offset.
func (c *Cell) CostOfTerms() convex.Cost {
	cost := c.Cost
	cost.Ideal -= c.Offset
	return cost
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

// newCell returns a cell that lacks only its cost.
func (p *Problem) newCell(terms ...Term) Cell {
	cell := Cell{Terms: terms}
	leastWeight := int64(grammar.Infinite)
	for _, term := range terms {
		for i := range p.Teams {
			team := &p.Teams[i]
			amount := term.Amount * int64(len(team.Rows))
			switch {
			case !term.Counts(i):
			case amount < 0:
				cell.Offset -= amount
				cell.Able -= amount
			case slices.ContainsFunc(term.Leaves, team.Has):
				cell.Able += amount
				leastWeight = min(leastWeight, team.Weights[term.Leaves[0]])
			}
		}
	}
	if cell.Able > 0 && cell.IsDemand() {
		cell.UnitCost = leastWeight
	}
	return cell
}

// A stake is a leaf's share in a cell, for the teams that count there.
type stake struct {
	Share
	teams []bool
}

func (p *Problem) listCells(ctx context.Context) error {
	p.clearCells()
	if err := p.addCovers(ctx); err != nil {
		return err
	}
	for i := range p.Model.Together {
		if err := p.addTogether(ctx, &p.Model.Together[i]); err != nil {
			return err
		}
	}
	return p.addRings(ctx)
}

func (p *Problem) clearCells() {
	p.Cells = nil
	p.stakes = make([][]stake, p.Leaves())
}

// addCell leaves out one that does not matter.
func (p *Problem) addCell(cell Cell) {
	// With this cap, no sum of unit costs overflows.
	cell.UnitCost = min(cell.UnitCost, grammar.MaxWeight/(int64(p.Leaves())*max(int64(p.Staff), cell.Need(), 1)))
	if cell.Need() > 0 {
		cell.UnitCost = min(cell.UnitCost, cell.Cost.Below.Rate(0))
	}
	if cell.matters() {
		p.keepCell(cell)
	}
}

func (p *Problem) keepCell(cell Cell) {
	for _, term := range cell.Terms {
		share := Share{int32(len(p.Cells)), int32(term.Amount)}
		for _, leaf := range term.Leaves {
			p.stakes[leaf] = append(p.stakes[leaf], stake{share, term.Teams})
		}
	}
	p.Cells = append(p.Cells, cell)
}

// teamsWhere returns whether each team is of some kind.
func (p *Problem) teamsWhere(is func(*Team) bool) []bool {
	teams := make([]bool, len(p.Teams))
	for i := range p.Teams {
		teams[i] = is(&p.Teams[i])
	}
	return teams
}
