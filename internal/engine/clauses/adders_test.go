package clauses

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

func TestAddersTakeAtLeastTheirLowCount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 50 {
		b := newBuilder(t.Context(), &Numberer{}, math.MaxInt)
		var s sum
		shifts := 1 + random.IntN(40)
		for range random.IntN(2000) {
			s.add(multiple(1<<random.IntN(shifts), []lcg.Lit{b.fresh()}))
		}
		b.adders(s)
		if least := leastAdderClauses(len(s.numbers)); b.clauses < least {
			t.Fatalf("%d numbers take %d clauses, not at least %d", len(s.numbers), b.clauses, least)
		}
	}
}
