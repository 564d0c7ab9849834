package propagator_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

func ExampleAddAtLeast() {
	s := lcg.New(lcg.Config{})
	a, b, c := s.NewLit(lcg.Decision), s.NewLit(lcg.Decision), s.NewLit(lcg.Decision)
	propagator.AddAtLeast(s, []lcg.Lit{a, b, c}, 2, nil)
	s.AddClause(a.Not())
	s.Propagate(context.Background())
	fmt.Println(s.IsTrue(b), s.IsTrue(c))
	// Output: true true
}

// A wrong reason would teach the solver to skip solutions, so counting them all tests the reasons too.
func TestCardinalityLinearAndLexKeepExactlyTheirSolutions(t *testing.T) {
	const rows, slots, values = 3, 3, 3
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 3))
		s := lcg.New(lcg.Config{Seed: seed})
		var grid [rows][][]lcg.Lit
		for row := range grid {
			for range slots {
				choices := []lcg.Lit{s.NewLit(lcg.Decision), s.NewLit(lcg.Decision), s.NewLit(lcg.Decision)}
				s.AddExactlyOne(choices...)
				grid[row] = append(grid[row], choices)
			}
			if row > 0 {
				propagator.AddLex(s, grid[row-1], grid[row])
			}
		}
		var needs [slots * values]int
		var terms []propagator.Term
		for cell := range needs {
			needs[cell] = random.IntN(rows)
			terms = append(terms, propagator.Term{Coefficient: 1 + random.Int64N(9), X: s.NewInt(0, 2, lcg.Auxiliary)})
			slot, value := cell/values, cell%values
			column := []lcg.Lit{grid[0][slot][value], grid[1][slot][value], grid[2][slot][value]}
			propagator.AddAtLeast(s, column, needs[cell], terms[cell].X)
		}
		limit := random.Int64N(25)
		propagator.AddLinear(s, terms, limit)

		want := 0
		const words = values * values * values
		for all := range words * words * words {
			word := [rows]int{all % words, all / words % words, all / words / words}
			short, cost := needs, int64(0)
			for _, w := range word {
				short[w/values/values]--
				short[values+w/values%values]--
				short[2*values+w%values]--
			}
			for cell, t := range terms {
				cost += t.Coefficient * int64(max(short[cell], 0))
			}
			if slices.IsSorted(word[:]) && cost <= limit {
				want++
			}
		}
		got := 0
		for ; s.Solve(t.Context()) == lcg.Satisfiable; got++ {
			s.AddClause(slices.DeleteFunc(slices.Concat(slices.Concat(grid[:]...)...), s.IsTrue)...)
		}
		if got != want {
			t.Fatalf("seed %d: %d solutions, want %d", seed, got, want)
		}
	}
}
