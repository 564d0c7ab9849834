package clauses_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/clauses"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// The row spells its own weight in binary.
func TestAStageLeavesOutNoRosterWithinItsBound(t *testing.T) {
	m := testkit.Parse(t, `{slots: 14, symbols: [a, b], grammar: S -> (a | b)*, max_weight: 16382,
  cost: {a: [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192]}}`)
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	var previous int64
	for stage := 0; previous < p.Ceiling; stage++ {
		encoding, err := clauses.NewStage(t.Context(), p, clauses.Options{Limit: p.Ceiling}, stage)
		if err != nil {
			t.Fatal(err)
		}
		if encoding.Within <= previous || stage == 0 && encoding.Within == p.Ceiling {
			t.Fatalf("stage %d reaches %d, after %d", stage, encoding.Within, previous)
		}
		previous = encoding.Within
		s := lcg.New(lcg.Config{})
		formula, err := encoding.Emit(t.Context(), s)
		if err != nil {
			t.Fatal(err)
		}
		admits := func(weight int64) bool {
			var row []lcg.Lit
			for slot := range m.Slots {
				row = append(row, formula.Lits[0][p.Leaf(slot, grammar.Symbol(1-weight>>slot&1))])
			}
			return s.Solve(t.Context(), row...) == lcg.Satisfiable
		}
		if !admits(encoding.Within) || admits(encoding.Within+1) {
			t.Fatalf("stage %d does not end at %d", stage, encoding.Within)
		}
	}
}
