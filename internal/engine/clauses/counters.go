package clauses

// Each side of a counter is a sum that pays for passing a limit. Where that is small enough, the sum is unary, and
// each of its values has its price. Otherwise the solver buys slack in binary, piece by piece of the cost, and adders
// keep the sum within the limit and that slack. As rates rise, the cheapest purchase costs what the counter does.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// clausesPerOverrun shares a quarter of the limit on clauses among both sides of all counters.
func clausesPerOverrun(p *compile.Problem) int {
	overruns := 1
	for _, team := range p.Teams {
		overruns += 2 * len(team.Rows) * len(team.Counters)
	}
	return min(MaxClauses/4/overruns, maxTotalizerClauses)
}

// addCounter is told how many rows, from this one on, have the counter.
func (f *Formula) addCounter(row int, c *compile.Counter, rows int) {
	if f.builder.err != nil {
		return
	}
	before := f.builder.clauses
	f.cost.constant += c.Cost.Base
	f.byCell.constant += c.Cost.Base
	under, over := f.gates.Overruns(row, c)
	f.builder.overrun(&under, rows, f.perOverrun, &f.cost)
	f.builder.overrun(&over, rows, f.perOverrun, &f.cost)
	f.counterClauses += f.builder.clauses - before
}

// overrun keeps a sum within its hard end, and adds its price to a cost. It is unary if that fits a budget of clauses.
// It fails at once if the adders of so many like it must pass the limit.
func (b *builder) overrun(o *compile.Overrun, alike, budget int, cost *sum) {
	if !o.Binds() {
		return
	}
	numbers := make([]number, len(o.Ladders))
	for i, ladder := range o.Ladders {
		numbers[i] = multiple(0, nil)
		for _, rung := range ladder {
			numbers[i].values = append(numbers[i].values, rung.Amount)
			numbers[i].lits = append(numbers[i].lits, rung.Lit)
		}
	}
	most := o.Free + o.Cost.Reach()
	unary := func(trial *builder) { trial.unary(numbers, most) }
	allAdders := alike * leastAdderClauses(len(o.Cost))
	switch {
	case most < 0:
		b.clause()
	case b.fits(budget, unary):
		cost.add(b.priced(b.unary(numbers, most), o.Free, o.Cost))
	case b.err == nil && allAdders > b.limit-b.clauses && !b.fits(2*budget, unary): // so it fits in no later row
		b.clauses += allAdders
		b.err = ErrTooLarge
	default:
		s := sum{numbers: numbers}
		b.buySlack(o.Cost, &s, cost)
		b.adders(s)(most)
	}
}

// unary adds numbers up to a limit, as total does. Many literals of one amount are counted, which takes fewer clauses.
func (b *builder) unary(numbers []number, limit int64) number {
	const maxTotalized = 32 // steps up to the limit
	differs := func(n number) bool { return len(n.values) > 2 || n.values[1] != numbers[0].values[1] }
	if len(numbers) == 0 || slices.ContainsFunc(numbers, differs) || limit/numbers[0].values[1] <= maxTotalized {
		return b.total(numbers, limit)
	}
	lits := make([]lcg.Lit, len(numbers))
	for i, n := range numbers {
		lits[i] = n.lits[1]
	}
	return multiple(numbers[0].values[1], b.count(lits))
}

// priced returns what a number pays along a side for passing a value, and forbids it to pass the side's end.
func (b *builder) priced(n number, free int64, side convex.Side) number {
	price := number{[]int64{side.At(-free)}, []lcg.Lit{lcg.True}}
	for i, value := range n.values {
		if b.stopped() {
			break
		}
		cost := side.At(value - free)
		if cost >= convex.Infinite {
			b.clause(n.lits[i].Not())
			break
		}
		if cost > price.values[len(price.values)-1] {
			price.values = append(price.values, cost)
			price.lits = append(price.lits, n.lits[i])
		}
	}
	return price
}

// buySlack splits a side into lots that can make up any number of steps.
// A lot that is bought adds to the cost, and any other to the sum.
func (b *builder) buySlack(side convex.Side, s, cost *sum) {
	s.numbers = slices.Grow(s.numbers, len(side))
	cost.numbers = slices.Grow(cost.numbers, len(side))
	for _, piece := range side {
		if b.stopped() {
			return
		}
		left := piece.Length
		for lot := int64(1); left > 0; lot = min(2*lot, left) {
			bought := b.sink.NewLit(lcg.Decision)
			cost.add(multiple(lot*piece.Rate, []lcg.Lit{bought}))
			s.add(multiple(lot, []lcg.Lit{bought.Not()}))
			left -= lot
		}
	}
}
