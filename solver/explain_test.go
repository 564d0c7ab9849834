package solver_test

import (
	"errors"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestEveryStrategyAndSwitchAgreesWithBruteForce(t *testing.T) {
	testkit.Each(t, 250, testkit.Size{Slots: 4, Staff: 4}, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		for _, name := range explain.Names() {
			for _, options := range testkit.ExplainOptions() {
				strategy, _ := explain.Named(name, options)
				expect(t, c.Model, solver.Options{
					Explain: strategy, CheckExplanations: true,
					EagerReasons: c.Random.IntN(2) == 0, DiscardReasons: c.Random.IntN(2) == 0,
				}, want)
			}
		}
	})
}

// careless drops a literal from an irreducible reason.
type careless struct{ explain.Strategy }

func (c careless) Explain(e *explain.Event, r *explain.Reason) {
	c.Strategy.Explain(e, r)
	r.Removed = r.Removed[:max(len(r.Removed)-1, 0)]
}

func TestCheckingCatchesAnUnsoundStrategy(t *testing.T) {
	result, err := solver.Solve(t.Context(), testkit.Load(t, "paper/a1-m3-s1"), solver.Options{
		CheckExplanations: true,
		Explain:           func() explain.Strategy { return careless{explain.Minimal(explain.Options{})} },
	})
	if _, ok := errors.AsType[*explain.Counterexample](err); !ok || result != nil {
		t.Fatalf("%+v, %v", result, err)
	}
}
