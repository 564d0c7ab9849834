package product_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A scrambled machine has random steps, which differ from slot to slot.
type scrambled uint64

func (scrambled) Kind(symbol grammar.Symbol) string { return strconv.Itoa(int(symbol)) }

func (m scrambled) Step(slot int, from string, symbol grammar.Symbol) (product.Outcome, bool) {
	random := rand.New(rand.NewPCG(uint64(m), uint64(100*slot+10*len(from)+int(symbol))))
	step := product.Outcome{To: "..."[:random.IntN(3)], Weight: random.Int64N(3), Sums: make([]int32, random.IntN(2))}
	return step, random.IntN(8) > 0
}

// run returns what a machine charges a row, and how often it raises sum 0.
func run(m product.Machine, row roster.Row) (weight, sum int64) {
	state := ""
	for slot, symbol := range row {
		step, legal := m.Step(slot, state, symbol)
		if !legal {
			return grammar.Infinite, 0
		}
		state = step.To
		weight += step.Weight
		sum += int64(len(step.Sums))
	}
	return weight, sum
}

// only returns the weights of the leaves for just one row.
func only(d *grammar.DAG, row roster.Row) []int64 {
	leaves := slices.Repeat([]int64{grammar.Infinite}, d.Leaves())
	for slot, symbol := range row {
		leaves[d.Leaf(slot, symbol)] = 0
	}
	return leaves
}

func weigh(d *grammar.DAG, row roster.Row) int64 {
	if d == nil {
		return grammar.Infinite
	}
	return d.Lower(append(only(d, row), make([]int64, d.Nodes()-d.Leaves())...))
}

func TestBothProductsAgreeWithTheMachine(t *testing.T) {
	testkit.EachProblem(t, 400, testkit.Size{Slots: 5}, func(c testkit.Case, p *compile.Problem) {
		d, marks, m := p.Teams[0].DAG, product.NewMarks(), scrambled(c.Random.Uint64())
		allowed := slices.Repeat([]bool{true}, d.Leaves())
		a, err := product.NewAutomaton(d.Slots, allowed, marks, 1).With(t.Context(), m, 10)
		if err != nil {
			t.Fatal(err)
		}
		bySpine, spineErr := product.WithAutomaton(t.Context(), d, a, 1e6)
		plain, plainErr := product.PlainProduct(t.Context(), d, a, 1e6)
		if err := errors.Join(spineErr, plainErr); err != nil {
			t.Fatal(err)
		}
		for row := range testkit.AllRows(c.Model) {
			weight, sum := run(m, row)
			want := min(weight+weigh(d, row), grammar.Infinite)
			for _, got := range []*grammar.DAG{bySpine, plain} {
				if weigh(got, row) != want {
					t.Fatalf("%v weighs %d, not %d", row, weigh(got, row), want)
				}
				if want == grammar.Infinite {
					continue
				}
				amounts := product.Amounts{Leaves: only(d, row), Marks: marks.Amounts(0)}
				if r := amounts.Ranges(got)[got.Root()]; r != (product.Range{Least: sum, Most: sum}) {
					t.Fatalf("the marks of %v add %v, not %d", row, r, sum)
				}
			}
		}
	})
}

// Without a spine, a piece has an effect for nearly each of its words, but only so many pairs of states.
func TestThePlainProductServesWhereEffectsAreTooMany(t *testing.T) {
	m := testkit.Parse(t, "{slots: 9, symbols: [a, b], grammar: S -> S S | a | b}")
	d, machine := testkit.Compile(t, m).Teams[0].DAG, scrambled(1)
	empty := product.NewAutomaton(d.Slots, slices.Repeat([]bool{true}, d.Leaves()), product.NewMarks(), 1)
	a, err := empty.With(t.Context(), machine, 10)
	if err != nil {
		t.Fatal(err)
	}
	byEffects, err := product.WithAutomaton(t.Context(), d, a, 1e6)
	if err != nil {
		t.Fatal(err)
	}
	got, err := product.WithAutomaton(t.Context(), d, a, byEffects.Size()-1)
	if err != nil {
		t.Fatal(err)
	}
	for row := range testkit.AllRows(m) {
		if want, _ := run(machine, row); weigh(got, row) != want {
			t.Fatalf("%v weighs %d, not %d", row, weigh(got, row), want)
		}
	}
}

func TestACounterChargesEachRowItsCost(t *testing.T) {
	testkit.EachProblem(t, 400, testkit.Size{Slots: 5}, func(c testkit.Case, p *compile.Problem) {
		d := p.Teams[0].DAG
		amounts := product.Amounts{Leaves: make([]int64, d.Leaves())}
		for leaf := range amounts.Leaves {
			amounts.Leaves[leaf] = c.Random.Int64N(4)
		}
		cost := convex.Cost{Ideal: c.Random.Int64N(8), Below: convex.Side{{Length: 3, Rate: 2}}}
		cost.Above = convex.Side{{Length: 2}, {Length: 1 + c.Random.Int64N(4), Rate: 5}}
		got, err := product.WithCounter(t.Context(), d, &amounts, &cost, 1e6)
		if err != nil {
			t.Fatal(err)
		}
		for row := range testkit.AllRows(c.Model) {
			var sum int64
			for slot, symbol := range row {
				sum += amounts.Leaves[d.Leaf(slot, symbol)]
			}
			if want := min(weigh(d, row)+cost.At(sum), grammar.Infinite); weigh(got, row) != want {
				t.Fatalf("%v weighs %d, not %d", row, weigh(got, row), want)
			}
		}
	})
}
