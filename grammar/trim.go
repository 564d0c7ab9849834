package grammar

import "slices"

// Restrict returns the DAG of the derivations whose leaves are all allowed, or nil if there is none.
// Leaves keep their numbers.
func (d *DAG) Restrict(allowed []bool) *DAG {
	derivable := make([]bool, d.Nodes())
	copy(derivable, allowed[:d.Leaves()])
	derivable[d.Empty()] = true
	usable := func(and And) bool { return derivable[and.Left] && derivable[and.Right] }
	for n := d.Empty() + 1; n <= d.Root(); n++ {
		derivable[n] = slices.ContainsFunc(d.Ands(n), usable)
	}
	if !derivable[d.Root()] {
		return nil
	}
	return d.trim(usable)
}

// trim returns what the root reaches by usable Ands, in the order that a DAG promises.
// It needs only that children come before their parents.
func (d *DAG) trim(usable func(And) bool) *DAG {
	empty := d.Empty()
	reached := make([]bool, d.Nodes())
	reached[d.Root()] = true
	// nextAt[e] counts the nodes that end at e-1, then becomes the next number for one that ends at e.
	nextAt := make([]Node, d.Slots+2)
	size := 0
	for n := d.Root(); n > empty; n-- {
		if !reached[n] {
			continue
		}
		nextAt[d.spans[n].End+1]++
		for _, and := range d.Ands(n) {
			if usable(and) {
				reached[and.Left], reached[and.Right] = true, true
				size++
			}
		}
	}
	nextAt[0] = empty + 1
	for end := 1; end < len(nextAt); end++ {
		nextAt[end] += nextAt[end-1]
	}
	original := make([]Node, nextAt[d.Slots+1])
	renamed := make([]Node, d.Nodes())
	for n := range d.Root() + 1 {
		if n <= empty {
			original[n], renamed[n] = n, n
		} else if next := &nextAt[d.spans[n].End]; reached[n] {
			original[*next], renamed[n] = n, *next
			*next++
		}
	}

	trimmed := &DAG{
		Slots: d.Slots, Symbols: d.Symbols,
		spans:    make([]Span, len(original)),
		firstAnd: make([]int32, len(original)+1),
		ands:     make([]And, 0, size),
	}
	for n, old := range original {
		trimmed.spans[n] = d.spans[old]
		for _, and := range d.Ands(old) {
			if usable(and) {
				trimmed.ands = append(trimmed.ands, And{renamed[and.Left], renamed[and.Right], and.Weight})
			}
		}
		trimmed.firstAnd[n+1] = int32(len(trimmed.ands))
	}
	return trimmed
}
