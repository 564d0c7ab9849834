package board_test

import (
	"context"
	"math"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func newDescent(t *testing.T, p *compile.Problem) board.Descent {
	t.Helper()
	m, err := native.Build(t.Context(), p, native.Options{Strategy: explain.Minimal(explain.Options{})})
	if err != nil {
		t.Fatal(err)
	}
	return m.Descent()
}

func TestADescentSettlesJustWhatIsWithinIt(t *testing.T) {
	testkit.EachProblem(t, 200, testkit.Size{Slots: 4, Staff: 3}, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		if optimum == testkit.None {
			return
		}
		d, shared := newDescent(t, p), testkit.Board(t, p, nil, optimum)
		d.Within = p.Units(optimum) - 2 + c.Random.Int64N(4)
		d.Run(t.Context(), shared, math.MaxInt64)
		s := shared.Standing()
		if s.Found() != (p.Units(optimum) <= d.Within) || s.Bound != max(min(p.Units(optimum), d.Within+1), 0) {
			t.Fatalf("within %d units: got %+v; the optimum is %d", d.Within, s, p.Units(optimum))
		}
	})
}

func TestADescentGoesOnWhereItsEffortEnded(t *testing.T) {
	p := testkit.Compile(t, testkit.Load(t, "paper/a1-m3-s1"))
	d, stints := newDescent(t, p), 0
	s := testkit.ExpectProof(t, p, nil, 76*grammar.One, func(shared *board.Board) {
		for ; !shared.Standing().Closed() && stints < 100_000; stints++ {
			d.Run(t.Context(), shared, 1000)
		}
	})
	if conflicts := d.Solver.Stats().Conflicts; stints < 10 || s.Work.Conflicts != conflicts {
		t.Errorf("after %d stints the board counts %d of %d conflicts", stints, s.Work.Conflicts, conflicts)
	}
}

func TestACancelledDescentProvesNothing(t *testing.T) {
	p := testkit.Compile(t, testkit.Load(t, "shop"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	shared := board.New(p.Ceiling, func(s board.Standing) { t.Errorf("got %+v", s) })
	newDescent(t, p).Run(ctx, shared, math.MaxInt64)
}
