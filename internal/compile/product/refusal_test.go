package product_test

import (
	"errors"
	"slices"
	"sort"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestTheCensusRefusesJustWhatThePlainProductWould(t *testing.T) {
	testkit.EachProblem(t, 200, testkit.Size{Slots: 6}, func(c testkit.Case, p *compile.Problem) {
		d := p.Teams[0].DAG
		empty := product.NewAutomaton(d.Slots, slices.Repeat([]bool{true}, d.Leaves()), product.NewMarks(), 1)
		a, err := empty.With(t.Context(), scrambled(c.Random.Uint64()), 10)
		if err != nil {
			t.Fatal(err)
		}
		fits := func(budget int) bool { return product.CountPlain(t.Context(), d, a, budget) == nil }
		counted := sort.Search(1<<16, fits)
		if _, err := product.BuildPlain(t.Context(), d, a, counted); err != nil {
			t.Fatalf("%d were counted, but: %v", counted, err)
		}
		if _, err := product.BuildPlain(t.Context(), d, a, counted-1); counted > 0 && err == nil {
			t.Fatalf("%d were counted, but fewer do", counted)
		}
	})
}

func TestALookAheadRefusesOnlyPiecesThatPassTheBudget(t *testing.T) {
	refusals := 0
	testkit.EachProblem(t, 200, testkit.Size{Slots: 7}, func(c testkit.Case, p *compile.Problem) {
		d := p.Teams[0].DAG
		amounts := product.Amounts{Leaves: make([]int64, d.Leaves())}
		for leaf := range amounts.Leaves {
			amounts.Leaves[leaf] = c.Random.Int64N(4)
		}
		spent, foresee := product.Pieces(t.Context(), d, &amounts)
		if err := foresee(spent); err != nil {
			t.Fatalf("under a budget of %d, which is enough: %v", spent, err)
		}
		if errors.Is(foresee(spent/2), product.ErrTooLarge) {
			refusals++
		}
	})
	if refusals < 20 {
		t.Errorf("half the budget was refused only %d times", refusals)
	}
}
