package lcg

// Conflict analysis learns the first-UIP nogood. Starting from the false clause, it walks the trail backwards
// and resolves away each literal of the conflict's level until one is left. A propagator's reason is asked for
// only when the walk reaches it. The nogood is then minimised, and search backjumps to its second highest level.

type mark uint8

const (
	unmarked mark = iota
	inNogood      // or still to be resolved
	implied       // by the nogood's literals
	needed        // known not to be implied by them
)

type analysis struct {
	marks  []mark // of each variable
	marked []Lit
	nogood []Lit
	pair   [2]Lit
	stamps []uint64 // of each level; equal to stamp if levelsIn has met it
	stamp  uint64
}

func (a *analysis) set(lit Lit, m mark) {
	a.marks[lit.Var()] = m
	a.marked = append(a.marked, lit)
}

func (a *analysis) clear() {
	for _, lit := range a.marked {
		a.marks[lit.Var()] = unmarked
	}
	a.marked = a.marked[:0]
}

func (s *Solver) levelOf(lit Lit) int { return int(s.variables[lit.Var()].level) }

// antecedents returns the false literals of the clause that made a literal true.
func (s *Solver) antecedents(lit Lit) []Lit {
	if s.variables[lit.Var()].reason.lazy() {
		s.materialise(lit)
	}
	why := s.variables[lit.Var()].reason
	if why.source == byLiteral {
		s.analysis.pair = [2]Lit{lit, Lit(why.data)}
		return s.analysis.pair[1:]
	}
	return s.clauses.lits(clauseRef(why.data))[1:]
}

// learn resolves the conflict into a nogood and backjumps. It returns false if the problem is infeasible.
func (s *Solver) learn() bool {
	from := s.Level()
	conflictLevel := 0
	for _, lit := range s.conflict {
		conflictLevel = max(conflictLevel, s.levelOf(lit))
	}
	if from == 0 || conflictLevel == 0 {
		return false
	}
	s.backtrack(conflictLevel) // a short reason may show that the conflict was there earlier
	nogood := s.firstUIP()
	if nogood == nil {
		s.analysis.clear()
		s.backtrack(0) // a later search can find the conflict again
		return true
	}
	nogood = s.minimise(nogood)
	s.analysis.clear()
	s.order.decay()

	lbd := s.levelsIn(nogood)
	to := 0
	var why reason // a nogood of one literal is a fact
	if len(nogood) > 1 {
		s.watchLatest(nogood)
		to = s.levelOf(nogood[1])
		why = s.attach(nogood, lbd)
	}
	if s.config.Learnt != nil {
		s.config.Learnt(Nogood{Clause: nogood, LBD: lbd, Backjump: from - to})
	}
	s.backtrack(to)
	s.assign(nogood[0], why)
	return true
}

// firstUIP resolves until one literal of the present level is left, and puts that one first.
// It may need hundreds of slow reasons, so it gives up, and returns nil, once the search is stopped.
func (s *Solver) firstUIP() []Lit {
	a := &s.analysis
	a.nogood = append(a.nogood[:0], False)
	open := 0 // marked literals of the present level
	at := len(s.trail)
	lits := s.conflict
	for {
		for _, lit := range lits {
			level := s.levelOf(lit)
			if level == 0 || a.marks[lit.Var()] != unmarked {
				continue
			}
			a.set(lit, inNogood)
			s.order.bump(lit.Var())
			if level == s.Level() {
				open++
			} else {
				a.nogood = append(a.nogood, lit)
			}
		}
		at--
		for a.marks[s.trail[at].Var()] == unmarked {
			at--
		}
		lit := s.trail[at]
		open--
		if open == 0 {
			a.nogood[0] = lit.Not()
			return a.nogood
		}
		if s.stop.Load() {
			return nil
		}
		a.marks[lit.Var()] = unmarked
		lits = s.antecedents(lit)
		if why := s.variables[lit.Var()].reason; why.source == byClause {
			s.noteUse(clauseRef(why.data))
		} else if s.config.Used != nil {
			s.config.Used(a.pair[:])
		}
	}
}

// watchLatest moves into second place the literal, other than the first, that backtracking frees first.
func (s *Solver) watchLatest(clause []Lit) {
	latest := 1
	for i := 2; i < len(clause); i++ {
		if s.Time(clause[i]) > s.Time(clause[latest]) {
			latest = i
		}
	}
	clause[1], clause[latest] = clause[latest], clause[1]
}

// levelsIn counts the levels of a clause's literals, and stamps them.
func (s *Solver) levelsIn(clause []Lit) int {
	a := &s.analysis
	for len(a.stamps) <= s.Level() {
		a.stamps = append(a.stamps, 0)
	}
	a.stamp++
	count := 0
	for _, lit := range clause {
		if level := s.levelOf(lit); a.stamps[level] != a.stamp {
			a.stamps[level] = a.stamp
			count++
		}
	}
	return count
}

// findCore returns the assumptions that, with a failed one, cannot all hold.
func (s *Solver) findCore(failed Lit) []Lit {
	a := &s.analysis
	defer a.clear()
	core := []Lit{failed}
	a.set(failed, inNogood)
	for at := len(s.trail) - 1; at >= 0 && s.levelOf(s.trail[at]) > 0; at-- {
		switch lit := s.trail[at]; {
		case a.marks[lit.Var()] == unmarked:
		case s.variables[lit.Var()].reason.source == byDecision:
			core = append(core, lit)
		default:
			for _, cause := range s.antecedents(lit) {
				a.set(cause, inNogood)
			}
		}
	}
	return core
}
