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
