package pricing

import (
	"math"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/testkit"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

func always(int) bool { return true }

// eachRow yields all rows of a problem, legal or not, with their leaves.
func eachRow(p *compile.Problem, visit func(roster.Row, []grammar.Node)) {
	row, leaves := make(roster.Row, p.Slots), make([]grammar.Node, p.Slots)
	var fill func(slot int)
	fill = func(slot int) {
		if slot == p.Slots {
			visit(row, leaves)
			return
		}
		for symbol := range grammar.Symbol(p.Symbols) {
			row[slot], leaves[slot] = symbol, p.Leaf(slot, symbol)
			fill(slot + 1)
		}
	}
	fill(0)
}

func randomPrices(c testkit.Case, r *Relaxation) []float64 {
	prices := r.FirstPrices()
	for i := range prices {
		prices[i] += float64(c.Random.IntN(3)) * r.Scale * c.Random.NormFloat64()
	}
	return prices
}

// A row within the margin must be in the core at its own cost, and no other row may be there for less.
func TestACoreHasEachRowWithinItsMarginAtItsCost(t *testing.T) {
	folded := 0
	size := testkit.Size{Slots: 5, Staff: 2, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(200, 5000), size, func(c testkit.Case, p *compile.Problem) {
		r := relax(t, p)
		margin := r.Scale * float64(c.Random.IntN(4)*c.Random.IntN(4))
		core, prices := r.NewFolder(randomPrices(c, r), always, board.InTurn).Core(margin, math.MaxInt)
		if core == nil || !r.HasCounters() || core.HasCounters() || testkit.Optimum(c.Model) == testkit.None {
			return
		}
		folded++
		pricer := core.NewPricer()
		pricer.Price(prices, nil, func(team int, best float64) {
			var d Derivation
			eachRow(p, func(row roster.Row, leaves []grammar.Node) {
				want, got := p.Teams[team].Weigh(row, nil), int64(grammar.Infinite)
				if core.Graphs[team].Spell(leaves, p.Symbols, &d) {
					got = core.Graphs[team].Weight(d.Terminals)
				}
				worth := float64(want)
				for _, share := range p.SharesOfRow(team, row) {
					worth -= prices[share.Cell] * float64(share.Amount)
				}
				if got < want || got > want && worth < best+margin-1e-6*r.Scale {
					t.Fatalf("row %v of team %d costs %d in the core, want %d", row, team, got, want)
				}
			})
		})
	})
	if folded < 25 {
		t.Errorf("only %d problems had counters to fold", folded)
	}
}

func TestAFolderBoundsAtLeastAsWellAsPricedCounters(t *testing.T) {
	gains := 0
	size := testkit.Size{Slots: 5, Staff: 3, Weeks: true}
	testkit.EachProblem(t, testkit.Sized(200, 5000), size, func(c testkit.Case, p *compile.Problem) {
		optimum := testkit.Optimum(c.Model)
		if optimum == testkit.None {
			return
		}
		r := relax(t, p)
		r.Tuning.Fold.Size = []int{0, 30, 100, 1e6}[c.Random.IntN(4)]
		prices, pricer := randomPrices(c, r), r.NewPricer()
		pricer.Price(prices, nil, nil)
		f := r.NewFolder(prices, always, board.InTurn)
		if f.Bound() < pricer.Bound() || f.Bound() > p.Units(optimum) {
			t.Fatalf("the bound is %d, want %d to %d", f.Bound(), pricer.Bound(), p.Units(optimum))
		}
		if f.Bound() > pricer.Bound() {
			gains++
		}
		if within, _ := f.Within(p.Units(optimum)); within == nil {
			t.Fatalf("prices %v rule out the optimum", prices)
		}
	})
	if gains < 10 {
		t.Errorf("folding raised only %d bounds", gains)
	}
}
