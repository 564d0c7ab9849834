package main

import (
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestTheProgressLineDropsDetailToFit(t *testing.T) {
	p := solver.Progress{Elapsed: 12 * time.Second, Found: true, Cost: 1008 * grammar.One, Bound: 1000 * grammar.One}
	for width, want := range map[int]string{
		200: "12s: at most 0.8% above the cheapest possible; short on 2 days; 1 soft rule broken; " +
			"cost 1008, bound 1000, gap 0.794%; Ctrl-C keeps the best rota so far",
		99: "12s: at most 0.8% above the cheapest; short on 2 days; 1 soft rule broken; Ctrl-C keeps it",
		79: "12s: at most 0.8% above the cheapest; short on 2 days; Ctrl-C keeps it",
	} {
		if got := progressLine(p, "short on 2 days", "1 soft rule broken", width); got != want {
			t.Errorf("in %d columns: %s", width, got)
		}
	}
	p.Bound = 0
	if got := progressLine(p, "", "", 79); got != "12s: cost 1008, no bound yet; Ctrl-C keeps the best rota so far" {
		t.Error(got)
	}
}
