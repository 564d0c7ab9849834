package lcg

// Each literal heads a linked list of what its truth sets off: an exactly-one group excludes its other literals,
// an integer moves its bound, and a propagator joins the queue of its priority with a tag that says why.

import "slices"

// A wake is an entry in a literal's list of what to do when it becomes true.
type wake struct {
	next   int32
	target Handle // or one of the constants below
	tag    int32
}

const (
	wakeExclusive Handle = -iota // tag is the group
	wakeInteger                  // the literal is a bound
)

func (p *propagatorSet) addWake(lit Lit, target Handle, tag int32) {
	p.wakes = append(p.wakes, wake{p.firstWake[lit], target, tag})
	p.firstWake[lit] = int32(len(p.wakes) - 1)
}

// Watch wakes a propagator with the tag each time that the literal becomes true.
// If it is true already, that counts as such a time.
func (s *Solver) Watch(lit Lit, h Handle, tag int32) {
	if s.WasTrue(lit, s.head) {
		s.propagators.wake(h, tag)
	} else if !s.IsFact(lit.Not()) {
		s.pin(lit)
		s.propagators.addWake(lit, h, tag)
	}
}

// AddExactlyOne requires exactly one of the literals, whose variables must differ, to be true.
func (s *Solver) AddExactlyOne(lits ...Lit) {
	s.AddClause(lits...)
	p := &s.propagators
	group := int32(len(p.exclusive))
	p.exclusive = append(p.exclusive, slices.Clone(lits))
	for _, lit := range lits {
		p.addWake(lit, wakeExclusive, group)
		if s.IsTrue(lit) && !s.exclude(group, lit) {
			s.infeasible = true
		}
	}
}

func (s *Solver) exclude(group int32, chosen Lit) bool {
	for _, lit := range s.propagators.exclusive[group] {
		if lit != chosen && !s.follow(lit.Not(), chosen) {
			return false
		}
	}
	return true
}

func (s *Solver) notify(lit Lit) bool {
	p := &s.propagators
	for at := p.firstWake[lit]; at != 0; at = p.wakes[at].next {
		switch w := p.wakes[at]; w.target {
		case wakeExclusive:
			if !s.exclude(w.tag, lit) {
				return false
			}
		case wakeInteger:
			if !s.moveBound(lit) {
				return false
			}
		default:
			p.wake(w.target, w.tag)
		}
	}
	return true
}

func (p *propagatorSet) wake(h Handle, tag int32) {
	state := p.state(h)
	state.woken = append(state.woken, tag)
	p.enqueue(h)
}

// A queue is first in, first out.
type queue struct {
	handles []Handle
	head    int
}

func (p *propagatorSet) enqueue(h Handle) {
	if state := p.state(h); !state.queued {
		state.queued = true
		q := &p.queues[state.priority]
		q.handles = append(q.handles, h)
	}
}

func (p *propagatorSet) next() (Handle, bool) {
	for i := range p.queues {
		q := &p.queues[i]
		if q.head < len(q.handles) {
			h := q.handles[q.head]
			q.head++
			return h, true
		}
		q.handles = q.handles[:0]
		q.head = 0
	}
	return 0, false
}
