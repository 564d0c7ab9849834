package lcg

// Propagation alternates between the trail and the queues. Each new literal wakes its propagators and visits its
// clauses; when none is left, the first propagator of the cheapest queue runs. An inference records only its
// propagator and a tag. It becomes a clause if conflict analysis needs it, which is lazy clause generation.

// A Propagator is a constraint that reasons in code.
type Propagator interface {
	// Propagate draws what follows from the present values, by the Solver's Imply, SetMin, SetMax and
	// Fail. It must return false as soon as one of them does, and must fail if all its variables have
	// values that break it. It runs once at the start, and then when something that it watches changes;
	// woken holds a tag for each such change, also for those that it made itself.
	Propagate(s *Solver, woken []int32) bool
	// Explain appends to reason some literals that imply the inference, given the constraint.
	// Each must have become true before the inference's Time.
	Explain(s *Solver, inference Inference, reason []Lit) []Lit
}

// A Reversible propagator has state that follows the search.
type Reversible interface {
	// Save pushes a checkpoint. It is called before the first Propagate at each level above the root.
	Save()
	// Restore returns to the last checkpoint, and pops it.
	Restore()
}

// A Grower is a propagator that adds variables as the search goes on.
type Grower interface {
	// Grow is called at the root, at a fixpoint, before each first decision.
	// It may add variables, clauses and watches, and reports whether it did.
	Grow(s *Solver) bool
}

// An Inference is something that a propagator stated.
type Inference struct {
	Lit  Lit   // False for a failure
	Tag  int32 // as the propagator gave it
	Time int
	// Bound is the bound to explain after SetMin or SetMax. It may be weaker than the one that was set.
	Bound int64
}

// Priority orders propagators: one runs only when clauses and all earlier priorities have nothing to add.
type Priority uint8

// The priorities. Nogoods are shortened with the reasons of Cheap propagators only.
const (
	Cheap Priority = iota
	Costly
	Last
	priorities
)

// A Handle names a propagator of a Solver.
type Handle int32

type propagatorState struct {
	propagator Propagator
	reversible Reversible // or nil
	priority   Priority
	queued     bool
	savedAt    int // the level of its last checkpoint
	woken      []int32
}

type checkpoint struct {
	state    *propagatorState
	previous int
}

type propagatorSet struct {
	all       []*propagatorState
	growers   []Grower
	queues    [priorities]queue
	running   Handle
	spare     []int32 // the woken list of the running propagator
	saved     []checkpoint
	firstWake []int32 // of each literal; 0 is none
	wakes     []wake
	exclusive [][]Lit
	buffer    []Lit
}

func (p *propagatorSet) state(h Handle) *propagatorState { return p.all[h-1] }

// AddPropagator adds a constraint. It first undoes all decisions.
func (s *Solver) AddPropagator(p Propagator, priority Priority) Handle {
	s.Reset()
	reversible, _ := p.(Reversible)
	state := &propagatorState{propagator: p, reversible: reversible, priority: priority}
	s.propagators.all = append(s.propagators.all, state)
	if grower, ok := p.(Grower); ok {
		s.propagators.growers = append(s.propagators.growers, grower)
	}
	h := Handle(len(s.propagators.all))
	s.propagators.enqueue(h)
	return h
}

func (s *Solver) grow() (grown bool) {
	for _, grower := range s.propagators.growers {
		grown = grower.Grow(s) || grown
	}
	return grown
}

// Wake undoes all decisions and has a propagator run again. Call it after making the constraint tighter.
func (s *Solver) Wake(h Handle) {
	s.Reset()
	s.propagators.enqueue(h)
}

// Imply makes a literal true for the running propagator, and reports whether that is free of conflict.
func (s *Solver) Imply(lit Lit, tag int32) bool {
	return s.IsTrue(lit) || s.infer(lit, tag, s.boundOf(lit))
}

// Fail reports a conflict for the running propagator. It returns false.
func (s *Solver) Fail(tag int32) bool { return s.infer(False, tag, 0) }

// infer is for a literal that is not true.
func (s *Solver) infer(lit Lit, tag int32, bound int64) bool {
	running := s.propagators.running
	explains := s.Level() > 0 && !s.config.NoLearning
	if s.IsFalse(lit) {
		if explains {
			clause := s.explain(running, Inference{Lit: lit, Tag: tag, Time: len(s.trail), Bound: bound})
			s.conflict = append(s.conflict[:0], clause...)
		}
		return false
	}
	s.assign(lit, reason{int32(running), uint32(tag)})
	if explains && s.config.EagerReasons && s.propagators.state(running).priority != Cheap {
		s.materialise(lit)
	}
	return true
}

// explain returns an inference as a clause, which lasts until the next call.
func (s *Solver) explain(h Handle, inference Inference) []Lit {
	p := &s.propagators
	p.buffer = p.state(h).propagator.Explain(s, inference, append(p.buffer[:0], inference.Lit))
	clause := p.buffer[:1]
	for _, lit := range p.buffer[1:] {
		if !s.WasTrue(lit, inference.Time) {
			panic("lcg: a reason holds a literal that was not true when the inference was made")
		}
		if !s.IsFact(lit) {
			clause = append(clause, lit.Not())
		}
	}
	return clause
}

// materialise replaces the lazy reason of a true literal by a clause.
func (s *Solver) materialise(lit Lit) {
	lazy := s.variables[lit.Var()].reason
	h := Handle(lazy.source)
	clause := s.explain(h, Inference{Lit: lit, Tag: int32(lazy.data), Time: s.Time(lit), Bound: s.boundOf(lit)})
	if !s.config.DiscardReasons && len(clause) > 1 && s.propagators.state(h).priority != Cheap {
		s.watchLatest(clause)
		s.variables[lit.Var()].reason = s.attach(clause, s.levelsIn(clause))
	} else {
		s.variables[lit.Var()].reason = s.detached(clause)
	}
}

// propagate runs clauses and propagators to their fixpoint, or until the search is stopped.
func (s *Solver) propagate() bool {
	for {
		for s.head < len(s.trail) {
			lit := s.trail[s.head]
			s.head++
			s.stats.Propagations++
			if !s.notify(lit) {
				return false
			}
			if !s.muted(lit) && !s.propagateClauses(lit) {
				return false
			}
		}
		if s.stop.Load() {
			return true
		}
		h, ok := s.propagators.next()
		if !ok {
			return true
		}
		if !s.run(h) {
			return false
		}
	}
}

func (s *Solver) run(h Handle) bool {
	p := &s.propagators
	state := p.state(h)
	if state.reversible != nil && state.savedAt < s.Level() {
		p.saved = append(p.saved, checkpoint{state, state.savedAt})
		state.savedAt = s.Level()
		state.reversible.Save()
	}
	p.running = h
	state.queued = false
	p.spare = append(p.spare[:0], state.woken...)
	state.woken = state.woken[:0]
	consistent := state.propagator.Propagate(s, p.spare)
	if s.stop.Load() {
		p.enqueue(h) // it may have stopped short
	}
	return consistent
}

// restore also empties the queues: each level began at a fixpoint.
func (p *propagatorSet) restore(saved int) {
	for i := len(p.saved) - 1; i >= saved; i-- {
		state := p.saved[i].state
		state.savedAt = p.saved[i].previous
		state.reversible.Restore()
	}
	p.saved = p.saved[:saved]
	for h, ok := p.next(); ok; h, ok = p.next() {
		state := p.state(h)
		state.queued = false
		state.woken = state.woken[:0]
	}
}
