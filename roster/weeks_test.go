package roster_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func agreesWithBruteForce(t *testing.T, m *roster.Model, r roster.Roster) (legal bool) {
	t.Helper()
	report, err := roster.Verify(t.Context(), m, r)
	if err != nil {
		t.Fatal(err)
	}
	want := testkit.Cost(m, r)
	legal = want != testkit.None
	if legal != (report.Broken == nil) || legal && report.Cost != want {
		t.Fatalf("roster %v: cost %v, broken %q; brute force gives %v", r, report.Cost, report.Broken, want)
	}
	return legal
}

func TestWeeksAgreeWithBruteForceOnAllRows(t *testing.T) {
	testkit.Each(t, 300, testkit.Size{Slots: 4, Weeks: true}, func(c testkit.Case) {
		for row := range testkit.AllRows(c.Model) {
			agreesWithBruteForce(t, c.Model, roster.Roster{row})
		}
	})
}

func TestWeeksAgreeWithBruteForceOnLongerRosters(t *testing.T) {
	const rosters = 8
	cases := testkit.Sized(200, 400)
	legal := 0
	testkit.Each(t, cases, testkit.Size{Slots: 10, Staff: 3, Weeks: true}, func(c testkit.Case) {
		for range rosters {
			if agreesWithBruteForce(t, c.Model, c.Roster()) {
				legal++
			}
		}
	})
	if legal < cases*rosters/10 {
		t.Errorf("only %d rosters are legal", legal)
	}
}

func TestMostRandomWeeksHaveARoster(t *testing.T) {
	const cases = 200
	feasible := 0
	testkit.Each(t, cases, testkit.Size{Slots: 4, Staff: 2, Weeks: true}, func(c testkit.Case) {
		if testkit.Optimum(c.Model) != testkit.None {
			feasible++
		}
	})
	t.Logf("%d of %d have a roster", feasible, cases)
	if feasible < cases/2 || feasible == cases {
		t.Error("the mix is too one-sided")
	}
}

func TestWhatRulesCharge(t *testing.T) {
	for _, c := range []struct{ rule, row, want string }{
		{`avoid: {"a{2,}": 5}`, "a a a b a a", "15"},
		{"totals: [{of: a, per: 3, step: 1, max: 1, over: 1}]", "a a a b", "3"},
		{"totals: [{of: a, per: 3, min: 1}]", "a b b b b", "0"},
		{"totals: [{of: a, count: runs, during: 1.., max: 1}]", "a a b a a", "0"},
		{"totals: [{of: a, during: [0..1, 3..4], count: occasions, max: 0, over: 2, squared: true}]", "a a b b a", "8"},
		{"totals: [{of: a, during: [0..1, 2..3], count: occasions, max: 0, over: 1}]", "a b b a", "1"},
		{"totals: [{of: a, per: 9, step: 1, max: 0, over: 1}]", "a a", "2"},
		{"totals: [{of: {a: 1.5}, max: 1, over: 2, squared: true}]", "a b", "0.5"},
		{`avoid: {"b (a+ [len 2..3]) b": 1}`, "b a b a a b a a a a b", "1"},
		{`avoid: {"(a b | a){2,3}": 1}`, "a b a b b a a", "3"},
	} {
		m := testkit.Parse(t, fmt.Sprintf("slots: %d\nsymbols: [a, b]\n%s", len(strings.Fields(c.row)), c.rule))
		if r := verify(t, m, c.row); r.Broken != nil || r.Cost.String() != c.want || r.Weights[0] != 0 {
			t.Errorf("%v: %+v", c, r)
		}
	}
}

