package product

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

var PlainProduct, CountPlain, BuildPlain = plainProduct, countPlain, buildPlain

// Pieces returns what splitting the pieces spends, and the answer of a look ahead under some budget.
func Pieces(ctx context.Context, d *grammar.DAG, a *Amounts) (spent int, foresee func(budget int) error) {
	const plenty = 1 << 30
	m := &multiplier{dag: d, rule: &adder{d, a, 9}, budget: allowance{ctx, plenty}}
	m.out = grammar.NewBuilder(d.Slots, d.Symbols)
	if err := m.splitPieces(); err != nil {
		panic(err)
	}
	return plenty - m.budget.left, func(budget int) error { return m.foreseePieces(allowance{ctx, budget}) }
}
