package clauses

// A count is unary: its k-th literal is forced when more than k inputs hold. Inputs are halved,
// counted and merged again. Clauses force only upwards, so a lower limit counts the negations.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// count returns literals of which the k-th, from 0, is forced when more than k of the inputs hold.
func (b *builder) count(inputs []lcg.Lit) []lcg.Lit {
	if len(inputs) <= 1 || b.err != nil {
		return inputs
	}
	return b.merge(b.count(inputs[:len(inputs)/2]), b.count(inputs[len(inputs)/2:]))
}

// merge adds two counts: small ones as a totalizer does, large ones by Batcher's odd-even merge.
func (b *builder) merge(p, q []lcg.Lit) []lcg.Lit {
	const maxDirect = 64
	if len(p) == 0 || len(q) == 0 || b.err != nil {
		return slices.Concat(p, q)
	}
	if len(p)*len(q) <= maxDirect {
		var rules []rule
		for i, first := range slices.Concat([]lcg.Lit{lcg.True}, p) {
			for j, second := range slices.Concat([]lcg.Lit{lcg.True}, q) {
				rules = append(rules, rule{i + j, first, second})
			}
		}
		sum := make([]lcg.Lit, len(p)+len(q)+1)
		b.ladder(sum, rules)
		return sum[1:]
	}
	odd := b.merge(everyOther(p), everyOther(q))
	even := b.merge(everyOther(p[1:]), everyOther(q[1:]))
	sum := odd[:1:1]
	for i := range max(len(even), len(odd)-1) {
		sum = append(sum, b.merge(oneAt(odd, i+1), oneAt(even, i))...)
	}
	return sum
}

// oneAt returns the literal at an index as a count, which is empty past the end.
func oneAt(lits []lcg.Lit, i int) []lcg.Lit {
	if i >= len(lits) {
		return nil
	}
	return lits[i : i+1]
}

func everyOther(lits []lcg.Lit) (picked []lcg.Lit) {
	for i := 0; i < len(lits); i += 2 {
		picked = append(picked, lits[i])
	}
	return picked
}

func negated(lits []lcg.Lit) []lcg.Lit {
	negations := make([]lcg.Lit, len(lits))
	for i, lit := range lits {
		negations[i] = lit.Not()
	}
	return negations
}

// exactlyOne excludes pairs, or for many values uses a chain of "one of those so far".
func (b *builder) exactlyOne(lits []lcg.Lit) {
	const maxPairwise = 6
	if len(lits) <= 2 {
		return // they are a variable and its negation
	}
	b.clause(lits...)
	for len(lits) > maxPairwise {
		taken := b.disjunction(lits[0], []rule{{first: lits[1], second: lcg.True}})
		b.clause(lits[0].Not(), lits[1].Not())
		lits = slices.Concat([]lcg.Lit{taken}, lits[2:])
	}
	for i, lit := range lits {
		for _, other := range lits[:i] {
			b.clause(lit.Not(), other.Not())
		}
	}
}

// lex orders two rows that give, for each position, the literals of its values from the least.
func (b *builder) lex(lesser, greater [][]lcg.Lit) {
	tied := lcg.True
	for at := range lesser {
		next := b.fresh()
		for value, lit := range lesser[at] {
			if value > 0 {
				b.clause(append([]lcg.Lit{tied.Not(), lit.Not()}, greater[at][value:]...)...)
			}
			b.clause(tied.Not(), lit.Not(), greater[at][value].Not(), next)
		}
		tied = next
	}
}
