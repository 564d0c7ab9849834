package roster_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func verify(t *testing.T, m *roster.Model, rows ...string) *roster.Report {
	t.Helper()
	var r roster.Roster
	for _, written := range rows {
		var row roster.Row
		for name := range strings.FieldsSeq(written) {
			row = append(row, grammar.Symbol(slices.Index(m.Grammar.Symbols, name)))
		}
		r = append(r, row)
	}
	report, err := roster.Verify(t.Context(), m, r)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestVerifyAgreesWithBruteForce(t *testing.T) {
	testkit.Each(t, testkit.Sized(400, 1000), testkit.Size{Slots: 4}, func(c testkit.Case) {
		legal := testkit.LegalRows(c.Model, &c.Groups[0])
		for row := range testkit.AllRows(c.Model) {
			report, err := roster.Verify(t.Context(), c.Model, roster.Roster{row})
			if err != nil {
				t.Fatal(err)
			}
			i := slices.IndexFunc(legal, func(l testkit.Legal) bool { return slices.Equal(l.Row, row) })
			if (i >= 0) != (report.Broken == nil) || i >= 0 && report.Cost != legal[i].Weight {
				t.Fatalf("row %v: %+v, but the legal rows are %v", row, report, legal)
			}
		}
	})
}

func TestSoftWeightsAndEdits(t *testing.T) {
	for _, c := range []struct {
		row, distance string
		weight        roster.Cost // -1 is illegal
	}{
		{"a a b b", "", 2}, {"a b b b", "", -1}, {"a b b b", "hamming", 3}, {"a b b b", "edit", 3},
		{"a a b", "hamming", -1}, {"a a b", "edit", 2},
	} {
		m := testkit.Parse(t, "{slots: 1, symbols: [a, b], grammar: 'S -> a S b [weight 1] | ()'}")
		m.Slots = len(strings.Fields(c.row))
		m.Soft = map[string]grammar.Soft{
			"hamming": {Distance: grammar.Hamming, Cost: grammar.One},
			"edit":    {Distance: grammar.Edit, Cost: grammar.One},
		}[c.distance]
		report := verify(t, m, c.row)
		if (c.weight < 0) != (report.Broken != nil) || c.weight >= 0 && report.Cost != c.weight*grammar.One {
			t.Errorf("%v: %+v", c, report)
		}
	}
	m := testkit.Parse(t, "{slots: 4, symbols: [a, b, c], grammar: 'S -> a T a T\n\n T -> b',"+
		" soft: {distance: hamming}}")
	want := []roster.Edit{{Kind: roster.Replaced, Slot: 1, Wanted: 1}, {Kind: roster.Replaced, Slot: 2, Wanted: 0}}
	if got := verify(t, m, "a c c b").Edits[0]; !slices.Equal(got, want) {
		t.Errorf("edits %v, want %v", got, want)
	}
}

func TestVerifyNamesEachBrokenRule(t *testing.T) {
	m := testkit.Parse(t, `
slots: 3
clock: {start: "08:00", minutes: 30}
symbols: [a, b]
grammar: S -> a* b*
cost: {a: 1.5}
staff: [{name: x, never: [b]}, {name: y, max_weight: 2, only: {a: 1..}}, {name: z, fixed: {a: 0}}]
demand: {a: [0, 3, 3]}`)
	want := []string{
		"x: b at 08:30-09:30 (slots 1..2), but never rules out b",
		"y: a at 08:00-08:30 (slot 0), but only does not allow a there",
		"y: the row weighs 4.5, but max_weight is 2",
		"z: b at 08:00-08:30 (slot 0), but fixed asks for a in place of b",
		"z: the grammar's rule S cannot go on with a at 08:30-09:00 (slot 1)",
		"demand for a at 08:30-09:30 (slots 1..2): 3 needed, 2 rostered",
	}
	if got := verify(t, m, "a b b", "a a a", "b a a").Broken; !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestVerifyAddsPenalties(t *testing.T) {
	m := testkit.Parse(t, "{slots: 2, symbols: [a, b], grammar: S -> (a | b)*, cost: {a: 0.591488}, staff: 2,"+
		" demand: {a: [1, 3]}, penalty: {under: 1000000, over: 0.5}}")
	r := verify(t, m, "a a", "a b")
	if r.Cost.String() != "2000002.274464" || r.Under != 2_000_000*grammar.One || r.Over != grammar.One/2 {
		t.Errorf("%+v", r)
	}
}

func TestVerifyRefusesTheWrongShape(t *testing.T) {
	m := testkit.Parse(t, "{slots: 2, symbols: [a], grammar: S -> a*}")
	for _, r := range []roster.Roster{nil, {{0}}, {{0, 1}}, {{0, -1}}, {{0, 0}, {0, 0}}} {
		if _, err := roster.Verify(t.Context(), m, r); err == nil {
			t.Errorf("%v is accepted", r)
		}
	}
}

func TestARowIsStuckWhereAnOuterLenRunsOut(t *testing.T) {
	m := testkit.Parse(t, `{slots: 6, symbols: [a, b], grammar: "S -> P*\nP -> A b [len 3]\nA -> a*"}`)
	report, err := roster.Verify(t.Context(), m, roster.Roster{{0, 0, 0, 0, 0, 1}})
	if err != nil || len(report.Broken) != 1 || !strings.Contains(report.Broken[0], "slot 3") {
		t.Errorf("got %q and %v", report.Broken, err)
	}
}
