package native_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/audit"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func minimal() explain.Strategy { return explain.Minimal(explain.Options{}) }

func build(t *testing.T, p *compile.Problem, options native.Options) *native.Model {
	t.Helper()
	m, err := native.Build(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// expect checks each explanation on the way too.
func expect(t *testing.T, p *compile.Problem, options native.Options, maxCost *roster.Cost, optimum roster.Cost) {
	t.Helper()
	options.Strategy = audit.Checked(p, options.Strategy, func(err error) { t.Error(err) })
	testkit.ExpectProof(t, p, maxCost, optimum, func(shared *board.Board) {
		build(t, p, options).Descent().Run(t.Context(), shared, math.MaxInt64)
	})
}

func TestEveryStrategyAndSwitchAgreesWithBruteForce(t *testing.T) {
	size := testkit.Size{Slots: 4, Staff: 4}
	testkit.EachProblem(t, testkit.Sized(100, 250), size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		for _, name := range explain.Names() {
			for _, options := range testkit.ExplainOptions() {
				strategy, _ := explain.Named(name, options)
				expect(t, p, native.Options{
					Config:   lcg.Config{EagerReasons: c.Random.IntN(2) == 0, DiscardReasons: c.Random.IntN(2) == 0},
					Strategy: strategy(), FlatCost: c.Random.IntN(4) == 0, NoProbing: c.Random.IntN(4) == 0,
				}, nil, optimum)
			}
		}
	})
}

func TestWeeksAgreeWithBruteForce(t *testing.T) {
	size := testkit.Size{Slots: 5, Staff: 3, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(200, 400), size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		for _, noLearning := range []bool{false, true} {
			config := lcg.Config{Seed: c.Random.Uint64(), NoLearning: noLearning}
			expect(t, p, native.Options{Config: config, Strategy: minimal()}, c.MaxCost(optimum), optimum)
		}
	})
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
		testkit.EachProblem(t, testkit.Sized(120, 300), size, func(c testkit.Case, p *compile.Problem) {
			options := explain.Options{NodePasses: 1, NodeParents: c.Random.IntN(3), ExactLimit: c.Random.IntN(4) == 0}
			expect(t, p, native.Options{
				Config:   lcg.Config{EagerReasons: c.Random.IntN(3) > 0, DiscardReasons: c.Random.IntN(2) == 0},
				Strategy: counting{explain.Nodes(options), &named},
			}, nil, testkit.Optimum(c.Model))
		})
	}
	if named < 1000 {
		t.Errorf("only %d reasons named a node", named)
	}
}

// holding returns the literals that say that the rows are those of a roster.
func holding(m *native.Model, r roster.Roster) (lits []lcg.Lit) {
	for i, row := range r {
		for slot, symbol := range row {
			lits = append(lits, m.Grid[i][m.Leaf(slot, symbol)])
		}
	}
	return lits
}

// An optimum alone would not show that a dearer roster is missing, or is charged too little.
func TestASymmetricModelHasEveryRosterAtItsCost(t *testing.T) {
	legal := 0
	size := testkit.Size{Slots: 4, Staff: 3, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(100, 400), size, func(c testkit.Case, p *compile.Problem) {
		var rows [][]testkit.Legal // for each employee
		for i, group := range c.Groups {
			own := testkit.LegalRows(c.Model, &c.Groups[i])
			rows = append(rows, slices.Repeat([][]testkit.Legal{own}, group.Count)...)
		}
		if slices.ContainsFunc(rows, func(own []testkit.Legal) bool { return own == nil }) {
			return
		}
		m := build(t, p, native.Options{Strategy: minimal(), Symmetric: true, FlatCost: c.Random.IntN(3) == 0})
		admits := func(r roster.Roster, limit int64) bool {
			m.Solver.Reset()
			return m.Solver.Solve(t.Context(), append(holding(m, r), m.Cost.AtMost(limit))...) == lcg.Satisfiable
		}
		for range 10 {
			var r roster.Roster
			for _, own := range rows {
				r = append(r, own[c.Random.IntN(len(own))].Row)
			}
			cost := testkit.Cost(c.Model, r)
			if cost == testkit.None {
				if admits(r, p.Ceiling) {
					t.Fatalf("%v is admitted, but illegal", r)
				}
				continue
			}
			legal++
			if !admits(r, p.Units(cost)) || admits(r, p.Units(cost)-1) {
				t.Fatalf("%v is not admitted from exactly %v on", r, cost)
			}
		}
	})
	if legal < 200 {
		t.Errorf("only %d rosters were legal", legal)
	}
}

func TestIdenticalEmployeesHaveOneOrder(t *testing.T) {
	p := testkit.Compile(t, testkit.Parse(t, "{slots: 2, symbols: [a, b, c], staff: 2}"))
	m := build(t, p, native.Options{Strategy: minimal()})
	admits := func(r roster.Roster) bool {
		m.Solver.Reset()
		return m.Solver.Solve(t.Context(), holding(m, r)...) == lcg.Satisfiable
	}
	for one := range testkit.AllRows(p.Model) {
		for other := range testkit.AllRows(p.Model) {
			forth, back := admits(roster.Roster{one, other}), admits(roster.Roster{other, one})
			if !forth && !back || (forth && back) != slices.Equal(one, other) {
				t.Errorf("%v before %v is admitted: %v; after it: %v", one, other, forth, back)
			}
		}
	}
}

func TestBuildingStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := testkit.Compile(t, testkit.Load(t, "shop"))
	if _, err := native.Build(ctx, p, native.Options{Strategy: minimal()}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
