package clauses

import (
	"math/bits"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A sum with many distinct values is added in binary. Each term puts its literal into the column of every
// 1 in its weight, and full adders reduce each column to one digit, with their carries in the next.

// adders sums in binary, in clauses that grow only with the number of bits.
func (b *builder) adders(s sum) bounder {
	columns := make([][]lcg.Lit, 64)
	for _, term := range s.terms(b.one) {
		// Adders work out their outputs only from settled inputs, so search settles a copy.
		input := b.sink.NewLit(lcg.Decision)
		b.clause(term.Lit.Not(), input)
		for rest := uint64(term.Weight); rest != 0; rest &= rest - 1 {
			place := bits.TrailingZeros64(rest)
			columns[place] = append(columns[place], input)
		}
	}
	digits := make([]lcg.Lit, len(columns)-1)
	for place := range digits {
		column := columns[place]
		for len(column) > 1 && b.err == nil {
			inputs := [3]lcg.Lit{2: lcg.False}
			taken := copy(inputs[:], column)
			digit, carry := b.fullAdder(inputs)
			column = append(column[taken:], digit)
			columns[place+1] = append(columns[place+1], carry)
		}
		digits[place] = lcg.False
		if len(column) > 0 {
			digits[place] = column[0]
		}
	}
	return func(limit int64) { b.atMost(digits, limit) }
}

func (b *builder) fullAdder(in [3]lcg.Lit) (digit, carry lcg.Lit) {
	digit, carry = b.fresh(), b.fresh()
	for holding := range 1 << len(in) { // each bit says that an input holds
		clause := []lcg.Lit{in[0], in[1], in[2], digit.Not()}
		for i := range in {
			if holding>>i&1 == 1 {
				clause[i] = clause[i].Not()
				clause[len(in)] = clause[len(in)].Not()
			}
		}
		b.clause(clause...)
	}
	for i, lit := range in {
		b.clause(lit.Not(), in[(i+1)%3].Not(), carry)
		b.clause(lit, in[(i+1)%3], carry.Not())
	}
	return digit, carry
}

// atMost forbids a 1 where the limit has a 0 and all its higher ones are matched.
func (b *builder) atMost(digits []lcg.Lit, limit int64) {
	if limit < 0 {
		b.clause()
		return
	}
	var matched []lcg.Lit
	for place, digit := range slices.Backward(digits) {
		if limit>>place&1 == 1 {
			matched = append(matched, digit.Not())
		} else {
			b.clause(append(matched, digit.Not())...)
		}
	}
}
