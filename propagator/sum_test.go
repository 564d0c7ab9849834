package propagator_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

const sumVariables = 9

// A pricedSum pays a rate times the square of what it passes its limit by, up to a hard end.
type pricedSum struct {
	ladders            [][]propagator.Rung
	limit, reach, rate int64
}

// randomSum may use a variable several times, with either sign.
func randomSum(random *rand.Rand, lits []lcg.Lit) pricedSum {
	sum := pricedSum{limit: random.Int64N(22) - 1, reach: random.Int64N(8), rate: random.Int64N(4)}
	for range 6 {
		var ladder []propagator.Rung
		var amount int64
		for range 1 + random.IntN(2) {
			amount += 1 + random.Int64N(3)
			lit := lits[random.IntN(len(lits))]
			if random.IntN(2) == 0 {
				lit = lit.Not()
			}
			ladder = append(ladder, propagator.Rung{Lit: lit, Amount: amount})
		}
		sum.ladders = append(sum.ladders, ladder)
	}
	return sum
}

func (p pricedSum) price(over int64) int64 { return p.rate * over * over }

func (p pricedSum) over(holds func(lcg.Lit) bool) int64 {
	over := -p.limit
	for _, ladder := range p.ladders {
		var amount int64
		for _, rung := range ladder {
			if holds(rung.Lit) {
				amount = rung.Amount
			}
		}
		over += amount
	}
	return max(over, 0)
}

// solutions lists the values that keep all sums within their ends and a budget.
func solutions(lits []lcg.Lit, sums []pricedSum, budget int64) (all []func(lcg.Lit) bool) {
	for bits := range 1 << len(lits) {
		holds := func(lit lcg.Lit) bool { return (bits>>(lit.Var()-lits[0].Var())&1 == 1) != lit.Negative() }
		left := budget
		for _, sum := range sums {
			left -= sum.price(sum.over(holds))
		}
		if left >= 0 && !slices.ContainsFunc(sums, func(p pricedSum) bool { return p.over(holds) > p.reach }) {
			all = append(all, holds)
		}
	}
	return all
}

// A wrong reason would teach the solver to skip solutions, so counting them all tests the reasons too.
func TestSumsAndCurvesKeepExactlyTheirSolutions(t *testing.T) {
	var conflicts int64
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 4))
		s := lcg.New(lcg.Config{Seed: seed})
		var lits []lcg.Lit
		for range sumVariables {
			lits = append(lits, s.NewLit(lcg.Decision))
		}
		budget := random.Int64N(40)
		cost := propagator.AddLinear(s, nil, budget)
		var sums []pricedSum
		for range 3 {
			sum := randomSum(random, lits)
			sums = append(sums, sum)
			var slack *lcg.Int
			if sum.reach > 0 {
				slack = s.NewInt(0, sum.reach, lcg.Auxiliary)
				cost.AddCurve(slack, sum.price)
			}
			propagator.AddSum(s, sum.ladders, sum.limit, slack)
		}
		got := 0
		for ; s.Solve(t.Context()) == lcg.Satisfiable; got++ {
			other := slices.Clone(lits)
			for i, lit := range lits {
				if s.IsTrue(lit) {
					other[i] = lit.Not()
				}
			}
			s.AddClause(other...)
		}
		if want := len(solutions(lits, sums, budget)); got != want {
			t.Fatalf("seed %d: %d solutions, want %d", seed, got, want)
		}
		conflicts += s.Stats().Conflicts
	}
	if conflicts < 1000 {
		t.Errorf("only %d conflicts put reasons to the test", conflicts)
	}
}

func TestALadderAddsOnlyItsHighestRung(t *testing.T) {
	s := lcg.New(lcg.Config{})
	low, high, other := s.NewLit(lcg.Decision), s.NewLit(lcg.Decision), s.NewLit(lcg.Decision)
	ladders := [][]propagator.Rung{{{Lit: low, Amount: 7}, {Lit: high, Amount: 10}}, {{Lit: other, Amount: 4}}}
	propagator.AddSum(s, ladders, 10, nil)
	s.AddClause(low)
	if !s.Propagate(t.Context()) || !s.IsFalse(other) || s.IsFalse(high) {
		t.Error("7 of 10 leaves room for 10 in its place, but not for 4 more")
	}
}
