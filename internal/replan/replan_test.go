package replan_test

import (
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/replan"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// rosterNumber returns the roster whose symbols are the digits of a number, or nil if it is past the last.
func rosterNumber(m *roster.Model, number int) (r roster.Roster) {
	symbols := len(m.Grammar.Symbols)
	for range m.Staff() {
		row := make(roster.Row, m.Slots)
		for slot := range row {
			row[slot] = grammar.Symbol(number % symbols)
			number /= symbols
		}
		r = append(r, row)
	}
	if number > 0 {
		return nil
	}
	return r
}

// worth is what a roster costs with its changes, or testkit.None if it is not legal or alters the past.
func worth(t *testing.T, request *replan.Request, r roster.Roster) roster.Cost {
	var charge roster.Cost
	for i, row := range r {
		if !slices.Equal(row[:request.Kept], request.Earlier[i][:request.Kept]) {
			return testkit.None
		}
		for slot, symbol := range row {
			if symbol != request.Earlier[i][slot] {
				charge += request.ChangeCost
			}
		}
	}
	report, err := roster.Verify(t.Context(), request.Model, r)
	if err != nil || report.Broken != nil {
		return testkit.None
	}
	return report.Cost + charge
}

func TestReplanningAgreesWithBruteForce(t *testing.T) {
	checkReplanning(t, 400, testkit.Size{Slots: 3, Staff: 2, Weeks: true})
}

func TestReplanningRotasAgreesWithBruteForce(t *testing.T) {
	checkReplanning(t, testkit.Sized(70, 1000), testkit.Size{Slots: 3, Staff: 3, Rotas: true})
}

func checkReplanning(t *testing.T, cases int, size testkit.Size) {
	const mostRosters = 800
	solved := 0
	testkit.Each(t, cases, size, func(c testkit.Case) {
		m := c.Model
		if rosterNumber(m, mostRosters) != nil {
			return
		}
		request := &replan.Request{
			Model: m, Kept: c.Random.IntN(m.Slots), ChangeCost: roster.Cost(c.Random.IntN(4)) * grammar.One / 2,
		}
		for request.Earlier == nil && m.Staff() > 0 {
			request.Earlier = rosterNumber(m, c.Random.IntN(mostRosters))
		}
		want := testkit.None
		for number := 0; rosterNumber(m, number) != nil; number++ {
			want = min(want, worth(t, request, rosterNumber(m, number)))
		}
		result, err := solve(t, request)
		switch {
		case m.Staff() == 0:
		case want == testkit.None:
			if err == nil && result.Status != solver.Infeasible && (request.Kept == 0 || result.Report.Broken == nil) {
				t.Fatalf("%+v: got %+v, want no roster but one that the past excuses", request, result)
			}
		case err != nil || result.Status != solver.Optimal || worth(t, request, result.Roster) != want ||
			result.Bound != result.Report.Cost:
			t.Fatalf("%+v: got %+v, %v; want %v", request, result, err, want)
		default:
			solved++
		}
	})
	if solved < cases/8 {
		t.Errorf("only %d cases had a roster", solved)
	}
}

func solve(t *testing.T, request *replan.Request) (*solver.Result, error) {
	binding, err := request.Binding(t.Context())
	if err != nil {
		return nil, err
	}
	result, err := solver.Solve(t.Context(), binding, solver.Options{Threads: 1, Start: request.Earlier})
	if err != nil {
		return nil, err
	}
	return result, request.Restate(t.Context(), result)
}

func TestAnOptimalStartIsKeptAsItIs(t *testing.T) {
	m := testkit.Load(t, "paper/a1-m3-s1")
	first, err := solver.Solve(t.Context(), m, solver.Options{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	slices.Reverse(first.Roster)
	for _, engine := range []solver.Engine{solver.Auto, solver.Native} {
		second, err := solver.Solve(t.Context(), m, solver.Options{Engine: engine, Start: first.Roster})
		if err != nil || second.Status != solver.Optimal ||
			!slices.EqualFunc(first.Roster, second.Roster, slices.Equal) {
			t.Errorf("%s: got %+v, %v", engine, second, err)
		}
	}
}

func TestTheUsualChangeCostLiesBetweenWageAndShortfall(t *testing.T) {
	for keys, want := range map[string]string{
		"":                                     "1",
		"cost: {a: 3}":                         "6",
		"penalty: {under: 100}":                "10",
		"cost: {a: 3}, penalty: {under: 1000}": "100",
		"cost: {a: 3}, penalty: {under: 8}":    "2.5",
	} {
		m := testkit.Parse(t, "{slots: 2, symbols: [a, b], demand: {a: 1}, "+keys+"}")
		if got := replan.UsualChangeCost(m); got.String() != want {
			t.Errorf("%s: got %v, want %s", keys, got, want)
		}
	}
}
