package lcg

// Integers use a lazy order encoding: [x ≥ v] is made when a bound first needs it, and kept in a sorted list.
// Literals that no clause refers to are recycled at restarts.

import (
	"cmp"
	"slices"
)

// An Int is an integer variable. Its literals [x ≥ v] are made when they are first needed.
type Int struct {
	solver *Solver
	role   Role
	// steps rise in value, from the least value with True to one past the greatest with False.
	// A step is only ever made inside the present bounds, so no backtrack finds it wrongly unset.
	steps            []step
	low, high        int // the last true step and the first false one
	onMin, onMax     []subscriber
	made             int // literals
	keptMin, keptMax Lit // scratch for dropWeakerBounds
}

type step struct {
	value int64
	lit   Lit // x ≥ value
}

type subscriber struct {
	handle Handle
	tag    int32
}

// A threshold says what an order literal stands for.
type threshold struct {
	x      *Int
	value  int64
	pinned bool // something other than x refers to the literal
}

type integerSet struct {
	all        []*Int
	thresholds []threshold
	moved      []*Int // a stack of those whose bounds moved
	free       []Lit  // unused order literals
	made       int    // since they were last collected
}

// NewInt makes an integer from least to most, which must not be less.
func (s *Solver) NewInt(least, most int64, role Role) *Int {
	x := &Int{solver: s, role: role, steps: []step{{least, True}, {most + 1, False}}, high: 1}
	s.integers.all = append(s.integers.all, x)
	return x
}

// Min returns the present lower bound.
func (x *Int) Min() int64 { return x.steps[x.low].value }

// Max returns the present upper bound.
func (x *Int) Max() int64 { return x.steps[x.high].value - 1 }

// AtLeast returns the literal [x ≥ v]. For a v that the present bounds decide, the Solver must be at the root.
func (x *Int) AtLeast(v int64) Lit {
	switch {
	case x.Min() < v && v <= x.Max():
		lit := x.steps[x.step(v)].lit
		x.solver.pin(lit)
		return lit
	case x.solver.Level() > 0:
		panic("lcg: an order literal outside the present bounds is asked for during search")
	case v <= x.Min():
		return True
	}
	return False
}

// AtMost returns the literal [x ≤ v], on the terms of AtLeast.
func (x *Int) AtMost(v int64) Lit { return x.AtLeast(v + 1).Not() }

// Literals returns how many order literals have been made for x.
func (x *Int) Literals() int { return x.made }

// WatchMin wakes a propagator with the tag whenever the lower bound rises.
func (x *Int) WatchMin(h Handle, tag int32) { x.onMin = append(x.onMin, subscriber{h, tag}) }

// WatchMax wakes a propagator with the tag whenever the upper bound falls.
func (x *Int) WatchMax(h Handle, tag int32) { x.onMax = append(x.onMax, subscriber{h, tag}) }

// find returns the first step whose value is v or more.
func (x *Int) find(v int64) int {
	at, _ := slices.BinarySearchFunc(x.steps, v, func(s step, v int64) int { return cmp.Compare(s.value, v) })
	return at
}

// step finds or makes the step for a value above Min and not above Max.
func (x *Int) step(v int64) int {
	at := x.find(v)
	if x.steps[at].value != v {
		x.steps = slices.Insert(x.steps, at, step{v, x.solver.newOrderLit(x, v)})
		x.high++
		x.made++
	}
	return at
}

func (s *Solver) newOrderLit(x *Int, v int64) Lit {
	set := &s.integers
	set.made++
	if last := len(set.free) - 1; last >= 0 {
		lit := set.free[last]
		set.free = set.free[:last]
		*s.thresholdOf(lit) = threshold{x: x, value: v}
		s.setRole(lit, x.role)
		return lit
	}
	lit := s.NewLit(x.role)
	s.variables[lit.Var()].threshold = int32(len(set.thresholds))
	set.thresholds = append(set.thresholds, threshold{x: x, value: v})
	s.propagators.addWake(lit, wakeInteger, 0)
	s.propagators.addWake(lit.Not(), wakeInteger, 0)
	return lit
}

func (s *Solver) thresholdOf(lit Lit) *threshold {
	return &s.integers.thresholds[s.variables[lit.Var()].threshold]
}

// Bound returns the x and v of an order literal: [x ≥ v], or if it is Negative [x ≤ v].
// For any other literal x is nil.
func (s *Solver) Bound(lit Lit) (x *Int, v int64) { return s.thresholdOf(lit).x, s.boundOf(lit) }

func (s *Solver) boundOf(lit Lit) int64 {
	value := s.thresholdOf(lit).value
	if lit.Negative() {
		return value - 1
	}
	return value
}

func (s *Solver) pin(lits ...Lit) {
	for _, lit := range lits {
		s.thresholdOf(lit).pinned = true
	}
}

// collectOrderLits frees, at the root, the order literals that nothing refers to.
// Weights with many decimals seldom meet the same bound twice, and would pile them up.
func (s *Solver) collectOrderLits() {
	const worthwhile = 2000
	set := &s.integers
	if set.made < worthwhile+4*len(set.all) {
		return
	}
	set.made = 0
	for _, x := range set.all {
		kept := x.steps[x.low:x.low]
		for _, st := range x.steps[x.low : x.high+1] {
			if s.values[st.lit] != unset || s.thresholdOf(st.lit).pinned {
				kept = append(kept, st)
				continue
			}
			set.free = append(set.free, st.lit)
			s.setRole(st.lit, Auxiliary)
		}
		x.steps = kept
		x.low, x.high = 0, len(x.steps)-1
	}
}
