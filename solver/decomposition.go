package solver

import (
	"bufio"
	"context"
	"errors"
	"io"
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/gophersat"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func emit(ctx context.Context, m *roster.Model, options encode.Options, sink encode.Sink) (*encode.Formula, error) {
	encoding, err := encode.New(ctx, m, options)
	if err != nil {
		return nil, err
	}
	return encoding.Emit(ctx, sink)
}

// formulaCost is a formula's cost in a problem's units.
type formulaCost struct {
	formula *encode.Formula
	problem *compile.Problem
}

func (c formulaCost) Tighten(limit int64) { c.formula.Tighten(c.problem.Decimal(limit)) }
func (c formulaCost) Floor() int64        { return c.problem.Units(c.formula.Floor()) }

func (r *run) searchDecomposition(ctx context.Context) error {
	p, s := r.problem, lcg.New(r.config())
	f, err := emit(ctx, p.Model, encode.Options{MaxCost: r.MaxCost, Entailment: !r.NoEntailment}, s)
	if err != nil {
		return err
	}
	s.Prefer(compile.Grid(f.Lits).SlotBySlot(p)...)
	board.Descent{Problem: p, Solver: s, Grid: f.Lits, Objective: formulaCost{f, p}, Within: p.Ceiling}.Run(ctx, r.board, math.MaxInt64)
	return nil
}

// searchGophersat solves afresh for each limit, because the library's incremental calls are not safe.
func (r *run) searchGophersat(ctx context.Context) error {
	for p := r.problem; !r.board.Standing().Closed(); {
		var clauses gophersat.Formula
		f, err := emit(ctx, p.Model, encode.Options{MaxCost: new(p.Decimal(r.board.Limit()))}, &clauses)
		if err != nil {
			return err
		}
		r.board.Prove(p.Units(f.Floor()))
		answer, err := clauses.Solve(ctx)
		if err != nil {
			return err
		}
		r.board.Account(lcg.Stats{}, answer.Work)
		if !answer.Satisfiable {
			r.board.Prove(grammar.Infinite)
			break
		}
		found := compile.Grid(f.Lits).Roster(p, answer.IsTrue)
		cost := p.Cost(found)
		if cost > r.board.Limit() {
			return errors.New("gophersat gave values that break the formula")
		}
		r.board.Offer(found, cost)
	}
	return nil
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
	if _, err := emit(ctx, m, encode.Options{MaxCost: maxCost}, s); err != nil {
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
