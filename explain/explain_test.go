package explain_test

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func ExampleMinimal() {
	// A row of a* b* cannot have b in slot 0 and a in slot 2. What slot 1 holds does not matter.
	g, _ := grammar.Parse("S -> a* b*", []string{"a", "b"}, nil, 3)
	d, _ := grammar.Compile(context.Background(), g, grammar.Spec{Slots: 3, Unit: grammar.One})
	conflict := &explain.Event{
		DAG: d, Kind: explain.Conflict, Weights: make([]int64, d.Leaves()),
		Assigned: slices.Repeat([]grammar.Node{grammar.None}, 3),
		Removed: []explain.Removal{
			{Leaf: d.Leaf(0, 0), Time: 1}, {Leaf: d.Leaf(1, 0), Time: 3}, {Leaf: d.Leaf(2, 1), Time: 2},
		},
	}
	var reason explain.Reason
	explain.Minimal(explain.Options{}).Explain(conflict, &reason)
	for _, leaf := range slices.Sorted(slices.Values(reason.Removed)) {
		fmt.Printf("X%d ≠ %s\n", d.Slot(leaf), g.Symbols[d.Symbol(leaf)])
	}
	// Output:
	// X0 ≠ a
	// X2 ≠ b
}

// eachEvent makes true claims about random domains.
func eachEvent(t *testing.T, check func(*explain.Event)) {
	t.Helper()
	testkit.EachProblem(t, 2500, testkit.Size{Slots: 5}, func(c testkit.Case, p *compile.Problem) {
		team := &p.Teams[0]
		d := team.DAG
		e := &explain.Event{DAG: d, Kind: explain.Conflict, Weights: team.Weights, RootLimit: team.Limit}
		for slot := range d.Slots {
			kept, assigned := d.Leaf(slot, grammar.Symbol(c.Random.IntN(d.Symbols))), c.Random.IntN(2) == 0
			for leaf := d.Leaf(slot, 0); leaf < d.Leaf(slot+1, 0); leaf++ {
				if leaf != kept && team.Has(leaf) && (assigned || c.Random.IntN(2) == 0) {
					e.Removed = append(e.Removed, explain.Removal{Leaf: leaf, Time: c.Random.IntN(100)})
				}
			}
			e.Assigned = append(e.Assigned, grammar.None)
			if assigned {
				e.Assigned[slot] = kept
			}
		}
		if least := e.Lower(nil)[d.Root()]; least > 0 {
			e.Limit = max(min(least-1, e.RootLimit)-c.Random.Int64N(2), 0)
			check(e)
		}
	})
}

func explainWith(strategy explain.Strategy, e *explain.Event) *explain.Reason {
	var r explain.Reason
	r.Reset(e)
	strategy.Explain(e, &r)
	return &r
}

func TestReasonsAreSoundAndMinimalOnesIrreducible(t *testing.T) {
	eachEvent(t, func(e *explain.Event) {
		for _, name := range explain.Names() {
			for _, options := range testkit.ExplainOptions() {
				strategy, _ := explain.Named(name, options)
				r := explainWith(strategy(), e)
				if err := explain.Check(e, r); err != nil {
					t.Fatalf("%s %+v: %v", name, options, err)
				}
				if name == "minimal" && !options.ExactLimit && explain.Droppable(e, r) > 0 {
					t.Fatalf("%+v: %+v is not irreducible", options, r)
				}
			}
		}
	})
}

func TestAReasonThatIsCutShortIsSound(t *testing.T) {
	longer := 0
	eachEvent(t, func(e *explain.Event) {
		for _, options := range testkit.ExplainOptions() {
			tries := len(e.Removed) / 2
			e.Stopped = func() bool {
				tries--
				return tries < 0
			}
			r := explainWith(explain.Minimal(options), e)
			if err := explain.Check(e, r); err != nil {
				t.Fatalf("%+v: %v", options, err)
			}
			if !options.ExactLimit {
				longer += explain.Droppable(e, r)
			}
		}
	})
	if longer == 0 {
		t.Error("no reason was cut short")
	}
}

func TestShortestAgainstAllSubsets(t *testing.T) {
	eachEvent(t, func(e *explain.Event) {
		var literals []func(*explain.Reason)
		for _, removal := range e.Removed {
			if e.Assigned[e.DAG.Slot(removal.Leaf)] == grammar.None {
				literals = append(literals, func(r *explain.Reason) { r.Removed = append(r.Removed, removal.Leaf) })
			}
		}
		for _, leaf := range e.Assigned {
			if leaf != grammar.None {
				literals = append(literals, func(r *explain.Reason) { r.Assigned = append(r.Assigned, leaf) })
			}
		}
		literals = append(literals, func(r *explain.Reason) { r.Limit = e.Limit })
		want := len(literals)
		for subset := range uint(1) << len(literals) {
			r := &explain.Reason{Limit: e.RootLimit}
			for i, add := range literals {
				if subset>>i&1 == 1 {
					add(r)
				}
			}
			if bits.OnesCount(subset) < want && explain.Check(e, r) == nil {
				want = bits.OnesCount(subset)
			}
		}
		if got, ok := explain.Shortest(e, 1e6); !ok || got != want {
			t.Fatalf("got %d, %v; want %d for %+v", got, ok, want, e)
		}
	})
}
