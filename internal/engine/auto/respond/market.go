package respond

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// A market says what each cell pays. That is the slope of the cell's term in the augmented Lagrangian,
// which is the Moreau envelope of its cost. All its floats count in the scale.
type market struct {
	scale float64
	cells []cellPrice
	rho   float32 // what one row of shortfall adds to a cell's pay
}

type cellPrice struct {
	dual         float32
	need         int64
	least, most  float32 // between these, pay is not held back by a rate
	below, above []piece
}

type piece struct{ length, rate float32 }

func costsOf(cells []compile.Cell) []convex.Cost {
	return list.Map(cells, func(c compile.Cell) convex.Cost { return c.Cost })
}

func newMarket(costs []convex.Cost, scale float64) *market {
	m := &market{scale: scale, cells: make([]cellPrice, len(costs))}
	known := map[*convex.Piece][]piece{} // cells with equal costs share their pieces
	pieces := func(side convex.Side) []piece {
		if len(side) == 0 {
			return nil
		}
		if known[&side[0]] == nil {
			known[&side[0]] = m.pieces(side)
		}
		return known[&side[0]]
	}
	for i, cost := range costs {
		m.cells[i] = cellPrice{
			need:  cost.Ideal,
			least: -m.scaled(float64(cost.Above.Rate(0))), most: m.scaled(float64(cost.Below.Rate(0))),
			below: pieces(cost.Below), above: pieces(cost.Above),
		}
	}
	return m
}

// adopt takes prices as the duals.
func (m *market) adopt(prices []float64) {
	for i := range m.cells {
		m.cells[i].dual = m.scaled(prices[i])
	}
}

func (m *market) scaled(units float64) float32 { return float32(units / m.scale) }

func (m *market) pieces(side convex.Side) (pieces []piece) {
	for _, p := range side {
		pieces = append(pieces, piece{float32(p.Length), m.scaled(float64(p.Rate))})
	}
	return pieces
}

// pull is what a cell would pay for each unit of a further amount if its need were hard.
func (m *market) pull(cell int32, count int64, amount float32) float32 {
	c := &m.cells[cell]
	return c.dual + m.rho*(float32(c.need-count)-amount/2)
}

// pay is what a cell pays for one more share, with some noise in its pull.
func (m *market) pay(share compile.Share, count int64, noise float32) float32 {
	amount := float32(share.Amount)
	return amount * m.cells[share.Cell].prox(m.pull(share.Cell, count, amount)+noise, m.rho)
}

// prox lets the count give way to a pull, as far as that is cheaper, and returns the pull that is left.
func (c *cellPrice) prox(pull, rho float32) float32 {
	if pull > c.most {
		return giveWay(c.below, pull, rho)
	}
	if pull < c.least {
		return -giveWay(c.above, -pull, rho)
	}
	return pull
}

func giveWay(side []piece, pull, rho float32) float32 {
	for _, p := range side {
		if pull <= p.rate {
			break
		}
		pull -= rho * p.length
		if pull <= p.rate {
			return p.rate
		}
	}
	return pull
}

// ascend is a proximal step of the duals towards the counts.
func (m *market) ascend(counts []int64, step float32) {
	for i := range m.cells {
		c := &m.cells[i]
		c.ascend(float32(c.need-counts[i]), step)
	}
}

func (c *cellPrice) ascend(lack, step float32) { c.dual = c.prox(c.dual+step*lack, step) }

// nextRandom is Knuth's linear congruence, whose upper half is random enough for noise.
func nextRandom(last uint64) uint64 { return last*6364136223846793005 + 1442695040888963407 }

// typicalDual returns the mean size of the duals, or if that is more, of the rates that the counts now pay.
func (m *market) typicalDual(counts []int64) float64 {
	var duals, rates float64
	for i := range m.cells {
		c := &m.cells[i]
		duals += math.Abs(float64(c.dual))
		rates += float64(lastRate(c.below, c.need-counts[i]) + lastRate(c.above, counts[i]-c.need))
	}
	return max(duals, rates) / float64(max(len(m.cells), 1))
}

// lastRate returns what the last of some steps along a side costs, not counting those past a hard end.
func lastRate(side []piece, steps int64) (rate float32) {
	left := float32(steps)
	for i := 0; i < len(side) && left > 0; i++ {
		rate = side[i].rate
		left -= side[i].length
	}
	return rate
}
