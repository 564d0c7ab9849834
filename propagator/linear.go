package propagator

// This is bounds propagation. The room is the limit less the sum of the lower bounds; no term may rise above its
// lower bound by more than that. A reason is the other terms' lower bounds, each as weak as will do.

import "github.com/wcfg-lcg/wcfg-lcg/lcg"

// A Term is a positive coefficient times an integer that is never negative.
type Term struct {
	Coefficient int64
	X           *lcg.Int
}

// Linear requires that a sum of terms is at most a limit. The greatest sum must fit grammar.MaxWeight.
type Linear struct {
	solver *lcg.Solver
	handle lcg.Handle
	terms  []Term
	limit  int64
	floors []int64 // the lower bounds at the root
	mins   []int64 // scratch
}

const failedTag = -1

// AddLinear adds the constraint to a solver.
func AddLinear(s *lcg.Solver, terms []Term, limit int64) *Linear {
	l := &Linear{
		solver: s,
		terms:  terms,
		limit:  limit,
		floors: make([]int64, len(terms)),
		mins:   make([]int64, len(terms)),
	}
	l.handle = s.AddPropagator(l, lcg.Cheap)
	for _, t := range terms {
		t.X.WatchMin(l.handle, 0)
	}
	return l
}

// Tighten lowers the limit for good. If that is a change, it undoes all decisions.
func (l *Linear) Tighten(limit int64) {
	if limit < l.limit {
		l.solver.Wake(l.handle)
		l.limit = limit
	}
}

// Floor returns the least sum that was possible when the root was last propagated.
func (l *Linear) Floor() (sum int64) {
	for i, t := range l.terms {
		sum += t.Coefficient * l.floors[i]
	}
	return sum
}

// Propagate implements lcg.Propagator.
func (l *Linear) Propagate(s *lcg.Solver, _ []int32) bool {
	room := l.limit
	for i, t := range l.terms {
		l.mins[i] = t.X.Min()
		room -= t.Coefficient * l.mins[i]
	}
	if s.Level() == 0 {
		copy(l.floors, l.mins)
	}
	s.Spend(len(l.terms) / 2)
	if room < 0 {
		return s.Fail(failedTag)
	}
	for i, t := range l.terms {
		if t.Coefficient*(t.X.Max()-l.mins[i]) <= room {
			continue
		}
		if !s.SetMax(t.X, l.mins[i]+room/t.Coefficient, int32(i)) {
			return false
		}
	}
	return true
}

// Explain implements lcg.Propagator. Whatever the bounds exceed the limit by is spent on weakening them.
func (l *Linear) Explain(_ *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	surplus := -l.limit - 1
	for i, t := range l.terms {
		if i == int(inference.Tag) {
			surplus += t.Coefficient * (inference.Bound + 1)
		} else {
			surplus += t.Coefficient * t.X.MinAt(inference.Time)
		}
	}
	for i, t := range l.terms {
		if least := t.X.MinAt(inference.Time); i != int(inference.Tag) && least > l.floors[i] {
			lit, bound := t.X.MinReason(max(least-surplus/t.Coefficient, l.floors[i]), inference.Time)
			surplus -= t.Coefficient * (least - bound)
			reason = append(reason, lit)
		}
	}
	return reason
}
