package lcg

// A decision comes from the first of these that has one: the Brancher, the preferred order (on some restarts),
// the most active variable with its saved phase, and an integer that is not yet fixed, at its lower bound.

// preferredEvery is how often a restart follows the fixed order. More often proves much less.
const preferredEvery = 8

// Prefer appends literals to a fixed order of decisions. Search makes them true in turn at first,
// and now and then after a restart. Otherwise it branches on the most active variable.
func (s *Solver) Prefer(lits ...Lit) {
	s.pin(lits...)
	s.search.preferred = append(s.search.preferred, lits...)
}

// Guide makes search try these literals rather than their negations, until the next solution takes their place.
func (s *Solver) Guide(lits ...Lit) {
	s.search.guide = append(s.search.guide[:0], lits...)
	s.followGuide()
}

func (s *Solver) followGuide() {
	for _, lit := range s.search.guide {
		s.order.entries[lit.Var()].positive = !lit.Negative()
	}
}

// A Brancher makes decisions ahead of the Solver's own rules.
type Brancher interface {
	// Branch returns a literal without a value, or false to leave the decision to the Solver.
	Branch(s *Solver) (Lit, bool)
}

// SetBrancher puts a Brancher in charge, or with nil none.
func (s *Solver) SetBrancher(b Brancher) { s.search.brancher = b }

// nextDecision returns false once every decision variable has a value.
func (s *Solver) nextDecision() (Lit, bool) {
	st := &s.search
	if st.brancher != nil {
		if lit, ok := st.brancher.Branch(s); ok {
			return lit, true
		}
	}
	if st.restarts%preferredEvery == 0 {
		for ; st.nextPreferred < len(st.preferred); st.nextPreferred++ {
			if lit := st.preferred[st.nextPreferred]; s.values[lit] == unset {
				return lit, true
			}
		}
	}
	if lit, ok := s.order.next(s.values); ok {
		return lit, true
	}
	for _, x := range s.integers.all {
		if x.role == Decision && x.Min() < x.Max() {
			return x.steps[x.step(x.Min()+1)].lit.Not(), true
		}
	}
	return False, false
}

// Decide opens a level at which the literal is true. With Propagate and Undo it lets a program
// run a search of its own. The literal must have no value, and Propagate must have succeeded.
func (s *Solver) Decide(lit Lit) {
	s.stats.Decisions++
	s.openLevel()
	s.assign(lit, reason{})
}

// Undo takes back the last decision and all that followed from it.
func (s *Solver) Undo() { s.backtrack(max(s.Level()-1, 0)) }

// flip refutes the last decision after a conflict, and returns false if there is none.
func (s *Solver) flip() bool {
	if s.Level() == 0 {
		return false
	}
	decision := s.trail[s.levels[s.Level()-1].trail]
	s.Undo()
	s.assign(decision.Not(), reason{source: byFlip})
	return true
}

// Reset takes back all decisions.
func (s *Solver) Reset() {
	if s.Level() == 0 {
		return
	}
	// Without learning, the finished branches are written down so that search resumes where it was.
	var path []Lit
	var finished [][]Lit
	if s.config.NoLearning {
		for _, lit := range s.trail[s.levels[0].trail:] {
			switch s.variables[lit.Var()].reason.source {
			case byDecision:
				path = append(path, lit.Not())
			case byFlip:
				finished = append(finished, append([]Lit{lit}, path...))
			}
		}
	}
	s.backtrack(0)
	s.followGuide()
	for _, clause := range finished {
		s.AddClause(clause...)
	}
}
