package counts_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit/vipr"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// alone searches by counts with no help, and checks what that proves.
func alone(t *testing.T, p *compile.Problem, want roster.Cost, foldBudget int) (proved bool, conflicts int64) {
	t.Helper()
	folded, err := p.FoldWithin(t.Context(), foldBudget)
	if err != nil || folded.Hopeless && want != testkit.None {
		t.Fatal("a team has lost all its rows:", err)
	}
	if folded.Hopeless {
		return true, 0
	}
	r, err := pricing.Relax(t.Context(), folded)
	if err != nil {
		t.Fatal(err)
	}
	shared := board.New(p.Ceiling, func(board.Standing) {})
	proved = counts.New(r, r.FirstPrices(), shared, counts.Options{}, func(int) bool { return true }).Run(t.Context())
	got := testkit.None
	if shared.Standing().Found() {
		got = p.Decimal(shared.Standing().Cost)
	}
	if got < want || proved && got != want {
		t.Fatalf("got %v, proved %v; want %v", got, proved, want)
	}
	return proved, shared.Standing().Work.Conflicts
}

func TestAgainstBruteForce(t *testing.T) {
	cases, unproved := 0, 0
	for _, size := range []testkit.Size{{Slots: 4, Staff: 4}, {Slots: 4, Staff: 3, Weeks: true}} {
		testkit.EachProblem(t, testkit.Sized(250, 800), size, func(c testkit.Case, p *compile.Problem) {
			cases++
			// Every other case leaves its counters to the prices.
			if proved, _ := alone(t, p, testkit.Optimum(c.Model), cases%2*1e6); !proved {
				unproved++
			}
		})
	}
	if unproved*100 > cases {
		t.Errorf("%d of %d cases were given up", unproved, cases)
	}
}

// brokenDay draws one that is too large for brute force, and whose linear program is seldom whole.
func brokenDay(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	list := func(most int, scale float64) string {
		numbers := make([]string, 12)
		for i := range numbers {
			numbers[i] = fmt.Sprint(math.Round(float64(random.IntN(most+1))*scale*1e6) / 1e6)
		}
		return "[" + strings.Join(numbers, ",") + "]"
	}
	return fmt.Sprintf(`{slots: 12, symbols: [a, b, r],
		grammar: "S -> r* (W r W [len 5..8] | W r{2} W [weight 1.5]) r*\nW -> a{2,3} | b{2,4}",
		cost: {a: %s, b: 2}, staff: [{count: 3}, {max_weight: 11}],
		demand: {a: %s, b: %s}, penalty: {under: %s, over: 1}}`,
		list(3, []float64{1, 0.591488}[seed%2]), list(2, 1), list(1, 1), []string{"9", "1000000", "{a: 4}"}[seed%3])
}

// expectProofs returns the conflicts that the search needs for so many days.
func expectProofs(t *testing.T, days uint64, optimum func(*roster.Model) roster.Cost) (conflicts int64) {
	t.Helper()
	for seed := range days {
		m := testkit.Parse(t, brokenDay(seed))
		p, err := compile.Compile(t.Context(), m)
		if err != nil {
			t.Fatal(err)
		}
		proved, work := alone(t, p, optimum(m), 1e6)
		if !proved {
			t.Errorf("no proof for %s", brokenDay(seed))
		}
		conflicts += work
	}
	return conflicts
}

func solve(t *testing.T, m *roster.Model, options solver.Options) roster.Cost {
	t.Helper()
	result, err := solver.Solve(t.Context(), m, options)
	if err != nil {
		t.Fatal(err)
	}
	if result.Report == nil {
		return testkit.None
	}
	return result.Report.Cost
}

// The native engine takes hundreds of times as long as the search on counts.
func TestBranchingAgainstTheNativeEngine(t *testing.T) {
	expectProofs(t, testkit.Sized[uint64](3, 150), func(m *roster.Model) roster.Cost {
		return solve(t, m, solver.Options{Engine: solver.Native})
	})
}

// A certificate comes from the same search, but its checker shares no code with that.
func TestBranchingAgainstCheckedCertificates(t *testing.T) {
	days := testkit.Sized[uint64](60, 150)
	conflicts := expectProofs(t, days, func(m *roster.Model) roster.Cost {
		var certificate bytes.Buffer
		cost := solve(t, m, solver.Options{Threads: 1, Certificate: &certificate})
		claim, err := vipr.Check(&certificate)
		if err != nil || !testkit.Proves(claim, cost) {
			t.Fatalf("%v is not certified: %+v, %v", cost, claim, err)
		}
		return cost
	})
	if conflicts < int64(days)*4/3 { // a day without a branch has one
		t.Errorf("only %d conflicts in all", conflicts)
	}
}
