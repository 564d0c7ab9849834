package solver

import (
	"bufio"
	"context"
	"errors"
	"io"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/gophersat"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/staged"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func (r *run) stages() staged.Search {
	return staged.Search{Problem: r.problem, Board: r.board, Entailment: !r.NoEntailment}
}

func (r *run) searchInStages(ctx context.Context, step staged.Step, decide staged.Decider) error {
	search := r.stages()
	search.Decide = decide
	err := search.Run(ctx, step)
	if errors.Is(err, clauses.ErrTooLarge) && r.board.Standing().Found() {
		return nil // the roster stands, without a proof
	}
	return err
}

func (r *run) searchDecomposition(ctx context.Context) error {
	return r.searchInStages(ctx, r.stages().Descend(r.config), r.stages().DecideInCore(r.config))
}

// searchGophersat solves afresh for each limit, because the library's incremental calls are not safe.
func (r *run) searchGophersat(ctx context.Context) error {
	return r.searchInStages(ctx, r.askGophersat, r.decideByGophersat)
}

func (r *run) decideByGophersat(ctx context.Context, encoding *clauses.Encoding) (roster.Roster, bool, error) {
	var formula gophersat.Formula
	f, err := encoding.Emit(ctx, &formula)
	if err != nil {
		return nil, false, err
	}
	r.board.Prove(min(f.Floor(), encoding.Within+1))
	answer, err := formula.Solve(ctx)
	if err != nil {
		return nil, false, err
	}
	r.board.Account(lcg.Stats{}, answer.Work)
	if !answer.Satisfiable {
		return nil, false, nil
	}
	return compile.Grid(f.Lits).Roster(r.problem, answer.IsTrue), true, nil
}

func (r *run) askGophersat(ctx context.Context, encoding *clauses.Encoding) (widen bool, err error) {
	found, satisfiable, err := r.decideByGophersat(ctx, encoding)
	if err != nil {
		return false, err
	}
	if !satisfiable {
		r.board.Prove(encoding.Within + 1)
		return true, nil
	}
	cost, err := r.problem.CostInTime(ctx, found)
	if err != nil {
		return false, err
	}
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
	encoding, err := clauses.NewDecision(ctx, p, clauses.Options{Limit: p.Limit(maxCost)})
	if err != nil {
		return err
	}
	if _, err := encoding.Emit(ctx, s); err != nil {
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
