package soak

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/wcfg-lcg/wcfg-lcg/explain"
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
	"github.com/wcfg-lcg/wcfg-lcg/solver"
)

// A plan holds a case's choices besides its instance. They stay while the instance shrinks.
type plan struct {
	isWeek  bool
	margin  *roster.Cost // MaxCost less the optimum, or nil for no MaxCost
	auto    entrant
	engines []entrant // the others
	restart entrant   // it is given the rows of the best roster
	shuffle uint64    // the seed of their order, or 0 to keep it
}

// An entrant is an engine with its options.
type entrant struct {
	name    string
	options solver.Options
	tuning  *tuning.Values // for auto; nil for the usual ones
}

const (
	gophersatRarity  = 20 // it starts a process for each cost limit
	fractionalRarity = 16
)

func drawSize(random *rand.Rand) testkit.Size {
	size := testkit.Size{Weeks: random.IntN(2) == 0}
	switch share := random.IntN(100); {
	case share < 60:
		size.Slots, size.Staff = 4, 4
	case share < 86:
		size.Slots, size.Staff = 6, 2
	case share < 97:
		size.Slots, size.Staff = 8, 5
	default:
		size.Slots, size.Staff = 14, 8
	}
	return size
}

// drawText mostly passes over instances in which an employee has no legal row, as they need no search.
func drawText(ctx context.Context, random *rand.Rand, size testkit.Size) string {
	for {
		text := testkit.RandomText(random, size)
		if random.IntN(6) == 0 || !isHopeless(ctx, text) {
			return text
		}
	}
}

// isHopeless is false after any fault, which the trial then meets and reports.
func isHopeless(ctx context.Context, text string) bool {
	defer func() { _ = recover() }()
	m, err := testkit.Read(text)
	if err != nil {
		return false
	}
	p, err := compile.Compile(ctx, m)
	if err != nil {
		return derivesNoRow(err)
	}
	return p.Hopeless
}

// A family draws the text of an instance, and says whether it has the keys for weeks.
type family func(context.Context, *rand.Rand) (text string, isWeek bool)

func dayOrWeek(ctx context.Context, random *rand.Rand) (text string, isWeek bool) {
	size := drawSize(random)
	text = drawText(ctx, random, size)
	if random.IntN(fractionalRarity) == 0 {
		return testkit.FractionalText(random), false
	}
	return text, size.Weeks
}

func rota(ctx context.Context, random *rand.Rand) (text string, isWeek bool) {
	size := testkit.SmallRotas
	switch share := random.IntN(100); {
	case share < 10:
		size = testkit.Size{Slots: 7, Staff: 4, Rotas: true}
	case share < 13:
		size = testkit.Size{Slots: 14, Staff: 6, Rotas: true}
	}
	return drawText(ctx, random, size), true
}

func draw(ctx context.Context, instance family, seed uint64) (text string, p plan) {
	random := rand.New(rand.NewPCG(seed, 0))
	text, p.isWeek = instance(ctx, random)
	if random.IntN(4) == 0 {
		p.margin = new(pick(random, []roster.Cost{-grammar.One, -1, 0, 0, 1, 3 * grammar.One}))
	}
	auto := solver.Options{Engine: solver.Auto, Seed: random.Uint64N(1000), Threads: 1 + random.IntN(3)/2}
	p.auto = entrant{name: fmt.Sprintf("auto (seed %d, %d threads)", auto.Seed, auto.Threads), options: auto}
	strategies := explain.Names()
	for _, i := range random.Perm(len(strategies))[:2] {
		p.engines = append(p.engines, drawNative(random, strategies[i]))
	}
	p.engines = append(p.engines, drawClauses(random, solver.Decomposition))
	if random.IntN(gophersatRarity) == 0 {
		p.engines = append(p.engines, drawClauses(random, solver.Gophersat))
	}
	p.restart = pick(random, []entrant{p.auto, p.auto, p.engines[0], p.engines[2]})
	p.restart.name += " from a roster"
	p.shuffle = random.Uint64N(3)
	if p.isWeek && random.IntN(2) == 0 {
		folding := drawNative(random, pick(random, strategies))
		folding.name += " with totals in the DAG"
		folding.options.TotalsInDAG = true
		p.engines = append(p.engines, folding)
	}
	tiny := entrant{p.auto.name + " with tiny thresholds", auto, tuning.Tiny(random.IntN)}
	p.engines = append(p.engines, tiny)
	if p.restart.options.Engine == solver.Auto && random.IntN(2) == 0 {
		p.restart.name, p.restart.tuning = tiny.name+" from a roster", tiny.tuning
	}
	return text, p
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

func drawNative(random *rand.Rand, strategy string) entrant {
	choices := pick(random, testkit.ExplainOptions())
	choices.NodePasses = 1 // small searches never reach the default
	maker, err := explain.Named(strategy, choices)
	if err != nil {
		panic(err)
	}
	options := solver.Options{Engine: solver.Native, Seed: random.Uint64N(1000), Explain: maker}
	return entrant{name: fmt.Sprintf("native (seed %d, %s %+v)", options.Seed, strategy, choices), options: options}
}

func drawClauses(random *rand.Rand, engine solver.Engine) entrant {
	options := solver.Options{Engine: engine, Seed: random.Uint64N(1000)}
	return entrant{name: fmt.Sprintf("%s (seed %d)", engine, options.Seed), options: options}
}
