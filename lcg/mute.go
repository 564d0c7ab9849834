package lcg

// Mute says that once the guard is true, nothing of interest follows from the literal becoming true.
// Its clauses are then not woken. They are still checked before a solution is accepted, so a
// careless guard costs time but never gives a wrong answer.
func (s *Solver) Mute(lit, guard Lit) {
	for len(s.guards) <= int(lit) {
		s.guards = append(s.guards, False)
	}
	s.guards[lit] = guard
}

func (s *Solver) muted(lit Lit) bool {
	return int(lit) < len(s.guards) && s.WasTrue(s.guards[lit], s.Time(lit))
}

// propagateMuted propagates the muted literals after all, and what follows from them.
func (s *Solver) propagateMuted() bool {
	if s.guards == nil {
		return true
	}
	for at := 0; at < len(s.trail); at++ { //nolint:intrange // the trail grows on the way
		lit := s.trail[at]
		if at < s.head && !s.muted(lit) {
			continue
		}
		if !s.propagateClauses(lit) {
			return false
		}
	}
	return true
}
