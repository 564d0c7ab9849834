package lcg

// A level records how long each stack was when its decision was made.
type level struct {
	trail, saved, moved int
	preferred           int // no literal before this one in the preferred order is unset
}

// A reason says why a literal is true. Positive sources are propagators, counted from 1.
type reason struct {
	source int32
	data   uint32
}

const (
	byDecision = -iota // or a fact
	byLiteral          // data is the false other literal of a binary clause
	byClause           // data is a clauseRef; the literal is the clause's first
	byFlip             // the other branch of a decision failed; only without learning
)

func impliedBy(lit Lit) reason { return reason{byLiteral, uint32(lit.Not())} }

func (s *Solver) assign(lit Lit, why reason) {
	s.values[lit], s.values[lit.Not()] = isTrue, isFalse
	v := &s.variables[lit.Var()]
	v.reason, v.level, v.time = why, int32(len(s.levels)), int32(len(s.trail))
	s.trail = append(s.trail, lit)
}

// follow makes lit true because cause is, and reports whether that is free of conflict.
func (s *Solver) follow(lit, cause Lit) bool {
	switch s.values[lit] {
	case isFalse:
		s.conflict = append(s.conflict[:0], lit, cause.Not())
		return false
	case unset:
		s.assign(lit, impliedBy(cause))
	}
	return true
}

func (s *Solver) openLevel() {
	s.levels = append(s.levels, level{len(s.trail), len(s.propagators.saved), len(s.integers.moved), s.search.nextPreferred})
}

func (s *Solver) backtrack(to int) {
	if to >= s.Level() {
		return
	}
	mark := s.levels[to]
	for _, lit := range s.trail[mark.trail:] {
		s.values[lit], s.values[lit.Not()] = unset, unset
		s.order.release(lit)
	}
	s.trail, s.head, s.levels = s.trail[:mark.trail], mark.trail, s.levels[:to]
	s.search.nextPreferred = mark.preferred
	s.restoreIntegers(mark.moved)
	s.propagators.restore(mark.saved)
}
