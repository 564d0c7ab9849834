package solver_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestWeeklyRestWrittenAsAGrammarIsSolved(t *testing.T) {
	for name, optimum := range map[string]grammar.Weight{"weekly-rest": 256, "weekly-rest-month": 512} {
		m := testkit.Load(t, "testdata/"+name+".yaml")
		expect(t, m, solver.Options{Threads: 1}, optimum*grammar.One)
	}
}
