package lcg

// Unit propagation uses two watched literals. A clause is visited only when one of its first two literals becomes
// false. It then watches another that is not false, or else implies the other watched one, or is a conflict.
// The watch list is compacted in place as clauses leave it.

import "math"

// A watcher stands for a clause in a watch list. While its blocker is true the clause need not be read.
type watcher struct {
	ref     clauseRef
	blocker Lit
}

// binary is the ref of a clause that is only its two watchers.
const binary clauseRef = math.MaxUint32

func (s *Solver) watch(ref clauseRef, lits []Lit) {
	first, second := lits[0].Not(), lits[1].Not()
	s.watches[first] = append(s.watches[first], watcher{ref, lits[1]})
	s.watches[second] = append(s.watches[second], watcher{ref, lits[0]})
}

// propagateClauses visits the clauses in which lit's negation is watched.
func (s *Solver) propagateClauses(lit Lit) bool {
	watchers := s.watches[lit]
	values := s.values
	arena := s.clauses.arena
	falsified := lit.Not()
	kept := 0
	s.stats.Visits += int64(len(watchers))
	for i, w := range watchers {
		watchers[kept] = w
		kept++
		if values[w.blocker] == isTrue {
			continue
		}
		if w.ref == binary {
			if !s.follow(w.blocker, lit) {
				s.watches[lit] = append(watchers[:kept], watchers[i+1:]...)
				return false
			}
			continue
		}
		header := arena[w.ref : w.ref+headerSize]
		lits := arena[w.ref+headerSize:][:header[sizeWord]]
		other := lits[0] ^ lits[1] ^ falsified // the other watch, without a branch that cannot be predicted
		watchers[kept-1].blocker = other
		if values[other] == isTrue {
			continue
		}
		lits[0], lits[1] = other, falsified
		if at := notFalse(values, lits, int(header[resumeWord])); at > 0 {
			next := lits[at]
			lits[1], lits[at] = next, falsified
			header[resumeWord] = Lit(at)
			s.watches[next.Not()] = append(s.watches[next.Not()], watcher{w.ref, other})
			kept--
			continue
		}
		if values[other] == isFalse {
			s.conflict = append(s.conflict[:0], lits...)
			s.noteUse(w.ref)
			s.watches[lit] = append(watchers[:kept], watchers[i+1:]...)
			return false
		}
		s.assign(other, reason{byClause, uint32(w.ref)})
	}
	s.watches[lit] = watchers[:kept]
	return true
}

// notFalse returns the place of an unwatched literal that is not false, or 0. It searches in a circle.
func notFalse(values []truth, lits []Lit, from int) int {
	for i, lit := range lits[from:] {
		if values[lit] != isFalse {
			return from + i
		}
	}
	for i, lit := range lits[2:from] {
		if values[lit] != isFalse {
			return 2 + i
		}
	}
	return 0
}
