package lcg

import (
	"math/rand/v2"
	"sync/atomic"
)

// A Config steers a Solver. The zero value is a good one.
type Config struct {
	Seed uint64
	// NoLearning backtracks chronologically, never restarts, and keeps to the order of [Solver.Prefer].
	// It does not take assumptions.
	NoLearning bool
	// EagerReasons asks for the reason of each inference of a Costly propagator as it is made.
	EagerReasons bool
	// DiscardReasons drops those reasons with the branch that needed them. Otherwise they are kept like nogoods.
	DiscardReasons bool

	// The hooks below may be nil. They must not keep or change their slices.

	Learnt  func(Nogood)
	Used    func(clause []Lit) // analysis resolves with a learnt clause, or with one of two literals
	Deleted func(clause []Lit) // a learnt clause is forgotten
}

// A Nogood is a clause learnt from a conflict. Its first literal is the one that it asserts.
type Nogood struct {
	Clause   []Lit
	LBD      int // the number of decision levels among its literals
	Backjump int // the number of levels undone
}

// Stats count a Solver's work.
type Stats struct {
	Conflicts, Decisions, Propagations int64
	// Visits counts the watched clauses looked at, and what propagators report by [Solver.Spend].
	// It measures effort in a way that is the same in every run.
	Visits int64
}

// A Solver holds a problem and the state of its search.
type Solver struct {
	config Config
	stats  Stats
	random *rand.Rand
	stop   atomic.Bool

	values    []truth // of each literal
	variables []variable
	trail     []Lit
	head      int // the literals from here on have yet to propagate
	levels    []level

	clauses clauseStore
	watches [][]watcher // for each literal, the clauses to look at when it becomes true
	guards  []Lit       // of each literal, as far as any is muted

	propagators propagatorSet
	integers    integerSet
	order       variableOrder
	analysis    analysis
	search      searchState

	conflict   []Lit // a clause that is false, after propagation fails
	infeasible bool
}

type variable struct {
	reason    reason
	level     int32
	time      int32 // its place on the trail
	threshold int32 // into integerSet.thresholds; 0 if it is no order literal
}

// New returns a Solver without variables or constraints.
func New(config Config) *Solver {
	s := &Solver{config: config, random: rand.New(rand.NewPCG(config.Seed, 0))}
	s.propagators.wakes = make([]wake, 1)
	s.integers.thresholds = make([]threshold, 1)
	s.order.increment = 1
	s.assign(s.NewLit(Auxiliary), reason{})
	return s
}

// NewLit makes a variable, and returns its positive literal.
func (s *Solver) NewLit(role Role) Lit {
	lit := Positive(len(s.variables))
	s.variables = append(s.variables, variable{})
	s.values = append(s.values, unset, unset)
	s.watches = append(s.watches, nil, nil)
	s.propagators.firstWake = append(s.propagators.firstWake, 0, 0)
	s.analysis.marks = append(s.analysis.marks, unmarked)
	s.order.grow()
	s.setRole(lit, role)
	return lit
}

func (s *Solver) setRole(lit Lit, role Role) {
	const noise = 1e-5 // breaks ties by the seed
	s.order.enrol(lit.Var(), role, noise*s.random.Float64())
}

// IsTrue reports whether the literal is true now. After a solution is found, that is in the solution.
func (s *Solver) IsTrue(lit Lit) bool { return s.values[lit] == isTrue }

// IsFalse reports whether the literal is false now.
func (s *Solver) IsFalse(lit Lit) bool { return s.values[lit] == isFalse }

// Time returns the place on the trail of a literal that has a value. Earlier ones have lower times.
func (s *Solver) Time(lit Lit) int { return int(s.variables[lit.Var()].time) }

// Now returns the time that the next literal to get a value will have.
func (s *Solver) Now() int { return len(s.trail) }

// WasTrue reports whether the literal became true before that time.
func (s *Solver) WasTrue(lit Lit, time int) bool { return s.IsTrue(lit) && s.Time(lit) < time }

// IsFact reports whether the literal is true at the root, and so for good.
func (s *Solver) IsFact(lit Lit) bool { return s.IsTrue(lit) && s.variables[lit.Var()].level == 0 }

// Level returns the number of decisions in force. The root is level 0.
func (s *Solver) Level() int { return len(s.levels) }

// Stats returns the work done so far.
func (s *Solver) Stats() Stats { return s.stats }

// Spend lets a propagator add to Stats.Visits, in steps that take about as long as looking at a clause.
func (s *Solver) Spend(visits int) { s.stats.Visits += int64(visits) }
