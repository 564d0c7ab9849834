package respond

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A column is a legal row of one team, as the ledger counts it. Employees may share one.
type column struct {
	team      int
	graph     *pricing.Graph
	terminals []int32
	shares    []compile.Share
	weight    int64
	broken    int64 // how many of its counters are past their hard ends

	// These are filled in by the time that it is offered. Another derivation of the row may be lighter.
	row     roster.Row
	least   int64
	weighed bool
}

func (c *column) clone() *column {
	clone := *c
	clone.terminals = slices.Clone(c.terminals)
	clone.shares = slices.Clone(c.shares)
	return &clone
}

// A ledger keeps the cost of a roster up to date, and hands the best to the board.
type ledger struct {
	problem *compile.Problem
	board   *board.Board
	spend   board.Pace // is asked only where an offer takes long
	columns []*column  // of each employee
	counts  []int64    // of each cell
	cost    int64      // with each count moved within its hard ends
	broken  int64      // how far the counts are past their hard ends, plus the broken counters
	missing int        // employees without a column

	best     []*column
	bestCost int64
	lower    []int64 // scratch
}

func newLedger(p *compile.Problem, shared *board.Board, spend board.Pace) *ledger {
	l := &ledger{
		problem: p, board: shared, spend: spend, bestCost: shared.Limit() + 1, missing: p.Staff,
		columns: make([]*column, p.Staff), counts: make([]int64, len(p.Cells)),
	}
	for i := range p.Cells {
		cell := &p.Cells[i]
		l.counts[i] = cell.Offset
		l.broken += cell.Cost.Outside(cell.Offset)
		l.cost += cell.Cost.At(cell.Cost.Nearest(cell.Offset))
	}
	return l
}

// assign gives an employee a column in place of the one that they have, or with nil leaves them out.
func (l *ledger) assign(employee int, c *column) {
	if old := l.columns[employee]; old != nil {
		l.missing++
		l.broken -= old.broken
		l.cost -= old.weight
		for _, share := range old.shares {
			l.move(share.Cell, -share.Amount)
		}
	}
	l.columns[employee] = c
	if c != nil {
		l.missing--
		l.broken += c.broken
		l.cost += c.weight
		for _, share := range c.shares {
			l.move(share.Cell, share.Amount)
		}
	}
}

func (l *ledger) move(cell, by int32) {
	for ; by > 0; by-- {
		l.step(cell, 1)
		l.counts[cell]++
	}
	for ; by < 0; by++ {
		l.counts[cell]--
		l.step(cell, -1)
	}
}

// step books the move between a cell's count and the next, up or down.
func (l *ledger) step(cell int32, direction int64) {
	switch slope := l.problem.Cells[cell].Cost.Slope(l.counts[cell]); slope {
	case -convex.Infinite:
		l.broken -= direction
	case convex.Infinite:
		l.broken += direction
	default:
		l.cost += direction * slope
	}
}

func (l *ledger) noteIfBest() {
	if l.missing > 0 || l.broken > 0 || l.cost >= l.bestCost {
		return
	}
	l.best = append(l.best[:0], l.columns...)
	l.bestCost = l.cost
	if l.cost <= l.board.Standing().Bound {
		l.offer()
	}
}

func (l *ledger) offer() {
	if limit := l.board.Limit(); l.bestCost > limit {
		l.bestCost = limit + 1
		return
	}
	r := make(roster.Roster, l.problem.Staff)
	cost := l.bestCost
	work := 0
	for employee, c := range l.best {
		if !c.weighed {
			work += l.weigh(c)
		}
		if work > compile.QuickWeighing {
			if !l.spend(work) {
				return
			}
			work = 0
		}
		r[employee] = c.row
		cost += c.least - c.weight
	}
	r, cost = l.problem.Join(r, cost)
	if r == nil {
		l.bestCost = l.board.Limit() + 1
	}
	l.board.Offer(r, cost)
}

// weigh returns the AND nodes that it went through.
func (l *ledger) weigh(c *column) (work int) {
	p := l.problem
	if c.row == nil {
		c.row = c.graph.Row(c.terminals, p.Slots, p.Symbols)
	}
	c.weighed = true
	c.least = c.weight
	if team := &p.Teams[c.team]; team.RuleWeights {
		l.lower = slices.Grow(l.lower[:0], team.DAG.Nodes())
		c.least = team.Weigh(c.row, l.lower)
		work = team.DAG.Size()
	}
	return work
}
