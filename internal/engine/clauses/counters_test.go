package clauses

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A budget of no clauses gives the binary form, and many equal amounts give a count.
func TestEveryFormOfAnOverrunCostsWhatItShould(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for round := range 240 {
		s := lcg.New(lcg.Config{})
		b := newBuilder(t.Context(), s, math.MaxInt)
		terms, amounts := 1+random.IntN(10), int64(6)
		if round%3 == 0 {
			terms, amounts = 40+random.IntN(20), 1
		}
		inputs, assumed := randomInputs(s, random, terms)
		var o compile.Overrun
		var value int64
		for i, lit := range inputs {
			amount := 2 + random.Int64N(amounts)
			o.Ladders = append(o.Ladders, compile.Ladder{{Lit: lit, Amount: amount}})
			o.Height += amount
			if lit == assumed[i] {
				value += amount
			}
		}
		o.Free = value + 2 - random.Int64N(12)
		for piece := range random.Int64N(4) {
			o.Cost = append(o.Cost, convex.Piece{Length: 1 + random.Int64N(6), Rate: 1 + 2*piece})
		}
		want := o.Cost.At(value - o.Free)
		var cost sum
		b.overrun(&o, 1, []int{0, math.MaxInt}[round%2], &cost)
		if want < convex.Infinite {
			bound := b.adders(cost)
			bound(want)
			if s.Solve(t.Context(), assumed...) != lcg.Satisfiable {
				t.Fatalf("round %d: %d costs more than %d in %+v", round, value, want, o)
			}
			bound(want - 1)
		}
		if s.Solve(t.Context(), assumed...) != lcg.Unsatisfiable {
			t.Fatalf("round %d: %d costs less than %d in %+v", round, value, want, o)
		}
	}
}
