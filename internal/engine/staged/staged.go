// Package staged searches the decomposition in stages, each of which admits heavier rows than the last.
package staged

import (
	"context"
	"errors"
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A Search puts the rosters and bounds that it finds for a problem on a board.
type Search struct {
	Problem    *compile.Problem
	Board      *board.Board
	Entailment bool // as in clauses.Options
	// Emitted, if not nil, is shown each formula that Descend is about to search.
	Emitted func(*clauses.Formula)
	// Decide, if not nil, is asked whether there is any roster, before stages that could never tell.
	Decide Decider
}

// A Decider returns the rows of any solution of an encoding, if it has one.
type Decider func(context.Context, *clauses.Encoding) (rows roster.Roster, satisfiable bool, err error)

// A Step works on one encoding, and reports whether the next should be of a later stage.
type Step func(context.Context, *clauses.Encoding) (widen bool, err error)

// Run encodes the problem under the present limit until the search is over.
// A stage that is too large ends it with clauses.ErrTooLarge; what is on the board still holds.
func (s Search) Run(ctx context.Context, step Step) error {
	unasked := s.Decide != nil
	for stage := 0; ctx.Err() == nil && !s.Board.Standing().Closed(); {
		options := clauses.Options{Limit: s.Board.Limit(), Entailment: s.Entailment}
		encoding, err := clauses.NewStage(ctx, s.Problem, options, stage)
		partial := errors.Is(err, clauses.ErrTooLarge) || err == nil && encoding.Within < options.Limit
		if partial && unasked && !s.Board.Standing().Found() {
			unasked = false
			if err := s.askForAny(ctx, err != nil); err != nil {
				return err
			}
			if s.Board.Standing().Closed() || s.Board.Limit() < options.Limit {
				continue
			}
		}
		if err != nil {
			return err
		}
		widen, err := step(ctx, encoding)
		if err != nil {
			return err
		}
		if widen {
			stage++
		}
	}
	return nil
}

// askForAny refutes the problem without its weights, or else offers what it finds, which may break a max_weight.
func (s Search) askForAny(ctx context.Context, refused bool) error {
	maxClauses := clauses.MaxClauses
	if refused {
		maxClauses = clauses.SecondTry
	}
	encoding, err := clauses.NewExistence(ctx, s.Problem, maxClauses)
	if errors.Is(err, clauses.ErrTooLarge) {
		return nil // a stage may still fit, as it leaves out the heavy nodes
	}
	if err != nil {
		return err
	}
	rows, satisfiable, err := s.Decide(ctx, encoding)
	if err != nil {
		return err
	}
	if !satisfiable {
		s.Board.Prove(grammar.Infinite)
		return nil
	}
	cost, err := s.Problem.CostInTime(ctx, rows)
	s.Board.Offer(rows, cost)
	return err
}

// DecideInCore returns the Decider that solves each encoding in a new core, for which it asks config.
func (s Search) DecideInCore(config func() lcg.Config) Decider {
	return func(ctx context.Context, encoding *clauses.Encoding) (roster.Roster, bool, error) {
		core := lcg.New(config())
		f, err := encoding.Emit(ctx, summer{core})
		if err != nil {
			return nil, false, err
		}
		grid := compile.Grid(f.Lits)
		core.Prefer(grid.SlotBySlot(s.Problem)...)
		status := core.Solve(ctx)
		s.Board.Account(lcg.Stats{}, core.Stats())
		switch status {
		case lcg.Unknown:
			return nil, false, ctx.Err()
		case lcg.Unsatisfiable:
			return nil, false, nil
		}
		return grid.Roster(s.Problem, core.IsTrue), true, nil
	}
}

// A summer is our core as a clauses.Summer.
type summer struct{ *lcg.Solver }

func (s summer) AtMost(ladders []compile.Ladder, limit int64) (lower func(int64)) {
	total := s.NewInt(0, max(limit, 0), lcg.Auxiliary)
	native.AddLadders(s.Solver, ladders, 0, total)
	return func(limit int64) {
		s.Reset()
		s.AddClause(total.AtMost(limit))
	}
}

// Descend returns the Step that solves each encoding in a new core, for which it asks config.
func (s Search) Descend(config func() lcg.Config) Step {
	return func(ctx context.Context, encoding *clauses.Encoding) (bool, error) {
		return s.descend(ctx, encoding, lcg.New(config()))
	}
}

func (s Search) descend(ctx context.Context, encoding *clauses.Encoding, core *lcg.Solver) (widen bool, err error) {
	p := s.Problem
	f, err := encoding.Emit(ctx, summer{core})
	if err != nil {
		return false, err
	}
	if s.Emitted != nil {
		s.Emitted(f)
	}
	core.Prefer(compile.Grid(f.Lits).SlotBySlot(p)...)
	descent := board.Descent{Problem: p, Solver: core, Grid: f.Lits, Objective: f, Within: p.Ceiling}
	if encoding.Within >= s.Board.Limit() {
		descent.Run(ctx, s.Board, math.MaxInt64)
		return false, nil
	}

	// Bounds on a part of the rosters hold for all only up to Within, so they get a board of their own.
	partial := board.New(s.Board.Limit(), func(standing board.Standing) {
		if standing.Found() {
			s.Board.Offer(standing.Best, standing.Cost)
		}
		s.Board.Prove(min(standing.Bound, encoding.Within+1))
	})
	const visitsPerClause = 100
	descent.Run(ctx, partial, visitsPerClause*int64(encoding.Clauses))
	s.Board.Account(lcg.Stats{}, partial.Standing().Work)
	return true, nil
}
