package lcg

// At growing intervals the nogoods are ranked by age times LBD, and the worse half is forgotten. Glue clauses
// always stay. Compaction then closes the gaps in the arena and rebuilds the watch lists.

import (
	"cmp"
	"slices"
)

func (s *Solver) noteUse(ref clauseRef) {
	c := &s.clauses
	c.arena[ref+usedWord] = Lit(s.stats.Conflicts)
	if s.config.Used != nil && c.arena[ref+lbdWord] > 0 {
		s.config.Used(c.lits(ref))
	}
}

// tidy forgets nogoods and frees memory when that is due. It runs at the root, where no reason is needed.
func (s *Solver) tidy() {
	const (
		firstInterval    = 2000 // conflicts
		intervalGrowth   = 100
		tolerableGarbage = 1 << 20 // words
	)
	c := &s.clauses
	if s.stats.Conflicts >= c.nextReduce+firstInterval {
		c.reductions++
		c.nextReduce = s.stats.Conflicts + intervalGrowth*c.reductions
		s.forgetHalf()
		s.compact()
	} else if c.garbage > max(len(c.arena)/2, tolerableGarbage) {
		s.compact()
	}
	s.collectOrderLits()
}

// forgetHalf keeps the nogoods of few levels, and of the rest those used lately. A low LBD counts as a later use.
func (s *Solver) forgetHalf() {
	const glue = 2
	c := &s.clauses
	staleness := func(ref clauseRef) uint64 {
		lbd := c.arena[ref+lbdWord]
		age := Lit(s.stats.Conflicts) - c.arena[ref+usedWord]
		if lbd <= glue {
			return 0
		}
		return (uint64(age) + 1) * uint64(lbd)
	}
	slices.SortFunc(c.learnt, func(a, b clauseRef) int {
		return cmp.Or(cmp.Compare(staleness(a), staleness(b)), cmp.Compare(a, b))
	})
	keep := len(c.learnt) / 2
	for keep < len(c.learnt) && staleness(c.learnt[keep]) == 0 {
		keep++
	}
	if s.config.Deleted != nil {
		for _, ref := range c.learnt[keep:] {
			s.config.Deleted(c.lits(ref))
		}
	}
	c.learnt = c.learnt[:keep]
}

// compact moves the clauses that facts do not satisfy to the front of the arena, and watches them anew.
func (s *Solver) compact() {
	c := &s.clauses
	stale := func(w watcher) bool { return w.ref != binary || s.IsTrue(w.blocker) }
	for lit, watchers := range s.watches {
		s.watches[lit] = slices.DeleteFunc(watchers, stale)
	}
	live := slices.Concat(c.given, c.learnt)
	slices.Sort(live)
	c.given, c.learnt = c.given[:0], c.learnt[:0]
	end := clauseRef(0)
	for _, ref := range live {
		lits := c.lits(ref)
		if slices.ContainsFunc(lits, s.IsTrue) {
			continue
		}
		if c.arena[ref+lbdWord] == 0 {
			c.given = append(c.given, end)
		} else {
			c.learnt = append(c.learnt, end)
		}
		s.watch(end, lits)
		words := c.arena[ref:][:headerSize+len(lits)]
		copy(c.arena[end:], words)
		end += clauseRef(len(words))
	}
	c.arena = c.arena[:end]
	c.garbage = 0
}
