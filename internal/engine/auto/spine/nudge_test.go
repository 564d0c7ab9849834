package spine_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/spine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A nudger plans the first team's row under a pay that changes each time.
type nudger struct {
	*spine.Planner
	problem *compile.Problem
	member  *spine.Member
	random  *rand.Rand
}

func newNudger(t *testing.T, p *compile.Problem, random *rand.Rand) *nudger {
	t.Helper()
	values := tuning.Default()
	values.Spine.NudgedSlots = 1
	teams, err := spine.NewTeams(tuning.With(t.Context(), values), p)
	if err != nil {
		t.Fatal(err)
	}
	return &nudger{spine.NewPlanner(p.Leaves()), p, teams[0].NewMember(), random}
}

func (n *nudger) respond(nudges bool) (w spine.Window, changed bool) {
	for leaf := range n.Pay {
		spread := float64(n.problem.Teams[0].Heaviest+3) / float64(n.problem.Slots)
		n.Pay[leaf] = float32(n.random.NormFloat64() * spread)
	}
	w = n.member.Window(n.random, nudges)
	better := n.Improve(n.member, w)
	if better != nil {
		n.member.Plan = better
	}
	return w, better != nil
}

// value is what a row costs, less its pay.
func (n *nudger) value(row roster.Row) float64 {
	value := float64(n.problem.Teams[0].Weigh(row, nil))
	for slot, symbol := range row {
		value -= float64(n.Pay[n.problem.Leaf(slot, symbol)])
	}
	return value
}

func TestNudgesAreLegalAndChangeOnlyFreeSlots(t *testing.T) {
	changes := 0
	testkit.EachProblem(t, 600, testkit.Size{Slots: 8, Weeks: true}, func(c testkit.Case, p *compile.Problem) {
		n := newNudger(t, p, c.Random)
		for round := range 12 {
			old, nudges := n.member.Plan, round%3 > 0 && n.member.CanNudge()
			w, changed := n.respond(nudges)
			if !nudges || !changed {
				continue
			}
			changes++
			got, free := n.member.Plan, slices.Collect(w.FreeSlots())
			if cost := p.Teams[0].Weigh(got.Row, nil); got.Broken > 0 || cost > got.Cost {
				t.Fatalf("%v is planned at %d, but costs %d", got.Row, got.Cost, cost)
			}
			for slot := range got.Row {
				if got.Row[slot] != old.Row[slot] && !slices.Contains(free, slot) {
					t.Fatalf("%v became %v, though only %v are free", old.Row, got.Row, free)
				}
			}
		}
	})
	if changes < 100 {
		t.Errorf("only %d nudges changed a row", changes)
	}
}

// shiftEnds returns where each run of work begins and ends.
func shiftEnds(row roster.Row, off grammar.Symbol) (ends []int) {
	for slot, symbol := range row {
		if (symbol != off) != (slot > 0 && row[slot-1] != off) {
			ends = append(ends, slot)
		}
	}
	return ends
}

func TestANudgeIsAsGoodAsAnyRowWithinReach(t *testing.T) {
	m := testkit.Parse(t, `{slots: 15, symbols: [work, "off"],
		grammar: "Row -> off* (Shift off{2,})*\nShift -> work+ [len 2..5]", totals: [{of: work, min: 5, max: 6}]}`)
	p := testkit.Compile(t, m)
	var rows []roster.Row
	for row := range testkit.AllRows(m) {
		if p.Teams[0].Weigh(row, nil) < grammar.Infinite {
			rows = append(rows, slices.Clone(row))
		}
	}
	n := newNudger(t, p, rand.New(rand.NewPCG(1, 1)))
	for range 100 {
		n.respond(false)
		old := shiftEnds(n.member.Plan.Row, 1)
		n.respond(true)
		least := math.Inf(1)
		for _, row := range rows {
			if slices.EqualFunc(shiftEnds(row, 1), old, func(a, b int) bool { return max(a-b, b-a) <= 1 }) {
				least = min(least, n.value(row))
			}
		}
		if got := n.value(n.member.Plan.Row); got > least+1e-4 {
			t.Fatalf("from the ends %v, %v is worth %v, and the best %v", old, n.member.Plan.Row, got, least)
		}
	}
}
