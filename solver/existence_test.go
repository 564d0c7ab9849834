package solver_test

import (
	"bytes"
	"errors"
	"io"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/encode"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// Its rows have too many weights for a formula, and its demand cannot be met.
const manyWeights = "testdata/edit-infeasible.json"

// heaviest returns the weight of the heaviest derivation. A max_weight below it binds.
func heaviest(t *testing.T, m *roster.Model) roster.Cost {
	t.Helper()
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return p.Decimal(p.Teams[0].Heaviest)
}

func TestManyWeightsDoNotHideThatThereIsNoRoster(t *testing.T) {
	m := testkit.Load(t, manyWeights)
	for _, engine := range []solver.Engine{solver.Decomposition, solver.Gophersat} {
		expect(t, m, solver.Options{Engine: engine}, testkit.None)
	}
	var proof bytes.Buffer
	if err := solver.Refute(t.Context(), &proof, m, nil); err != nil || proof.Len() == 0 {
		t.Errorf("got a proof of %d bytes, and %v", proof.Len(), err)
	}
}

func TestARosterFoundWithoutWeightsMustKeepTheLimitsOnThem(t *testing.T) {
	m := testkit.Load(t, manyWeights)
	m.Demand[0].Rows[0] = 0
	optimum := testkit.Optimum(m)
	for _, maxCost := range []*roster.Cost{nil, &optimum, new(optimum - 1)} {
		expect(t, m, solver.Options{Engine: solver.Decomposition, MaxCost: maxCost}, optimum)
	}
	for _, maxWeight := range []roster.Cost{heaviest(t, m) - 1, 5 * grammar.One, 9 * grammar.One} {
		m.MaxWeight = &maxWeight
		expect(t, m, solver.Options{Engine: solver.Decomposition}, testkit.Optimum(m))
	}
}

func TestAnExportKeepsTheWeightsThatItNeeds(t *testing.T) {
	m := testkit.Load(t, manyWeights)
	if err := encode.Export(t.Context(), io.Discard, m, encode.DIMACS, nil); err != nil {
		t.Errorf("without a limit: %v", err)
	}
	high := heaviest(t, m)
	if err := encode.Export(t.Context(), io.Discard, m, encode.DIMACS, &high); !errors.Is(err, encode.ErrTooLarge) {
		t.Errorf("with a limit on the cost: %v", err)
	}
	if err := encode.Export(t.Context(), io.Discard, m, encode.WCNF, nil); !errors.Is(err, encode.ErrTooLarge) {
		t.Errorf("with an objective: %v", err)
	}
	m.MaxWeight = new(heaviest(t, m) - 1)
	if err := encode.Export(t.Context(), io.Discard, m, encode.DIMACS, nil); !errors.Is(err, encode.ErrTooLarge) {
		t.Errorf("with a max_weight: %v", err)
	}
}
