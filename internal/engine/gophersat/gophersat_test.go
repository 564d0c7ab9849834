package gophersat_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/gophersat"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

func satisfies(clauses [][]lcg.Lit, isTrue func(lcg.Lit) bool) bool {
	return !slices.ContainsFunc(clauses, func(clause []lcg.Lit) bool { return !slices.ContainsFunc(clause, isTrue) })
}

func TestAnswersAgreeWithBruteForce(t *testing.T) {
	const variables = 6
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := map[bool]int{}
	for range 20 {
		var f gophersat.Formula
		var lits []lcg.Lit
		for range variables {
			lits = append(lits, f.NewLit(lcg.Decision))
		}
		clauses := make([][]lcg.Lit, 16)
		for i := range clauses {
			for _, v := range random.Perm(variables)[:2+random.IntN(2)] {
				clauses[i] = append(clauses[i], []lcg.Lit{lits[v], lits[v].Not()}[random.IntN(2)])
			}
			f.AddClause(clauses[i]...)
		}
		want := false
		for bits := range 1 << variables {
			isTrue := func(lit lcg.Lit) bool { return (bits>>(lit.Var()-1)&1 == 0) == lit.Negative() }
			want = want || satisfies(clauses, isTrue)
		}
		answer, err := f.Solve(t.Context())
		if err != nil || answer.Satisfiable != want || want && !satisfies(clauses, answer.IsTrue) {
			t.Fatalf("%v: got %+v, %v; want satisfiable: %v", f.Lits, answer, err, want)
		}
		if !answer.IsTrue(lcg.True) || answer.IsTrue(lcg.False) {
			t.Fatal("the constants have other values")
		}
		verdicts[want]++
	}
	if len(verdicts) < 2 {
		t.Errorf("the formulas are all alike: %v", verdicts)
	}
}
