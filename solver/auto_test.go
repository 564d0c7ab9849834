package solver_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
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

// CI runs the TestAutoAgrees tests under the race detector too.
func TestAutoAgreesWithBruteForce(t *testing.T) {
	testkit.Each(t, 1000, testkit.Size{Slots: 4, Staff: 4}, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		for threads := 1; threads <= 2; threads++ {
			options := solver.Options{Threads: threads, Seed: c.Random.Uint64()}
			if c.Random.IntN(3) == 0 {
				options.MaxCost = new(want - roster.Cost(c.Random.IntN(2)))
			}
			expect(t, c.Model, options, want)
		}
	})
}

func TestAutoAgreesWithNativeOnGeneratedDays(t *testing.T) {
	for seed := range 24 {
		day := instances.Day{Activities: 1 + seed%2, Staff: 3 + seed%2, Minutes: 30, Seed: uint64(seed)}
		text, err := instances.Generate(day)
		if err != nil {
			t.Fatal(err)
		}
		m := testkit.Parse(t, text+[]string{"", "max_weight: 13", "penalty: {over: 0.591488}"}[seed%3])
		expect(t, m, solver.Options{Threads: 1 + seed%4}, optimum(t, m, solver.Options{Engine: solver.Native}))
	}
}

func TestAutoProvesBundledDays(t *testing.T) {
	for name, want := range map[string]roster.Cost{
		"paper/a2-m4-s5": 82, "paper/a2-m8-s16": 249, "multi/a3-m9-s9": 203, "large/a3-m108-s26": 2549,
	} {
		expect(t, testkit.Load(t, name), solver.Options{Threads: 4}, want*grammar.One)
	}
}

// Each of these needs one ability of the search on counts, and without it stalls.
func TestAutoProvesAwkwardModels(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.yaml")
	for _, file := range files {
		text, err := os.ReadFile(file)
		var optimum string
		if _, scanErr := fmt.Sscanf(string(text), "# Optimum %s", &optimum); err != nil || scanErr != nil {
			t.Fatal(file, err, scanErr)
		}
		want, _ := grammar.ParseWeight(optimum)
		expect(t, testkit.Parse(t, string(text)), solver.Options{Threads: 1}, want)
	}
	if len(files) == 0 {
		t.Error("there are no models")
	}
}

func TestFixingASlotNeverLowersTheOptimum(t *testing.T) {
	testkit.EachProblem(t, 400, testkit.Size{Slots: 7, Staff: 6}, func(c testkit.Case, _ *compile.Problem) {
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

// BenchmarkDays is also the source of the committed profile; see docs/architecture.md.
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

func TestAutoBoundsWhatCannotBeBuiltIn(t *testing.T) {
	const fromCBC = 19994 * grammar.One // the bound at the root of the LP export
	m := testkit.Load(t, "testdata/cap-ignored.json")
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	result, err := solver.Solve(ctx, m, solver.Options{Threads: 1, Progress: func(p solver.Progress) {
		if p.Bound >= fromCBC {
			stop()
		}
	}})
	if err != nil || result.Bound < fromCBC {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestAutoTellsTinyCostsFromHugePenalties(t *testing.T) {
	want, _ := grammar.ParseWeight("13000000150.83615")
	m := testkit.Load(t, "testdata/huge-penalty.json")
	expect(t, m, solver.Options{Threads: 1}, want)
	expect(t, m, solver.Options{Threads: 2, MaxCost: new(want - 1)}, want)
}
