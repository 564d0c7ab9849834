package grammar_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// compareAutomata checks those of a model, without some random leaves, against its DAG as written.
// It reports whether there were any to check.
func compareAutomata(t *testing.T, m *roster.Model, random *rand.Rand) bool {
	t.Helper()
	spec := grammar.Spec{Slots: m.Slots, Soft: m.Soft}
	for range m.Slots * len(m.Grammar.Symbols) {
		spec.Allowed = append(spec.Allowed, random.IntN(12) > 0)
	}
	written, err := grammar.Compile(t.Context(), m.Grammar, spec)
	if err != nil && !errors.Is(err, grammar.ErrNoRow) {
		t.Fatal(err)
	}
	automata, ok := grammar.Automata(t.Context(), m.Grammar, spec, max(random.IntN(5)-1, 0))
	if !ok {
		return false
	}
	for row := range testkit.AllRows(m) {
		want := weigh(written, row)
		for i, d := range automata {
			if got := weigh(d, row); got != want {
				t.Fatalf("row %v weighs %v in DAG %d, want %v", row, got, i, want)
			}
		}
	}
	for _, d := range automata {
		if d != nil {
			checkShape(t, d)
		}
	}
	return true
}

func TestAutomataWeighEveryRowAsTheDAGAsWrittenDoes(t *testing.T) {
	cases, checked := testkit.Sized(600, 30_000), 0
	testkit.Each(t, cases, testkit.Size{Slots: 5}, func(c testkit.Case) {
		if compareAutomata(t, c.Model, c.Random) {
			checked++
		}
	})
	if checked < cases*8/10 {
		t.Errorf("only %d of %d cases have automata", checked, cases)
	}
}

// randomRecursion draws rules that nest, recur at either end, and are mostly restricted.
func randomRecursion(random *rand.Rand, slots int) string {
	pick := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	bracket := func() string {
		from := random.IntN(slots / 2)
		to := from + random.IntN(slots)
		span := pick(fmt.Sprint(from, ".."), fmt.Sprint("..", to), fmt.Sprint(from, "..", to))
		return pick("", "", "", "[weight 1]", "[len "+span+"]", "[len "+span+"]", "[start "+span+"]", "[end "+span+"]")
	}
	var text strings.Builder
	names := []string{"S", "A", "B", "a", "b", "(a | b)"}
	for i, rule := range names[:3] {
		part := func() string { return pick(names[i+1:]...) + pick("", "", "", "?", "*", "+", "{2}") }
		own := pick(rule, rule, rule, pick(names[:3]...))
		recursive := pick(own+" "+part(), part()+" "+own, own+" "+own, own+" "+part()+" "+own, part()+" "+part())
		fmt.Fprintf(&text, "  %s -> %s %s | %s %s\n", rule, recursive, bracket(), part(), bracket())
	}
	return text.String()
}

func TestAutomataFollowRecursionUnderRestrictions(t *testing.T) {
	const slots = 7
	for seed := range testkit.Sized[uint64](300, 30_000) {
		random := rand.New(rand.NewPCG(seed, 0))
		text := fmt.Sprintf("slots: %d\nsymbols: [a, b]\ngrammar: |\n%s", slots, randomRecursion(random, slots))
		t.Run(text, func(t *testing.T) { compareAutomata(t, testkit.Parse(t, text), random) })
	}
}

func TestRegularLanguagesHaveSmallDAGsHoweverTheyAreWritten(t *testing.T) {
	const slots, anyRow = 120, "\nAny -> (a | b)*"
	for rules, perSlot := range map[string]int{
		"S -> W*\nW -> Any b{5} Any [len 60]" + anyRow:                        12,
		"S -> M*\nM -> W+ [len 60]\nW -> Any b b Any [len 20..30]" + anyRow:   60,
		"S -> S W | W\nW -> Any b Any [len 40, weight 2] | a{40}" + anyRow:    8,
		"S -> L b L b L\nL -> L a | L b | ()":                                 6,
		"S -> S S | a | b b":                                                  3,
		"S -> S b S | a+":                                                     4,
		"S -> (R b)+\nR -> R a [len ..9] | R b a [len ..9, weight 1] | a":     60,
		"S -> (Any a Any [len 4..])*" + anyRow:                                4,
		"S -> L P L\nL -> L a | L b | ()\nP -> a P b [len ..6] | a b [len 2]": 20,
		"S -> L a (a | b){20} b L\nL -> L a | L b | () # the subsets blow up": 50,
	} {
		g, err := grammar.Parse(rules, []string{"a", "b"}, nil, slots)
		if err != nil {
			t.Fatal(err)
		}
		d, err := grammar.Compile(t.Context(), g, grammar.Spec{Slots: slots, CompactAbove: 1})
		if err != nil {
			t.Fatal(err)
		}
		if d.Size() > perSlot*slots {
			t.Errorf("%q has %d AND nodes in %d slots", rules, d.Size(), slots)
		}
	}
}

func TestGrammarsOfShiftsStayAsWritten(t *testing.T) {
	const slots = 192
	for _, rules := range []string{
		"S -> off* (Shift off{56,})* Shift? off*\nShift -> (a{4,} | b{4,} | c{4,})+ [len 24..40]",
		"S -> (off | Shift)*\nShift -> (a | b | c)+ [len 16..32]",
		"S -> Day*\nDay -> off* Shift? off* [len 96]\nShift -> a{4,} c b{4,} [len 16..36]",
	} {
		g, err := grammar.Parse(rules, []string{"a", "b", "c", "off"}, nil, slots)
		if err != nil {
			t.Fatal(err)
		}
		written, _ := grammar.Compile(t.Context(), g, grammar.Spec{Slots: slots})
		chosen, _ := grammar.Compile(t.Context(), g, grammar.Spec{Slots: slots, CompactAbove: 1})
		if chosen.Size() != written.Size() {
			t.Errorf("%q has %d AND nodes, and %d as written", rules, chosen.Size(), written.Size())
		}
	}
}
