package lcg

// The search is the usual CDCL loop: propagate; on a conflict, learn and backjump; otherwise restart if the Luby
// sequence says so, take the next assumption, or decide. With nothing left to decide, the trail is a solution.

import (
	"context"
	"math"
	"math/bits"
)

// A Status is the outcome of Solve.
type Status uint8

// The outcomes of Solve.
const (
	Unknown Status = iota // stopped by the context or the budget
	Satisfiable
	Unsatisfiable
)

type searchState struct {
	preferred     []Lit
	nextPreferred int
	guide         []Lit
	brancher      Brancher
	restarts      uint64
	sinceRestart  uint64 // conflicts
	core          []Lit
}

// Solve looks for a solution in which the assumptions are true.
// The solution can be read until the Solver is next changed.
func (s *Solver) Solve(ctx context.Context, assumptions ...Lit) Status {
	s.Reset()
	return s.Continue(ctx, math.MaxInt64, assumptions...)
}

// Continue is Solve with a budget: it gives up once Stats.Visits has reached that total.
// It goes on from where the last call gave up, so it must be given the same assumptions.
func (s *Solver) Continue(ctx context.Context, visits int64, assumptions ...Lit) Status {
	release := s.stopWith(ctx)
	defer release()
	s.search.core = nil
	for !s.infeasible {
		switch {
		case !s.propagate():
			s.resolveConflict()
		case s.stop.Load() || s.stats.Visits >= visits:
			return Unknown
		case s.restartDue():
			s.restart()
		case s.Level() == 0 && s.grow():
		case s.Level() < len(assumptions):
			if !s.assume(assumptions[s.Level()]) {
				return Unsatisfiable
			}
		default:
			if lit, ok := s.nextDecision(); ok {
				s.Decide(lit)
			} else if !s.propagateMuted() {
				s.resolveConflict()
			} else if s.head == len(s.trail) {
				s.Guide(s.trail...)
				return Satisfiable
			}
		}
	}
	return Unsatisfiable
}

// Core returns, after Unsatisfiable, some of the assumptions that cannot hold together.
func (s *Solver) Core() []Lit { return s.search.core }

// Propagate draws the consequences of the decisions in force, and reports whether they are free of
// conflict. If the context ends first it returns true, with some consequences left undrawn.
func (s *Solver) Propagate(ctx context.Context) bool {
	release := s.stopWith(ctx)
	defer release()
	consistent := !s.infeasible && s.propagate()
	if !consistent && s.Level() == 0 {
		s.infeasible = true
	}
	return consistent
}

// Stopped reports whether the context of the running call has ended. A slow propagator should then
// return true at once: it runs again before anything is concluded.
func (s *Solver) Stopped() bool { return s.stop.Load() }

func (s *Solver) stopWith(ctx context.Context) (release func()) {
	s.stop.Store(ctx.Err() != nil)
	if ctx.Done() == nil {
		return func() {}
	}
	stored := make(chan struct{})
	cancel := context.AfterFunc(ctx, func() {
		s.stop.Store(true)
		close(stored)
	})
	return func() {
		if !cancel() {
			<-stored // or it could stop a later call
		}
	}
}

func (s *Solver) resolveConflict() {
	s.stats.Conflicts++
	s.search.sinceRestart++
	if s.config.NoLearning {
		s.infeasible = !s.flip()
	} else {
		s.infeasible = !s.learn()
	}
}

func (s *Solver) assume(lit Lit) bool {
	if s.IsFalse(lit) {
		s.search.core = s.findCore(lit)
		return false
	}
	s.openLevel()
	if !s.IsTrue(lit) {
		s.assign(lit, reason{})
	}
	return true
}

func (s *Solver) restartDue() bool {
	const unit = 50
	return !s.config.NoLearning && s.search.sinceRestart >= unit*luby(s.search.restarts+1)
}

func (s *Solver) restart() {
	s.search.restarts++
	s.search.sinceRestart = 0
	s.Reset()
	s.tidy()
}

// luby returns the i-th term, from 1, of 1 1 2 1 1 2 4 1 …
func luby(i uint64) uint64 {
	// The first 2^k - 1 terms are the first 2^(k-1) - 1 twice, and then 2^(k-1).
	for bits.OnesCount64(i+1) != 1 {
		repeated := uint64(1)<<(bits.Len64(i)-1) - 1
		i -= repeated
	}
	return (i + 1) / 2
}
