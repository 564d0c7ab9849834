package testkit

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// Compile compiles a model in which every employee has a legal row.
func Compile(t testing.TB, m *roster.Model) *compile.Problem {
	t.Helper()
	p, err := compile.Compile(t.Context(), m)
	if err != nil || p.Hopeless {
		t.Fatal("some employee has no row:", err)
	}
	return p
}

// MaxCost is mostly nil, and else at or just below the optimum, where a search is most likely to err.
func (c Case) MaxCost(optimum roster.Cost) *roster.Cost {
	if c.Random.IntN(3) > 0 {
		return nil
	}
	return new(optimum - roster.Cost(c.Random.IntN(2)))
}

// Board returns one that fails the test at a bound or a roster that contradicts the optimum, which may be None.
// maxCost may be nil.
func Board(t *testing.T, p *compile.Problem, maxCost *roster.Cost, optimum roster.Cost) *board.Board {
	return board.New(p.Limit(maxCost), func(s board.Standing) {
		if p.Decimal(s.Bound) > optimum || s.Found() && p.Decimal(s.Cost) < optimum {
			t.Errorf("the bound is %d and the cost %d units, but the optimum is %d", s.Bound, s.Cost, p.Units(optimum))
		}
	})
}

// ExpectProof demands that a search closes such a Board, with an optimal roster if maxCost admits one.
func ExpectProof(
	t *testing.T, p *compile.Problem, maxCost *roster.Cost, optimum roster.Cost, search func(*board.Board),
) board.Standing {
	t.Helper()
	shared := Board(t, p, maxCost, optimum)
	search(shared)
	s := shared.Standing()
	if optimum == None || maxCost != nil && *maxCost < optimum {
		if s.Status() != "infeasible" {
			t.Fatalf("with the max cost %v: got %+v, want infeasible", maxCost, s)
		}
		return s
	}
	if s.Status() != "optimal" || p.Decimal(s.Cost) != optimum || s.Bound != s.Cost {
		t.Fatalf("with the max cost %v: got %+v, want %d units", maxCost, s, p.Units(optimum))
	}
	report, err := roster.Verify(t.Context(), p.Model, p.Unframed(s.Best))
	if err != nil || report.Broken != nil || report.Cost != optimum {
		t.Fatalf("%v verifies as %+v, %v; want the cost %v", s.Best, report, err, optimum)
	}
	return s
}
