package grammar

// Trimming takes two passes. Upwards, a node is derivable if one of its kept Ands has derivable children.
// Downwards, the root marks what it reaches. The marked nodes are then renumbered by a counting sort on
// where they end, which keeps children before their parents.

// Restrict returns the DAG of the derivations whose leaves are all allowed, or nil if there is none.
// Leaves keep their numbers.
func (d *DAG) Restrict(allowed []bool) *DAG {
	forbidden := func(n Node) bool { return n < d.Empty() && !allowed[n] }
	return d.Select(func(and int) bool { return !forbidden(d.ands[and].Left) && !forbidden(d.ands[and].Right) })
}

// Select is like Restrict, for the derivations whose Ands are all kept. Ands are numbered as by FirstAnd.
func (d *DAG) Select(keep func(and int) bool) *DAG {
	derivable := make([]bool, d.Nodes())
	usable := func(and int) bool { return derivable[d.ands[and].Left] && derivable[d.ands[and].Right] && keep(and) }
	for n := range d.Root() + 1 {
		derivable[n] = n <= d.Empty()
		for i := range d.Ands(n) {
			if usable(d.FirstAnd(n) + i) {
				derivable[n] = true
				break
			}
		}
	}
	if !derivable[d.Root()] {
		return nil
	}
	return d.trim(usable)
}

// trim returns what the root reaches by usable Ands, in the order that a DAG promises.
// It needs only that children come before their parents.
func (d *DAG) trim(usable func(and int) bool) *DAG {
	reached, size := d.reach(usable)
	original, renamed := d.renumber(reached)
	trimmed := &DAG{
		Slots: d.Slots, Symbols: d.Symbols,
		spans:    make([]Span, len(original)),
		firstAnd: make([]int32, len(original)+1),
		ands:     make([]And, 0, size),
	}
	for n, old := range original {
		trimmed.spans[n] = d.spans[old]
		for i, and := range d.Ands(old) {
			if usable(d.FirstAnd(old) + i) {
				trimmed.ands = append(trimmed.ands, And{renamed[and.Left], renamed[and.Right], and.Weight})
			}
		}
		trimmed.firstAnd[n+1] = int32(len(trimmed.ands))
	}
	return trimmed
}

// reach marks the nodes that the root reaches by usable Ands, and counts those Ands.
func (d *DAG) reach(usable func(and int) bool) (reached []bool, size int) {
	reached = make([]bool, d.Nodes())
	reached[d.Root()] = true
	for n := d.Root(); n > d.Empty(); n-- {
		if !reached[n] {
			continue
		}
		for i, and := range d.Ands(n) {
			if usable(d.FirstAnd(n) + i) {
				reached[and.Left], reached[and.Right] = true, true
				size++
			}
		}
	}
	return reached, size
}

// renumber orders the reached OR nodes by where they end. It returns the old number of each new node,
// and the new number of each old one. The leaves and Empty keep theirs.
func (d *DAG) renumber(reached []bool) (original, renamed []Node) {
	empty := d.Empty()
	// nextAt[e] counts the nodes that end at e-1, then becomes the next number for one that ends at e.
	nextAt := make([]Node, d.Slots+2)
	for n := empty + 1; n <= d.Root(); n++ {
		if reached[n] {
			nextAt[d.spans[n].End+1]++
		}
	}
	nextAt[0] = empty + 1
	for end := 1; end < len(nextAt); end++ {
		nextAt[end] += nextAt[end-1]
	}
	original = make([]Node, nextAt[d.Slots+1])
	renamed = make([]Node, d.Nodes())
	for n := range d.Root() + 1 {
		switch {
		case n <= empty:
			original[n] = n
			renamed[n] = n
		case reached[n]:
			end := d.spans[n].End
			original[nextAt[end]] = n
			renamed[n] = nextAt[end]
			nextAt[end]++
		}
	}
	return original, renamed
}
