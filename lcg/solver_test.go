package lcg_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	gophersat "github.com/crillab/gophersat/solver"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

type formula struct {
	variables int
	clauses   [][]lcg.Lit
}

func randomLits(random *rand.Rand, variables, count int) []lcg.Lit {
	var lits []lcg.Lit
	for _, v := range random.Perm(variables)[:count] {
		lits = append(lits, lcg.Positive(v+1)^lcg.Lit(random.IntN(2)))
	}
	return lits
}

func randomFormula(random *rand.Rand, variables int) formula {
	f := formula{variables: variables}
	for range variables * 42 / 10 {
		sizes := []int{2, 3, 3, 3, 3, 3, 3, 3, 3, 4, 4}
		f.clauses = append(f.clauses, randomLits(random, variables, sizes[random.IntN(len(sizes))]))
	}
	return f
}

func (f formula) load(config lcg.Config) *lcg.Solver {
	s := lcg.New(config)
	for range f.variables {
		s.NewLit(lcg.Decision)
	}
	for _, clause := range f.clauses {
		s.AddClause(clause...)
	}
	return s
}

func (f formula) satisfiable(units ...lcg.Lit) bool {
	clauses := slices.Clone(f.clauses)
	for _, lit := range units {
		clauses = append(clauses, []lcg.Lit{lit})
	}
	numbers := make([][]int, len(clauses))
	for i, clause := range clauses {
		for _, lit := range clause {
			numbers[i] = append(numbers[i], lit.Signed())
		}
	}
	return gophersat.New(gophersat.ParseSlice(numbers)).Solve() == gophersat.Sat
}

func (f formula) check(t *testing.T, s *lcg.Solver, status lcg.Status, assumptions ...lcg.Lit) {
	t.Helper()
	if want := f.satisfiable(assumptions...); status == lcg.Unknown || want != (status == lcg.Satisfiable) {
		t.Fatalf("status %v, but gophersat says satisfiable = %v", status, want)
	}
	if status == lcg.Unsatisfiable {
		core := s.Core()
		unassumed := func(l lcg.Lit) bool { return !slices.Contains(assumptions, l) }
		if f.satisfiable(core...) || slices.ContainsFunc(core, unassumed) {
			t.Fatalf("%v is no core of %v", core, assumptions)
		}
		return
	}
	for _, clause := range f.clauses {
		if !slices.ContainsFunc(clause, s.IsTrue) || slices.ContainsFunc(assumptions, s.IsFalse) {
			t.Fatalf("the solution breaks %v or an assumption", clause)
		}
	}
}

func TestAgreesWithGophersat(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 1))
		f := randomFormula(random, 5+random.IntN(120))
		s := f.load(lcg.Config{Seed: seed})
		for range 4 {
			assumptions := randomLits(random, f.variables, random.IntN(5))
			f.check(t, s, s.Solve(t.Context(), assumptions...), assumptions...)
			f.clauses = append(f.clauses, randomLits(random, f.variables, 2))
			s.AddClause(f.clauses[len(f.clauses)-1]...)
		}
	}
}

func TestEnumeratesEverySolutionOnceWithAndWithoutLearning(t *testing.T) {
	for seed := range uint64(200) {
		f := randomFormula(rand.New(rand.NewPCG(seed, 2)), 10)
		f.clauses = f.clauses[:25]
		want := 0
		for values := range 1 << f.variables {
			holds := func(l lcg.Lit) bool { return values>>(l.Var()-1)&1 != int(l&1) }
			if !slices.ContainsFunc(f.clauses, func(c []lcg.Lit) bool { return !slices.ContainsFunc(c, holds) }) {
				want++
			}
		}
		s, got := f.load(lcg.Config{NoLearning: seed%2 == 0}), 0
		for ; s.Solve(t.Context()) == lcg.Satisfiable; got++ {
			var other []lcg.Lit
			for v := 1; v <= f.variables; v++ {
				if lit := lcg.Positive(v); s.IsTrue(lit) {
					other = append(other, lit.Not())
				} else {
					other = append(other, lit)
				}
			}
			s.AddClause(other...)
		}
		if got != want {
			t.Fatalf("seed %d: %d solutions, want %d", seed, got, want)
		}
	}
}

func pigeonholes(config lcg.Config, holes int) *lcg.Solver {
	s := lcg.New(config)
	seats := make([][]lcg.Lit, holes)
	for range holes + 1 {
		var choices []lcg.Lit
		for hole := range seats {
			choices = append(choices, s.NewLit(lcg.Decision))
			seats[hole] = append(seats[hole], choices[hole])
		}
		s.AddClause(choices...)
	}
	for _, seat := range seats {
		s.AddExactlyOne(seat...)
	}
	return s
}

func TestLongSearchForgetsNogoodsAndSurvivesPauses(t *testing.T) {
	deleted := 0
	s := pigeonholes(lcg.Config{Deleted: func([]lcg.Lit) { deleted++ }}, 8)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if status := s.Solve(cancelled); status != lcg.Unknown {
		t.Fatalf("status %v after the context ended", status)
	}
	status, pauses := lcg.Unknown, 0
	for ; status == lcg.Unknown; pauses++ {
		status = s.Continue(t.Context(), s.Stats().Visits+10_000)
	}
	if status != lcg.Unsatisfiable || deleted == 0 || pauses < 2 {
		t.Errorf("status %v after %d pauses and %d deletions", status, pauses, deleted)
	}
}
