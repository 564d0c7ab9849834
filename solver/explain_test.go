package solver_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestEveryStrategyAndSwitchAgreesWithBruteForce(t *testing.T) {
	testkit.Each(t, 250, testkit.Size{Slots: 4, Staff: 4}, func(c testkit.Case) {
		want := testkit.Optimum(c.Model)
		for _, name := range explain.Names() {
			for _, options := range testkit.ExplainOptions() {
				strategy, _ := explain.Named(name, options)
				expect(t, c.Model, solver.Options{
					Explain: strategy, CheckExplanations: true,
					EagerReasons: c.Random.IntN(2) == 0, DiscardReasons: c.Random.IntN(2) == 0,
					FlatCost: c.Random.IntN(4) == 0, NoProbing: c.Random.IntN(4) == 0,
				}, want)
			}
		}
	})
}

// careless drops a literal from an irreducible reason.
type careless struct{ explain.Strategy }

func (c careless) Explain(e *explain.Event, r *explain.Reason) {
	c.Strategy.Explain(e, r)
	r.Removed = r.Removed[:max(len(r.Removed)-1, 0)]
}

func TestCheckingCatchesAnUnsoundStrategy(t *testing.T) {
	result, err := solver.Solve(t.Context(), testkit.Load(t, "paper/a1-m3-s1"), solver.Options{
		CheckExplanations: true,
		Explain:           func() explain.Strategy { return careless{explain.Minimal(explain.Options{})} },
	})
	if _, ok := errors.AsType[*explain.Counterexample](err); !ok || result != nil {
		t.Fatalf("%+v, %v", result, err)
	}
}

// counting tells how many reasons named an OR node.
type counting struct {
	explain.NodeStrategy
	named *int
}

func (c counting) ExplainNodes(e *explain.NodeEvent, r *explain.NodeReason) {
	c.NodeStrategy.ExplainNodes(e, r)
	if slices.ContainsFunc(r.Literals, func(l explain.NodeLiteral) bool { return l.Node > e.DAG.Empty() }) {
		*c.named++
	}
}

func TestReasonsThatNameNodesAgreeWithBruteForce(t *testing.T) {
	named := 0
	for _, size := range []testkit.Size{{Slots: 5, Staff: 3}, {Slots: 4, Staff: 4}, {Slots: 5, Staff: 2, Weeks: true}} {
		testkit.Each(t, 300, size, func(c testkit.Case) {
			options := explain.Options{NodePasses: 1, NodeParents: c.Random.IntN(3), ExactLimit: c.Random.IntN(4) == 0}
			expect(t, c.Model, solver.Options{
				Explain:           func() explain.Strategy { return counting{explain.Nodes(options), &named} },
				CheckExplanations: true, EagerReasons: c.Random.IntN(3) > 0, DiscardReasons: c.Random.IntN(2) == 0,
			}, testkit.Optimum(c.Model))
		})
	}
	if named < 1000 {
		t.Errorf("only %d reasons named a node", named)
	}
}

// forgetful drops the node literals from sound reasons.
type forgetful struct{ explain.NodeStrategy }

func (f forgetful) ExplainNodes(e *explain.NodeEvent, r *explain.NodeReason) {
	f.NodeStrategy.ExplainNodes(e, r)
	r.Literals = slices.DeleteFunc(r.Literals, func(l explain.NodeLiteral) bool { return l.Node > e.DAG.Empty() })
}

func TestCheckingCatchesAMissingNodeLiteral(t *testing.T) {
	result, err := solver.Solve(t.Context(), testkit.Load(t, "paper/a1-m3-s1"), solver.Options{
		CheckExplanations: true,
		Explain:           func() explain.Strategy { return forgetful{explain.Nodes(explain.Options{NodePasses: 1})} },
	})
	if result != nil || err == nil || !strings.Contains(err.Error(), "unsound explanation") {
		t.Fatalf("%+v, %v", result, err)
	}
}
