package spine

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

// terminalAmounts says what the leaves, marks and weights of a DAG add to some sums.
type terminalAmounts struct {
	sums   []*compile.Sum
	leaves [][]entry
	marks  [][]entry
	weight int32 // the sum that is the row's weight, or none
}

const none = -1

func newTerminalAmounts(team *compile.Team, sums []*compile.Sum) *terminalAmounts {
	t := &terminalAmounts{sums: sums, leaves: make([][]entry, len(team.Weights)), weight: none}
	for i, sum := range sums {
		first, amounts := int(sum.FirstLeaf), sum.Leaves
		if sum.Weight {
			t.weight = int32(i)
			amounts = team.Weights
		}
		for at, amount := range amounts {
			if 0 < amount && amount < grammar.Infinite {
				t.leaves[first+at] = append(t.leaves[first+at], entry{int32(i), amount})
			}
		}
		if len(sum.Events) == 0 {
			continue
		}
		for mark, amount := range team.MarkAmounts(sum) {
			if mark == len(t.marks) {
				t.marks = append(t.marks, nil)
			}
			if amount > 0 {
				t.marks[mark] = append(t.marks[mark], entry{int32(i), amount})
			}
		}
	}
	return t
}

// ofAnd returns what an And adds apart from its children.
func (t *terminalAmounts) ofAnd(mark product.Mark, weight int64) (entries []entry) {
	if int(mark) < len(t.marks) {
		entries = t.marks[mark]
	}
	if t.weight != none && weight > 0 {
		entries = plus(entries, []entry{{t.weight, weight}})
	}
	return entries
}

// mixed returns the amounts of one sum that almost surely differs wherever one of the given ones does.
func (t *terminalAmounts) mixed(sums []int32) *product.Amounts {
	const bits = 40 // leaves room for the longest row
	random := rand.NewPCG(1, 1)
	factors := make([]uint64, len(t.sums))
	for _, sum := range sums {
		factors[sum] = random.Uint64()>>(64-bits/2) | 1
	}
	mix := func(lists [][]entry) []int64 {
		mixed := make([]int64, len(lists))
		for i, entries := range lists {
			var sum uint64
			for _, e := range entries {
				sum += factors[e.sum] * uint64(e.amount)
			}
			mixed[i] = int64(sum % (1 << bits))
		}
		return mixed
	}
	return &product.Amounts{Leaves: mix(t.leaves), Marks: mix(t.marks), Weights: slices.Contains(sums, t.weight)}
}

// plus adds two lists that are sorted by sum.
func plus(a, b []entry) (total []entry) {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].sum < b[0].sum:
			total, a = append(total, a[0]), a[1:]
		case a[0].sum > b[0].sum:
			total, b = append(total, b[0]), b[1:]
		default:
			total = append(total, entry{a[0].sum, a[0].amount + b[0].amount})
			a, b = a[1:], b[1:]
		}
	}
	return append(append(total, a...), b...)
}

// An amountTable numbers lists of entries, so that equal ones are compared and added quickly. 0 is the empty list.
type amountTable struct {
	lists   [][]entry
	numbers map[string]int32
	added   map[[2]int32]int32
}

func newAmountTable() *amountTable {
	return &amountTable{lists: [][]entry{nil}, numbers: map[string]int32{"": 0}, added: map[[2]int32]int32{}}
}

func (t *amountTable) number(entries []entry) int32 {
	var key []byte
	for _, e := range entries {
		key = binary.AppendVarint(binary.AppendVarint(key, int64(e.sum)), e.amount)
	}
	number, known := t.numbers[string(key)]
	if !known {
		number = int32(len(t.lists))
		t.numbers[string(key)] = number
		t.lists = append(t.lists, entries)
	}
	return number
}

func (t *amountTable) add(a, b int32) int32 {
	if a == 0 || b == 0 {
		return a + b
	}
	total, known := t.added[[2]int32{a, b}]
	if !known {
		total = t.number(plus(t.lists[a], t.lists[b]))
		t.added[[2]int32{a, b}] = total
	}
	return total
}

// looseSums lists the sums to which two derivations of one piece add different amounts.
func looseSums(d *grammar.DAG, terminals *terminalAmounts) (loose []int32) {
	table := newAmountTable()
	amounts := make([]int32, d.Nodes()) // of each piece's first derivation
	for leaf, entries := range terminals.leaves {
		amounts[leaf] = table.number(entries)
	}
	differ := map[[2]int32]bool{}
	for n := d.Empty() + 1; n <= d.Root() && !product.OnSpine(d, n); n++ {
		for i, and := range d.Ands(n) {
			own := table.number(terminals.ofAnd(product.MarkOf(d.Span(n)), and.Weight))
			total := table.add(own, table.add(amounts[and.Left], amounts[and.Right]))
			if i == 0 {
				amounts[n] = total
			} else if total != amounts[n] {
				differ[[2]int32{total, amounts[n]}] = true
			}
		}
	}
	for pair := range differ {
		a, b := table.lists[pair[0]], table.lists[pair[1]]
		for _, e := range slices.Concat(a, b) {
			if slices.Contains(a, e) != slices.Contains(b, e) && !slices.Contains(loose, e.sum) {
				loose = append(loose, e.sum)
			}
		}
	}
	slices.Sort(loose)
	return loose
}
