package smooth

import (
	"math"
	"math/rand/v2"
	"reflect"
	"sync"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
)

func bundled(t *testing.T, p *compile.Problem) *pricing.Bundled {
	t.Helper()
	r, err := pricing.RelaxBundled(t.Context(), p, board.InTurn)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func bestStep(r *pricing.Bundled, prices []float64) (best Step) {
	Climb{Spend: always, Spread: board.InTurn}.AnnealBundled(r, prices, func(step Step) { best = step })
	return best
}

func shop(t *testing.T, seed, staff int) *compile.Problem {
	t.Helper()
	return testkit.Compile(t, testkit.Parse(t, testkit.ShopText(rand.New(rand.NewPCG(uint64(seed), 1)), staff)))
}

// expectValidBounds tries the simple bound, and the best prices for pools and for teams.
func expectValidBounds(t *testing.T, p *compile.Problem) {
	t.Helper()
	optimum := testkit.Optimum(p.Model)
	if optimum == testkit.None {
		return
	}
	p, err := p.Circulation(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if bound := p.SimpleBound(); bound > p.Units(optimum) {
		t.Fatalf("the simple bound is %d units, above the optimum %v", bound, optimum)
	}
	coarse, _ := p.Pool(1)
	fine, _ := p.Pool(pricing.Width)
	for i, relaxed := range []*compile.Problem{coarse, fine, p} {
		r := bundled(t, relaxed)
		if bound := bestStep(r, r.FirstPrices()).Bound; bound > p.Units(optimum) {
			t.Fatalf("relaxation %d proves %d units, above the optimum %v", i, bound, optimum)
		}
	}
}

func TestBundlesAndPoolsProveNoMoreThanTheOptimum(t *testing.T) {
	for _, size := range []testkit.Size{{Slots: 4, Staff: 3}, {Slots: 5, Staff: 3, Weeks: true}, testkit.SmallRotas} {
		testkit.EachProblem(t, testkit.Sized(25, 1500), size, func(_ testkit.Case, p *compile.Problem) {
			expectValidBounds(t, p)
		})
	}
	for seed := range testkit.Sized(30, 1500) {
		expectValidBounds(t, shop(t, seed, 2+seed%2))
	}
}

func TestBundlesProveAsMuchAsAGraphForEachTeam(t *testing.T) {
	for seed := range testkit.Sized(10, 100) {
		p := shop(t, seed, 20)
		var want Step
		whole := relax(t, p)
		Anneal(whole, whole.FirstPrices(), always, func(step Step) { want = step })
		r := bundled(t, p)
		if got := bestStep(r, r.FirstPrices()); want.Bound <= p.Ceiling && got.Bound < want.Bound-1 {
			t.Errorf("shop %d: bundles prove %d, and the teams %d", seed, got.Bound, want.Bound)
		}
	}
}

func TestAPoolKeepsWagesAndSkills(t *testing.T) {
	// Ann's 3 slots cost 6, and Bob's 2 on the till 10. Cat's 4 on the floor cost 4, and 1 slot stays short for 20.
	const optimum = 40
	p := testkit.Compile(t, testkit.Parse(t, `
slots: 5
symbols: [till, floor, off]
sets: {work: [till, floor]}
demand: {till: [2, 1, 1, 1, 1], floor: [1, 1, 1, 1, 0]}
penalty: {under: 20}
staff:
  - {name: Ann, cost: {work: 2}, totals: [{of: work, max: 3}]}
  - {name: Bob, cost: {work: 5}, totals: [{of: work, max: 2}]}
  - {name: Cat, cost: {work: 1}, only: {till: []}}`))
	pools, alike := p.Pool(pricing.Width)
	r := bundled(t, pools)
	best := bestStep(r, r.FirstPrices())
	if len(pools.Teams) != 2 || !alike || best.Bound != optimum {
		t.Errorf("%d pools prove %d; alike is %v", len(pools.Teams), best.Bound, alike)
	}
	teams := bundled(t, p)
	if _, bound := teams.NewPricer(board.InTurn).Prove(teams.PricesFrom(&r.Ties, best.Prices)); bound != optimum {
		t.Errorf("the pools' prices prove %d for the teams", bound)
	}
}

func TestSlopesInLanesAreThoseOfTheValue(t *testing.T) {
	const h = 0.02
	for seed := range 10 {
		r := bundled(t, shop(t, seed, 11))
		a := newAscent(&r.Ties, newBundleRows(r, &crew{spend: always, spread: board.InTurn}), r.FirstPrices(), always)
		expectSlopes(t, a, rand.New(rand.NewPCG(uint64(seed), 2)), h)
	}
}

func TestThreadsHaveNoBearingOnThePrices(t *testing.T) {
	atOnce := func(parts int, do func(int)) {
		var group sync.WaitGroup
		for part := range parts {
			group.Go(func() { do(part) })
		}
		group.Wait()
	}
	r := bundled(t, shop(t, 1, 10*wave))
	steps := func(spread board.Spread) (steps []Step) {
		Climb{Spend: always, Spread: spread, Slack: 0.1}.AnnealBundled(r, r.FirstPrices(), func(step Step) {
			steps = append(steps, step)
		})
		return steps
	}
	if one, many := steps(board.InTurn), steps(atOnce); len(one) < 2 || !reflect.DeepEqual(one, many) {
		t.Errorf("one thread takes %d steps, and many take %d or other ones", len(one), len(many))
	}
}

func expectSlopes(t *testing.T, a *ascent, random *rand.Rand, h float64) {
	t.Helper()
	a.recentre()
	offsets := a.vector()
	for i := range offsets {
		offsets[i] = random.Float64()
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
}
