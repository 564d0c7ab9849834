package compile_test

import (
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func TestTheCostsOfThePartsAddUp(t *testing.T) {
	split := 0
	size := testkit.Size{Slots: 3, Staff: 4, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(300, 5000), size, func(c testkit.Case, p *compile.Problem) {
		parts := p.Parts(2 + c.Random.IntN(3))
		if parts == nil {
			return
		}
		split++
		for range 30 {
			rows := make(roster.Roster, p.Staff)
			for _, team := range p.Teams {
				for _, row := range team.Rows {
					lower := make([]int64, team.DAG.Nodes())
					for leaf, weight := range team.Weights {
						lower[leaf] = min(weight+c.Random.Int64N(1<<40), grammar.Infinite)
					}
					team.DAG.Lower(lower)
					rows[row] = team.DAG.Cheapest(lower)
				}
			}
			var sum int64
			for _, part := range parts {
				cost := part.Cost(part.Of(rows))
				if cost > part.Ceiling && cost < grammar.Infinite {
					t.Fatalf("a part costs %d, above its ceiling of %d", cost, part.Ceiling)
				}
				sum = min(sum+cost, grammar.Infinite)
			}
			if want := p.Cost(rows); sum != want {
				t.Fatalf("the parts of %v cost %d, want %d", rows, sum, want)
			}
		}
	})
	if split < 15 {
		t.Errorf("only %d problems fell apart", split)
	}
}

func TestTradesThatShareNoDemandAreApart(t *testing.T) {
	const text = `{slots: 2, symbols: [till, bakery, off], demand: {till: 1, bakery: 1}, penalty: {under: 5},
  staff: [{never: [till], count: 2}, {never: [bakery]}`
	if parts := testkit.Compile(t, testkit.Parse(t, text+"]}")).Parts(8); len(parts) != 2 || parts[0].Staff != 2 {
		t.Errorf("two trades give %+v", parts)
	}
	if parts := testkit.Compile(t, testkit.Parse(t, text+", {}]}")).Parts(8); parts != nil {
		t.Errorf("with someone in both, they give %+v", parts)
	}
}
