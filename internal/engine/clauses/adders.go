package clauses

import (
	"math/bits"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A sum with many distinct values is added in binary. Each number puts its digits into columns, and full adders
// reduce each column to one digit, with their carries in the next.

const places = 64

// leastAdderClauses is a low count for adding so many numbers. Each has a digit, each full adder of three leaves one
// fewer, and at most one stays in each place.
func leastAdderClauses(numbers int) int {
	const perFullAdder = 14
	return perFullAdder * (numbers - places)
}

// adders sums in binary, in clauses that grow only with the number of bits.
func (b *builder) adders(s sum) bounder {
	columns := make([][]lcg.Lit, places)
	for i := 0; i < len(s.numbers) && b.err == nil; i++ {
		n := s.numbers[i]
		for place, digit := range b.binary(n) {
			if digit != lcg.False {
				columns[place] = append(columns[place], digit)
			}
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
	return func(limit int64) { b.atMost(digits, limit-s.constant) }
}

// binary returns the digits of one of a number's values that is no less than the number, which begins at 0.
// Adders work out their outputs only from settled inputs, so search settles a copy of the ladder.
// A refutation must try each setting of that copy, so it is kept in order.
func (b *builder) binary(n number) []lcg.Lit {
	rungs := []lcg.Lit{lcg.True}
	var used int64
	for i := 1; i < len(n.values); i++ {
		rungs = append(rungs, b.sink.NewLit(lcg.Decision))
		b.clause(n.lits[i].Not(), rungs[i])
		b.clause(rungs[i].Not(), rungs[i-1])
		used |= n.values[i]
	}
	rungs = append(rungs, lcg.False)
	digits := make([]lcg.Lit, bits.Len64(uint64(used)))
	for place := range digits {
		switch {
		case used>>place&1 == 0:
			digits[place] = lcg.False
		case len(n.values) == 2:
			digits[place] = rungs[1]
		default:
			digits[place] = b.digit(n.values, rungs, place)
		}
	}
	return digits
}

// digit returns one place of the value at the highest true rung, with a clause for each stretch of values that agree.
func (b *builder) digit(values []int64, rungs []lcg.Lit, place int) lcg.Lit {
	digit := b.fresh()
	agrees := digit.Not()
	first := 0
	for i := 1; i <= len(values); i++ {
		if i == len(values) || values[i]>>place&1 != values[first]>>place&1 {
			b.clause(rungs[first].Not(), rungs[i], agrees)
			agrees = agrees.Not()
			first = i
		}
	}
	return digit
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
