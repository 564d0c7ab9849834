package auto_test

// .ci/run runs the tests of this package under the race detector too.

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func search(ctx context.Context, t *testing.T, p *compile.Problem, shared *board.Board, options auto.Options) {
	t.Helper()
	options.Native = func() native.Options { return native.Options{Strategy: explain.Minimal(explain.Options{})} }
	if err := auto.Search(ctx, p, shared, options); err != nil && !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
}

func expect(t *testing.T, p *compile.Problem, options auto.Options, maxCost *roster.Cost, optimum roster.Cost) {
	t.Helper()
	testkit.ExpectProof(t, p, maxCost, optimum, func(shared *board.Board) {
		search(t.Context(), t, p, shared, options)
	})
}

// Under tiny thresholds, small problems take the paths of large ones. Each search must then give some result.
func TestEverySearchAgreesWithBruteForce(t *testing.T) {
	results := map[string]int64{}
	for _, size := range []testkit.Size{{Slots: 4, Staff: 4}, {Slots: 5, Staff: 3, Weeks: true}, testkit.SmallRotas} {
		testkit.EachProblem(t, testkit.Sized(150, 5000), size, func(c testkit.Case, p *compile.Problem) {
			optimum := testkit.Optimum(c.Model)
			ctx := tuning.With(t.Context(), tuning.Tiny(c.Random.IntN))
			options := auto.Options{Threads: 1 + c.Random.IntN(4)/3, Seed: c.Random.Uint64()}
			options.NoLearning = c.Random.IntN(4) == 0
			testkit.ExpectProof(t, p, c.MaxCost(optimum), optimum, func(shared *board.Board) {
				search(ctx, t, p, shared, options)
				work, _ := shared.Log()
				for _, w := range work {
					results[w.Name] += w.Rosters + w.Bounds
				}
			})
		})
	}
	t.Log(results)
	for name := range strings.FieldsSeq("cover pools bundles prices folding planning responses counts choices") {
		if results[name] == 0 {
			t.Errorf("%s gave no roster and no bound", name)
		}
	}
}

func expectBruteForce(t *testing.T, cases int, size testkit.Size) {
	t.Helper()
	testkit.EachProblem(t, cases, size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		for threads := 1; threads <= 2; threads++ {
			expect(t, p, auto.Options{Threads: threads, Seed: c.Random.Uint64()}, c.MaxCost(optimum), optimum)
		}
	})
}

func TestDaysAgreeWithBruteForce(t *testing.T) {
	expectBruteForce(t, testkit.Sized(250, 1000), testkit.Size{Slots: 4, Staff: 4})
}

func TestWeeksAgreeWithBruteForce(t *testing.T) {
	expectBruteForce(t, testkit.Sized(100, 300), testkit.Size{Slots: 5, Staff: 3, Weeks: true})
}

func TestGeneratedDaysAgreeWithTheNativeEngine(t *testing.T) {
	for seed := range testkit.Sized(6, 24) {
		day := instances.Day{Activities: 1 + seed%2, Staff: 3 + seed%2, Minutes: 30, Seed: uint64(seed)}
		text, err := instances.Generate(day)
		if err != nil {
			t.Fatal(err)
		}
		m := testkit.Parse(t, text+[]string{"", "max_weight: 13", "penalty: {over: 0.591488}"}[seed%3])
		result, err := solver.Solve(t.Context(), m, solver.Options{Engine: solver.Native})
		if err != nil {
			t.Fatal(err)
		}
		optimum := testkit.None
		if result.Report != nil {
			optimum = result.Report.Cost
		}
		expect(t, testkit.Compile(t, m), auto.Options{Threads: 1 + seed%4}, nil, optimum)
	}
}

