package choices_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/choices"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func always(int) bool { return true }

// alone searches with no help, and with the counters left to the prices.
func alone(t *testing.T, p *compile.Problem, shared *board.Board, options choices.Options, climbs int) {
	t.Helper()
	whole, err := pricing.Relax(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	whole.Tuning.Choices.Climbs, whole.Tuning.Choices.PeoplePerDecision = climbs, 2
	r, prices := whole.Individuals(whole.FirstPrices())
	if !choices.New(r, prices, shared, options, always).Run(t.Context()) {
		t.Fatal("the search gave up")
	}
	shared.Prove(p.Ceiling + 1)
}

// The result may not rest on the floats, so some cases hardly climb.
func TestAgainstBruteForce(t *testing.T) {
	for _, size := range []testkit.Size{{Slots: 4, Staff: 3}, {Slots: 4, Staff: 3, Weeks: true}} {
		testkit.EachProblem(t, testkit.Sized(120, 4000), size, func(c testkit.Case, p *compile.Problem) {
			optimum := testkit.Optimum(c.Model)
			testkit.ExpectProof(t, p, c.MaxCost(optimum), optimum, func(shared *board.Board) {
				alone(t, p, shared, choices.Options{NoLearning: c.Random.IntN(4) == 0}, 1+7*c.Random.IntN(2))
			})
		})
	}
}

// ward draws one that is too large for brute force, and whose bound seldom meets its optimum.
func ward(seed uint64) string {
	random := rand.New(rand.NewPCG(seed, 0))
	list := func(most int) string {
		numbers := make([]string, 9)
		for i := range numbers {
			numbers[i] = fmt.Sprint(random.IntN(most + 1))
		}
		return "[" + strings.Join(numbers, ",") + "]"
	}
	staff := ""
	for range 4 {
		staff += fmt.Sprintf("{cost: {a: %s, b: %s}},", list(3), list(3))
	}
	return fmt.Sprintf(`{slots: 9, symbols: [a, b, r], forbid: [b a, r a r, r b r, a r a, b r b],
		totals: [{of: [a, b], min: 4, max: 5}], staff: [%s], demand: {a: %s, b: %s}, penalty: {under: 9, over: 4}}`,
		staff, list(2), list(2))
}

func TestBranchingAgainstTheSearchOnCounts(t *testing.T) {
	wards, conflicts := testkit.Sized[uint64](12, 300), int64(0)
	for seed := range wards {
		p := testkit.Compile(t, testkit.Parse(t, ward(seed)))
		r, err := pricing.Relax(t.Context(), p)
		want := board.New(p.Ceiling, func(board.Standing) {})
		if err != nil || !counts.New(r, r.FirstPrices(), want, counts.Options{}, always).Run(t.Context()) {
			t.Fatal("counts has no proof:", err)
		}
		testkit.ExpectProof(t, p, nil, p.Decimal(want.Standing().Cost), func(shared *board.Board) {
			alone(t, p, shared, choices.Options{}, 8)
			conflicts += shared.Standing().Work.Conflicts
		})
	}
	if conflicts < 2*int64(wards) { // a ward without a branch has one
		t.Errorf("only %d conflicts in all", conflicts)
	}
}
