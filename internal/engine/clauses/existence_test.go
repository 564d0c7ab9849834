package clauses

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// solution returns the cost of a solution's rows, and whether there is one.
func solution(t *testing.T, e *Encoding) (cost int64, satisfiable bool) {
	t.Helper()
	s := lcg.New(lcg.Config{})
	f, err := e.Emit(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	if s.Solve(t.Context()) == lcg.Unsatisfiable {
		return 0, false
	}
	return e.problem.Cost(compile.Grid(f.Lits).Roster(e.problem, s.IsTrue)), true
}

func TestExistenceAgreesWithBruteForce(t *testing.T) {
	for _, size := range []testkit.Size{{Slots: 4, Staff: 3}, {Slots: 4, Staff: 2, Weeks: true}} {
		refuted := 0
		testkit.EachProblem(t, 200, size, func(c testkit.Case, p *compile.Problem) {
			e, err := NewExistence(t.Context(), p, MaxClauses)
			if err != nil {
				t.Fatal(err)
			}
			cost, satisfiable := solution(t, e)
			if exists := testkit.Optimum(c.Model) != testkit.None; satisfiable != exists {
				t.Errorf("satisfiable: %v, but a roster exists: %v", satisfiable, exists)
			}
			if cost >= grammar.Infinite {
				t.Error("the solution breaks a rule")
			}
			if !satisfiable {
				refuted++
			}
		})
		if refuted < 10 {
			t.Errorf("%+v: only %d cases have no roster", size, refuted)
		}
	}
}

func TestLeavingOutAMaxWeightLosesNoRoster(t *testing.T) {
	capped := 0
	testkit.EachProblem(t, 400, testkit.Size{Slots: 4, Staff: 3}, func(c testkit.Case, p *compile.Problem) {
		weightless := func(team *compile.Team, limit int64, _ int) (*plan, int64, error) {
			return weightlessPlan(team, limit), limit, nil
		}
		if !p.HasCounters() || testkit.Optimum(c.Model) == testkit.None {
			return
		}
		capped++
		e, err := encode(t.Context(), p, Options{Limit: p.Ceiling}, MaxClauses, weightless)
		if err != nil {
			t.Fatal(err)
		}
		if _, satisfiable := solution(t, e); !satisfiable {
			t.Error("a roster exists, but the formula is false")
		}
	})
	if capped < 10 {
		t.Errorf("only %d cases have a max_weight that binds", capped)
	}
}
