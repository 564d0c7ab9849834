package testkit

import (
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
)

// EachProblem is Each for the cases in which every employee has a legal row.
func EachProblem(t *testing.T, cases int, size Size, check func(Case, *compile.Problem)) {
	t.Helper()
	checked := 0
	Each(t, cases, size, func(c Case) {
		p, err := compile.Compile(t.Context(), c.Model)
		if err != nil && !strings.Contains(err.Error(), "derives no row") {
			t.Fatal(err)
		}
		if err == nil && !p.Hopeless {
			checked++
			check(c, p)
		}
	})
	if checked < cases/4 && !t.Failed() {
		t.Errorf("only %d of %d cases have rows", checked, cases)
	}
}

// ExplainOptions returns every combination of the built-in strategies' options.
func ExplainOptions() (all []explain.Options) {
	const orders = 3
	for order := range explain.Order(orders) {
		for _, removalsOnly := range []bool{false, true} {
			for _, exactLimit := range []bool{false, true} {
				all = append(all, explain.Options{ExactLimit: exactLimit, RemovalsOnly: removalsOnly, Order: order})
			}
		}
	}
	return all
}
