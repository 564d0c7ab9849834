package propagator_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/propagator"
)

// greedy asks for the literals of about half of all nodes, and checks each reason.
type greedy struct {
	explain.NodeStrategy
	t      *testing.T
	random *rand.Rand
}

func (g greedy) ExplainNodes(e *explain.NodeEvent, r *explain.NodeReason) {
	g.NodeStrategy.ExplainNodes(e, r)
	if err := explain.CheckNodes(e, r); err != nil {
		g.t.Fatalf("%+v from %+v: %v", e.Claim, r, err)
	}
	for n := range e.DAG.Root() + 1 {
		if g.random.IntN(2) == 0 {
			r.Wanted = append(r.Wanted, n)
		}
	}
}

// newNamingWalker returns a walker whose nodes have literals, or nil if its row is impossible.
func newNamingWalker(t *testing.T, team *compile.Team, random *rand.Rand) *walker {
	w := newWalker(team, greedy{explain.Nodes(explain.Options{}), t, random})
	if !w.Propagate(t.Context()) {
		return nil
	}
	const boundTag = -2
	w.wcfg.Explain(w.Solver, lcg.Inference{Tag: boundTag, Time: w.Now(), Bound: w.Z.Min()}, nil)
	w.wcfg.Grow(w.Solver)
	return w
}

// algorithm1 returns l and z − u of every node under the present domains.
func (w *walker) algorithm1() (lower, outside []int64) {
	lower, outside = make([]int64, w.DAG.Nodes()), make([]int64, w.DAG.Nodes())
	for leaf, lit := range w.Lits {
		lower[leaf] = w.Weights[leaf]
		if w.IsFalse(lit) {
			lower[leaf] = grammar.Infinite
		}
	}
	w.DAG.Lower(lower)
	w.DAG.Outside(lower, outside)
	return lower, outside
}

func (w *walker) agrees(named propagator.NamedNode, lower, outside int64) bool {
	if lower+outside > w.Z.Max() {
		return w.IsTrue(named.Unused) && (named.Inside == nil || named.Inside.Min() == named.Top)
	}
	return named.Outside.Min() == outside && (named.Inside == nil || named.Inside.Min() == lower)
}

func TestNodeLiteralsAgreeWithAlgorithm1(t *testing.T) {
	used, unused, inside := 0, 0, 0
	compare := func(team *compile.Team, random *rand.Rand, steps int) {
		w := newNamingWalker(t, team, random)
		if w == nil {
			return
		}
		w.walk(t, random, steps, func(decisions []lcg.Lit, consistent bool) {
			if !consistent {
				return
			}
			lower, outside := w.algorithm1()
			for _, named := range w.wcfg.NamedNodes() {
				if n := named.Node; !w.agrees(named, lower[n], outside[n]) {
					t.Fatalf("after %v: node %d has l = %d and u = z - %d, but %+v",
						decisions, n, lower[n], outside[n], named)
				}
				if w.IsTrue(named.Unused) {
					unused++
					continue
				}
				used++
				if named.Inside != nil {
					inside++
				}
			}
		})
	}
	testkit.EachProblem(t, 500, testkit.Size{Slots: 10}, func(c testkit.Case, p *compile.Problem) {
		compare(&p.Teams[0], c.Random, 40)
	})
	retail, err := compile.Compile(t.Context(), testkit.Load(t, "paper/a2-m4-s5"))
	if err != nil {
		t.Fatal(err)
	}
	compare(&retail.Teams[0], rand.New(rand.NewPCG(1, 1)), 500)
	if min(used, unused, inside) < 1000 {
		t.Errorf("only %d used nodes, %d of them with literals for l, and %d unused were met", used, inside, unused)
	}
}

// Each solution of a row whose nodes are ruled out at random must be one of the row alone.
// With every reason eager, all of them are checked on the way.
func TestNodesThatAreRuledOutLeaveOnlyLegalRows(t *testing.T) {
	solved := 0
	testkit.EachProblem(t, testkit.Sized(300, 600), testkit.Size{Slots: 8}, func(c testkit.Case, p *compile.Problem) {
		team := &p.Teams[0]
		if team.DAG.Size() > 500 { // each of its many reasons would take a pass to check
			return
		}
		strategy := greedy{explain.Nodes(explain.Options{}), t, c.Random}
		w := newWalkerWith(lcg.Config{EagerReasons: true}, team, strategy)
		for range 8 {
			var assumptions []lcg.Lit
			for _, named := range w.wcfg.NamedNodes() {
				if c.Random.IntN(6) == 0 {
					assumptions = append(assumptions, named.Unused)
				}
			}
			if lit, ok := w.choose(c.Random, w.Lits); ok {
				assumptions = append(assumptions, lit)
			}
			if w.Solve(t.Context(), assumptions...) == lcg.Satisfiable {
				w.checkSolution(t, assumptions)
				solved += min(len(assumptions)/2, 1)
			}
			w.Reset()
		}
	})
	if solved < 50 {
		t.Errorf("only %d solutions avoided a node", solved)
	}
}

func (w *walker) checkSolution(t *testing.T, assumptions []lcg.Lit) {
	lower, _ := w.algorithm1()
	for n := w.DAG.Empty() + 1; n <= w.DAG.Root(); n++ {
		w.DAG.LowerBetween(lower, n, n+1)
		ruledOut := func(named propagator.NamedNode) bool {
			return named.Node == n && slices.Contains(assumptions, named.Unused)
		}
		if slices.ContainsFunc(w.wcfg.NamedNodes(), ruledOut) {
			lower[n] = grammar.Infinite
		}
	}
	if least := lower[w.DAG.Root()]; least > w.Z.Max() {
		t.Fatalf("without the nodes of %v the row weighs %d, above %d", assumptions, least, w.Z.Max())
	}
}
