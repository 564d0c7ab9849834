package solver_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func optimum(t *testing.T, m *roster.Model, options solver.Options) roster.Cost {
	t.Helper()
	result, err := solver.Solve(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	if result.Status == solver.Infeasible {
		return testkit.None
	}
	return result.Report.Cost
}

func TestFixingASlotNeverLowersTheOptimum(t *testing.T) {
	size := testkit.Size{Slots: 7, Staff: 6}
	testkit.EachProblem(t, testkit.Sized(200, 400), size, func(c testkit.Case, _ *compile.Problem) {
		before, slot := optimum(t, c.Model, solver.Options{}), c.Random.IntN(c.Slots)
		symbol := grammar.Symbol(c.Random.IntN(2))
		fixed := roster.Placement{Symbol: symbol, Slots: grammar.Ranges{{Min: slot, Max: slot}}}
		c.Groups[0].Fixed = append(c.Groups[0].Fixed, fixed)
		if after := optimum(t, c.Model, solver.Options{}); after < before {
			t.Fatalf("with %v the optimum falls from %v to %v", fixed, before, after)
		}
	})
}

func TestNoStaff(t *testing.T) {
	for keys, want := range map[string]roster.Cost{
		"": 0, "demand: {a: 1}": testkit.None, "demand: {a: 2}, penalty: {under: 3}": 12 * grammar.One,
	} {
		for _, engine := range solver.Engines() {
			m := testkit.Parse(t, "{slots: 2, symbols: [a], grammar: S -> a*, staff: 0, "+keys+"}")
			expect(t, m, solver.Options{Engine: engine}, want)
		}
	}
}

func TestGapStopsTheSearch(t *testing.T) {
	m := testkit.Load(t, "personal/a2-m7-s23")
	result, err := solver.Solve(t.Context(), m, solver.Options{Gap: 0.05, Threads: 1})
	if err != nil || result.Status != solver.Feasible || (result.Report.Cost-result.Bound)*20 > result.Report.Cost {
		t.Fatalf("%+v, %v", result, err)
	}
}

func BenchmarkDays(b *testing.B) {
	for engine, days := range map[solver.Engine][]string{
		solver.Auto:          {"paper/a2-m4-s5", "paper/a2-m6-s17", "multi/a6-m21-s11", "large/a5-m796-s28"},
		solver.Native:        {"paper/a1-m5-s3", "paper/a2-m5-s7", "paper/a2-m6-s17"},
		solver.Decomposition: {"paper/a1-m3-s1"},
	} {
		for _, day := range days {
			b.Run(string(engine)+"/"+day, func(b *testing.B) {
				for m := testkit.Load(b, day); b.Loop(); {
					if _, err := solver.Solve(b.Context(), m, solver.Options{Engine: engine, Threads: 1}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
