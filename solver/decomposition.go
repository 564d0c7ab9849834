package solver

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/gophersat"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func emit(ctx context.Context, p *compile.Problem, options clauses.Options, s *lcg.Solver) (*clauses.Formula, error) {
	encoding, err := clauses.New(ctx, p, options)
	if err != nil {
		return nil, err
	}
	return encoding.Emit(ctx, s)
}

// A stageSearch works on one encoding, and reports whether the next should be of a later stage.
type stageSearch func(context.Context, *clauses.Encoding) (widen bool, err error)

// searchInStages encodes the problem under the present limit until the search is over.
func (r *run) searchInStages(ctx context.Context, search stageSearch) error {
	for stage := 0; ctx.Err() == nil && !r.board.Standing().Closed(); {
		options := clauses.Options{Limit: r.board.Limit(), Entailment: !r.NoEntailment}
		encoding, err := clauses.NewStage(ctx, r.problem, options, stage)
		if errors.Is(err, clauses.ErrTooLarge) && r.board.Standing().Found() {
			return nil // the roster stands, without a proof
		}
		if err != nil {
			return err
		}
		widen, err := search(ctx, encoding)
		if err != nil {
			return err
		}
		if widen {
			stage++
		}
	}
	return nil
}

func (r *run) searchDecomposition(ctx context.Context) error { return r.searchInStages(ctx, r.descend) }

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

func (r *run) descend(ctx context.Context, encoding *clauses.Encoding) (widen bool, err error) {
	p, s := r.problem, lcg.New(r.config())
	f, err := encoding.Emit(ctx, summer{s})
	if err != nil {
		return false, err
	}
	s.Prefer(compile.Grid(f.Lits).SlotBySlot(p)...)
	descent := board.Descent{Problem: p, Solver: s, Grid: f.Lits, Objective: f, Within: p.Ceiling}
	if encoding.Within >= r.board.Limit() {
		descent.Run(ctx, r.board, math.MaxInt64)
		return false, nil
	}

	// Bounds on a part of the rosters hold for all only up to Within, so they get a board of their own.
	partial := board.New(r.board.Limit(), func(standing board.Standing) {
		if standing.Found() {
			r.board.Offer(standing.Best, standing.Cost)
		}
		r.board.Prove(min(standing.Bound, encoding.Within+1))
	})
	const visitsPerClause = 100
	descent.Run(ctx, partial, visitsPerClause*int64(encoding.Clauses))
	r.board.Account(lcg.Stats{}, partial.Standing().Work)
	return true, nil
}

// searchGophersat solves afresh for each limit, because the library's incremental calls are not safe.
func (r *run) searchGophersat(ctx context.Context) error {
	return r.searchInStages(ctx, r.askGophersat)
}

func (r *run) askGophersat(ctx context.Context, encoding *clauses.Encoding) (widen bool, err error) {
	var formula gophersat.Formula
	f, err := encoding.Emit(ctx, &formula)
	if err != nil {
		return false, err
	}
	r.board.Prove(min(f.Floor(), encoding.Within+1))
	answer, err := formula.Solve(ctx)
	if err != nil {
		return false, err
	}
	r.board.Account(lcg.Stats{}, answer.Work)
	if !answer.Satisfiable {
		r.board.Prove(encoding.Within + 1)
		return true, nil
	}
	found := compile.Grid(f.Lits).Roster(r.problem, answer.IsTrue)
	cost := r.problem.Cost(found)
	if cost > r.board.Limit() {
		return false, errors.New("gophersat gave values that break the formula")
	}
	r.board.Offer(found, cost)
	return false, nil
}

// Refute writes a DRAT proof that no roster costs at most maxCost, or with nil that there is none at all.
// The proof is for the formula that [encode.Export] writes as DIMACS with the same limit.
func Refute(ctx context.Context, proof io.Writer, m *roster.Model, maxCost *roster.Cost) error {
	out := bufio.NewWriter(proof) // keeps the first error for Flush
	line := func(prefix string, clause []lcg.Lit) {
		_, _ = out.Write(encode.AppendClause(append(out.AvailableBuffer(), prefix...), clause))
	}
	s := lcg.New(lcg.Config{
		Learnt:  func(n lcg.Nogood) { line("", n.Clause) },
		Deleted: func(clause []lcg.Lit) { line("d ", clause) },
	})
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return err
	}
	if _, err := emit(ctx, p, clauses.Options{Limit: p.Limit(maxCost)}, s); err != nil {
		return err
	}
	switch s.Solve(ctx) {
	case lcg.Unknown:
		return ctx.Err()
	case lcg.Satisfiable:
		return errors.New("there is nothing to refute: such a roster exists")
	}
	line("", nil)
	return out.Flush()
}
