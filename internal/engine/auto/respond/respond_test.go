package respond

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// checkedBoard fails the test at a roster that is illegal or has another cost than is claimed.
func checkedBoard(t *testing.T, p *compile.Problem) *board.Board {
	t.Helper()
	return board.New(p.Ceiling, func(s board.Standing) {
		report, err := roster.Verify(t.Context(), p.Model, p.Unframed(s.Best))
		if err != nil || len(report.Broken) > 0 || report.Cost != p.Decimal(s.Cost) {
			t.Fatalf("offered at %v: %+v, %v", p.Decimal(s.Cost), report, err)
		}
	})
}

// relaxFolded returns nil if the counters do not fit, or leave no roster.
func relaxFolded(t *testing.T, p *compile.Problem) *pricing.Relaxation {
	t.Helper()
	folded, err := p.FoldWithin(t.Context(), 1e6)
	if err != nil || folded.Hopeless {
		return nil
	}
	r, err := pricing.Relax(t.Context(), folded)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func lanes(t *testing.T, p *compile.Problem, shared *board.Board) {
	t.Helper()
	r := relaxFolded(t, p)
	if r == nil {
		return
	}
	s := New(r, shared, 1, func(int) bool { return true })
	for range 4 {
		s.Cycle(r, r.FirstPrices(), 20)
	}
}

func blends(t *testing.T, p *compile.Problem, shared *board.Board) {
	t.Helper()
	root := relaxFolded(t, p)
	if root == nil {
		return
	}
	goOn := func(int) bool { return true }
	var top smooth.Step
	smooth.Anneal(root, root.FirstPrices(), goOn, func(step smooth.Step) { top = step })
	r, prices := root.Individuals(top.Prices)
	for seed := range uint64(3) {
		rows := Blend(r, prices, 40, rand.New(rand.NewPCG(seed, 1)), goOn)
		for _, team := range r.Problem.Teams {
			if row := rows[team.Rows[0]]; team.Weigh(row, nil) >= grammar.Infinite {
				t.Fatalf("%v is not a row of its team", row)
			}
		}
		if joined, cost := p.Join(rows, p.Cost(rows)); joined != nil {
			shared.Offer(joined, cost)
		}
	}
}

func planning(t *testing.T, p *compile.Problem, shared *board.Board) {
	t.Helper()
	s, err := NewPlanning(t.Context(), p, shared, PlanningOptions{Prices: func() []float64 { return nil }})
	if err != nil {
		t.Fatal(err)
	}
	s.Work(func(int) bool { return s.cycle.number < 3 })
}

func TestRostersAreLegalAndMostlyOptimal(t *testing.T) {
	for name, search := range map[string]func(*testing.T, *compile.Problem, *board.Board){
		"lanes": lanes, "blends": blends, "planning": planning,
	} {
		feasible, optimal := 0, 0
		size := testkit.Size{Slots: 4, Staff: 3, Weeks: true}
		testkit.EachProblem(t, testkit.Sized(200, 400), size, func(c testkit.Case, p *compile.Problem) {
			shared := checkedBoard(t, p)
			search(t, p, shared)
			if want := testkit.Optimum(c.Model); want != testkit.None {
				feasible++
				if p.Decimal(shared.Standing().Cost) == want {
					optimal++
				}
			}
		})
		if optimal*100 < feasible*90 {
			t.Errorf("%s: only %d of %d rosters are optimal", name, optimal, feasible)
		}
	}
}

func TestPayIsTheSlopeOfTheMoreauEnvelope(t *testing.T) {
	cost := convex.Cost{Ideal: 5, Below: convex.Side{{Length: 2, Rate: 3}}}
	cost.Above = convex.Side{{Length: 1, Rate: 0}, {Length: 1, Rate: 1}, {Length: convex.Endless, Rate: 3}}
	m := newMarket([]convex.Cost{cost}, 1)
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
			if got := float64(m.pay(compile.Share{Amount: 1}, count, 0)); math.Abs(got-want) > 0.01 {
				t.Errorf("with the dual %v and %d rows the pay is %v, not %v", dual, count, got, want)
			}
		}
	}
}

// Each operation is one sweep of best responses over tours in quarter hours.
func BenchmarkSweep(b *testing.B) {
	for _, size := range []struct{ days, staff int }{{7, 15}, {28, 15}, {7, 150}} {
		b.Run(fmt.Sprintf("days=%d/staff=%d", size.days, size.staff), func(b *testing.B) {
			m := testkit.Parse(b, fmt.Sprintf(`{slots: %d, clock: {start: "06:00", minutes: 15},
				symbols: [a, b, c, rest],
				grammar: "T -> rest* (S rest{44,})* S? rest*\nS -> (a{4,} | b{4,} | c{4,})+ [len 4h..9h]",
				totals: [{of: [a, b, c], min: %dh, max: %dh}, {of: [a, b, c], count: runs, per: day, max: 1}],
				staff: %d, demand: {a: %[5]d, b: %[5]d, c: %[5]d}, penalty: {under: 10, over: 1}}`,
				96*size.days, 4*size.days, 6*size.days, size.staff, size.staff/15))
			p, err := compile.Compile(b.Context(), m)
			if err != nil {
				b.Fatal(err)
			}
			options := PlanningOptions{Prices: func() []float64 { return nil }}
			s, err := NewPlanning(b.Context(), p, board.New(p.Ceiling, func(board.Standing) {}), options)
			if err != nil {
				b.Fatal(err)
			}
			s.Work(func(int) bool { return s.cycle.number == 0 })
			for b.Loop() {
				began := s.cycle
				s.Work(func(int) bool { return s.cycle.sweep == began.sweep && s.cycle.number == began.number })
			}
		})
	}
}
