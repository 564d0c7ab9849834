package solver_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// In these, a row can have thousands of weights, and the whole formula takes millions of clauses.
func TestManyWeightsDoNotStallTheDecomposition(t *testing.T) {
	for name, want := range map[string]roster.Cost{"edit-stall.json": 0, "weights-refused.json": 7 * grammar.One} {
		m := testkit.Load(t, "testdata/"+name)
		for _, engine := range []solver.Engine{solver.Decomposition, solver.Gophersat} {
			expect(t, m, solver.Options{Engine: engine}, want)
		}
	}
}

// Propagation has no stages, so it needs the whole formula.
func TestManyWeightsAreTooMuchToPropagate(t *testing.T) {
	m := testkit.Load(t, "testdata/weights-refused.json")
	_, err := solver.Propagate(t.Context(), m, solver.Options{Engine: solver.Decomposition})
	if !errors.Is(err, encode.ErrTooLarge) || !strings.Contains(err.Error(), "many different weights") {
		t.Errorf("got %v", err)
	}
}

func TestAnUnavoidablePenaltyLeavesRowsNoRoom(t *testing.T) {
	m := testkit.Load(t, "testdata/edit-stall.json")
	m.Demand[0].Rows[0] = m.Staff() + 1
	expect(t, m, solver.Options{Engine: solver.Decomposition}, testkit.Optimum(m))
}

func TestACostTooLargeForATotalizerIsStillProved(t *testing.T) {
	m := testkit.Load(t, "testdata/mixed-costs.yaml")
	expect(t, m, solver.Options{Engine: solver.Decomposition}, testkit.Optimum(m))
}
