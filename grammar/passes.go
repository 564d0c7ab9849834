package grammar

// The passes are dynamic programs over the DAG. Children come before their parents, so one sweep up the
// node numbers gives the least weight below each node, and one sweep down the least weight around it.

// Lower is the paper's upward pass. The slice has an entry for each node. Given the weights of
// the leaves, Infinite for one that is not to be used, it fills in the least weight of a
// derivation below every other node and returns the root's. No weight may be negative.
func (d *DAG) Lower(lower []int64) int64 {
	lower[d.Empty()] = 0
	d.LowerBetween(lower, d.Empty()+1, d.Root()+1)
	return lower[d.Root()]
}

// LowerBetween is the part of Lower for the OR nodes from first up to, not including, end.
func (d *DAG) LowerBetween(lower []int64, first, end Node) {
	ands := d.ands
	at := int(d.firstAnd[first])
	for i, stop := range d.firstAnd[first+1 : end+1] {
		least := int64(Infinite)
		for ; at < int(stop); at++ {
			and := &ands[at]
			least = min(least, and.Weight+lower[and.Left]+lower[and.Right])
		}
		lower[int(first)+i] = least
	}
}

// Outside is the paper's downward pass. Given the result of Lower, it fills in for each node the
// least weight of the rest of a derivation through it. The paper's u is z minus that.
func (d *DAG) Outside(lower, outside []int64) {
	for n := range outside[:d.Nodes()] {
		outside[n] = Infinite
	}
	outside[d.Root()] = 0
	for n := d.Root(); n > d.Empty(); n-- {
		around := outside[n]
		if around >= Infinite {
			continue
		}
		for _, and := range d.Ands(n) {
			outside[and.Left] = min(outside[and.Left], around+and.Weight+lower[and.Right])
			outside[and.Right] = min(outside[and.Right], around+and.Weight+lower[and.Left])
		}
	}
}

// Heaviest returns the greatest weight of a derivation, given the weight of each leaf as for Lower.
// It returns -1 if there is none, and Infinite for anything above MaxWeight.
func (d *DAG) Heaviest(leaves []int64) int64 {
	heaviest := make([]int64, d.Nodes())
	for leaf, weight := range leaves[:d.Leaves()] {
		if weight < Infinite {
			heaviest[leaf] = weight
		} else {
			heaviest[leaf] = -1
		}
	}
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		most := int64(-1)
		for _, and := range d.Ands(n) {
			if left, right := heaviest[and.Left], heaviest[and.Right]; left >= 0 && right >= 0 {
				most = max(most, and.Weight+left+right)
			}
		}
		if most > MaxWeight {
			most = Infinite
		}
		heaviest[n] = most
	}
	return heaviest[d.Root()]
}

// Cheapest returns a row whose derivation has the root's weight, given a finite result of Lower.
func (d *DAG) Cheapest(lower []int64) []Symbol {
	row := make([]Symbol, d.Slots)
	for open := []Node{d.Root()}; len(open) > 0; {
		n := open[len(open)-1]
		open = open[:len(open)-1]
		if n < d.Empty() {
			row[d.Slot(n)] = d.Symbol(n)
		}
		for _, and := range d.Ands(n) {
			if and.Weight+lower[and.Left]+lower[and.Right] == lower[n] {
				open = append(open, and.Left, and.Right)
				break
			}
		}
	}
	return row
}
