package grammar_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func compile(ctx context.Context, m *roster.Model) (*grammar.DAG, error) {
	return grammar.Compile(ctx, m.Grammar, grammar.Spec{Slots: m.Slots, Soft: m.Soft})
}

func weigh(d *grammar.DAG, row roster.Row) grammar.Weight {
	if d == nil {
		return testkit.None
	}
	lower := slices.Repeat([]int64{grammar.Infinite}, d.Nodes())
	for slot, symbol := range row {
		lower[d.Leaf(slot, symbol)] = 0
	}
	return grammar.Weight(d.Lower(lower))
}

func TestDAGWeighsEveryRowAsTheRulesDo(t *testing.T) {
	testkit.Each(t, testkit.Sized(750, 1500), testkit.Size{Slots: 4}, func(c testkit.Case) {
		d, err := compile(t.Context(), c.Model)
		if err != nil && !errors.Is(err, grammar.ErrNoRow) {
			t.Fatal(err)
		}
		for row := range testkit.AllRows(c.Model) {
			if got, want := weigh(d, row), testkit.Derivation(c.Model, 0, row); got != want {
				t.Fatalf("row %v weighs %v, want %v", row, got, want)
			}
		}
	})
}

func checkShape(t *testing.T, d *grammar.DAG) {
	t.Helper()
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		if len(d.Ands(n)) == 0 || n < d.Root() && len(d.Parents().Of(n)) == 0 || d.Span(n).End < d.Span(n-1).End {
			t.Fatalf("node %d is useless or out of order", n)
		}
		for _, and := range d.Ands(n) {
			whole, left, right := d.Span(n), d.Span(and.Left), d.Span(and.Right)
			if and.Right == d.Empty() {
				right.Start, right.End = left.End, left.End
			}
			adjoin := left.Start == whole.Start && left.End == right.Start && right.End == whole.End
			if max(and.Left, and.Right) >= n || !adjoin {
				t.Fatalf("the children %v do not make up node %d", and, n)
			}
		}
	}
}

func TestDAGIsOrderedAndTrimmed(t *testing.T) {
	testkit.Each(t, 1000, testkit.Size{Slots: 9}, func(c testkit.Case) {
		if d, err := compile(t.Context(), c.Model); err == nil {
			checkShape(t, d)
		}
	})
}

func TestRestrictKeepsExactlyTheAllowedRows(t *testing.T) {
	testkit.Each(t, 500, testkit.Size{Slots: 5}, func(c testkit.Case) {
		d, err := compile(t.Context(), c.Model)
		if err != nil {
			return
		}
		allowed := make([]bool, d.Leaves())
		for leaf := range allowed {
			allowed[leaf] = c.Random.IntN(5) > 0
		}
		restricted := d.Restrict(allowed)
		spec := grammar.Spec{Slots: c.Slots, Soft: c.Soft, Allowed: allowed}
		direct, _ := grammar.Compile(t.Context(), c.Grammar, spec)
		for row := range testkit.AllRows(c.Model) {
			want := weigh(d, row)
			for slot, symbol := range row {
				if !allowed[d.Leaf(slot, symbol)] {
					want = testkit.None
				}
			}
			if weigh(restricted, row) != want || weigh(direct, row) != want {
				t.Fatalf("row %v weighs %v and %v, want %v", row, weigh(restricted, row), weigh(direct, row), want)
			}
		}
	})
}

func TestRegularGrammarsGrowLinearly(t *testing.T) {
	for _, rules := range []string{
		"S -> (a{2,5} b+)*", "S -> a S | b T | ()\n  T -> a a S", "S -> S a | S b b | a",
		"S -> (R b)+\n  R -> a+ [len 3..6]",
	} {
		for _, soft := range []string{"", "soft: {distance: hamming}", "soft: {distance: edit}"} {
			if strings.Contains(soft, "edit") && strings.HasPrefix(rules, "S -> S") {
				continue // insertions give left recursion a node for every span
			}
			size := func(slots string) int {
				m := testkit.Parse(t, "slots: "+slots+"\nsymbols: [a, b]\ngrammar: |\n  "+rules+"\n"+soft)
				d, err := compile(t.Context(), m)
				if err != nil {
					t.Fatal(err)
				}
				return d.Size()
			}
			if small, large := size("100"), size("400"); large > 5*small {
				t.Errorf("%q %s: %d AND nodes at 100 slots, %d at 400", rules, soft, small, large)
			}
		}
	}
}

func TestCompileStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := compile(ctx, testkit.Parse(t, "{slots: 5000, symbols: [a], grammar: S -> S S | a}"))
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestLongRowsOfACubicGrammarAreRefusedEarly(t *testing.T) {
	g, _ := grammar.Parse("S -> S S | a S b | ()", []string{"a", "b"}, nil, 5000)
	_, err := grammar.Compile(t.Context(), g, grammar.Spec{Slots: 5000})
	if err == nil || !strings.Contains(err.Error(), "on course for") {
		t.Error(err)
	}
	if _, err := grammar.Compile(t.Context(), g, grammar.Spec{Slots: testkit.Sized(250, 400)}); err != nil {
		t.Error(err)
	}
}
