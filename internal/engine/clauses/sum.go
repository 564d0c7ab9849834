package clauses

import (
	"errors"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A number takes one of some rising values. Each literal is forced when the number is at least its value;
// the first is lcg.True.
type number struct {
	values []int64
	lits   []lcg.Lit
}

// multiple returns a rate times a count, which is given as by builder.count.
func multiple(rate int64, count []lcg.Lit) number {
	n := number{make([]int64, 1, len(count)+1), make([]lcg.Lit, 1, len(count)+1)}
	n.lits[0] = lcg.True
	for i := 0; i < len(count) && rate > 0; i++ {
		n.values = append(n.values, rate*int64(i+1))
		n.lits = append(n.lits, count[i])
	}
	return n
}

// stepped returns the cost of a count along one side of a convex cost, with an extra for each step.
func stepped(side convex.Side, extra int64, count []lcg.Lit) number {
	n := number{[]int64{0}, []lcg.Lit{lcg.True}}
	for i, lit := range count[:min(int64(len(count)), side.Reach())] {
		last := len(n.values) - 1
		value := n.values[last] + side.Rate(int64(i)) + extra
		switch {
		case lit == lcg.True:
			n.values[last] = value
		case value > n.values[last]:
			n.values = append(n.values, value)
			n.lits = append(n.lits, lit)
		}
	}
	return n
}

// A Term adds its weight if its literal is true.
type Term struct {
	Lit    lcg.Lit
	Weight int64
}

// A sum is a constant plus some numbers that begin at 0.
type sum struct {
	constant int64
	numbers  []number
}

func (s *sum) add(n number) {
	if len(n.values) == 0 {
		return // of a row that nothing fits, where the formula is false anyway
	}
	s.constant += n.values[0]
	if len(n.values) == 1 {
		return
	}
	if least := n.values[0]; least != 0 {
		n.values = slices.Clone(n.values)
		for i := range n.values {
			n.values[i] -= least
		}
	}
	s.numbers = append(s.numbers, n)
}

// terms returns the sum as weighted variables, each once and in order of first use.
func (s *sum) terms(one lcg.Lit) []Term {
	var terms []Term
	places := map[lcg.Lit]int{}
	add := func(lit lcg.Lit, weight int64) {
		if lit == lcg.True {
			lit = one
		}
		if at, known := places[lit]; known {
			terms[at].Weight += weight
		} else if lit != lcg.False && weight > 0 {
			places[lit] = len(terms)
			terms = append(terms, Term{lit, weight})
		}
	}
	add(lcg.True, s.constant)
	for _, n := range s.numbers {
		for i := 1; i < len(n.values); i++ {
			add(n.lits[i], n.values[i]-n.values[i-1])
		}
	}
	return terms
}

// A bounder adds the clauses that keep a sum at most a limit.
type bounder func(limit int64)

// maxTotalizerClauses is when a sum changes from a totalizer, which propagates well, to adders, which are small.
const maxTotalizerClauses = 1_000_000

// fits reports whether something can be built within a number of clauses.
func (b *builder) fits(clauses int, build func(trial *builder)) bool {
	trial := newBuilder(b.ctx, &Numberer{}, clauses)
	build(trial)
	return !errors.Is(trial.err, ErrTooLarge)
}

// totalize returns a bounder for limits up to the given one, or nil if a totalizer would be too large.
func (b *builder) totalize(s sum, limit int64) bounder {
	if !b.fits(maxTotalizerClauses, func(trial *builder) { trial.total(s.numbers, limit-s.constant) }) {
		return nil
	}
	total := b.total(s.numbers, limit-s.constant)
	return func(limit int64) {
		if at, _ := slices.BinarySearch(total.values, limit-s.constant+1); at < len(total.lits) {
			b.clause(total.lits[at].Not())
		}
	}
}

// largeSum returns a bounder for limits up to the given one. Adders refute badly, so they are the last resort.
func (b *builder) largeSum(s sum, limit int64) bounder {
	summer, ok := b.sink.(Summer)
	if !ok {
		return b.adders(s)
	}
	ladders := make([]compile.Ladder, len(s.numbers))
	for i, n := range s.numbers {
		for k := 1; k < len(n.values); k++ {
			ladders[i] = append(ladders[i], compile.Rung{Lit: n.lits[k], Amount: n.values[k]})
		}
	}
	lower := summer.AtMost(ladders, limit-s.constant)
	return func(limit int64) { lower(limit - s.constant) }
}

// total is the generalised totalizer. All values above the limit count as one.
func (b *builder) total(numbers []number, limit int64) number {
	if len(numbers) == 0 || b.err != nil {
		return multiple(0, nil)
	}
	if len(numbers) == 1 {
		return numbers[0]
	}
	p, q := b.total(numbers[:len(numbers)/2], limit), b.total(numbers[len(numbers)/2:], limit)
	if len(p.values)*len(q.values) > b.limit {
		b.err = ErrTooLarge
		return p
	}
	var sums []int64
	var rules []rule
	for i, first := range p.values {
		for j, second := range q.values {
			sums = append(sums, min(first+second, max(limit, 0)+1))
			rules = append(rules, rule{0, p.lits[i], q.lits[j]})
			if first+second > limit {
				break
			}
		}
	}
	total := number{values: slices.Compact(slices.Sorted(slices.Values(sums)))}
	for i := range rules {
		rules[i].rung, _ = slices.BinarySearch(total.values, sums[i])
	}
	total.lits = make([]lcg.Lit, len(total.values))
	b.ladder(total.lits, rules)
	return total
}
