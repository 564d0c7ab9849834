package testkit_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func TestShrinkKeepsOnlyWhatAFaultNeeds(t *testing.T) {
	const text = `slots: 4
symbols: [no, on, c]
grammar: |
  S -> A on{1,3} no* [weight 2] | (no | on)+ [len 1..4] | c c
  A -> c? no [weight 0.5]
cost: {on: [1, 2.000001, 3, 1], c: 1000000}
avoid: {"on no on": 3}
staff:
  - {count: 2, never: [c]}
  - {count: 1, max_weight: 9}
demand: {on: [0, 3, 1, 0]}
penalty: {under: 5, over: [1, 0, 2, 2]}
`
	// The fault is a solver that forgets the demand.
	fails := func(m *roster.Model) bool {
		forgetful := *m
		forgetful.Demand = nil
		return testkit.Optimum(&forgetful) != testkit.Optimum(m)
	}
	if !fails(testkit.Parse(t, text)) {
		t.Fatal("the fault does not show")
	}
	small := testkit.Shrink(text, fails)
	m := testkit.Parse(t, small)
	if !fails(m) {
		t.Fatalf("the fault is lost:\n%s", small)
	}
	if m.Slots != 1 || len(m.Groups) != 1 || m.Groups[0].Count != 1 || slices.Max(m.Demand[0].Rows) > 2 {
		t.Errorf("a number could be lower:\n%s", small)
	}
	for _, needless := range []string{"000", "avoid", "weight", "penalty", "len", "A ->", " | "} {
		if strings.Contains(small, needless) {
			t.Errorf("%q is left:\n%s", needless, small)
		}
	}
}

func TestShrinkKeepsTheRulesThatAFaultNeeds(t *testing.T) {
	const text = `slots: 2
symbols: [no, on]
grammar: |
  S -> no no [weight 7] | A+ no? [weight 9] | on no [len 2] [weight 8]
  A -> on [weight 3]
`
	isDear := func(m *roster.Model) bool {
		optimum := testkit.Optimum(m)
		return m.Slots == 2 && optimum != testkit.None && optimum >= 7*grammar.One
	}
	small := testkit.Shrink(text, isDear)
	hasOneAlternative := strings.Count(small, "[weight") == 1 && !strings.Contains(small, " | ")
	if !hasOneAlternative || !strings.Contains(small, "[weight 7]") {
		t.Errorf("want one alternative, of weight 7:\n%s", small)
	}
}

func TestShrinkDropsAMemberWithTheirPast(t *testing.T) {
	const text = `slots: 3
symbols: [a, b]
runs: [{of: a, max: 2}, {without: a, min: 2, under: 1, closed: true}]
staff: [{count: 3, fixed: {a: 0}, past: [[b, b], [a, b, a, a], []]}]
`
	isSpoiltByThePast := func(m *roster.Model) bool {
		fresh := *m
		fresh.Groups = slices.Clone(m.Groups)
		for i := range fresh.Groups {
			fresh.Groups[i].Past = nil
		}
		return testkit.Optimum(m) == testkit.None && testkit.Optimum(&fresh) != testkit.None
	}
	small := testkit.Shrink(text, isSpoiltByThePast)
	m := testkit.Parse(t, small)
	if m.Staff() != 1 || m.Slots != 1 || len(m.Runs) != 1 || len(m.Groups[0].PastOf(0)) > 2 {
		t.Errorf("want one member, one slot, one rule and a short past:\n%s", small)
	}
}
