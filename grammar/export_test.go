package grammar

import "context"

// Automata returns the DAGs of the automaton with pieces of up to so many slots, and of its minimal deterministic one,
// whatever their sizes. Each is nil if there is no row. ok is false if one of them takes too much work.
func Automata(ctx context.Context, g *Grammar, spec Spec, short int) (dags [2]*DAG, ok bool) {
	const work = 100_000
	spec.Unit = 1
	f := normalise(g, spec)
	pieces := newCompiler(ctx, f, spec)
	a := unroll(pieces, f.recursion(), short, newBudget(work, spec.Slots))
	if a == nil {
		return dags, false
	}
	if a = a.merged(); len(a.layers[0]) == 0 {
		return dags, true
	}
	subsets := a.deterministic(pieces.dag, newBudget(work, spec.Slots))
	if subsets == nil {
		return dags, false
	}
	for i, a := range []*automaton{a, subsets.merged()} {
		a.addTo(pieces.out)
		dags[i] = pieces.out.DAG()
	}
	return dags, true
}
