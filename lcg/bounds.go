package lcg

// An integer's bounds are two positions in its list of order literals. Moving a bound makes true every literal
// that it passes, so the list stays consistent without clauses between its literals. A past bound is read off
// the times at which those literals became true.

// SetMin raises x's lower bound for the running propagator, and reports whether that is free of conflict.
// Each literal on the way gets a lazy reason of its own, so analysis asks only for the bound that it needs.
func (s *Solver) SetMin(x *Int, v int64, tag int32) bool {
	switch {
	case v <= x.Min():
		return true
	case v > x.Max():
		return s.infer(x.steps[x.high].lit, tag, x.Max()+1)
	}
	s.moved(x, x.onMin)
	for last := x.step(v); x.low < last; x.low++ {
		if !s.Imply(x.steps[x.low+1].lit, tag) {
			return false
		}
	}
	return true
}

// SetMax lowers x's upper bound, as SetMin raises the lower.
func (s *Solver) SetMax(x *Int, v int64, tag int32) bool {
	switch {
	case v >= x.Max():
		return true
	case v < x.Min():
		return s.infer(x.steps[x.low].lit.Not(), tag, x.Min()-1)
	}
	s.moved(x, x.onMax)
	for last := x.step(v + 1); x.high > last; x.high-- {
		if !s.Imply(x.steps[x.high-1].lit.Not(), tag) {
			return false
		}
	}
	return true
}

// moved notes a bound's change for backtracking, and wakes those who watch it.
func (s *Solver) moved(x *Int, subscribers []subscriber) {
	if s.Level() > 0 {
		s.integers.moved = append(s.integers.moved, x)
	}
	for _, sub := range subscribers {
		s.propagators.wake(sub.handle, sub.tag)
	}
}

// moveBound follows an order literal that a clause or a decision made true.
func (s *Solver) moveBound(lit Lit) bool {
	x, v := s.Bound(lit)
	switch {
	case !lit.Negative() && v > x.Min():
		s.moved(x, x.onMin)
		for ; x.Min() < v; x.low++ {
			if !s.follow(x.steps[x.low+1].lit, lit) {
				return false
			}
		}
	case lit.Negative() && v < x.Max():
		s.moved(x, x.onMax)
		for ; x.Max() > v; x.high-- {
			if !s.follow(x.steps[x.high-1].lit.Not(), lit) {
				return false
			}
		}
	}
	return true
}

func (s *Solver) restoreIntegers(moved int) {
	for _, x := range s.integers.moved[moved:] {
		for !s.IsTrue(x.steps[x.low].lit) {
			x.low--
		}
		for !s.IsFalse(x.steps[x.high].lit) {
			x.high++
		}
	}
	s.integers.moved = s.integers.moved[:moved]
}

// MinAt returns the lower bound as it was before a time.
func (x *Int) MinAt(time int) int64 {
	at := x.low
	for !x.solver.WasTrue(x.steps[at].lit, time) {
		at--
	}
	return x.steps[at].value
}

// MaxAt returns the upper bound as it was before a time.
func (x *Int) MaxAt(time int) int64 {
	at := x.high
	for !x.solver.WasTrue(x.steps[at].lit.Not(), time) {
		at++
	}
	return x.steps[at].value - 1
}

// MinReason returns the weakest literal [x ≥ bound] that was true before a time and has bound ≥ v.
// v must not be above MinAt(time).
func (x *Int) MinReason(v int64, time int) (lit Lit, bound int64) {
	at := x.find(v)
	for !x.solver.WasTrue(x.steps[at].lit, time) {
		at++
	}
	return x.steps[at].lit, x.steps[at].value
}

// MaxReason returns the weakest literal [x ≤ bound] that was true before a time and has bound ≤ v.
// v must not be below MaxAt(time).
func (x *Int) MaxReason(v int64, time int) (lit Lit, bound int64) {
	at := x.find(v+2) - 1
	for !x.solver.WasTrue(x.steps[at].lit.Not(), time) {
		at--
	}
	return x.steps[at].lit.Not(), x.steps[at].value - 1
}

// RootMax returns the upper bound that holds at the root.
func (x *Int) RootMax() int64 {
	if s := x.solver; s.Level() > 0 {
		return x.MaxAt(s.levels[0].trail)
	}
	return x.Max()
}

// RootMin returns the lower bound that holds at the root.
func (x *Int) RootMin() int64 {
	if s := x.solver; s.Level() > 0 {
		return x.MinAt(s.levels[0].trail)
	}
	return x.Min()
}
