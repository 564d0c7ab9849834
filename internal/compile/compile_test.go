package compile_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// expectCosts walks from a random roster towards legal ones, and returns how many of those it met.
func expectCosts(t *testing.T, m *roster.Model, p *compile.Problem, random *rand.Rand, steps int) (legal int) {
	t.Helper()
	current := make(roster.Roster, m.Staff())
	for i := range current {
		current[i] = make(roster.Row, m.Slots)
	}
	fewest := grammar.Unbounded
	for range steps {
		next := slices.Clone(current)
		row := random.IntN(len(next))
		next[row] = slices.Clone(next[row])
		symbol := grammar.Symbol(random.IntN(len(m.Grammar.Symbols)))
		first := random.IntN(m.Slots)
		for slot := first; slot < min(first+1+random.IntN(4), m.Slots); slot++ {
			next[row][slot] = symbol
		}
		report, err := roster.Verify(t.Context(), m, next)
		if err != nil {
			t.Fatal(err)
		}
		want := int64(grammar.Infinite)
		if len(report.Broken) == 0 {
			want = p.Units(report.Cost)
			legal++
		}
		got := int64(grammar.Infinite)
		if !p.Hopeless {
			got = p.Cost(p.Framed(next))
		}
		if got != want {
			t.Errorf("%v costs %d units, want %d", next, got, want)
			return legal
		}
		if len(report.Broken) <= fewest {
			fewest = len(report.Broken)
			current = next
		}
	}
	return legal
}

func TestLongRandomWeeksCostWhatVerifySays(t *testing.T) {
	expectRandomCosts(t, 150, testkit.Size{Slots: testkit.Sized(10, 14), Staff: 3, Weeks: true})
}

func TestLongRandomRotasCostWhatVerifySays(t *testing.T) {
	expectRandomCosts(t, testkit.Sized(40, 400), testkit.Size{Slots: testkit.Sized(6, 8), Staff: 4, Rotas: true})
}

func expectRandomCosts(t *testing.T, cases int, size testkit.Size) {
	t.Helper()
	legal := 0
	testkit.Each(t, cases, size, func(c testkit.Case) {
		p, err := compile.Compile(t.Context(), c.Model)
		if err != nil && !strings.Contains(err.Error(), "derives no row") {
			t.Fatal(err)
		}
		if err == nil {
			legal += expectCosts(t, c.Model, p, c.Random, 60)
		}
	})
	if legal < 3*cases {
		t.Errorf("only %d rosters were legal", legal)
	}
}

func TestRareRulesCostWhatVerifySays(t *testing.T) {
	const weighted = `grammar: "S -> (a [weight 1] | b b [weight 3] | b | c)*"` + "\n"
	for name, rules := range map[string]string{
		"totals that do not fit": `totals:
  - {of: a, per: 14, step: 1, max: 6, over: 1}
  - {of: b, count: runs, per: 20, step: 1, min: 2, under: 2, max: 4, over: 1, squared: true}`,
		"totals with one sum": `totals:
  - {of: a, count: runs, max: 3, over: 1}
  - {of: a, count: runs, min: 5, under: 2}
  - {of: b, count: occasions, during: [3..5, 12..14, 20..22], per: 20, step: 2, max: 1, over: 3}`,
		"a cap on leaves":  "cost: {a: 1, b: 2}\nmax_weight: 40\navoid: {a b: 5}\ntotals: [{of: c, max: 0, over: 1}]",
		"a cap with rules": weighted + "cost: {c: 2}\nmax_weight: 38\navoid: {a b: 5}",
		"twins": `cost: {b: 1}
avoid: {c a: 1}
staff:
  - {name: x, max_weight: 12, totals: [{of: a, max: 9, over: 1}]}
  - {name: y, max_weight: 15, totals: [{of: a, min: 20, under: 2}]}
  - {name: z, totals: [{of: a, count: runs, max: 2, over: 2}]}`,
		"patterns one by one": `avoid: {"a any{6} b": 1, "b any{6} c": 2, "c any{5} c": 4}`,
		"long runs, hamming":  "grammar: S -> a{17,20} b{16,} c*\nsoft: {distance: hamming, cost: 1}\navoid: {a b: 2}",
		"long runs, edit":     "grammar: S -> a{17,20} b{16,} c*\nsoft: {distance: edit, cost: 1}\navoid: {a b: 2}",
		"short runs inside":   `grammar: "S -> ((a{3,} | b{2,} | c)* [len 20..]) (a | b | c)*"`,
	} {
		t.Run(name, func(t *testing.T) {
			m := testkit.Parse(t, fmt.Sprintf("slots: 40\nsymbols: [a, b, c]\nsets: {any: [a, b, c]}\n%s\n", rules))
			p, err := compile.Compile(t.Context(), m)
			if err != nil {
				t.Fatal(err)
			}
			if expectCosts(t, m, p, rand.New(rand.NewPCG(1, 2)), 300) == 0 {
				t.Error("no roster was legal")
			}
		})
	}
}

func TestOversizedRulesAreRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		`slots: 100, forbid: ["a x{30} a"]`:                            `the pattern "a x{30} a"`,
		`slots: 50, forbid: ["(a?){100000} b"]`:                        "the pattern",
		`slots: 100000, totals: [{of: a, per: 1000, step: 1, max: 3}]`: "the periods of a total",
		`slots: 1000, totals: [{of: {a: 100, b: 0.001}, per: 7, step: 1,
			max: 3, over: 1, squared: true}]`: "a squared total",
	} {
		m := testkit.Parse(t, "{symbols: [a, b], sets: {x: [a, b]}, "+text+"}")
		if _, err := compile.Compile(t.Context(), m); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v", text, err)
		}
	}
}
