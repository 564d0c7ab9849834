package solver_test

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func ExampleSolve() {
	day, _ := instances.Load("paper/a1-m3-s1")
	result, _ := solver.Solve(context.Background(), day.Model, solver.Options{})
	fmt.Println(result.Status, result.Report.Cost)
	// Output: optimal 76
}

// expect solves a model whose optimum is known, or is testkit.None, and checks every bound on the way.
func expect(t *testing.T, m *roster.Model, options solver.Options, want roster.Cost) {
	t.Helper()
	options.Progress = func(p solver.Progress) {
		if p.Bound > want || p.Found && p.Cost < want {
			t.Errorf("%s: progress %+v, but the optimum is %v", options.Engine, p, want)
		}
	}
	result, err := solver.Solve(t.Context(), m, options)
	switch {
	case err != nil:
		if want != testkit.None || !strings.Contains(err.Error(), "derives no row") {
			t.Fatal(err)
		}
	case want == testkit.None || options.MaxCost != nil && *options.MaxCost < want:
		if result.Status != solver.Infeasible {
			t.Fatalf("%+v: got %+v, want infeasible", options, result)
		}
	case result.Status != solver.Optimal || result.Report.Cost != want || result.Bound != want:
		t.Fatalf("%+v: got %+v and %+v, want %v", options, result, result.Report, want)
	}
}

func TestEnginesAgreeWithBruteForce(t *testing.T) {
	testkit.Each(t, testkit.Sized(180, 600), testkit.Size{Slots: 4, Staff: 4}, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		engines := []solver.Options{
			{Engine: solver.Auto}, {Engine: solver.Native}, {Engine: solver.Native, NoLearning: true},
			{Engine: solver.Decomposition}, {Engine: solver.Decomposition, NoEntailment: true},
			{Engine: solver.Decomposition, NoLearning: true},
		}
		if c.Random.IntN(8) == 0 {
			engines = append(engines, solver.Options{Engine: solver.Gophersat}) // each solve is a process
		}
		for _, options := range engines {
			options.Seed = c.Random.Uint64()
			options.MaxCost = c.MaxCost(want)
			expect(t, c.Model, options, want)
		}
	})
}

func TestBothEnginesPropagateAlike(t *testing.T) {
	refused := 0
	testkit.Each(t, testkit.Sized(200, 700), testkit.Size{Slots: 8, Staff: 3}, func(c testkit.Case) {
		want, wantErr := solver.Propagate(t.Context(), c.Model, solver.Options{Engine: solver.Native})
		options := solver.Options{Engine: solver.Decomposition, NoEntailment: c.Random.IntN(2) == 0}
		got, err := solver.Propagate(t.Context(), c.Model, options)
		if errors.Is(err, encode.ErrTooLarge) {
			refused++
		} else if !reflect.DeepEqual(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("got %v, %v; want %v, %v", got, err, want, wantErr)
		}
	})
	if refused > testkit.Sized(2, 5) {
		t.Errorf("%d cases were refused as too large", refused)
	}
}

func TestDomainsAreTheValuesOfLegalRows(t *testing.T) {
	testkit.Each(t, testkit.Sized(300, 600), testkit.Size{Slots: 5}, func(c testkit.Case) {
		want := legalValues(c.Model)
		if got, err := solver.Propagate(t.Context(), c.Model, solver.Options{}); !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	})
}

func TestTheSameSeedGivesTheSameResult(t *testing.T) {
	for _, engine := range []solver.Engine{solver.Native, solver.Auto} {
		solve := func() *solver.Result {
			options := solver.Options{Engine: engine, Threads: 1, Seed: 7}
			result, err := solver.Solve(t.Context(), testkit.Load(t, "paper/a2-m4-s6"), options)
			if err != nil {
				t.Fatal(err)
			}
			result.Stats.Elapsed = 0
			return result
		}
		if first, second := solve(), solve(); !reflect.DeepEqual(first, second) {
			t.Errorf("%s: %+v, then %+v", engine, first.Stats, second.Stats)
		}
	}
}

func TestCancellingKeepsTheBestRoster(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := testkit.Load(t, "personal/a5-m34-s25")
	result, err := solver.Solve(ctx, m, solver.Options{Progress: func(p solver.Progress) {
		if p.Found {
			cancel()
		}
	}})
	if err != nil || result.Status != solver.Feasible || len(result.Roster) != m.Staff() {
		t.Fatalf("%+v, %v", result, err)
	}
	if result, err = solver.Solve(ctx, m, solver.Options{}); err != nil || result.Status != solver.Unknown {
		t.Fatalf("%+v, %v", result, err)
	}
}

func TestSumsThatCouldOverflowAreRefused(t *testing.T) {
	for _, keys := range []string{
		"cost: {a: 999999999999}", "cost: {a: 9999999999.5}, staff: 100",
		"demand: {a: 1000}, penalty: {under: 999999999}",
	} {
		m := testkit.Parse(t, "{slots: 3, symbols: [a], grammar: S -> a*, "+keys+"}")
		_, err := solver.Solve(t.Context(), m, solver.Options{})
		if err == nil || !strings.Contains(err.Error(), "overflow") {
			t.Errorf("%s: %v", keys, err)
		}
	}
}

func TestGeneratedDaysHaveARoster(t *testing.T) {
	for i, minutes := range []int{15, 20, 30, 60} {
		text, err := instances.Generate(instances.Day{Activities: 1 + i%2, Staff: 3, Minutes: minutes, Seed: uint64(i)})
		if err != nil {
			t.Fatal(err)
		}
		result, err := solver.Solve(t.Context(), testkit.Parse(t, text), solver.Options{})
		if err != nil || result.Status != solver.Optimal {
			t.Errorf("%+v, %v on\n%s", result, err, text)
		}
	}
}
