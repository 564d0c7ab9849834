package solver_test

import (
	"io"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestTotalsInTheDAGAgreeWithBruteForce(t *testing.T) {
	expectOnWeeks(t, testkit.Sized(150, 500),
		solver.Options{Engine: solver.Native, TotalsInDAG: true, CheckExplanations: true, Trace: io.Discard},
		solver.Options{Engine: solver.Native, TotalsInDAG: true, NoLearning: true})
}

func TestTotalsInTheDAGNeedTheNativeEngine(t *testing.T) {
	for _, engine := range solver.Engines() {
		options := solver.Options{Engine: engine, TotalsInDAG: true}
		if err := options.Validate(); (err == nil) != (engine == solver.Native) {
			t.Errorf("%s: %v", engine, err)
		}
	}
}
