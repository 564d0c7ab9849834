package grammar

import "github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"

// recursion says how the variables of a normal form call each other.
type recursion struct {
	component []int32   // is the same for those that call each other
	corners   []*corner // of each variable; nil unless it is left-recursive
	rises     [][]use   // of each variable: the productions of its corner that begin with it
}

// A corner is variables that can each begin with the others.
type corner struct {
	bases  []use // the productions that begin with none of them
	placed bool  // whether any other has a restriction that depends on where it begins
}

func (f *normalForm) recursion() *recursion {
	calls := make([][]int32, len(f.productions))
	firsts := make([][]int32, len(f.productions))
	for u := range f.all {
		calls[u.head] = append(calls[u.head], int32(u.left), int32(u.right))
		firsts[u.head] = append(firsts[u.head], int32(u.left))
	}
	labels := graph.Components(firsts)
	corners := make([]*corner, len(labels))
	for u := range f.all {
		if labels[u.head] == labels[u.left] && u.right != f.empty { // a cycle of units leaves nothing on a stack
			corners[labels[u.head]] = &corner{}
		}
	}
	r := &recursion{graph.Components(calls), make([]*corner, len(labels)), make([][]use, len(labels))}
	for u := range f.all {
		c := corners[labels[u.head]]
		r.corners[u.head] = c
		switch {
		case c == nil:
		case labels[u.head] == labels[u.left]:
			r.rises[u.left] = append(r.rises[u.left], u)
			c.placed = c.placed || u.guard != nil && (u.guard.Len != nil || u.guard.Start != nil)
		default:
			c.bases = append(c.bases, u)
		}
	}
	return r
}

// longestPiece returns the most slots that a node may cover without reaching the end of the row.
func (f *normalForm) longestPiece(lengths []Range) (longest int) {
	inTail := make([]bool, len(f.productions))
	for open := []variable{f.start}; len(open) > 0; {
		v := open[len(open)-1]
		open = open[:len(open)-1]
		if inTail[v] {
			continue
		}
		inTail[v] = true
		for _, p := range f.productions[v] {
			if p.right == f.empty {
				open = append(open, p.left)
				continue
			}
			open = append(open, p.right)
			longest = max(longest, lengths[p.left].Max)
		}
	}
	return longest
}
