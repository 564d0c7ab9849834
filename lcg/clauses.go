package lcg

import "slices"

// A clauseRef is where a clause's header begins in the arena.
type clauseRef uint32

// The words of a header. The literals follow, the two watched ones first.
const (
	sizeWord   = iota
	lbdWord    // 0 for a clause of the problem
	usedWord   // the conflict that last used it
	resumeWord // where the last search for a new watch ended
	headerSize
)

// A clauseStore keeps all clauses of three or more literals in one flat arena.
type clauseStore struct {
	arena      []Lit
	given      []clauseRef
	learnt     []clauseRef
	garbage    int // words that hold no watched clause
	nextReduce int64
	reductions int64
	scratch    []Lit
}

func (c *clauseStore) lits(ref clauseRef) []Lit {
	return c.arena[ref+headerSize:][:c.arena[ref+sizeWord]]
}

func (c *clauseStore) store(lits []Lit, lbd int, now int64) clauseRef {
	ref := clauseRef(len(c.arena))
	const firstUnwatched = 2
	c.arena = append(c.arena, Lit(len(lits)), Lit(lbd), Lit(now), firstUnwatched)
	c.arena = append(c.arena, lits...)
	return ref
}

// AddClause requires one of the literals to be true. It first undoes all decisions.
func (s *Solver) AddClause(lits ...Lit) {
	s.Reset()
	s.clauses.scratch = append(s.clauses.scratch[:0], lits...)
	clause := s.clauses.scratch
	slices.Sort(clause)
	clause = slices.DeleteFunc(slices.Compact(clause), s.IsFalse)
	for i, lit := range clause {
		if s.IsTrue(lit) || i > 0 && clause[i-1] == lit.Not() {
			return
		}
	}
	switch len(clause) {
	case 0:
		s.infeasible = true
	case 1:
		s.assign(clause[0], reason{})
	default:
		s.attach(clause, 0)
	}
}

// attach watches the first two literals of a clause, and returns it as a reason for the first.
func (s *Solver) attach(lits []Lit, lbd int) reason {
	s.pin(lits...)
	if len(lits) == 2 {
		s.watch(binary, lits)
		return reason{byLiteral, uint32(lits[1])}
	}
	c := &s.clauses
	ref := c.store(lits, lbd, s.stats.Conflicts)
	if lbd == 0 {
		c.given = append(c.given, ref)
	} else {
		c.learnt = append(c.learnt, ref)
	}
	s.watch(ref, lits)
	return reason{byClause, uint32(ref)}
}

// detached stores a clause that serves only as the reason for its first literal.
func (s *Solver) detached(lits []Lit) reason {
	s.clauses.garbage += headerSize + len(lits)
	return reason{byClause, uint32(s.clauses.store(lits, 0, 0))}
}
