package lcg

// The trail lists the true literals in the order in which they became true, and each decision opens a level.
// Backtracking cuts the trail, and with it the stacks of moved bounds and of propagators' checkpoints.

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

// lazy reports whether the reason is a propagator that has yet to be asked for its clause.
func (r reason) lazy() bool { return r.source > 0 }

func impliedBy(lit Lit) reason { return reason{byLiteral, uint32(lit.Not())} }

func (s *Solver) assign(lit Lit, why reason) {
	s.values[lit], s.values[lit.Not()] = isTrue, isFalse
	v := &s.variables[lit.Var()]
	v.reason = why
	v.level = int32(len(s.levels))
	v.time = int32(len(s.trail))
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
	s.levels = append(s.levels, level{
		trail:     len(s.trail),
		saved:     len(s.propagators.saved),
		moved:     len(s.integers.moved),
		preferred: s.search.nextPreferred,
	})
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
	s.trail = s.trail[:mark.trail]
	s.head = mark.trail
	s.levels = s.levels[:to]
	s.search.nextPreferred = mark.preferred
	s.restoreIntegers(mark.moved)
	s.propagators.restore(mark.saved)
}
