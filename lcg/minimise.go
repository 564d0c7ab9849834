package lcg

// Nogoods are minimised recursively, as in MiniSat: a literal goes if every path back through its reasons ends
// in the nogood. Marks remember each verdict, and a level that the nogood lacks ends a path early.

// minimise drops from a nogood the literals that the others imply.
func (s *Solver) minimise(nogood []Lit) []Lit {
	s.levelsIn(nogood)
	kept := nogood[:1]
	for _, lit := range nogood[1:] {
		if !s.followsFromNogood(lit, 0) {
			kept = append(kept, lit)
		}
	}
	return s.dropWeakerBounds(kept)
}

// followsFromNogood reports whether a false literal's reason rests on the nogood's literals alone.
func (s *Solver) followsFromNogood(lit Lit, depth int) bool {
	const maxDepth = 200
	a := &s.analysis
	why := s.variables[lit.Var()].reason
	if why.source == byDecision || depth > maxDepth {
		return false
	}
	if why.lazy() && s.propagators.state(Handle(why.source)).priority != Cheap {
		return false
	}
	for _, cause := range s.antecedents(lit.Not()) {
		level := s.levelOf(cause)
		known := a.marks[cause.Var()]
		if level == 0 || known == inNogood || known == implied {
			continue
		}
		if known == needed || a.stamps[level] != a.stamp {
			return false
		}
		if !s.followsFromNogood(cause, depth+1) {
			a.set(cause, needed)
			return false
		}
		a.set(cause, implied)
	}
	return true
}

// dropWeakerBounds keeps, of the bounds on one side of an integer, only the one that says most.
func (s *Solver) dropWeakerBounds(nogood []Lit) []Lit {
	bounds := s.analysis.bounds[:0]
	for _, lit := range nogood {
		if s.variables[lit.Var()].threshold != 0 {
			bounds = append(bounds, lit)
		}
	}
	s.analysis.bounds = bounds
	kept := nogood[:1]
	for _, lit := range nogood[1:] {
		if s.variables[lit.Var()].threshold == 0 || !s.impliesOneOf(lit, bounds) {
			kept = append(kept, lit)
		}
	}
	return kept
}

func (s *Solver) impliesOneOf(lit Lit, bounds []Lit) bool {
	x, v := s.Bound(lit)
	for _, other := range bounds {
		y, w := s.Bound(other)
		if y != x || other.Negative() != lit.Negative() {
			continue
		}
		// [x ≤ v] implies the bounds above it, and [x ≥ v] those below.
		if lit.Negative() && w > v || !lit.Negative() && w < v {
			return true
		}
	}
	return false
}
