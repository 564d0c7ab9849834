package board

import (
	"context"
	"fmt"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// An Objective is the cost of a roster inside a solver.
type Objective interface {
	// Tighten admits only rosters that cost at most the limit.
	Tighten(limit int64)
	// Floor returns a cost that no admitted roster is below.
	Floor() int64
}

// A Descent minimises by asking a solver for ever cheaper rosters.
type Descent struct {
	Problem   *compile.Problem
	Solver    *lcg.Solver
	Grid      compile.Grid
	Objective Objective
	Within    int64 // only rosters up to this cost are sought
}

// Run searches until it is proved that no better roster is Within, the context ends,
// or it has spent that many of the solver's visits.
func (d Descent) Run(ctx context.Context, board *Board, effort int64) {
	const betweenLooks = 1 << 20 // at the board
	s := d.Solver
	start := s.Stats().Visits
	for s.Stats().Visits-start < effort && ctx.Err() == nil {
		standing := board.Standing()
		limit := min(standing.Limit, d.Within)
		if standing.Bound > limit {
			return
		}
		d.Objective.Tighten(limit)
		before := s.Stats()
		status := s.Continue(ctx, before.Visits+min(betweenLooks, effort))
		board.Account(before, s.Stats())
		switch status {
		case lcg.Satisfiable:
			r := d.Grid.Roster(d.Problem, s.IsTrue)
			cost, err := d.Problem.CostInTime(ctx, r)
			if err != nil {
				return
			}
			if cost > limit && ctx.Err() == nil { // the same roster would come back for ever
				panic(fmt.Sprintf("internal fault: a roster of %d units was found under a limit of %d", cost, limit))
			}
			if joined, cost := d.Problem.Join(r, cost); joined != nil {
				board.Offer(joined, cost)
			} else {
				d.ruleOutBorders(r)
			}
		case lcg.Unsatisfiable:
			board.Prove(d.Within + 1)
		}
		board.Prove(min(d.Objective.Floor(), d.Within+1))
	}
}

// ruleOutBorders is for a circulation whose rows do not hang together. Some row must then begin or end otherwise.
func (d Descent) ruleOutBorders(r roster.Roster) {
	head, tail := d.Problem.Border(0)
	var clause []lcg.Lit
	for row, lits := range d.Grid {
		for _, slot := range []int{head, tail} {
			clause = append(clause, lits[d.Problem.Leaf(slot, r[row][slot])].Not())
		}
	}
	d.Solver.Reset()
	d.Solver.AddClause(clause...)
}
