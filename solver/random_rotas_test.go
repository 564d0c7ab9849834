package solver_test

import (
	"io"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestEnginesAgreeWithBruteForceOnRotas(t *testing.T) {
	testkit.Each(t, testkit.Sized(70, 1000), testkit.SmallRotas, func(c testkit.Case) {
		engines := []solver.Options{
			{Engine: solver.Auto, Threads: 1 + c.Random.IntN(2)},
			{Engine: solver.Native, CheckExplanations: true, NoLearning: c.Random.IntN(4) == 0},
			{Engine: solver.Native, TotalsInDAG: true, Trace: io.Discard},
			{Engine: solver.Decomposition, NoEntailment: c.Random.IntN(2) == 0},
		}
		if c.Random.IntN(10) == 0 {
			engines = append(engines, solver.Options{Engine: solver.Gophersat}) // each solve is a process
		}
		want := testkit.Optimum(c.Model)
		for _, options := range engines {
			options.Seed = c.Random.Uint64()
			options.MaxCost = c.MaxCost(want)
			if c.Random.IntN(3) == 0 {
				options.Start = c.Roster()
			}
			expect(t, c.Model, options, want)
		}
	})
}
