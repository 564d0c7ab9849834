package certificate

import "slices"

// A clash is an absurd line, with the branches that it assumes. They may be fewer than its nogood's.
type clash struct {
	line    line
	assumes []Bound
}

// refute derives an absurdity from a line that limits the cost, less its constant.
func (w *writer) refute(limit line, most int64) line {
	w.limitCost(limit, most)
	if w.Proof.pruning != nil {
		w.prune(w.Proof.pruning)
	}
	clashes := make([]clash, len(w.Proof.steps))
	for i, s := range w.Proof.steps {
		switch {
		case s.duals != nil:
			clashes[i] = w.lagrangian(s.bounds, s.duals)
		case s.conflict != noStep:
			clashes[i] = w.resolveAll(s, clashes)
		}
	}
	last := clashes[len(clashes)-1]
	w.check(len(last.assumes) == 0)
	return last.line
}

func (w *writer) statementOf(b Bound) statement {
	if b.AtMost {
		return statement{w.Proof.counts[b.Count], atMost, b.Value}
	}
	return statement{w.Proof.counts[b.Count], atLeast, b.Value}
}

func (w *writer) branch(b Bound) line {
	if _, assumed := w.branches[b]; !assumed {
		w.branches[b] = w.assume(w.statementOf(b))
	}
	return w.branches[b]
}

func (w *writer) lagrangian(bounds []Bound, duals *Duals) (result clash) {
	c := w.combination
	if !w.counting {
		c.price(duals)
	}
	for i, b := range bounds {
		if duals.Bounds[i] != 0 {
			c.assume(w.branch(b), w.statementOf(b), duals.Bounds[i])
			result.assumes = append(result.assumes, b)
		}
	}
	if !w.counting {
		c.settle()
		w.check(c.limit().Sign() < 0)
	}
	result.line = w.combined(absurdity, c)
	return result
}

func (w *writer) resolveAll(s step, earlier []clash) clash {
	result := earlier[s.conflict]
	for _, r := range s.resolutions {
		switch {
		case !slices.Contains(result.assumes, r.bound):
		case r.step == noStep:
			result = w.resolve(result, w.contradict(r.stronger, r.bound.not()), r.bound)
		default:
			result = w.resolve(result, earlier[r.step], r.bound)
		}
	}
	return result
}

// contradict is for two bounds on one count that leave it no value.
func (w *writer) contradict(a, b Bound) clash {
	if !a.AtMost {
		a, b = b, a
	}
	return clash{w.derive(absurdity, multiple{w.branch(a), 1}, multiple{w.branch(b), -1}), []Bound{a, b}}
}

// resolve joins a clash under a bound with one under its opposite.
func (w *writer) resolve(with, without clash, b Bound) clash {
	if !slices.Contains(without.assumes, b.not()) {
		return without
	}
	var assumes []Bound
	for _, other := range slices.Concat(with.assumes, without.assumes) {
		if other != b && other != b.not() && !slices.Contains(assumes, other) {
			assumes = append(assumes, other)
		}
	}
	return clash{w.unsplit(absurdity, with.line, w.branch(b), without.line, w.branch(b.not())), assumes}
}