func TestBundledDaysAreProved(t *testing.T) {
	for name, optimum := range map[string]roster.Cost{
		"paper/a2-m4-s5": 82, "paper/a2-m8-s16": 249, "multi/a3-m9-s9": 203, "large/a3-m108-s26": 2549,
	} {
		expect(t, testkit.Compile(t, testkit.Load(t, name)), auto.Options{Threads: 4}, nil, optimum*grammar.One)
	}
}

// Each of these needs one ability of the search on counts, and without it stalls.
func TestAwkwardModelsAreProved(t *testing.T) {
	files, _ := filepath.Glob("testdata/*.yaml")
	for _, file := range files {
		text, err := os.ReadFile(file)
		var written string
		if _, scanErr := fmt.Sscanf(string(text), "# Optimum %s", &written); err != nil || scanErr != nil {
			t.Fatal(file, err, scanErr)
		}
		optimum, _ := grammar.ParseWeight(written)
		expect(t, testkit.Compile(t, testkit.Parse(t, string(text))), auto.Options{Threads: 1}, nil, optimum)
	}
	if len(files) == 0 {
		t.Error("there are no models")
	}
}

func TestWhatCannotBeBuiltInIsStillBounded(t *testing.T) {
	const fromCBC = 19994 * grammar.One // the bound at the root of the LP export
	p := testkit.Compile(t, testkit.Load(t, "testdata/cap-ignored.json"))
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	shared := board.New(p.Ceiling, func(s board.Standing) {
		if p.Decimal(s.Bound) >= fromCBC {
			stop()
		}
	})
	search(ctx, t, p, shared, auto.Options{Threads: 1})
	if bound := p.Decimal(shared.Standing().Bound); bound < fromCBC {
		t.Errorf("the bound is %v", bound)
	}
}

func TestTinyCostsAreToldFromHugePenalties(t *testing.T) {
	optimum, _ := grammar.ParseWeight("13000000150.83615")
	p := testkit.Compile(t, testkit.Load(t, "testdata/huge-penalty.json"))
	expect(t, p, auto.Options{Threads: 1}, nil, optimum)
	expect(t, p, auto.Options{Threads: 2}, new(optimum-1), optimum)
	testkit.ExpectProof(t, p, nil, optimum, func(shared *board.Board) {
		ctx, stop := context.WithCancel(t.Context())
		first := board.New(p.Ceiling, func(s board.Standing) {
			if s.Found() {
				shared.Offer(s.Best, s.Cost)
				stop()
			}
		})
		search(ctx, t, p, first, auto.Options{Threads: 1})
		search(t.Context(), t, p, shared, auto.Options{Threads: 1}) // from that roster
	})
}

func TestOneThreadAlwaysTakesTheSameSteps(t *testing.T) {
	p := testkit.Compile(t, testkit.Load(t, "paper/a2-m4-s6"))
	steps := func() (standings []board.Standing) {
		shared := board.New(p.Ceiling, func(s board.Standing) { standings = append(standings, s) })
		search(t.Context(), t, p, shared, auto.Options{Threads: 1, Seed: 7})
		return standings
	}
	if first, second := steps(), steps(); len(first) < 3 || !reflect.DeepEqual(first, second) {
		t.Errorf("one run takes %d steps, and the next takes %d or other ones", len(first), len(second))
	}
}

// A search that is cut short must not take that for a refutation.
func TestAStoppedSearchClaimsNothingFalse(t *testing.T) {
	p := testkit.Compile(t, testkit.Load(t, "paper/a1-m3-s1"))
	optimum := p.Units(76 * grammar.One)
	for last := 1; last <= 8; last++ {
		ctx, stop := context.WithCancel(t.Context())
		steps := 0
		shared := board.New(p.Ceiling, func(board.Standing) {
			if steps++; steps == last {
				stop()
			}
		})
		search(ctx, t, p, shared, auto.Options{Threads: 1 + last%2})
		stop()
		if s := shared.Standing(); s.Bound > optimum || s.Found() && p.Cost(s.Best) != s.Cost {
			t.Errorf("stopped at step %d: %+v", last, s)
		}
	}
}