func TestVerifyNamesThePersonTheDaysAndTheAmount(t *testing.T) {
	m := testkit.Parse(t, `
slots: 14
clock: {day: 2027-01-04, start: "00:00", minutes: 720}
symbols: [a, b, off]
sets: {work: [a, b]}
staff:
  - name: Kim
    tags: [senior]
    never: {b: Tue}
    fixed: {work: 13}
    forbid: [b a]
    avoid: {"off{2}": 2}
    same_start: [{of: b, per: week}]
    totals:
      - {of: work, per: week, max: 48h}
      - {of: {a: 7.5}, during: Mon, min: 20, under: 2}
cover: [{of: work, by: [senior], during: Sat..Sun, min: 1}, {of: a, during: 0..1, max: 0, over: 1}]`)
	r := verify(t, m, "a a b a off b off off off a a a off off")
	got := r.Broken
	for _, c := range r.Charges {
		got = append(got, fmt.Sprint(c.Kind, " ", c.Cost, ": ", c.Text))
	}
	want := []string{
		"Kim: b on Tue 5 Jan 00:00-12:00, but never rules out b there",
		"Kim: off on Sun 10 Jan 12:00-00:00, but fixed asks for work in place of off",
		`Kim has "b a" on Tue 5 Jan, which forbid rules out`,
		"Kim works 96h in the week of 4 Jan; the most is 48h",
		"Kim starts b at Tue 5 Jan 00:00 and at Wed 6 Jan 12:00; " +
			"same_start asks for one time of day in the week of 4 Jan",
		"cover of work by senior on Sun 10 Jan: 0 rostered; the least is 1",
		`avoid 4: Kim has "off{2}" 2 times from Thu 7 Jan 00:00 to Fri 8 Jan 12:00`,
		`avoid 2: Kim has "off{2}" on Sun 10 Jan`,
		"totals 10: Kim has a total of 15 for a on Mon 4 Jan; the least is 20",
		"cover 2: cover of a on Mon 4 Jan: 1 rostered; the most is 0",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if sums := fmt.Sprint(r.Avoid, r.Totals, r.Cover, r.Cost, r.Tallies[0][0].Sums); sums != "6 10 2 18 [8]" {
		t.Errorf("the penalties, the cost and the first total are %s", sums)
	}
}

func TestValidateRefusesWhatAProgramGetsWrong(t *testing.T) {
	type model = *roster.Model
	item := func(m model) *grammar.Item { return &m.Forbid[0].Alternatives[0].Items[0] }
	for want, spoil := range map[string]func(model){
		"is not a Friday":     func(m model) { m.Clock.Day.Weekday = time.Friday },
		"needs a clock":       func(m model) { m.Clock = nil },
		"takes no step":       func(m model) { m.SameStart[0].Periods = roster.Periods{Length: 2, Step: 1} },
		"empty word":          func(m model) { item(m).Min = 0 },
		"no rules":            func(m model) { item(m).Kind = grammar.Nonterminal },
		"no symbol 7":         func(m model) { item(m).Symbol = 7 },
		"have a weight":       func(m model) { m.Forbid[0].Alternatives[0].Weight = 1 },
		"names a twice":       func(m model) { m.Totals[0].Of.Symbols[1] = 0 },
		"1 amounts for 2":     func(m model) { m.Totals[0].Amounts = []roster.Cost{1} },
		"need count: slots":   func(m model) { m.Totals[0].Count = roster.Runs },
		"amount that is":      func(m model) { m.Totals[0].Amounts[0] = -1 },
		"is above max":        func(m model) { m.Totals[0].Min = new(9 * grammar.One) },
		"under needs a min":   func(m model) { m.Totals[0].Under = new(grammar.One) },
		"6 decimal places":    func(m model) { m.Totals[0].Over = new(roster.Cost(1)) },
		"need per":            func(m model) { m.Totals[0].Periods.Step = 1 },
		"not a range":         func(m model) { m.Cover[0].During = grammar.Ranges{{Min: 1, Max: 3}} },
		"name or tag":         func(m model) { m.Cover[0].By = []string{"Kim"} },
		"2 numbers for 3":     func(m model) { m.Cover[0].Min = roster.Counts{1, 1} },
		"above max, 0, on Tu": func(m model) { m.Cover[0].Max = roster.Counts{1, 0, 1} },
		"at most 100000":      func(m model) { m.Cover[0].Min = roster.Counts{100_001} },
	} {
		m := testkit.Parse(t, `{slots: 3, clock: {day: 2027-01-04}, symbols: [a, b], forbid: [a], same_start: [{of: a}],
			totals: [{of: {a: 0.5, b: 1}, max: 2}], cover: [{of: a, min: 1, under: 1, squared: true}]}`)
		spoil(m)
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
