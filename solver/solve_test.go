package solver_test

import (
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestOptimaAgreeWithBruteForce(t *testing.T) {
	seen := map[solver.Status]int{}
	testkit.Each(t, 2000, testkit.Size{Slots: 4, Staff: 4}, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		result, err := solver.Solve(t.Context(), c.Model, solver.Options{})
		if err != nil {
			if want != testkit.None || !strings.Contains(err.Error(), "derives no row") {
				t.Fatal(err)
			}
			return
		}
		seen[result.Status]++
		if want == testkit.None && result.Status != solver.Infeasible || want != testkit.None && (result.Status != solver.Optimal || result.Report.Cost != want) {
			t.Fatalf("%+v, want %v", result, want)
		}
	})
	t.Log(seen)
}
