package report_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/report"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestQualityIsAShareOfTheBoundRoundedUp(t *testing.T) {
	for _, c := range []struct {
		cost, bound roster.Cost
		want        string
	}{
		{1008, 1000, "0.8"}, {100, 99, "1.1"}, {101, 100, "1"}, {200, 100, "100"}, {1000001, 1000000, "0.0001"},
		{10999, 10000, "10"}, {1101, 1000, "11"}, {1e18, 1e16, "9900"},
	} {
		if got := report.Quality(c.cost, c.bound); got != "at most "+c.want+"% above the cheapest possible" {
			t.Errorf("%d over %d is %s", c.cost, c.bound, got)
		}
	}
}

// spelled returns an optimal solution whose rows have the first letter of a symbol for each slot.
func spelled(t *testing.T, instance string, rows ...string) *report.Solution {
	t.Helper()
	m := testkit.Parse(t, instance)
	r := make(roster.Roster, len(rows))
	for i, row := range rows {
		for _, letter := range row {
			begins := func(name string) bool { return strings.HasPrefix(name, string(letter)) }
			r[i] = append(r[i], grammar.Symbol(slices.IndexFunc(m.Grammar.Symbols, begins)))
		}
	}
	checked, err := roster.Verify(t.Context(), m, r)
	if err != nil {
		t.Fatal(err)
	}
	result := &solver.Result{Status: solver.Optimal, Roster: r, Report: checked, Bound: checked.Cost}
	return &report.Solution{Model: m, Result: result, Width: terminalWidth}
}

func TestTheVerdictGoesByDay(t *testing.T) {
	const shop = "slots: 8\nclock: {day: 2027-01-09, start: '12:00', minutes: 30}\nsymbols: [till, off]\nstaff: 1\n"
	const ward = "clock: {day: Mon}\nsymbols: [day, off]\nstaff: [{name: Kim}]\npenalty: {under: 1}\n"
	const best = "This rota is the cheapest possible. "
	for _, c := range []struct{ instance, row, want string }{
		{shop + "demand: {till: 1}", "tttttttt", best + "Nothing is short."},
		{
			shop + "cover: [{of: till, min: 1, under: 1}, {of: till, during: 0..1, min: 1, under: 2}]", "ooottttt",
			"Sat 9 Jan: till is 1 short 12:00-13:30\n" + best + "It is short of people.",
		},
		{
			shop + "demand: {till: 2}\npenalty: {under: 1}", "totototo",
			"Sat 9 Jan: till is up to 2 short for 4 h in all\n" + best + "It is short of people.",
		},
		{
			shop + "cover: [{of: till, during: 7, max: 0, over: 1}]", "tttttttt",
			"Sat 9 Jan: till is 1 over its max 15:30-16:00\n" + best + "Nothing is short, and it breaks 1 soft rule.",
		},
		{
			ward + "slots: 4\ndemand: {day: 1}\navoid: {day off: 1}\ntotals: [{of: day, max: 2, over: 1}]", "ddod",
			"Tue: Kim has \"day off\" from Tue to Wed\nWed: day is 1 short\n" +
				"Over several days: Kim has 3 days of day; the most is 2\n" +
				best + "It is short of people on 1 day, and it breaks 2 soft rules.",
		},
	} {
		if got := strings.Join(spelled(t, c.instance, c.row).Verdict(), "\n"); got != c.want {
			t.Errorf("%s\ngives\n%s", c.instance, got)
		}
	}
	year := spelled(t, ward+"slots: 364\ndemand: {day: 1}\navoid: {day off: 1}", strings.Repeat("do", 182)).Verdict()
	if len(year) != 12 || year[0] != "Mon of week 1: 1 soft rule broken for Kim" ||
		!strings.HasPrefix(year[10], "354 ") {
		t.Errorf("a year gives %q", year)
	}
}
