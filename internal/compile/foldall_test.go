package compile_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func TestFoldAllLeavesNoCounterAndKeepsEachRowsCost(t *testing.T) {
	counters := 0
	size := testkit.Size{Slots: 5, Staff: 2, Weeks: true}
	testkit.EachProblem(t, 200, size, func(c testkit.Case, p *compile.Problem) {
		folded, err := p.FoldAll(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for i, team := range folded.Teams {
			counters += len(p.Teams[i].Counters)
			if len(team.Counters) > 0 {
				t.Fatalf("%d counters are left", len(team.Counters))
			}
			for row := range testkit.AllRows(c.Model) {
				if got, want := team.Weigh(row, nil), p.Teams[i].Weigh(row, nil); got != want {
					t.Fatalf("%v weighs %d, not %d", row, got, want)
				}
			}
		}
	})
	if counters < 20 {
		t.Errorf("only %d counters were folded", counters)
	}
}
