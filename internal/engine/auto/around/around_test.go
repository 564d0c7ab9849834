package around_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/around"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// anyRoster draws rows until they are legal together, or returns nil.
func anyRoster(c testkit.Case, r *pricing.Relaxation) roster.Roster {
	p := r.Problem
	for range 20 {
		rows := make(roster.Roster, p.Staff)
		for team, g := range r.Graphs {
			for _, row := range p.Teams[team].Rows {
				var d pricing.Derivation
				g.Derive(&d, func(_, first, end int32) int32 { return first + c.Random.Int32N(end-first) })
				rows[row] = g.Row(d.Terminals, p.Slots, p.Symbols)
			}
		}
		if p.Cost(rows) <= p.Ceiling {
			return rows
		}
	}
	return nil
}

// Neighbourhoods grow while they finish, so in the end one is the whole problem.
func TestAnyRosterLeadsToTheOptimum(t *testing.T) {
	const patience = 5e9
	improved := 0
	size := testkit.Size{Slots: 4, Staff: 4, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(300, 3000), size, func(c testkit.Case, p *compile.Problem) {
		r, err := pricing.Relax(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		start := anyRoster(c, r)
		if start == nil {
			return
		}
		shared := board.New(p.Ceiling, func(s board.Standing) {
			if cost := p.Cost(s.Best); cost != s.Cost {
				t.Fatalf("a roster of %d was offered at %d", cost, s.Cost)
			}
		})
		shared.Offer(start, p.Cost(start))
		optimum, effort := p.Units(testkit.Optimum(c.Model)), 0
		spend := func(step int) bool {
			effort += step
			return effort < patience && shared.Limit() >= optimum
		}
		flows := smooth.Climb{Spend: spend, Spread: board.InTurn}.Anneal(r, r.FirstPrices(), func(smooth.Step) {})
		around.New(r, r.FirstPrices(), flows(), shared, around.Options{}).Run(t.Context(), spend)
		if got := shared.Standing().Cost; got != optimum {
			t.Fatalf("got %d, want %d", got, optimum)
		}
		if p.Cost(start) > optimum {
			improved++
		}
	})
	if improved < 30 {
		t.Errorf("only %d rosters could be improved", improved)
	}
}
