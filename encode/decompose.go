package encode

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A decomposer writes the paper's constraints (1)-(8) for one row at a time.
//
// For a node with the values v₀ < … < vₖ₋₁, and vₖ beyond its window, lower[n][i] is l ≥ vᵢ and
// upper[n][i] is u < vᵢ. So lower[n][0] and upper[n][k] are true.
type decomposer struct {
	*builder
	*plan
	muter        Muter // or nil
	lower, upper [][]lcg.Lit
	spans        [][2]variableSpan // into recent: those made for each node's l, and for its u

	rules          []rule
	rungs, through []lcg.Lit
}

type variableSpan struct{ first, end int }

func newDecomposer(b *builder, p *plan, muter Muter) *decomposer {
	nodes := p.DAG.Nodes()
	x := &decomposer{builder: b, plan: p, muter: muter, lower: make([][]lcg.Lit, nodes), upper: make([][]lcg.Lit, nodes), spans: make([][2]variableSpan, nodes)}
	for n, values := range p.values {
		x.lower[n], x.upper[n] = make([]lcg.Lit, len(values)+1), make([]lcg.Lit, len(values)+1)
	}
	return x
}

// row constrains the literals of a row's leaves, and returns its weight z.
func (x *decomposer) row(lits []lcg.Lit) number {
	d, root := x.DAG, x.DAG.Root()
	x.recent = x.recent[:0]
	for n := grammar.Node(0); n <= root && x.err == nil; n++ {
		x.spans[n][0].first = len(x.recent)
		x.boundBelow(n, lits)
		x.spans[n][0].end = len(x.recent)
	}
	// (8) u(root) ≤ z, where z's literals are the root's own.
	z := slices.Clone(x.lower[root])
	x.clause(z[len(z)-1].Not())
	for i, lit := range z {
		x.upper[root][i] = lit.Not()
		x.clause(lit.Not(), z[max(i-1, 0)])
	}
	x.upper[root][len(z)-1] = lcg.True
	for n := root - 1; n >= 0 && x.err == nil; n-- {
		x.spans[n][1].first = len(x.recent)
		x.boundAbove(n)
		x.spans[n][1].end = len(x.recent)
		if n < d.Empty() {
			x.clause(x.upper[n][0].Not(), lits[n].Not()) // (7) l > u removes the value
		}
	}
	for n := grammar.Node(0); n < root && x.muter != nil && x.err == nil; n++ {
		x.muteWhenEntailed(n)
	}
	return number{x.values[root], z[:len(z)-1]}
}

func (x *decomposer) boundBelow(n grammar.Node, lits []lcg.Lit) {
	d, lower := x.DAG, x.lower[n]
	switch lower[0] = lcg.True; {
	case len(lower) == 1:
	case n == d.Empty():
		lower[1] = lcg.False
	case n < d.Empty():
		// (5) and (6): a leaf has its own weight until its value goes.
		if lower[1] = lits[n].Not(); x.muter != nil && lits[n] != lcg.True {
			lower[1] = x.fresh() // the value's own literal cannot be muted
			x.clause(lits[n], lower[1])
		}
	default:
		x.rungs = x.rungs[:0]
		for _, and := range d.Ands(n) {
			x.add(n, and)
		}
		x.meet(lower) // (2) l(OR) = min l(AND)
	}
}

// add appends the ladder of (1) l(AND) = W + l(left) + l(right), over the values of its OR node.
func (x *decomposer) add(n grammar.Node, and grammar.And) {
	left, right, beyond := x.lower[and.Left], x.lower[and.Right], len(x.values[n])
	x.rules = append(x.rules[:0], rule{beyond, left[len(left)-1], lcg.True}, rule{beyond, right[len(right)-1], lcg.True})
	for i, leftValue := range x.values[and.Left] {
		for j, rightValue := range x.values[and.Right] {
			rank := x.rank(n, and.Weight+leftValue+rightValue)
			if x.rules = append(x.rules, rule{rank, left[i], right[j]}); rank == beyond {
				break
			}
		}
	}
	x.pushLadder(beyond + 1)
}

// boundAbove is (4) u(OR) = max of u(AND) - l(sibling) - W over its parents, with (3) u(AND) = u(its OR).
// Its ladders count down from the heaviest value.
func (x *decomposer) boundAbove(n grammar.Node) {
	beyond := len(x.values[n])
	x.rungs = x.rungs[:0]
	for _, edge := range x.DAG.Parents().Of(n) {
		sibling, parent := x.lower[edge.Sibling], x.upper[edge.Parent]
		x.rules = append(x.rules[:0], rule{0, lcg.True, lcg.True}, rule{beyond, sibling[len(sibling)-1], lcg.True})
		for i, own := range x.values[n] {
			for j, siblingValue := range x.values[edge.Sibling] {
				tooHeavy := parent[x.rank(edge.Parent, edge.Weight+own+siblingValue)]
				if x.rules = append(x.rules, rule{beyond - i, sibling[j], tooHeavy}); tooHeavy == lcg.True {
					break
				}
			}
		}
		x.pushLadder(beyond + 1)
	}
	x.meet(x.upper[n])
	slices.Reverse(x.upper[n])
}

func (x *decomposer) pushLadder(size int) {
	first := len(x.rungs)
	x.rungs = slices.Grow(x.rungs, size)[:first+size]
	x.ladder(x.rungs[first:], x.rules)
}

// meet fills in a ladder whose rungs are forced when those of all pushed ladders are.
func (x *decomposer) meet(ladder []lcg.Lit) {
	for rung := range ladder {
		x.through = x.through[:0]
		for at := rung; at < len(x.rungs); at += len(ladder) {
			x.through = append(x.through, x.rungs[at])
		}
		ladder[rung] = x.conjunction(x.through)
	}
}

// muteWhenEntailed stops a node's variables from waking clauses once its l is above its u.
func (x *decomposer) muteWhenEntailed(n grammar.Node) {
	lower, upper := x.lower[n], x.upper[n]
	guards := [2]lcg.Lit{upper[0], lower[len(lower)-1]}
	if len(lower) > 2 {
		entailed := x.fresh()
		for i := range lower {
			// The weaker bounds must come first, or they would be muted before the neighbours hear them.
			x.clause(append(negated(slices.Concat(lower[:i+1], upper[i:])), entailed)...)
		}
		guards = [2]lcg.Lit{entailed, entailed}
	}
	for side, span := range x.spans[n] {
		for _, lit := range x.recent[span.first:span.end] {
			x.muter.Mute(lit, guards[side])
		}
	}
}
