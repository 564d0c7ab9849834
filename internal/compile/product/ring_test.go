package product_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// echo asks slot 1 to repeat slot 0.
type echo struct{}

func (echo) Kind(symbol grammar.Symbol) string { return strconv.Itoa(int(symbol)) }

func (e echo) Step(slot int, from string, symbol grammar.Symbol) (step product.Outcome, legal bool) {
	if slot == 0 {
		return product.Outcome{To: e.Kind(symbol)}, true
	}
	return step, from == e.Kind(symbol)
}

func TestALineMayEndInMoreStatesThanAnyOfItsSlotsHas(t *testing.T) {
	const symbols = 4
	ring, err := product.NewRing(2, slices.Repeat([]bool{true}, 2*symbols)).With(t.Context(), echo{}, symbols)
	if err != nil {
		t.Fatal(err)
	}
	line := ring.Line(0, 1)
	var anySymbol []grammar.And
	for leaf := range grammar.Node(symbols) {
		anySymbol = append(anySymbol, grammar.And{Left: leaf, Right: symbols})
	}
	row := grammar.NewBuilder(1, symbols)
	row.Add(grammar.Span{End: 1, Rule: -1}, anySymbol...)
	frame := product.Frame{Slots: 1, Symbols: symbols, Lead: 1, Trail: 1, Width: symbols}
	framed := frame.Around(row.DAG(), []int{symbols})
	d, err := product.PlainProduct(t.Context(), framed, line.In(frame, 0, line.Border()), 100)
	if err != nil {
		t.Fatal(err)
	}
	for symbol := range grammar.Symbol(symbols) {
		for end := range grammar.Symbol(symbols) {
			lower := slices.Repeat([]int64{grammar.Infinite}, d.Nodes())
			for _, n := range []grammar.Node{d.Leaf(0, 0), d.Leaf(1, symbol), d.Leaf(2, end), d.Empty()} {
				lower[n] = 0
			}
			d.Lower(lower)
			if derives := lower[d.Root()] == 0; derives != (end == symbol) {
				t.Errorf("symbol %d ends in state %d: %v", symbol, end, derives)
			}
		}
	}
}
