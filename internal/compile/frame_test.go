package compile_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func TestChainedRowsCostWhatVerifySays(t *testing.T) {
	legal := 0
	testkit.EachProblem(t, testkit.Sized(40, 400), testkit.SmallRotas, func(c testkit.Case, _ *compile.Problem) {
		if c.Cycle == roster.NoCycle {
			return
		}
		p, err := compile.Chained(t.Context(), c.Model)
		if err != nil {
			t.Fatal(err)
		}
		legal += expectCosts(t, c.Model, p, c.Random, 40)
	})
	if legal < 40 {
		t.Errorf("only %d rosters were legal", legal)
	}
}

// afterRuns has someone for each length of a last run of a, up to so many.
func afterRuns(t *testing.T, people, most int) *roster.Model {
	var text strings.Builder
	fmt.Fprintf(&text, "slots: 6\nsymbols: [a, b]\nruns: [{of: a, min: %d, under: 1}]\nstaff:\n", most)
	for run := range people {
		fmt.Fprintf(&text, "  - {past: [b%s]}\n", strings.Repeat(", a", run))
	}
	return testkit.Parse(t, text.String())
}

func TestPastsThatLeadToOneStateAreOneTeamOnOneDAG(t *testing.T) {
	p := testkit.Compile(t, afterRuns(t, 20, 3))
	const want = 4 // no run, a run of 1, of 2, and of 3 or more
	if len(p.Teams) != want {
		t.Errorf("got %d teams, want %d", len(p.Teams), want)
	}
	for _, team := range p.Teams {
		if team.DAG != p.Teams[0].DAG {
			t.Error("a team has a DAG of its own")
		}
	}
}

func TestMorePastsThanOneProductTakesCostWhatVerifySays(t *testing.T) {
	m := afterRuns(t, 140, 135)
	if expectCosts(t, m, testkit.Compile(t, m), rand.New(rand.NewPCG(1, 2)), 60) == 0 {
		t.Error("no roster was legal")
	}
}
