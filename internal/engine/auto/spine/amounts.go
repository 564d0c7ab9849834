package spine

import (
	"context"
	"encoding/binary"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/compile/product"
)

const none = -1

// mixed returns the amounts of one sum that almost surely differs wherever one of the given ones does.
func mixed(t *compile.Terminals, sums []int32) *product.Amounts {
	const bits = 40 // leaves room for the longest row
	random := rand.NewPCG(1, 1)
	factors := make([]uint64, len(t.Sums))
	for _, sum := range sums {
		factors[sum] = random.Uint64()>>(64-bits/2) | 1
	}
	mix := func(lists [][]entry) []int64 {
		mixed := make([]int64, len(lists))
		for i, entries := range lists {
			var sum uint64
			for _, e := range entries {
				sum += factors[e.Sum] * uint64(e.Amount)
			}
			mixed[i] = int64(sum % (1 << bits))
		}
		return mixed
	}
	weights := slices.ContainsFunc(sums, func(sum int32) bool { return t.Sums[sum].Weight })
	return &product.Amounts{Leaves: mix(t.Leaves), Marks: mix(t.Marks), Weights: weights}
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
		key = binary.AppendVarint(binary.AppendVarint(key, int64(e.Sum)), e.Amount)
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
		total = t.number(compile.Plus(t.lists[a], t.lists[b]))
		t.added[[2]int32{a, b}] = total
	}
	return total
}

// looseSums lists the sums to which two derivations of one piece add different amounts.
func looseSums(ctx context.Context, d *grammar.DAG, terminals *compile.Terminals) ([]int32, error) {
	table := newAmountTable()
	amounts := make([]int32, d.Nodes()) // of each piece's first derivation
	for leaf, entries := range terminals.Leaves {
		amounts[leaf] = table.number(entries)
	}
	differ := map[[2]int32]bool{}
	for n := d.Empty() + 1; n <= d.Root() && !product.OnSpine(d, n); n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, and := range d.Ands(n) {
			own := table.number(terminals.Of(compile.ConstantOf(d, n, and)))
			total := table.add(own, table.add(amounts[and.Left], amounts[and.Right]))
			if i == 0 {
				amounts[n] = total
			} else if total != amounts[n] {
				differ[[2]int32{total, amounts[n]}] = true
			}
		}
	}
	isLoose := map[int32]bool{}
	for pair := range differ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a, b := table.lists[pair[0]], table.lists[pair[1]]
		for _, e := range slices.Concat(a, b) {
			if slices.Contains(a, e) != slices.Contains(b, e) {
				isLoose[e.Sum] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(isLoose)), nil
}
