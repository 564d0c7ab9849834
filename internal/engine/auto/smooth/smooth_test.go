package smooth

import (
	"math"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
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
		a := newAscent(r, r.FirstPrices(), always)
		a.recentre()
		offsets := a.vector()
		for i := range offsets {
			offsets[i] = c.Random.Float64()
		}
		for i, slope := range a.evaluate(offsets).slopes {
			offsets[i] += h
			above := a.evaluate(offsets).value
			offsets[i] -= 2 * h
			below := a.evaluate(offsets).value
			offsets[i] += h
			if measured := (above - below) / (2 * h); math.Abs(measured-slope) > 1e-2*(1+math.Abs(slope)) {
				t.Fatalf("constraint %d has the slope %v, but the value rises at %v", i, slope, measured)
			}
		}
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
		flows := Anneal(r, r.FirstPrices(), always, func(step Step) { pricer.Price(step.Prices, nil, nil) })
		if got := pricer.Value(); got > want+0.01 || got < want-0.05 {
			t.Errorf("%s: the prices prove %v, not %v", name, got, want)
		}
		first, _ := flows[0].Graph.Span(flows[0].Graph.Root())
		if rows := flows[0].Rows[first]; math.Abs(rows-float64(p.Staff)) > 1e-6 {
			t.Errorf("%s: the flow has %v rows", name, rows)
		}
	}
}
