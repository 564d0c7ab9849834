package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func relax(t testing.TB, p *compile.Problem) *Relaxation {
	t.Helper()
	r, err := Relax(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestNoPricesProveMoreThanTheOptimum(t *testing.T) {
	for _, weeks := range []bool{false, true} {
		checkPrices(t, testkit.Size{Slots: 4, Staff: 3, Weeks: weeks})
	}
}

func checkPrices(t *testing.T, size testkit.Size) {
	t.Helper()
	testkit.EachProblem(t, testkit.Sized(400, 800), size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		pooled := c.Random.IntN(2) == 0
		if pooled {
			p, _ = p.Pool(2)
		}
		r := relax(t, p)
		pricer, prices := r.NewPricer(), r.FirstPrices()
		for _, scale := range []float64{0, 1e-7, 0.3, 2, 1e6, 1e12, 1e17, 1e30, math.Inf(1), math.NaN()} {
			for i := range prices {
				prices[i] += scale * r.Scale * c.Random.NormFloat64()
			}
			pricer.Price(prices, nil, nil)
			if optimum == testkit.None {
				continue
			}
			if pricer.Bound() > p.Units(optimum) {
				t.Fatalf("prices %v prove %d units, above the optimum %v", prices, pricer.Bound(), optimum)
			}
			shrunk := r.Shrink(prices, p.Units(optimum))
			if shrunk == nil || !pooled && shrunk.Narrowed().Hopeless {
				t.Fatalf("prices %v shrink the optimum away", prices)
			}
		}
	})
}

func randomLanes(g *Graph, random *rand.Rand) (lanes []Lanes, whole []int64) {
	lanes, whole = make([]Lanes, g.Nodes()), make([]int64, g.Nodes())
	for i := range g.Terminals {
		for lane := range Width {
			whole[i] = random.Int64N(2000) - 1000
			lanes[i][lane] = float32(whole[i])
		}
	}
	return lanes, whole
}

func TestAllPassesAgree(t *testing.T) {
	testkit.EachProblem(t, 500, testkit.Size{Slots: 9}, func(c testkit.Case, p *compile.Problem) {
		g := relax(t, p).Graphs[0]
		vectors, whole := randomLanes(g, c.Random)
		portable := slices.Clone(vectors)
		g.LowerLanes(vectors, Width)
		g.lowerLaneByLane(portable, Width)
		g.lower(whole, int32(len(g.Terminals)), g.Root()+1)
		if !slices.Equal(vectors, portable) || vectors[g.Root()][Width-1] != float32(whole[g.Root()]) {
			t.Fatalf("the root is %v in vectors, %v lane by lane and %d in integers",
				vectors[g.Root()], portable[g.Root()], whole[g.Root()])
		}
	})
}

// Each operation prices Width sets of prices.
func BenchmarkLowerPass(b *testing.B) {
	p, err := compile.Compile(b.Context(), testkit.Load(b, "multi/a6-m21-s11"))
	if err != nil {
		b.Fatal(err)
	}
	g := relax(b, p).Graphs[0]
	lanes, whole := randomLanes(g, rand.New(rand.NewPCG(1, 1)))
	for name, pass := range map[string]func(){
		"vectors":  func() { g.LowerLanes(lanes, Width) },
		"portable": func() { g.lowerLaneByLane(lanes, Width) },
		"exact": func() {
			for range Width {
				g.lower(whole, int32(len(g.Terminals)), g.Root()+1)
			}
		},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				pass()
			}
		})
	}
}
