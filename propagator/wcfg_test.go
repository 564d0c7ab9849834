package propagator_test

import (
	"context"
	"fmt"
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

// A walker assigns and backtracks at random on one row.
type walker struct {
	*lcg.Solver
	propagator.Row
	wcfg *propagator.WCFG
}

func newWalker(team *compile.Team, strategy explain.Strategy) *walker {
	return newWalkerWith(lcg.Config{NoLearning: true}, team, strategy) // so that only the test asks for reasons
}

func newWalkerWith(config lcg.Config, team *compile.Team, strategy explain.Strategy) *walker {
	s := lcg.New(config)
	lits := team.NewRow(func() lcg.Lit { return s.NewLit(lcg.Decision) })
	for _, choices := range (compile.Grid{lits}).Choices(team, 0) {
		s.AddExactlyOne(choices...)
	}
	row := propagator.Row{DAG: team.DAG, Weights: team.Weights, Lits: lits, Z: s.NewInt(0, team.Limit, lcg.Auxiliary)}
	return &walker{s, row, propagator.AddWCFG(s, row, propagator.NewExplainer(strategy))}
}

// choose returns a literal without a value, or false.
func (w *walker) choose(random *rand.Rand, lits []lcg.Lit) (lcg.Lit, bool) {
	if random.IntN(5) == 0 && w.Z.Min() < w.Z.Max() {
		return w.Z.AtMost(w.Z.Min() + random.Int64N(w.Z.Max()-w.Z.Min())), true
	}
	open := slices.DeleteFunc(slices.Clone(lits), func(l lcg.Lit) bool { return w.IsTrue(l) || w.IsFalse(l) })
	if len(open) == 0 {
		return lcg.False, false
	}
	return open[random.IntN(len(open))] ^ lcg.Lit(min(random.IntN(3), 1)), true
}

func (w *walker) domain() []bool {
	domain := make([]bool, len(w.Lits))
	for leaf, lit := range w.Lits {
		domain[leaf] = !w.IsFalse(lit)
	}
	return domain
}

// filter runs the reference on what the decisions alone leave.
func (w *walker) filter(decisions []lcg.Lit, limit int64) ([]bool, int64) {
	weights := slices.Clone(w.Weights)
	for _, decision := range decisions {
		if x, bound := w.Bound(decision); x != nil {
			limit = min(limit, bound)
		}
		for leaf, lit := range w.Lits {
			slot := w.Lits[w.DAG.Leaf(w.DAG.Slot(grammar.Node(leaf)), 0):][:w.DAG.Symbols]
			if lit == decision.Not() || lit != decision && slices.Contains(slot, decision) {
				weights[leaf] = grammar.Infinite
			}
		}
	}
	return propagator.Filter(w.DAG, weights, limit)
}

// walk also decides triggers, each of which sets two literals at once, so that conflicts happen.
func (w *walker) walk(t *testing.T, random *rand.Rand, steps int, check func(decisions []lcg.Lit, consistent bool)) {
	w.Propagate(t.Context())
	choices, triggered := slices.Clone(w.Lits), map[lcg.Lit][]lcg.Lit{}
	for range len(w.Lits) {
		trigger := w.NewLit(lcg.Decision)
		choices = append(choices, trigger)
		for range 2 {
			if lit, ok := w.choose(random, w.Lits); ok {
				w.AddClause(trigger, lit)
				triggered[trigger.Not()] = append(triggered[trigger.Not()], lit)
			}
		}
	}
	var path [][]lcg.Lit
	for range steps {
		consistent := w.Propagate(t.Context())
		check(slices.Concat(path...), consistent)
		for undo := !consistent; len(path) > 0 && (undo || random.IntN(4) == 0); undo = false {
			w.Undo()
			path = path[:len(path)-1]
		}
		if lit, ok := w.choose(random, choices); ok {
			w.Decide(lit)
			path = append(path, append([]lcg.Lit{lit}, triggered[lit]...))
		}
	}
}

func TestIncrementalAgreesWithAlgorithm1(t *testing.T) {
	conflicts := 0
	compare := func(team *compile.Team, random *rand.Rand, steps int) {
		w := newWalker(team, nil)
		w.walk(t, random, steps, func(decisions []lcg.Lit, consistent bool) {
			marked, least := w.filter(decisions, team.Limit)
			if !consistent {
				conflicts++
			}
			if consistent != slices.Contains(marked, true) ||
				consistent && (!slices.Equal(w.domain(), marked) || w.Z.Min() != least) {
				t.Fatalf("after %v: consistent %v, z ≥ %d, %v; want %d, %v", decisions, consistent, w.Z.Min(),
					w.domain(), least, marked)
			}
		})
	}
	testkit.EachProblem(t, 800, testkit.Size{Slots: 12}, func(c testkit.Case, p *compile.Problem) {
		compare(&p.Teams[0], c.Random, 60)
	})
	retail, err := compile.Compile(t.Context(), testkit.Load(t, "paper/a2-m4-s5"))
	if err != nil {
		t.Fatal(err)
	}
	compare(&retail.Teams[0], rand.New(rand.NewPCG(1, 1)), testkit.Sized(500, 2000))
	if conflicts < 50 {
		t.Errorf("only %d conflicts were met", conflicts)
	}
}

// slotsOnly hides that a strategy can name nodes. It can then explain any value that the domains rule out,
// and not only those that a run of the propagator has.
type slotsOnly struct{ explain.Strategy }

func TestEveryReasonHeldAtItsTimeAndIsImplied(t *testing.T) {
	for _, name := range explain.Names() {
		strategy, _ := explain.Named(name, explain.Options{})
		testkit.EachProblem(t, 300, testkit.Size{Slots: 5}, func(c testkit.Case, p *compile.Problem) {
			w, legal := newWalker(&p.Teams[0], slotsOnly{strategy()}), testkit.LegalRows(c.Model, &c.Groups[0])
			w.walk(t, c.Random, 30, func(_ []lcg.Lit, consistent bool) {
				for leaf, lit := range w.Lits {
					// A value that the domains before it had already lost is one that the propagator may have removed.
					removed := consistent && w.IsFalse(lit) && !w.IsFact(lit.Not())
					if removed && !w.possibleAt(p, legal, leaf, w.Time(lit)) {
						w.checkReason(t, p, legal, lcg.Inference{Lit: lit.Not(), Tag: int32(leaf), Time: w.Time(lit)})
					}
				}
			})
		})
	}
}

// holds reports whether a literal is true for a row whose z is its weight.
func (w *walker) holds(p *compile.Problem, l testkit.Legal, lit lcg.Lit) bool {
	if x, bound := w.Bound(lit); x != nil {
		return p.Units(l.Weight) <= bound
	}
	if leaf := slices.Index(w.Lits, lit); leaf >= 0 {
		slot, symbol := p.Split(grammar.Node(leaf))
		return l.Row[slot] == symbol
	}
	return !w.holds(p, l, lit.Not())
}

func (w *walker) possibleAt(p *compile.Problem, legal []testkit.Legal, leaf, time int) bool {
	return slices.ContainsFunc(legal, func(l testkit.Legal) bool {
		for slot, symbol := range l.Row {
			if w.WasTrue(w.Lits[p.Leaf(slot, symbol)].Not(), time) {
				return false
			}
		}
		return w.holds(p, l, w.Lits[leaf]) && p.Units(l.Weight) <= w.Z.MaxAt(time)
	})
}

func (w *walker) checkReason(t *testing.T, p *compile.Problem, legal []testkit.Legal, inference lcg.Inference) {
	reason := w.wcfg.Explain(w.Solver, inference, nil)
	if slices.ContainsFunc(reason, func(lit lcg.Lit) bool { return !w.WasTrue(lit, inference.Time) }) {
		t.Fatalf("the reason %v did not hold at time %d", reason, inference.Time)
	}
	for _, l := range legal {
		broken := func(lit lcg.Lit) bool { return !w.holds(p, l, lit) }
		if broken(inference.Lit) && !slices.ContainsFunc(reason, broken) {
			t.Fatalf("the row %v meets the reason %v, but not %v", l.Row, reason, inference.Lit)
		}
	}
}

// dive decides its way to a whole row and back.
func (w *walker) dive() {
	for i := range w.Lits {
		const stride = 7919 // a prime, to scatter the decisions
		if lit := w.Lits[i*stride%len(w.Lits)]; !w.IsTrue(lit) && !w.IsFalse(lit) {
			w.Decide(lit)
			w.Propagate(context.Background())
		}
	}
	for w.Level() > 0 {
		w.Undo()
	}
}

func TestPropagationAllocatesNothing(t *testing.T) {
	p, err := compile.Compile(t.Context(), testkit.Load(t, "paper/a2-m4-s5"))
	if err != nil {
		t.Fatal(err)
	}
	w := newWalker(&p.Teams[0], nil)
	w.Propagate(t.Context())
	if allocations := testing.AllocsPerRun(20, w.dive); allocations > 0 {
		t.Errorf("%v allocations in a dive", allocations)
	}
}

// BenchmarkScaling reports time over n for a regular grammar, and over n³ for brackets. Level figures are the claim.
func BenchmarkScaling(b *testing.B) {
	for _, c := range []struct {
		name, rules string
		power       int
		lengths     []int
	}{
		{"regular", "S -> c* (a{4,8} b c+)*", 1, []int{96, 960, 9600}},
		{"brackets", "S -> S S | a S b [weight 1] | c | ()", 3, []int{48, 96, 192}},
	} {
		for _, n := range c.lengths {
			source := fmt.Sprintf("{slots: %d, symbols: [a, b, c], cost: {c: 1}, grammar: '%s'}", n, c.rules)
			m := testkit.Parse(b, source)
			measure := func(step string, work func()) {
				b.Run(fmt.Sprintf("%s/%s/n=%d", c.name, step, n), func(b *testing.B) {
					for b.Loop() {
						work()
					}
					scale := []int{1: n, 3: n * n * n}[c.power]
					b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*scale),
						fmt.Sprintf("ns/n^%d", c.power))
				})
			}
			p, err := compile.Compile(b.Context(), m)
			if err != nil {
				b.Fatal(err)
			}
			measure("build", func() { _, _ = compile.Compile(b.Context(), m) })
			measure("propagate", func() {
				w := newWalker(&p.Teams[0], nil)
				w.Propagate(b.Context())
				w.Decide(w.Lits[p.Leaf(n/2, 1)])
				w.Propagate(b.Context())
			})
		}
	}
}
