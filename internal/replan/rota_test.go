package replan_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/list"
	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

const letters = "dn."

func spell(rows roster.Roster) string {
	return strings.Join(list.Map(rows, func(row roster.Row) string {
		return string(list.Map(row, func(symbol grammar.Symbol) byte { return letters[symbol] }))
	}), " ")
}

// mend takes rows that are spelt with d, n and a dot for off, and are kept up to the bar.
// Demand asks everyone for d in every slot. Sooner is better and n is dearest, so that there is one answer.
func mend(t *testing.T, rules, rows string) (*solver.Result, error) {
	symbol := func(letter rune) grammar.Symbol { return grammar.Symbol(strings.IndexRune(letters, letter)) }
	earlier := list.Map(strings.Fields(strings.ReplaceAll(rows, "|", "")), func(row string) roster.Row {
		return list.Map([]rune(row), symbol)
	})
	const instance = "{slots: %d, symbols: [d, n, off], demand: {d: %d}, avoid: {n: 1}, %s}"
	m := testkit.Parse(t, fmt.Sprintf(instance, len(earlier[0]), len(earlier), rules))
	for slot := range m.Slots {
		m.Demand[0].Under = append(m.Demand[0].Under, roster.Cost(100-slot)*grammar.One)
	}
	return solve(t, &replan.Request{Model: m, Earlier: earlier, Kept: strings.Index(rows, "|")})
}

type mending struct{ rules, earlier, want, broken string }

func checkMendings(t *testing.T, all []mending) {
	for _, c := range all {
		result, err := mend(t, c.rules, c.earlier)
		if err != nil || result.Status != solver.Optimal {
			t.Errorf("%s: got %+v, %v", c.rules, result, err)
			continue
		}
		got, broken := spell(result.Roster), strings.Join(result.Report.Broken, "\n")
		if got != c.want || !strings.Contains(broken, c.broken) || c.broken == "" && broken != "" {
			t.Errorf("%s: got %s, which breaks %q; want %s", c.rules, got, broken, c.want)
		}
	}
}

func TestRunsAndTogetherBindAfterThePast(t *testing.T) {
	checkMendings(t, []mending{
		{"runs: [{of: d, max: 2}]", "dddd|dddd", "dddd.dd.", "the most is 2"},
		{"runs: [{of: n, min: 3}]", ".n.n|dddd", ".n.nnndd", "the least is 3"},
		{"runs: [{of: n, min: 2}], forbid: [n n]", ".n|dd", ".ndd", "the least is 2"},
		{"runs: [{of: d, max: 2}], fixed: {d: 2}", "dd|dddd", "ddd.dd", "the most is 2"},
		{"runs: [{of: d, count: days, max: 1}], clock: {minutes: 720}", "d.d.|dddd", "d.d...dd", "the most is 1"},
		{"runs: [{of: d, count: occasions, during: [0, 2, 4, 6], max: 1}]", "ddd|dddd", "dddd.dd", "the most is 1"},
		{
			"staff: [{name: a}, {name: b, never: {d: 2}}], together: [{who: [a], with: [b], of: d}]",
			"d|dd .|dd", "dd. .d.", "together",
		},
	})
}

func TestEachKeepsTheirOwnPast(t *testing.T) {
	checkMendings(t, []mending{
		{"staff: [{count: 2, past: [[d], [off]]}], runs: [{of: d, max: 2}]", "d|... d|...", "d.dd dd.d", ""},
		{"staff: [{past: [n]}], forbid: [n d]", "dn|dd", "dn.d", `has "n d"`},
		{"staff: [{past: [d, d]}], runs: [{of: d, max: 2}]", "d|dddd", "d.dd.", "the most is 2"},
		{"staff: [{past: [d, d]}], totals: [{of: d, per: 4, from: 2, max: 2}]", "d|ddddd", "d.dd..", "the most is 2"},
		{"staff: [{past: [off, d]}], totals: [{of: n, per: 4, from: 2, min: 2}]", "d|ddddd", "dnddnn", "least is 2"},
		{
			"staff: [{past: [d, off, off]}], same_start: [{of: d, per: 8, from: 5}], clock: {minutes: 480}",
			".d.|ddd", ".d..dd", "same_start",
		},
	})
}

func TestARingStaysWhole(t *testing.T) {
	const repeat, rotate = "cycle: repeat, ", "cycle: rotate, staff: 2, "
	checkMendings(t, []mending{
		{repeat + "runs: [{of: d, max: 2}]", "dd|dddd", "dd.dd.", ""},
		{repeat + "runs: [{of: d, max: 2}]", "ddd|dddd", "ddd.dd.", "the most is 2"},
		{repeat + `forbid: ["d{3}"]`, "ddd|dddd", "ddd.dd.", `has "d{3}"`},
		{repeat + "totals: [{of: d, per: 3, step: 1, max: 1}]", "dd|ddddd", "dd..d..", "the most is 1"},
		{rotate + "forbid: [d n]", "n|dd .|dd", "ndd .d.", ""},
		// Only the first line is excused. The second could otherwise do the same.
		{rotate + "runs: [{of: d, max: 2}]", "ddd|dd dd.|dd", "ddd.. dd.d.", "the most is 2"},
		{rotate + `forbid: ["d{3}"], fixed: {d: 2}`, "dd|ddd .d|ddd", "ddd.d .dd..", `has "d{3}"`},
		{rotate + "totals: [{of: d, per: 4, max: 2}]", "ddd|d dd.|d", "ddd. dd..", "the most is 2"},
		{rotate + "totals: [{of: d, per: 4, from: 3, max: 2}]", "ddd|d dd.|d", "ddd. dd..", "the most is 2"},
		{rotate + "totals: [{of: d, count: runs, per: 5, max: 1}]", ".d.d|. .d..|.", ".d.dd .d...", "the most is 1"},
		{rotate + `grammar: "S -> d* off*"`, ".d.|dd ddd|..", ".d... ddddd", "cannot go on"},
		{rotate + "cost: {d: 1}, max_weight: 1", "dd|d d.|d", "dd. d..", "max_weight is 1"},
	})
}

func TestALineKeepsItsPlaceInTheRing(t *testing.T) {
	m := testkit.Parse(t, `{slots: 2, symbols: [d, n, off], cycle: rotate, staff: 3, forbid: [n d],
  demand: {d: [2, 0], n: [0, 1]}}`)
	const d, off = 0, 2
	earlier := roster.Roster{{d, off}, {d, off}, {off, off}}
	result, err := solve(t, &replan.Request{Model: m, Earlier: earlier, ChangeCost: grammar.One})
	if err != nil || spell(result.Roster) != "d. dn .." {
		t.Errorf("got %+v, %v", result, err)
	}
}
