package replan_test

import (
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

func TestNoPastMakesARowImpossible(t *testing.T) {
	checkExcuses(t, 600, testkit.Size{Slots: 4, Weeks: true})
}

func TestNoPastMakesARotaImpossible(t *testing.T) {
	checkExcuses(t, testkit.Sized(200, 3000), testkit.Size{Slots: 4, Staff: 3, Rotas: true})
}

func checkExcuses(t *testing.T, cases int, size testkit.Size) {
	const mostRosters = 750
	excused := 0
	testkit.Each(t, cases, size, func(c testkit.Case) {
		m := c.Model
		m.Demand, m.Cover, m.Together = nil, nil, nil
		m.Groups = m.Groups[:1]
		if m.Staff() == 0 || rosterNumber(m, mostRosters) != nil || testkit.Optimum(m) == testkit.None {
			return
		}
		var all []roster.Roster
		for rosterNumber(m, len(all)) != nil {
			all = append(all, rosterNumber(m, len(all)))
		}
		request := &replan.Request{Model: m, Earlier: all[c.Random.IntN(len(all))], Kept: 1 + c.Random.IntN(m.Slots)}
		keepsPast := func(r roster.Roster) bool {
			return slices.EqualFunc(r, request.Earlier, func(a, b roster.Row) bool {
				return slices.Equal(a[:request.Kept], b[:request.Kept])
			})
		}
		result, err := solve(t, request)
		if err != nil || result.Status != solver.Optimal || result.Bound != result.Report.Cost ||
			!keepsPast(result.Roster) {
			t.Fatalf("%+v: got %+v, %v", request, result, err)
		}
		for _, row := range result.Roster {
			for slot := request.Kept; slot < m.Slots; slot++ {
				if !m.Allows(&m.Groups[0], slot, row[slot]) {
					t.Fatalf("%+v: got %v, which is wrong in slot %d", request, row, slot)
				}
			}
		}
		couldBeLegal := slices.ContainsFunc(all, func(r roster.Roster) bool {
			return keepsPast(r) && testkit.Cost(m, r) != testkit.None
		})
		if couldBeLegal != (result.Report.Broken == nil) {
			t.Fatalf("%+v: got %v, which breaks %q", request, result.Roster, result.Report.Broken)
		}
		if !couldBeLegal {
			excused++
		}
	})
	if excused < cases/12 {
		t.Errorf("only %d cases had a past that broke a rule", excused)
	}
}

func TestBrokenRulesBindAfterThePast(t *testing.T) {
	checkMendings(t, []mending{
		{"staff: [{never: [d]}]", "dd|dd", "dd..", "never rules out d"},
		{"only: {d: 3}", "d|ddd", "d..d", "only does not allow"},
		{"forbid: [n d]", "ndn|ddd", "ndn.dd", `has "n d"`},
		{`forbid: ["d{3}"]`, "dddd|dddd", "dddd.dd.", `has "d{3}"`},
		{"forbid: [n d], fixed: {d: 1}", "n|dnd", "nddd", `has "n d"`},
		{"totals: [{of: d, per: 4, max: 2}]", "ddd|ddddd", "ddd.dd..", "the most is 2"},
		{"totals: [{of: d, per: 3, step: 1, max: 1}]", "dd|dddd", "dd..d.", "the most is 1"},
		{"totals: [{of: n, per: 3, min: 2}]", "..|....", "..ndnn", "the least is 2"},
		{"totals: [{of: d, count: runs, max: 1}]", "d.d|d.d", "d.dddd", "the most is 1"},
		{"totals: [{of: d, max: 2}, {of: {d: 2000}, min: 10000}]", "ddd|ddd", "ddd...", "the least is 10000"},
		{"totals: [{of: {d: 0.0001}, max: 0.0002}, {of: d, min: 5}]", "ddd|ddd", "ddd...", "the least is 5"},
		{"totals: [{of: {d: 2000000, n: 3}, max: 3}]", "d|ddd", "d...", "the most is 3"},
		{"totals: [{of: {d: 0.2, n: 0.3}, min: 0.55, max: 0.58}]", "n|ddd", "nd..", "the least is 0.55"},
		{"forbid: [d n], only: {d: 0}, totals: [{of: {n: 2e6}, min: 6e6}]", "d|ddd", "d.nn", "the least is"},
		{"totals: [{of: {d: 1e9}, max: 2e9}]", "ddd|ddd", "ddd...", "the most is"},
		{"totals: [{of: {d: 2e4}, min: 1, under: 1, max: 4e4, squared: true}]", "ddd|ddd", "ddd...", "the most is"},
		{"cost: {d: 1}, max_weight: 1", "dd|dd", "dd..", "max_weight is 1"},
		{`grammar: "S -> off* (d{2} off+)* (d{2})?"`, "d.dd.d|....", "d.dd.dd.dd", "cannot go on"},
		{`grammar: "S -> (d{3} | off)*", staff: [{never: {d: 2}}]`, "dd|dddd", "dd.ddd", "cannot go on"},
		{"cover: [{of: n, max: 0}, {of: d, min: 1}]", "n|nn", "ndd", "the most is 0"},
		{"same_start: [{of: d}], clock: {minutes: 480}", "d...d.|dddd", "d...d..ddd", "same_start"},
	})
}

func TestARuleThatFailsAheadOfThePastStaysHard(t *testing.T) {
	m := testkit.Parse(t, "{slots: 4, symbols: [d, off], only: {d: ..1}, totals: [{of: d, per: 2, min: 1}]}")
	result, err := solve(t, &replan.Request{Model: m, Earlier: roster.Roster{{1, 1, 1, 1}}, Kept: 1})
	if err != nil || result.Status != solver.Infeasible {
		t.Errorf("got %+v, %v", result, err)
	}
}
