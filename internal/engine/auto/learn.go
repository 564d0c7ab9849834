package auto

import (
	"math"
	"slices"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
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
	portfolio *portfolio
	number    int
}

// share falls with the head count, as that engine's chances do, and halves with each probe that it loses.
func (l *learner) share() float64 {
	const evenAt, most = 6, 2
	f := l.portfolio
	if f.probe.Load().stuck && native.Size(f.problem) <= maxLearnerNodes {
		return most
	}
	ratio := evenAt / float64(f.problem.Staff+1)
	return min(math.Ldexp(ratio*ratio*ratio, -int(f.lead.Load())), most)
}

func (l *learner) run(spend board.Pace) {
	f := l.portfolio
	size := native.Size(f.problem)
	// Building is paid for in advance, so the other searches have their chance to make it needless.
	for spend(max(turn, effortPerNode*size)) {
		p := f.probe.Load()
		affordable := size <= maxLearnerNodes || p.stuck && l.number == 0
		if f.answered(p) || !affordable {
			continue
		}
		narrowed := p.relaxation.Narrowed()
		if narrowed.Hopeless {
			f.board.Prove(p.limit + 1)
			continue
		}
		m, err := l.build(p, narrowed)
		if err != nil {
			return // the model is too large
		}
		l.search(p, m, spend)
	}
}

func (l *learner) build(p *probe, narrowed *compile.Problem) (m *native.Model, err error) {
	// Order literals are made on demand, so their numbers differ from one search to the next.
	isOrderLiteral := func(lit lcg.Lit) bool {
		x, _ := m.Solver.Bound(lit)
		return x != nil
	}
	options := l.portfolio.options.Native()
	options.Seed += uint64(l.number)
	options.Learnt = func(n lcg.Nogood) {
		if len(n.Clause) <= longestShared && !slices.ContainsFunc(n.Clause, isOrderLiteral) {
			p.nogoods.publish(l.number, n.Clause)
		}
	}
	return native.Build(l.portfolio.ctx, narrowed, options)
}

func (l *learner) search(p *probe, m *native.Model, spend board.Pace) {
	f := l.portfolio
	descent := m.Descent()
	descent.Problem = f.problem
	descent.Within = p.limit
	heard := 0
	visits := m.Solver.Stats().Visits
	// What it has learnt on a stuck probe is worth more than the smaller DAG of the next.
	for spend(effortPerVisit*int(visits)+1000) && (p.stuck || f.probe.Load() == p) && !f.answered(p) {
		before := m.Solver.Stats().Visits
		news := p.nogoods.all()[heard:]
		heard += len(news)
		for _, n := range news {
			if n.author != l.number {
				m.Solver.AddClause(n.clause...)
			}
		}
		descent.Run(f.ctx, f.board, turn/effortPerVisit)
		visits = m.Solver.Stats().Visits - before
	}
}
