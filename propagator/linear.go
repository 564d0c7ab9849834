package propagator

// This is bounds propagation. The room is the limit less the terms at their lower bounds; no term may rise above
// that by more than the room. A reason is the other terms' lower bounds, each as weak as will do.
// A term that is a curve is inverted by bisection.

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
	terms  []addend
	limit  int64
	total  *lcg.Int // adds to the limit; 0 unless the constraint is a subtotal
}

// An addend is a Term, or a curve.
type addend struct {
	x           *lcg.Int
	coefficient int64
	curve       func(int64) int64 // or nil
	floor       int64             // x's lower bound at the root
	least       int64             // scratch: x's lower bound
}

func (a *addend) at(value int64) int64 {
	if a.curve != nil {
		return a.curve(value)
	}
	return a.coefficient * value
}

// farthest returns the value nearest to an end at which the addend differs by at most room from what it is at start.
func (a *addend) farthest(start, end, room int64) int64 {
	if a.curve == nil {
		steps := room / a.coefficient
		return min(max(end, start-steps), start+steps)
	}
	fits := func(value int64) bool {
		change := a.curve(value) - a.curve(start)
		return max(change, -change) <= room
	}
	if fits(end) {
		return end
	}
	good, bad := start, end
	for max(good-bad, bad-good) > 1 {
		if middle := (good + bad) / 2; fits(middle) {
			good = middle
		} else {
			bad = middle
		}
	}
	return good
}

const totalTag = -1

// AddLinear adds the constraint to a solver.
func AddLinear(s *lcg.Solver, terms []Term, limit int64) *Linear {
	return AddSubtotal(s, terms, limit, s.NewInt(0, 0, lcg.Auxiliary))
}

// AddSubtotal is AddLinear with a variable added to the limit. Its lower bound follows the sum, so
// nogoods can speak of the sum without naming its terms.
func AddSubtotal(s *lcg.Solver, terms []Term, limit int64, total *lcg.Int) *Linear {
	l := &Linear{solver: s, limit: limit, total: total}
	l.handle = s.AddPropagator(l, lcg.Cheap)
	total.WatchMax(l.handle, 0)
	for _, t := range terms {
		l.add(addend{x: t.X, coefficient: t.Coefficient})
	}
	return l
}

// AddCurve adds curve(x) to the sum, and undoes all decisions. The curve must be 0 at 0, and never fall as x rises.
func (l *Linear) AddCurve(x *lcg.Int, curve func(int64) int64) {
	l.solver.Wake(l.handle)
	l.add(addend{x: x, curve: curve})
}

func (l *Linear) add(a addend) {
	l.terms = append(l.terms, a)
	a.x.WatchMin(l.handle, 0)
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
	for i := range l.terms {
		sum += l.terms[i].at(l.terms[i].floor)
	}
	return sum
}

// Propagate implements lcg.Propagator.
func (l *Linear) Propagate(s *lcg.Solver, _ []int32) bool {
	excess := -l.limit
	atRoot := s.Level() == 0
	for i := range l.terms {
		t := &l.terms[i]
		t.least = t.x.Min()
		excess += t.at(t.least)
		if atRoot {
			t.floor = t.least
		}
	}
	s.Spend(len(l.terms) / 2)
	if !s.SetMin(l.total, excess, totalTag) {
		return false
	}
	room := l.total.Max() - excess
	for i := range l.terms {
		t := &l.terms[i]
		if t.at(t.x.Max())-t.at(t.least) <= room {
			continue
		}
		if !s.SetMax(t.x, t.farthest(t.least, t.x.Max(), room), int32(i)) {
			return false
		}
	}
	return true
}

// Explain implements lcg.Propagator. Whatever the bounds exceed the limit by is spent on weakening them.
func (l *Linear) Explain(_ *lcg.Solver, inference lcg.Inference, reason []lcg.Lit) []lcg.Lit {
	surplus := -l.limit - 1
	for i := range l.terms {
		if t := &l.terms[i]; i == int(inference.Tag) {
			surplus += t.at(inference.Bound + 1)
		} else {
			surplus += t.at(t.x.MinAt(inference.Time))
		}
	}
	if inference.Tag == totalTag {
		surplus -= inference.Bound - 1
	} else {
		lit, bound := l.total.MaxReason(surplus, inference.Time)
		surplus -= bound
		reason = append(reason, lit)
	}
	for i := range l.terms {
		t := &l.terms[i]
		if least := t.x.MinAt(inference.Time); i != int(inference.Tag) && least > t.floor {
			lit, bound := t.x.MinReason(t.farthest(least, t.floor, surplus), inference.Time)
			surplus -= t.at(least) - t.at(bound)
			reason = append(reason, lit)
		}
	}
	return reason
}
