package auto

import (
	"math"
	"slices"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

const (
	// maxLearnerNodes is the most that a native search may keep, unless nothing else can finish the proof.
	maxLearnerNodes = 1_000_000
	effortPerNode   = 100 // to build
	longestShared   = 4   // literals
	effortPerVisit  = 12
)

// An exchange passes short nogoods among the native searches of one probe. They hold for all,
// since all number the model's variables alike and the limit only falls.
type exchange struct {
	mutex   sync.Mutex
	nogoods []sharedNogood
}

type sharedNogood struct {
	author int
	clause []lcg.Lit
}

func (e *exchange) publish(author int, clause []lcg.Lit) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.nogoods = append(e.nogoods, sharedNogood{author, slices.Clone(clause)})
}

func (e *exchange) all() []sharedNogood {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.nogoods
}

// A learner runs the native engine on each probe.
type learner struct {
	*portfolio
	number int
}

// share falls with the head count, as that engine's chances do, and halves with each probe that it loses.
func (l *learner) share() float64 {
	if l.probe.Load().last {
		return 2
	}
	const evenAt, most = 6, 2
	ratio := evenAt / float64(l.root.Staff+1)
	return min(math.Ldexp(ratio*ratio*ratio, -int(l.lead.Load())), most)
}

func (l *learner) run(spend board.Pace) {
	size := native.Size(l.root.Problem)
	// Building is paid for in advance, so the other searches have their chance to make it needless.
	for spend(max(turn, effortPerNode*size)) {
		p := l.probe.Load()
		if !l.answered(p) && (size <= maxLearnerNodes || p.last && l.number == 0) && !l.search(p, spend) {
			return
		}
	}
}

// search returns false if the model is too large.
func (l *learner) search(p *probe, spend board.Pace) bool {
	var m *native.Model
	options := l.Native()
	options.Seed += uint64(l.number)
	options.Learnt = func(n lcg.Nogood) {
		// Order literals are made on demand, so their numbers differ.
		if len(n.Clause) <= longestShared && !slices.ContainsFunc(n.Clause, func(lit lcg.Lit) bool { x, _ := m.Solver.Bound(lit); return x != nil }) {
			p.nogoods.publish(l.number, n.Clause)
		}
	}
	narrowed := p.Narrowed()
	if narrowed.Hopeless {
		l.board.Prove(p.Within + 1)
		return true
	}
	m, err := native.Build(l.ctx, narrowed, options)
	if err != nil {
		return false
	}
	descent, heard := m.Descent(), 0
	descent.Problem, descent.Within = p.Problem, p.Within
	for before := int64(0); spend(effortPerVisit*int(m.Solver.Stats().Visits-before)+1000) && l.probe.Load() == p && !l.answered(p); {
		before = m.Solver.Stats().Visits
		for _, n := range p.nogoods.all()[heard:] {
			if heard++; n.author != l.number {
				m.Solver.AddClause(n.clause...)
			}
		}
		descent.Run(l.ctx, l.board, turn/effortPerVisit)
	}
	return true
}
