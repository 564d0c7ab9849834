package pricing_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A limit of 2 removes the derivation of b b a that weighs 3, and keeps all parts of the one that weighs 4.
func TestATightenedRelaxationKnowsTheCostOfARowWhoseCheapestDerivationIsGone(t *testing.T) {
	p, err := compile.Compile(t.Context(), testkit.Parse(t, `
slots: 3
symbols: [a, b]
grammar: |
  S -> X X X | b b a [weight 3]
  X -> a | b [weight 2]
max_weight: 5`))
	if err != nil {
		t.Fatal(err)
	}
	r, err := pricing.Relax(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	prices := r.FirstPrices()
	tight, _, err := r.Shrink(prices, 2).Tightened(t.Context(), prices, 1000)
	if err != nil {
		t.Fatal(err)
	}
	row := roster.Roster{{1, 1, 0}}
	if whole, narrowed := tight.Whole.Cost(row), tight.Problem.Cost(row); whole != 3 || narrowed != 4 {
		t.Errorf("the row costs %d, and %d in the narrowed problem; want 3 and 4", whole, narrowed)
	}
}
