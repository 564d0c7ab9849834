package solver

import (
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func TestATrialVerifiesDistinctRowsUnderTheirOwnRules(t *testing.T) {
	m := testkit.Parse(t, `{slots: 2, symbols: [a, b], demand: {a: 3},
  staff: [{name: cheap, count: 3, cost: {a: 1}}, {name: none, count: 0}, {name: dear, count: 2, cost: {a: 10}}]}`)
	trial := newTrial(m, roster.Roster{{0, 0}, {0, 0}, {0, 1}, {1, 0}, {1, 0}})
	const one = grammar.One
	for size, want := range [][]roster.Cost{nil, {2 * one}, {2 * one, one}, {2 * one, one, 10 * one}} {
		sample, rows := trial.sample(size)
		report, err := roster.Verify(t.Context(), sample, rows)
		if err != nil || report.Broken != nil || !slices.Equal(report.Weights, want) {
			t.Errorf("a sample of %d: got %+v, %v", size, report, err)
		}
	}
}
