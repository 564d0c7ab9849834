package compile

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/instances"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
)

func TestManyTeamsShareACutForTheirSkills(t *testing.T) {
	instance, err := instances.Read(strings.NewReader(`{slots: 20, symbols: [a, b, "off"], staff: [
		{name: All}, {name: Away, fixed: {"off": 0}}, {name: Seldom, fixed: {"off": 0..15}},
		{name: Kim, never: [b], fixed: {"off": 1}}, {name: Sam, never: [b], fixed: {"off": 2}}]}`), "test.yaml", ".")
	if err != nil {
		t.Fatal(err)
	}
	for spent, want := range map[int][]int{0: {60, 58, 28, 39, 39}, cutBudget - 200: {60, 60, 28, 40, 40}} {
		b := newBuilder(t.Context(), newProblem(instance.Model))
		b.cutAnds = spent
		if err := errors.Join(b.draftTeams(), b.compileStarts()); err != nil {
			t.Fatal(err)
		}
		if got := list.Map(b.drafts, func(d *draft) int { return usedLeaves(d.team.DAG) }); !slices.Equal(got, want) {
			t.Errorf("after %d AND nodes, the DAGs have %v leaves, want %v", spent, got, want)
		}
	}
}

func usedLeaves(d *grammar.DAG) (count int) {
	for leaf := range d.Empty() {
		count += min(len(d.Parents().Of(leaf)), 1)
	}
	return count
}
