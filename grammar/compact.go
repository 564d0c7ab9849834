package grammar

// A compact DAG has the same rows as the one as written, each with the same least weight, but not all derivations.
// It is an automaton whose steps take leaves or short pieces. Several lengths of piece are tried.

import (
	"context"
	"errors"
	"math"
)

const (
	// longPiece is more slots than most shifts have.
	longPiece = 64
	// gain is by how many times an automaton must lower the load, which is only a guess.
	gain = 2
	// The work on one automaton is bounded by the load that it has to beat, and in any case, for the sake of memory.
	workPerLoad, maxUnrolling = 4, 6_000_000
)

// compact returns the DAG as written, unless that is large and an automaton's is clearly better.
func compact(ctx context.Context, f *normalForm, spec Spec) (*DAG, error) {
	c := newCompiler(ctx, f, spec)
	longest := f.longestPiece(c.lengths)
	written, err := c.compile()
	toBeat := math.MaxInt
	switch {
	case err == nil && written.Size() > spec.CompactAbove && written.isLoose():
		toBeat = written.load() / gain
	case !errors.Is(err, ErrTooLarge):
		return written, err
	}
	best, bestErr := bestAutomaton(ctx, f, spec, longest, toBeat)
	if bestErr != nil || best != nil && (written == nil || best.Size() <= written.Size()) {
		return best, bestErr
	}
	return written, err
}

// bestAutomaton returns the DAG of least load, or nil if none is found below a given one.
func bestAutomaton(ctx context.Context, f *normalForm, spec Spec, longest, toBeat int) (best *DAG, _ error) {
	r := f.recursion()
	// Pieces as long as a shift are mostly the quickest to try, and their load then bounds the work on the others.
	for _, short := range []int{longPiece, longPiece / 8, 0, 8 * longPiece, 64 * longPiece} {
		if short >= longest {
			continue
		}
		d, err := automatonDAG(newCompiler(ctx, f, spec), r, short, workPerLoad*min(toBeat, maxUnrolling/workPerLoad))
		switch {
		case errors.Is(err, ErrTooLarge):
		case err != nil:
			return nil, err
		default:
			if load := d.load(); load < toBeat {
				best, toBeat = d, load
			}
		}
	}
	return best, nil
}

// automatonDAG takes the minimal deterministic automaton, unless the one that it is made from is smaller.
func automatonDAG(pieces *compiler, r *recursion, short, work int) (*DAG, error) {
	const subsetWork = 8 // for each step that they are made from
	slots := pieces.dag.Slots
	a := unroll(pieces, r, short, newBudget(work, slots))
	switch {
	case pieces.err != nil:
		return nil, pieces.err
	case a == nil:
		return nil, ErrTooLarge
	}
	a = a.merged()
	if len(a.layers[0]) == 0 {
		return nil, ErrNoRow
	}
	work = min(subsetWork*a.size(), maxUnrolling)
	if subsets := a.deterministic(pieces.dag, newBudget(work, slots)); subsets != nil {
		if minimal := subsets.merged(); minimal.size() <= a.size() {
			a = minimal
		}
	}
	a.addTo(pieces.out)
	return pieces.out.DAG(), nil
}
