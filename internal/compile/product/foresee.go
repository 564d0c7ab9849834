package product

// An And of a piece costs the variants of one child times those of the other. A few of each node's variants are soon
// found, and with just those the cost of all pieces is often seen to pass the budget, long before they would be split.

import (
	"math"
	"slices"
)

// worthForeseeing is how much the splitting spends before it looks ahead, and how many joins that look may take.
const worthForeseeing = 500_000

// foreseePieces returns ErrTooLarge only if splitPieces would, given that budget.
func (m *multiplier) foreseePieces(budget allowance) error {
	d := m.dag
	// With so many variants in each node, the Ands would cost the budget four times.
	enough := 1 + int(2*math.Sqrt(float64(budget.left)/float64(d.Size())))
	found := make([][]effect, d.Nodes())
	found[d.Empty()] = []effect{0}
	for leaf := range d.Empty() {
		for _, v := range m.variantsOf(leaf) {
			found[leaf] = []effect{v.effect}
		}
	}
	joins := 0
	for n := d.Empty() + 1; n <= d.Root() && joins < worthForeseeing; n++ {
		if OnSpine(d, n) {
			continue
		}
		for _, and := range d.Ands(n) {
			lefts, rights := found[and.Left], found[and.Right]
			if err := budget.spend(len(lefts) * len(rights)); err != nil {
				return err
			}
			for i := 0; i < len(lefts)*len(rights) && len(found[n]) < enough; i++ {
				joins++
				e := m.rule.join(n, and, lefts[i/len(rights)], rights[i%len(rights)])
				if e != dead && !slices.Contains(found[n], e) {
					found[n] = append(found[n], e)
				}
			}
		}
	}
	return nil
}
