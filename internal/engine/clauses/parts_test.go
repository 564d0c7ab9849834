package clauses

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// randomInputs returns some literals, and assumptions that give each a value.
func randomInputs(s *lcg.Solver, random *rand.Rand, n int) (inputs, assumed []lcg.Lit) {
	share := random.Float64()
	for range n {
		lit := s.NewLit(lcg.Decision)
		inputs = append(inputs, lit)
		if random.Float64() > share {
			lit = lit.Not()
		}
		assumed = append(assumed, lit)
	}
	return inputs, assumed
}

func TestCountsAreForcedExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for n := range 300 {
		s := lcg.New(lcg.Config{})
		inputs, assumed := randomInputs(s, random, 1+n/4)
		count := newBuilder(t.Context(), s, math.MaxInt).count(inputs)
		want := 0
		for i, lit := range assumed {
			s.AddClause(lit)
			if lit == inputs[i] {
				want++
			}
		}
		s.Propagate(t.Context())
		for k, lit := range count {
			if s.IsTrue(lit) != (k < want) {
				t.Fatalf("%d of %d inputs hold, but output %d is %v", want, len(inputs), k, s.IsTrue(lit))
			}
		}
	}
}

func TestSumsAdmitExactlyTheLimit(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 600 {
		s := lcg.New(lcg.Config{})
		b := newBuilder(t.Context(), s, math.MaxInt)
		inputs, assumed := randomInputs(s, random, 1+random.IntN(10))
		total := sum{constant: random.Int64N(5)}
		value := total.constant
		for i, lit := range inputs {
			weight := random.Int64N([]int64{4, 1e12}[round/2%2])
			total.add(multiple(weight, []lcg.Lit{lit}))
			if lit == assumed[i] {
				value += weight
			}
		}
		var bound bounder
		if round%2 == 0 {
			bound = b.totalize(total, value+random.Int64N(3))
		} else {
			bound = b.adders(total)
		}
		bound(value)
		if s.Solve(t.Context(), assumed...) != lcg.Satisfiable {
			t.Fatalf("round %d: a sum of %d is not at most itself", round, value)
		}
		bound(value - 1)
		if s.Solve(t.Context(), assumed...) != lcg.Unsatisfiable {
			t.Fatalf("round %d: a sum of %d is below itself", round, value)
		}
	}
}
