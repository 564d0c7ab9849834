package clauses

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
	builder      *builder
	plan         *plan
	dag          *grammar.DAG
	muter        Muter // or nil
	lower, upper [][]lcg.Lit
	// lowerMade and upperMade are the variables made for each node's l and u, as spans of builder.recent.
	lowerMade, upperMade []variableSpan

	rules          []rule
	rungs, through []lcg.Lit
}

type variableSpan struct{ first, end int }

func newDecomposer(b *builder, p *plan, muter Muter) *decomposer {
	nodes := p.team.DAG.Nodes()
	x := &decomposer{
		builder: b, plan: p, dag: p.team.DAG, muter: muter,
		lower: make([][]lcg.Lit, nodes), upper: make([][]lcg.Lit, nodes),
		lowerMade: make([]variableSpan, nodes), upperMade: make([]variableSpan, nodes),
	}
	for n, values := range p.values {
		x.lower[n], x.upper[n] = make([]lcg.Lit, len(values)+1), make([]lcg.Lit, len(values)+1)
	}
	return x
}

// row constrains the literals of a row's leaves, and returns its weight z.
func (x *decomposer) row(lits []lcg.Lit) number {
	d, root := x.dag, x.dag.Root()
	x.builder.recent = x.builder.recent[:0]
	for n := grammar.Node(0); n <= root && x.builder.err == nil; n++ {
		x.lowerMade[n].first = len(x.builder.recent)
		x.boundBelow(n, lits)
		x.lowerMade[n].end = len(x.builder.recent)
	}
	// (8) u(root) ≤ z, where z's literals are the root's own.
	z := slices.Clone(x.lower[root])
	x.builder.clause(z[len(z)-1].Not())
	for i, lit := range z {
		x.upper[root][i] = lit.Not()
		x.builder.clause(lit.Not(), z[max(i-1, 0)])
	}
	x.upper[root][len(z)-1] = lcg.True
	for n := root - 1; n >= 0 && x.builder.err == nil; n-- {
		x.upperMade[n].first = len(x.builder.recent)
		x.boundAbove(n)
		x.upperMade[n].end = len(x.builder.recent)
		if n < d.Empty() {
			x.builder.clause(x.upper[n][0].Not(), lits[n].Not()) // (7) l > u removes the value
		}
	}
	for n := grammar.Node(0); n < root && x.muter != nil && x.builder.err == nil; n++ {
		x.muteWhenEntailed(n)
	}
	return number{x.plan.values[root], z[:len(z)-1]}
}

func (x *decomposer) boundBelow(n grammar.Node, lits []lcg.Lit) {
	d, lower := x.dag, x.lower[n]
	lower[0] = lcg.True
	switch {
	case len(lower) == 1:
	case n == d.Empty():
		lower[1] = lcg.False
	case n < d.Empty():
		// (5) and (6): a leaf has its own weight until its value goes.
		lower[1] = lits[n].Not()
		if x.muter != nil && lits[n] != lcg.True {
			lower[1] = x.builder.fresh() // the value's own literal cannot be muted
			x.builder.clause(lits[n], lower[1])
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
	left, right := x.lower[and.Left], x.lower[and.Right]
	beyond := len(x.plan.values[n])
	x.rules = append(x.rules[:0], rule{beyond, left[len(left)-1], lcg.True})
	x.rules = append(x.rules, rule{beyond, right[len(right)-1], lcg.True})
	for i, leftValue := range x.plan.values[and.Left] {
		for j, rightValue := range x.plan.values[and.Right] {
			rank := x.plan.rank(n, and.Weight+leftValue+rightValue)
			x.rules = append(x.rules, rule{rank, left[i], right[j]})
			if rank == beyond {
				break
			}
		}
	}
	x.pushLadder(beyond + 1)
}

// boundAbove is (4) u(OR) = max of u(AND) - l(sibling) - W over its parents, with (3) u(AND) = u(its OR).
// Its ladders count down from the heaviest value.
func (x *decomposer) boundAbove(n grammar.Node) {
	beyond := len(x.plan.values[n])
	x.rungs = x.rungs[:0]
	for _, edge := range x.dag.Parents().Of(n) {
		sibling, parent := x.lower[edge.Sibling], x.upper[edge.Parent]
		x.rules = append(x.rules[:0], rule{0, lcg.True, lcg.True}, rule{beyond, sibling[len(sibling)-1], lcg.True})
		for i, own := range x.plan.values[n] {
			for j, siblingValue := range x.plan.values[edge.Sibling] {
				tooHeavy := parent[x.plan.rank(edge.Parent, edge.Weight+own+siblingValue)]
				x.rules = append(x.rules, rule{beyond - i, sibling[j], tooHeavy})
				if tooHeavy == lcg.True {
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
	x.builder.ladder(x.rungs[first:], x.rules)
}

// meet fills in a ladder whose rungs are forced when those of all pushed ladders are.
func (x *decomposer) meet(ladder []lcg.Lit) {
	for rung := range ladder {
		x.through = x.through[:0]
		for at := rung; at < len(x.rungs); at += len(ladder) {
			x.through = append(x.through, x.rungs[at])
		}
		ladder[rung] = x.builder.conjunction(x.through)
	}
}

// muteWhenEntailed stops a node's variables from waking clauses once its l is above its u.
func (x *decomposer) muteWhenEntailed(n grammar.Node) {
	lower, upper := x.lower[n], x.upper[n]
	lowerGuard, upperGuard := upper[0], lower[len(lower)-1]
	if len(lower) > 2 {
		entailed := x.builder.fresh()
		for i := range lower {
			// The weaker bounds must come first, or they would be muted before the neighbours hear them.
			x.builder.clause(append(negated(slices.Concat(lower[:i+1], upper[i:])), entailed)...)
		}
		lowerGuard, upperGuard = entailed, entailed
	}
	x.mute(x.lowerMade[n], lowerGuard)
	x.mute(x.upperMade[n], upperGuard)
}

func (x *decomposer) mute(span variableSpan, guard lcg.Lit) {
	for _, lit := range x.builder.recent[span.first:span.end] {
		x.muter.Mute(lit, guard)
	}
}
