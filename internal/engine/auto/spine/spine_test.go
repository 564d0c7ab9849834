package spine_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/spine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// plan improves the first team's row some times under one random pay, and checks each plan against Weigh.
func plan(t *testing.T, c testkit.Case, p *compile.Problem, times int) (*spine.Plan, func(roster.Row, int64) float64) {
	t.Helper()
	teams, err := spine.NewTeams(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	member, planner := teams[0].NewMember(), spine.NewPlanner(p.Leaves())
	for leaf := range planner.Pay {
		planner.Pay[leaf] = float32(c.Random.NormFloat64() * float64(p.Teams[0].Heaviest+3) / float64(p.Model.Slots))
	}
	for range times {
		better := planner.Improve(member, member.Window(c.Random, false))
		if better == nil {
			continue
		}
		member.Plan = better
		cost := p.Teams[0].Weigh(better.Row, nil)
		if better.Broken == 0 && (cost > better.Cost || cost < better.Cost && !p.Teams[0].RuleWeights) {
			t.Fatalf("%v is planned at %d, but costs %d", better.Row, better.Cost, cost)
		}
	}
	return member.Plan, func(row roster.Row, cost int64) float64 {
		value := float64(cost)
		for slot, symbol := range row {
			value -= float64(planner.Pay[p.Leaf(slot, symbol)])
		}
		return value
	}
}

func TestPlansAreNearlyAlwaysTheBestRows(t *testing.T) {
	cases, missed := 0, 0
	testkit.EachProblem(t, 1000, testkit.Size{Slots: 6, Weeks: true}, func(c testkit.Case, p *compile.Problem) {
		got, value := plan(t, c, p, 6)
		best := math.Inf(1)
		for row := range testkit.AllRows(c.Model) {
			if cost := p.Teams[0].Weigh(row, nil); cost < grammar.Infinite {
				best = min(best, value(row, cost))
			}
		}
		if math.IsInf(best, 1) {
			return
		}
		cases++
		if got.Broken > 0 || value(got.Row, got.Cost) > best+1e-3*(1+float64(p.Ceiling)) {
			missed++
		}
	})
	if missed*50 > cases {
		t.Errorf("%d of %d plans are not the best", missed, cases)
	}
}

func TestWindowsMakeALongRowLegal(t *testing.T) {
	m := testkit.Parse(t, `{slots: 140, clock: {day: Mon}, symbols: [day, night, "off"], sets: {work: [day, night]},
		forbid: [night day, "work{6}", off work off],
		totals: [{of: {day: 8, night: 10}, min: 700, max: 710}, {of: night, max: 9},
			{of: work, during: Sat..Sun, count: occasions, max: 7}]}`)
	p, err := compile.Compile(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(10) {
		got, _ := plan(t, testkit.Case{Model: m, Random: rand.New(rand.NewPCG(seed, 0))}, p, 100)
		if got.Broken > 0 || !slices.Contains(got.Row, 1) {
			t.Errorf("seed %d: %v breaks %d counters, or has no night", seed, got.Row, got.Broken)
		}
	}
}

func TestEachBrokenWeekOfAFirstPlanIsMended(t *testing.T) {
	m := testkit.Parse(t, `{slots: 1008, clock: {day: Mon, minutes: 60}, symbols: [work, "off"],
		grammar: "Row -> off* (Shift off{12,})*\nShift -> work+ [len 4..9]",
		totals: [{of: work, per: week, min: 60, max: 66}]}`)
	p := testkit.Compile(t, m)
	teams, err := spine.NewTeams(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	for _, pay := range []float32{-1, 1} { // all weeks are then too short, or too long
		member, planner := teams[0].NewMember(), spine.NewPlanner(p.Leaves())
		for slot := range p.Slots {
			planner.Pay[p.Leaf(slot, 0)] = pay
		}
		first := planner.Relaxed(member, member.Window(rand.New(rand.NewPCG(1, 1)), false))
		got := planner.MendEach(member, first)
		if first.Broken == 0 || got.Broken > 0 || p.Teams[0].Weigh(got.Row, nil) != got.Cost {
			t.Errorf("at pay %v, %d broken counters become %d, at cost %d", pay, first.Broken, got.Broken, got.Cost)
		}
	}
}
