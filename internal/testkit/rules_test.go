package testkit_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// rows reads a letter for each slot, with a space between rows.
func rows(text string) (r roster.Roster) {
	for word := range strings.FieldsSeq(text) {
		var row roster.Row
		for _, letter := range word {
			row = append(row, grammar.Symbol(letter-'a'))
		}
		r = append(r, row)
	}
	return r
}

func expectCost(t *testing.T, keys string, r roster.Roster, want string) {
	t.Helper()
	m := testkit.Parse(t, fmt.Sprintf("{slots: %d, symbols: [a, b, c], %s}", len(r[0]), keys))
	got := "none"
	if cost := testkit.Cost(m, r); cost != testkit.None {
		got = cost.String()
	}
	if got != want {
		t.Errorf("%s on %v: got %s, want %s", keys, r, got, want)
	}
}

const fromNoon = `clock: {day: Sun, start: "12:00", minutes: 720}, `

func TestWhatARowCostsAfterAPast(t *testing.T) {
	for _, c := range []struct{ rule, past, row, want string }{
		{"runs: [{of: a, min: 3, under: 1}]", "", "ababa", "2"},
		{"runs: [{of: a, min: 3, under: 1, closed: true}]", "", "ababa", "6"},
		{"runs: [{of: a, min: 3, under: 1}]", "ba", "bb", "2"},
		{"runs: [{of: a, min: 3}]", "bab", "bb", "0"},
		{"runs: [{of: a, max: 2, over: 1}]", "aaa", "ab", "1"},
		{fromNoon + "runs: [{of: a, count: days, max: 1, over: 1}]", "aba", "bab", "1"},
		{fromNoon + "runs: [{of: a, count: days, max: 1, over: 1}]", "abb", "aba", "2"},
		{fromNoon + "runs: [{without: a, count: days, min: 2, under: 1}]", "abbba", "bb", "0"},
		{fromNoon + "runs: [{of: a, count: occasions, during: Sun, max: 0}]", "a", "a", "0"},
		{fromNoon + "runs: [{of: a, count: occasions, during: Sun, max: 0}]", "b", "a", "none"},
		{"avoid: {a a: 1}", "aaa", "ab", "1"},
		{`avoid: {"a a [start ..1]": 1}`, "a", "aa", "1"},
		{fromNoon + `avoid: {"a+ b [start Sat]": 1}`, "aa", "b", "1"},
		{fromNoon + `avoid: {"a+ b [start Sat]": 1}`, "ba", "b", "0"},
		{"totals: [{of: a, per: 4, step: 1, max: 1, over: 1}]", "aab", "aa", "3"},
		{"totals: [{of: a, per: 3, step: 1, min: 1, under: 1}]", "b", "bbb", "2"},
		{"totals: [{of: a, count: runs, max: 0, over: 1}]", "a", "ab", "1"},
		{"totals: [{of: a, count: runs, per: 2, max: 0, over: 1}]", "a", "ab", "0"},
		{fromNoon + "same_start: [{of: a}]", "a", "abba", "0"},
		{fromNoon + "same_start: [{of: a, per: 8, from: 2}]", "ab", "bab", "none"},
		{fromNoon + "same_start: [{of: a, per: 12, from: 4}]", "abbabb", "abbab", "0"},
	} {
		past := strings.Join(strings.Split(c.past, ""), ", ")
		expectCost(t, fmt.Sprintf("%s, staff: [{past: [%s]}]", c.rule, past), rows(c.row), c.want)
	}
}

func TestWhatARingCosts(t *testing.T) {
	for _, c := range []struct{ rule, rows, rotating, repeating string }{
		{"avoid: {a b: 1}", "aa bb", "1", "0"},
		{"avoid: {a b: 1, b c: 1, c a: 1}", "a b c", "3", "0"},
		{"avoid: {a b: 1, b c: 1, c a: 1}", "a c b", "0", "0"},
		{`avoid: {"a (a | b)* b [len 50]": 1}`, "ab bb", "1", "1"},
		{`avoid: {"a (a | b)* b [len 51]": 1}`, "ab ab", "0", "0"},
		{`avoid: {"(a [end 1]) (b [start 0])": 1}`, "ba bb", "1", "1"},
		{"runs: [{of: a, min: 3, under: 1}]", "aba bbb", "4", "1"},
		{"runs: [{of: a, min: 9, max: 9, over: 1}]", "aa aa", "4", "4"},
		{"runs: [{of: a, count: occasions, during: [0, 2], max: 1, over: 1}]", "abb abb bbb", "1", "2"},
		{fromNoon + "runs: [{of: a, count: days, max: 1, over: 1}]", "ab ab bb", "1", "2"},
		{"totals: [{of: a, per: 5, step: 2, max: 0, over: 1}]", "ab bb", "3", "3"},
		{"totals: [{of: a, count: runs, per: 2, min: 1, under: 1}]", "aa aa", "2", "2"},
		{"totals: [{of: a, count: runs, min: 1, under: 1}]", "aa aa", "0", "0"},
		{"totals: [{of: a, count: occasions, during: 0.., per: 2, max: 0, over: 1}]", "aa bb ba", "2", "2"},
	} {
		r := rows(c.rows)
		expectCost(t, fmt.Sprintf("%s, staff: %d, cycle: rotate", c.rule, len(r)), r, c.rotating)
		expectCost(t, fmt.Sprintf("%s, staff: %d, cycle: repeat", c.rule, len(r)), r, c.repeating)
	}
}

func TestWhatTogetherCosts(t *testing.T) {
	const staff = "staff: [{name: x, count: 2}, {name: y}], together: "
	for entry, want := range map[string]string{
		"[{who: [x], with: [y], of: [a, b], under: [1, 10]}]": "12",
		"[{who: [x], with: [y], of: a, during: 1}]":           "0",
		"[{who: [x], with: [y], of: a}]":                      "none",
		"[{who: [x, y], with: [x], of: [a, b], under: 1}]":    "2",
	} {
		expectCost(t, staff+entry, rows("aa ab ba"), want)
	}
}

// The optimum merges rosters as it goes, so it is set against the plain list of them all.
func TestTheOptimumIsTheCostOfTheCheapestRoster(t *testing.T) {
	testkit.Each(t, testkit.Sized(40, 400), testkit.Size{Slots: 2, Staff: 3, Rotas: true}, func(c testkit.Case) {
		joined := *c.Model
		joined.Slots *= c.Staff()
		cheapest := testkit.None
		for all := range testkit.AllRows(&joined) {
			cheapest = min(cheapest, testkit.Cost(c.Model, slices.Collect(slices.Chunk(all, c.Slots))))
		}
		if got := testkit.Optimum(c.Model); got != cheapest {
			t.Errorf("got %v, want %v", got, cheapest)
		}
	})
}
