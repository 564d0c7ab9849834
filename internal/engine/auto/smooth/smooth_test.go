package smooth

import (
	"math"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func relax(t *testing.T, p *compile.Problem) *pricing.Relaxation {
	t.Helper()
	r, err := pricing.Relax(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func always(int) bool { return true }

func TestSlopesAreThoseOfTheValue(t *testing.T) {
	testkit.EachProblem(t, 300, testkit.Size{Slots: 5, Staff: 3}, func(c testkit.Case, p *compile.Problem) {
		const h = 1e-4
		r := relax(t, p)
		rows := newTeamRows(r, &crew{spend: always, spread: board.InTurn})
		expectSlopes(t, newAscent(&r.Ties, rows, r.FirstPrices(), always), c.Random, h)
	})
}

func TestPricesComeCloseToTheLinearProgram(t *testing.T) {
	// The values are those that HiGHS finds for the flow model without integrality.
	for name, want := range map[string]float64{"paper/a1-m5-s3": 113.25, "multi/a3-m9-s9": 202.17} {
		p, err := compile.Compile(t.Context(), testkit.Load(t, name))
		if err != nil {
			t.Fatal(err)
		}
		r := relax(t, p)
		pricer := r.NewPricer()
		climb := Climb{Spend: always, Spread: board.InTurn}
		flows := climb.Anneal(r, r.FirstPrices(), func(step Step) { pricer.Price(step.Prices, nil, nil) })()
		if got := pricer.Value(); got > want+0.01 || got < want-0.05 {
			t.Errorf("%s: the prices prove %v, not %v", name, got, want)
		}
		first, _ := flows[0].Graph.Span(flows[0].Graph.Root())
		if rows := flows[0].Rows[first]; math.Abs(rows-float64(p.Staff)) > 1e-6 {
			t.Errorf("%s: the flow has %v rows", name, rows)
		}
	}
}
