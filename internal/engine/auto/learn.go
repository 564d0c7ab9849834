package auto

import (
	"slices"
	"sync"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/native"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

const (
	effortPerNode  = 100 // to build
	effortPerVisit = 12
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

func (f *portfolio) startLearners() {
	f.addCopies((f.options.Threads+1)/2, learning, func(number int) (func() float64, func(*worker)) {
		l := &learner{portfolio: f, number: number}
		return f.nativeShare, l.run
	})
}

func (l *learner) run(w *worker) {
	f, spend := l.portfolio, w.spend
	size := native.Size(f.problem)
	// Building is paid for in advance, so the other searches have their chance to make it needless.
	for spend(max(w.turn, effortPerNode*size)) {
		p := f.probe.Load()
		affordable := size <= f.tuning.Plan.NativeSize || p.stuck && l.number == 0
		if f.answered(p) || !affordable {
			continue
		}
		narrowed := p.relaxation.Narrowed()
		if narrowed.Hopeless {
			w.board.Prove(p.limit + 1)
			continue
		}
		m, err := l.build(p, narrowed)
		if err != nil {
			return // the model is too large
		}
		l.search(p, m, w)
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
		if len(n.Clause) <= l.portfolio.tuning.Plan.SharedLiterals && !slices.ContainsFunc(n.Clause, isOrderLiteral) {
			p.nogoods.publish(l.number, n.Clause)
		}
	}
	return native.Build(l.portfolio.ctx, narrowed, options)
}

func (l *learner) search(p *probe, m *native.Model, w *worker) {
	f, spend := l.portfolio, w.spend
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
		descent.Run(f.ctx, w.board, int64(w.turn/effortPerVisit))
		visits = m.Solver.Stats().Visits - before
		if m.Solver.Level() == 0 && f.answered(p) {
			p.winner.CompareAndSwap(nil, new(learning))
		}
	}
}
