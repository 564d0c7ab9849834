package staged_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/staged"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// expect returns how many of the encodings left rosters out.
func expect(t *testing.T, s staged.Search, seed uint64, maxCost *roster.Cost, optimum roster.Cost) (partial int) {
	t.Helper()
	testkit.ExpectProof(t, s.Problem, maxCost, optimum, func(shared *board.Board) {
		s.Board = shared
		descend := s.Descend(func() lcg.Config { return lcg.Config{Seed: seed} })
		err := s.Run(t.Context(), func(ctx context.Context, e *clauses.Encoding) (bool, error) {
			if e.Within < shared.Limit() {
				partial++
			}
			return descend(ctx, e)
		})
		if err != nil {
			t.Fatal(err)
		}
	})
	return partial
}

func TestWeeksAgreeWithBruteForce(t *testing.T) {
	size := testkit.Size{Slots: testkit.Sized(4, 5), Staff: 3, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(150, 300), size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		for _, entailment := range []bool{true, false} {
			expect(t, staged.Search{Problem: p, Entailment: entailment}, c.Random.Uint64(), c.MaxCost(optimum), optimum)
		}
	})
}

// Each row has a weight of its own, so the first stage admits only the lightest. Those all miss the demand.
func TestAStageThatLeavesOutTheOptimumProvesNoMoreThanItMay(t *testing.T) {
	const slots, demanded = 14, 10
	rules := "S ->"
	for slot := range slots {
		rules += fmt.Sprintf(" (a [weight %d] | b)", 1<<slot)
	}
	for _, under := range []string{"", ", under: 1100"} {
		cover := fmt.Sprintf("{of: a, during: %d, min: 1%s}", demanded, under)
		m := testkit.Parse(t, fmt.Sprintf(
			"{slots: %d, symbols: [a, b], grammar: %q, cover: [%s]}", slots, rules, cover))
		s := staged.Search{Problem: testkit.Compile(t, m), Entailment: true}
		if expect(t, s, 0, nil, grammar.One<<demanded) == 0 {
			t.Errorf("%q: no stage leaves a roster out", under)
		}
	}
}
