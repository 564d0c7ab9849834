package respond

import (
	"math"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// checkedBoard fails the test at a roster that is illegal or has another cost than is claimed.
func checkedBoard(t *testing.T, p *compile.Problem) *board.Board {
	t.Helper()
	return board.New(p.Ceiling, func(s board.Standing) {
		report, err := roster.Verify(t.Context(), p.Model, s.Best)
		if err != nil || len(report.Broken) > 0 || report.Cost != p.Decimal(s.Cost) {
			t.Fatalf("offered at %v: %+v, %v", p.Decimal(s.Cost), report, err)
		}
	})
}

func TestRostersAreLegalAndMostlyOptimal(t *testing.T) {
	feasible, optimal := 0, 0
	testkit.EachProblem(t, 600, testkit.Size{Slots: 4, Staff: 3}, func(c testkit.Case, p *compile.Problem) {
		r, err := pricing.Relax(t.Context(), p)
		if err != nil {
			t.Fatal(err)
		}
		shared := checkedBoard(t, p)
		s := New(r, shared, 1, func(int) bool { return true })
		for range 4 {
			s.Cycle(r, r.FirstPrices(), 20)
		}
		if want := testkit.Optimum(c.Model); want != testkit.None {
			feasible++
			if p.Decimal(shared.Standing().Cost) == want {
				optimal++
			}
		}
	})
	if optimal*100 < feasible*95 {
		t.Errorf("only %d of %d rosters are optimal", optimal, feasible)
	}
}

func TestPayIsTheSlopeOfTheMoreauEnvelope(t *testing.T) {
	cost := convex.Cost{Ideal: 5, Below: convex.Side{{Length: 2, Rate: 3}}}
	cost.Above = convex.Side{{Length: 1, Rate: 0}, {Length: 1, Rate: 1}, {Length: convex.Endless, Rate: 3}}
	m := newMarket([]compile.Cell{{Cost: cost}}, 1)
	m.rho = 0.7
	for _, dual := range []float64{-4, -0.5, 0, 2, 6} {
		m.cells[0].dual = float32(dual)
		for count := range int64(12) {
			// The envelope's slope is dual + ρ × (z − count), at the z that minimises its terms.
			middle := float64(count) + 0.5
			least, want := math.Inf(1), 0.0
			for z := 3.0; z < 30; z += 1.0 / 1024 {
				whole := math.Floor(z)
				value := float64(cost.At(int64(whole))) + (z-whole)*float64(cost.Slope(int64(whole)))
				value += dual*z + 0.7*(z-middle)*(z-middle)/2
				if value < least {
					least, want = value, dual+0.7*(z-middle)
				}
			}
			if got := float64(m.pay(0, count)); math.Abs(got-want) > 0.01 {
				t.Errorf("with the dual %v and %d rows the pay is %v, not %v", dual, count, got, want)
			}
		}
	}
}
