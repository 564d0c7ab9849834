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
	team   int
	graph  *pricing.Graph // that it comes from
	row    roster.Row
	cells  []int32
	weight int64 // of one derivation, with its counters' costs; another derivation of the row may be lighter

	weighed bool
	least   int64 // the weight of that one, once weighed
}

func (c *column) clone() *column {
	return &column{team: c.team, graph: c.graph, row: slices.Clone(c.row), cells: slices.Clone(c.cells), weight: c.weight}
}

// A ledger keeps the cost of a roster up to date, and hands the best to the board.
type ledger struct {
	problem *compile.Problem
	board   *board.Board
	columns []*column // of each employee
	counts  []int64   // of each cell
	cost    int64     // with each count moved within its hard ends
	broken  int64     // how far the counts are past their hard ends, in all

	best     []*column
	bestCost int64
	lower    []int64 // scratch
}

func newLedger(p *compile.Problem, shared *board.Board) *ledger {
	l := &ledger{
		problem: p, board: shared, bestCost: shared.Limit() + 1,
		columns: make([]*column, p.Staff), counts: make([]int64, len(p.Cells)),
	}
	for i := range p.Cells {
		cost := &p.Cells[i].Cost
		l.broken += cost.Outside(0)
		l.cost += cost.At(cost.Outside(0))
	}
	return l
}

// assign gives an employee a column in place of the one that they have, or with nil leaves them out.
func (l *ledger) assign(employee int, c *column) {
	if old := l.columns[employee]; old != nil {
		l.cost -= old.weight
		for _, cell := range old.cells {
			l.counts[cell]--
			l.step(cell, -1)
		}
	}
	l.columns[employee] = c
	if c != nil {
		l.cost += c.weight
		for _, cell := range c.cells {
			l.step(cell, 1)
			l.counts[cell]++
		}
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
	if l.broken > 0 || l.cost >= l.bestCost {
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
	for employee, c := range l.best {
		r[employee] = c.row
		cost += l.leastWeight(c) - c.weight
	}
	l.board.Offer(r, cost)
}

// leastWeight returns what a column's row costs by its lightest derivation.
func (l *ledger) leastWeight(c *column) int64 {
	team := &l.problem.Teams[c.team]
	if !team.RuleWeights {
		return c.weight
	}
	if !c.weighed {
		l.lower = slices.Grow(l.lower[:0], team.DAG.Nodes())
		c.least = team.Weigh(c.row, l.lower)
		c.weighed = true
	}
	return c.least
}
