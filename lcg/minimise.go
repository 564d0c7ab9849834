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
// In a clause that is the one that the others imply: the least [x ≥ v], or the greatest [x ≤ v].
func (s *Solver) dropWeakerBounds(nogood []Lit) []Lit {
	for _, lit := range nogood {
		if kept := s.keptBound(lit); kept != nil {
			*kept = lit
		}
	}
	for _, lit := range nogood {
		if kept := s.keptBound(lit); kept != nil && (s.boundOf(lit) > s.boundOf(*kept)) == lit.Negative() {
			*kept = lit
		}
	}
	shorter := nogood[:1]
	for _, lit := range nogood[1:] {
		if kept := s.keptBound(lit); kept == nil || *kept == lit {
			shorter = append(shorter, lit)
		}
	}
	return shorter
}

// keptBound returns the scratch space for the side of an integer that an order literal bounds; for any other, nil.
func (s *Solver) keptBound(lit Lit) *Lit {
	switch x := s.thresholdOf(lit).x; {
	case x == nil:
		return nil
	case lit.Negative():
		return &x.keptMax
	default:
		return &x.keptMin
	}
}
