package machine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/machine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// firstOfKind returns the symbol that an automaton would show a machine in place of another.
func firstOfKind(m product.Machine, symbol grammar.Symbol) (first grammar.Symbol) {
	for m.Kind(first) != m.Kind(symbol) {
		first++
	}
	return first
}

// run returns what a machine charges a row, and the sums that it raises.
func run(m product.Machine, row roster.Row) (weight int64, sums []int32) {
	state := ""
	for slot, symbol := range row {
		step, legal := m.Step(slot, state, firstOfKind(m, symbol))
		if !legal {
			return grammar.Infinite, nil
		}
		state = step.To
		weight += step.Weight
		sums = append(sums, step.Sums...)
	}
	return weight, sums
}

func randomRow(random *rand.Rand, slots, symbols int) roster.Row {
	row := make(roster.Row, slots)
	for slot := range row {
		row[slot] = grammar.Symbol(random.IntN(symbols))
	}
	return row
}

// verdicts counts rows by whether they are free, charged or illegal.
type verdicts struct{ free, charged, illegal int }

// expectPenalties holds a machine against the definitions of some rules, on random rows.
func (v *verdicts) expectPenalties(t *testing.T, c testkit.Case, rules roster.Terms, m product.Machine) {
	t.Helper()
	alone := &roster.Model{Clock: c.Clock, Terms: rules}
	for range 20 {
		row := randomRow(c.Random, c.Slots, len(c.Grammar.Symbols))
		want := testkit.Penalty(alone, &roster.Group{}, row)
		if got, _ := run(m, row); got != int64(want) {
			t.Fatalf("%v is charged %d, not %d, by %+v", row, got, want, rules)
		}
		switch want {
		case 0:
			v.free++
		case testkit.None:
			v.illegal++
		default:
			v.charged++
		}
	}
}

func TestAMatcherChargesEachSlotInWhichAMatchEnds(t *testing.T) {
	var seen verdicts
	testkit.Each(t, 600, testkit.Size{Slots: 9, Weeks: true}, func(c testkit.Case) {
		if c.Forbid == nil && c.Avoid == nil {
			return
		}
		m := machine.NewMatcher(0)
		for _, pattern := range c.Forbid {
			m.Add(pattern, grammar.Infinite)
		}
		for _, avoid := range c.Avoid {
			m.Add(avoid.Pattern, int64(avoid.Cost))
		}
		seen.expectPenalties(t, c, roster.Terms{Forbid: c.Forbid, Avoid: c.Avoid}, m)
	})
	if min(seen.free, seen.charged, seen.illegal) < 200 {
		t.Errorf("the rows are too one-sided: %+v", seen)
	}
}

// The plain subset construction has a state for each set of the last 12 slots that hold a.
func TestAMatcherKeepsOnlyTheMatchesThatMatter(t *testing.T) {
	const gap = 12
	model := testkit.Parse(t, `{slots: 30, symbols: [a, b, c], avoid: {"a (a | b){0,12} c": 1}}`)
	m := machine.NewMatcher(0)
	m.Add(model.Avoid[0].Pattern, 1)
	states := []string{""}
	for i := 0; i < len(states) && len(states) <= gap+2; i++ {
		for symbol := range grammar.Symbol(3) {
			if step, _ := m.Step(0, states[i], symbol); !slices.Contains(states, step.To) {
				states = append(states, step.To)
			}
		}
	}
	if len(states) != gap+2 {
		t.Errorf("there are %d states or more, want one for each distance from the last a, and the first", len(states))
	}
}

func TestSameStartAdmitsOneTimeOfDayInEachPeriod(t *testing.T) {
	var seen verdicts
	testkit.Each(t, 600, testkit.Size{Slots: 12, Weeks: true}, func(c testkit.Case) {
		for _, rule := range c.SameStart {
			rules := roster.Terms{SameStart: []roster.SameStart{rule}}
			seen.expectPenalties(t, c, rules, machine.SameStart(rule, c.Clock))
		}
	})
	if min(seen.free, seen.illegal) < 200 {
		t.Errorf("the rows are too one-sided: %+v", seen)
	}
}
