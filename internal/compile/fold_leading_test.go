package compile_test

import (
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestALaterFoldGoesOnFromTheLeadingTeams(t *testing.T) {
	m := testkit.Parse(t, `{slots: 60, symbols: [work, rest], staff: [
  {name: few, totals: [{of: work, max: 2}]}, {name: many, totals: [{of: work, max: 30}]},
  {name: last, totals: [{of: work, max: 3}]}]}`)
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	leading, err := p.FoldLeading(t.Context(), 3000)
	if err != nil {
		t.Fatal(err)
	}
	var counters []int
	for _, team := range leading.Teams {
		counters = append(counters, len(team.Counters))
	}
	if !slices.Equal(counters, []int{0, 1, 1}) {
		t.Fatalf("the teams have %v counters left", counters)
	}
	resumed, err := leading.FoldWithin(t.Context(), 100_000)
	if err != nil {
		t.Fatal(err)
	}
	afresh, err := p.FoldWithin(t.Context(), 100_000)
	if err != nil {
		t.Fatal(err)
	}
	if resumed.HasCounters() || resumed.Size() != afresh.Size() || resumed.Teams[0].DAG != leading.Teams[0].DAG {
		t.Errorf("the resumed fold has %d AND nodes, and a fresh one %d", resumed.Size(), afresh.Size())
	}
}
