package compile

// Some cells' rates may be so high that one step of them outweighs all other costs together. Rosters then rank by those
// penalties first, and by the rest second, however high the rates are. So they can be lowered to where floats still
// tell the rest apart.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/number"
)

// Tiers translate costs between a problem and the one with lowered rates. Both ways keep the order of rosters.
type Tiers struct{ high, low int64 }

// Lower returns the greatest cost in the lowered problem that is within a cost of the original.
func (t Tiers) Lower(cost int64) int64 { return cost/t.high*t.low + min(cost%t.high, t.low-1) }

// Raise is the inverse of Lower.
func (t Tiers) Raise(cost int64) int64 { return cost/t.low*t.high + cost%t.low }

// Lowered returns nil if the problem has no such rates.
func (p *Problem) Lowered() (*Problem, Tiers) {
	const worthwhile = 16
	rows := p.rowCeiling()
	var t Tiers
	for i := range p.Cells {
		for _, side := range [2]convex.Side{p.Cells[i].Cost.Below, p.Cells[i].Cost.Above} {
			if len(side) > 0 && side[len(side)-1].Rate > rows {
				t.high = number.GCD(t.high, highRates(side, rows))
			}
		}
	}
	if t.high/worthwhile <= rows {
		return nil, t
	}
	t.low = rows + 1
	for _, cell := range p.Cells {
		rest := cell.mapped(func(cost int64) int64 { return cost % t.high })
		t.low = min(t.low+rest.Dearest(), grammar.Infinite)
	}
	if t.high/worthwhile <= t.low {
		return nil, t
	}
	lowered := *p
	lowered.Ceiling = t.Lower(p.Ceiling)
	lowered.Cells = nil
	for _, cell := range p.Cells {
		lowered.Cells = append(lowered.Cells, cell.mapped(t.Lower))
	}
	return &lowered, t
}

// highRates returns the greatest common divisor of the rates above some cost.
func highRates(side convex.Side, above int64) (divisor int64) {
	for _, piece := range side {
		if piece.Rate > above {
			divisor = number.GCD(divisor, piece.Rate)
		}
	}
	return divisor
}

// mapped returns the cell with a function of each of its rates.
func (c *Cell) mapped(f func(int64) int64) Cell {
	m := *c
	m.Cost.Base = f(c.Cost.Base)
	m.Cost.Below, m.Cost.Above = slices.Clone(c.Cost.Below), slices.Clone(c.Cost.Above)
	for _, side := range [2]convex.Side{m.Cost.Below, m.Cost.Above} {
		for i := range side {
			side[i].Rate = f(side[i].Rate)
		}
	}
	return m
}
