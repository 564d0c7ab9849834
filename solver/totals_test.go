package solver_test

import (
	"fmt"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A linear soft minimum over all its slots becomes costs on those slots. Its near misses must not.
func TestSoftMinimaOverAllTheirSlotsAgreeWithBruteForce(t *testing.T) {
	const instance = `
slots: 5
symbols: [a, b, c]
sets: {work: [a, b]}
cost: {a: [0, 4, 1, 3, 2], b: [5, 1, 2.5, 0, 4]}
cover: [{of: c, min: [0, 1, 1, 0, 0], under: 2}]
totals: [{%s}]`
	totals := []string{
		"of: a, min: 5",
		"of: work, min: 5",
		"of: a, min: 3, during: [0, 2, 4]",
		"of: a, min: 2, per: 2",
		"of: work, min: 3, per: 3, step: 1",
		"of: {a: 2, b: 2}, min: 10",
		"of: a, min: 4",
		"of: a, min: 6",
		"of: a, min: 5, squared: true",
		"of: {a: 2, b: 1}, min: 10",
		"of: {a: 2, b: 1}, min: 5",
		"of: {a: 1, b: 1}, min: 4.5",
		"of: a, min: 5, count: runs",
	}
	for _, total := range totals {
		for _, rate := range []string{"0.5", "1", "3", "10"} {
			t.Run(total+", under: "+rate, func(t *testing.T) {
				m := testkit.Parse(t, fmt.Sprintf(instance, total+", under: "+rate))
				want := testkit.Optimum(m)
				for _, engine := range []solver.Engine{solver.Auto, solver.Native, solver.Decomposition} {
					expect(t, m, solver.Options{Engine: engine, Threads: 1}, want)
				}
			})
		}
	}
}
