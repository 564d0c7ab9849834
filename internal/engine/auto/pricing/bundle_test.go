package pricing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func relaxBundled(t *testing.T, p *compile.Problem) *Bundled {
	t.Helper()
	r, err := RelaxBundled(t.Context(), p, board.InTurn)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Whole prices are not rounded, so both relaxations must give the very same value.
func expectSameValue(t *testing.T, p *compile.Problem, random *rand.Rand) {
	t.Helper()
	if slices.ContainsFunc(p.Teams, func(team compile.Team) bool { return team.Capped }) {
		return
	}
	whole, bundled := relax(t, p).NewPricer(), relaxBundled(t, p)
	prices := bundled.FirstPrices()
	for i := range prices {
		prices[i] += math.Round(3 * min(bundled.Scale, 100) * random.NormFloat64())
	}
	whole.Price(prices, nil, nil)
	if value, bound := bundled.NewPricer(board.InTurn).Prove(prices); bound != whole.Bound() {
		t.Fatalf("prices %v prove %v in bundles, and %v with a graph for each team", prices, value, whole.Value())
	}
}

func TestBundlesPriceLikeAGraphForEachTeam(t *testing.T) {
	sizes := []testkit.Size{{Slots: 6, Staff: 4}, {Slots: 7, Staff: 4, Weeks: true}, {Slots: 7, Staff: 4, Rotas: true}}
	for _, size := range sizes {
		testkit.EachProblem(t, testkit.Sized(60, 3000), size, func(c testkit.Case, p *compile.Problem) {
			expectSameValue(t, p, c.Random)
		})
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range testkit.Sized(20, 200) {
		expectSameValue(t, testkit.Compile(t, testkit.Parse(t, testkit.ShopText(random, 3*Width))), random)
	}
}

func TestWildPricesProveNoMoreThanTheOptimumInBundles(t *testing.T) {
	size := testkit.Size{Slots: 4, Staff: 3, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(60, 3000), size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		if c.Random.IntN(2) == 0 {
			p, _ = p.Pool(1)
		}
		r := relaxBundled(t, p)
		pricer, prices := r.NewPricer(board.InTurn), r.FirstPrices()
		for _, scale := range []float64{0, 2, 1e6, 1e12, 1e15, 1e16, 1e17, 1e30, math.Inf(1), math.NaN()} {
			for i := range prices {
				prices[i] += scale * c.Random.NormFloat64()
			}
			if _, bound := pricer.Prove(prices); optimum != testkit.None && bound > p.Units(optimum) {
				t.Fatalf("prices %v prove %d units, above the optimum %v", prices, bound, optimum)
			}
		}
	})
}

func TestSoftPassesAgreeWithTheirPortableTwins(t *testing.T) {
	areClose := func(a, b Lanes) bool {
		return slices.EqualFunc(a[:], b[:], func(x, y float32) bool { return math.Abs(float64(x-y)) < 1e-4 })
	}
	testkit.EachProblem(t, 150, testkit.Size{Slots: 9}, func(c testkit.Case, p *compile.Problem) {
		g := relax(t, p).Graphs[0]
		vectors, _ := randomLanes(g, c.Random)
		portable := make([]Lanes, g.Nodes())
		var links []Link
		for i := range g.Terminals {
			links = append(links, Link{To: int32(i), From: c.Random.Int32N(int32(len(g.Terminals))), Factor: 1e-3})
		}
		weights := slices.Clone(vectors)
		clear(vectors)
		AddLinked(vectors, weights, links)
		addLinkedLaneByLane(portable, weights, links)

		shares, portableShares := make([]Lanes, len(g.Ands)), make([]Lanes, len(g.Ands))
		g.SoftLower(vectors, shares, Width)
		g.softLowerLaneByLane(portable, portableShares, Width)
		if !slices.EqualFunc(vectors, portable, areClose) || !slices.EqualFunc(shares, portableShares, areClose) {
			t.Fatalf("the root is %v in vectors, and %v lane by lane", vectors[g.Root()], portable[g.Root()])
		}

		rows := Lanes{1, 2, 3, 0, 1, 1, 1, 1}
		g.SoftFlows(vectors, shares, rows, Width)
		clear(portable)
		portable[g.Root()] = rows
		g.softFlowsLaneByLane(portable, shares, Width)
		if !slices.EqualFunc(vectors, portable, areClose) {
			t.Fatalf("the flows are %v in vectors, and %v lane by lane", vectors, portable)
		}
	})
}
