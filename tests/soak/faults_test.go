package soak

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// TestAStepFailsOnAnotherOptimum swaps the model under a trial that has settled, as if one step misread it.
func TestAStepFailsOnAnotherOptimum(t *testing.T) {
	const day = "{slots: 2, symbols: [off, on], staff: 2, "
	steps := map[string]func(*trial) error{
		"engine":      func(r *trial) error { return r.runEngine(t.Context(), r.auto) },
		"certificate": func(r *trial) error { return r.runCertificate(t.Context()) },
	}
	if _, err := exec.LookPath("cbc"); err == nil {
		steps["cbc"] = func(r *trial) error { return r.runCBC(t.Context()) }
	}
	for name, step := range steps {
		for _, other := range []string{
			"demand: {on: 1}, cost: {on: 1}}", "demand: {on: 1}, cost: {on: 3}}", "demand: {on: 3}, cost: {on: 2}}",
		} {
			r := &trial{model: testkit.Parse(t, day+"demand: {on: 1}, cost: {on: 2}}"), events: events{}}
			r.auto = entrant{name: "auto", options: solver.Options{Engine: solver.Auto}}
			if fault := r.run(t.Context()); fault != nil {
				t.Fatal(fault)
			}
			r.model, r.dir, r.hasCBC = testkit.Parse(t, day+other), t.TempDir(), true
			if err := r.export(t.Context()); err != nil {
				t.Fatal(err)
			}
			if err := step(r); err == nil || !strings.Contains(err.Error(), "4 by brute force") {
				t.Errorf("%s on %s: got %v", name, other, err)
			}
		}
	}
}
