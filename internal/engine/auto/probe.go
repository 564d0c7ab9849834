package auto

import (
	"math"
	"sync/atomic"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A probe asks whether there is a roster within a limit.
type probe struct {
	limit      int64
	relaxation *pricing.Relaxation // shrunk to that limit
	prices     []float64
	stuck      bool                   // the search on counts has given up for now
	winner     atomic.Pointer[string] // the exact search that has answered it, if one has
	nogoods    exchange
}

func (f *portfolio) answered(p *probe) bool { return f.board.Standing().Bound > p.limit }

// A prober sets one probe after another, and searches each.
type prober struct {
	*racer
	folder   *pricing.Folder
	patience int // the effort that it last waited when its search had given up
}

func (f *portfolio) setProbes(root *pricing.Relaxation, folder *pricing.Folder, w *worker) {
	s := &prober{racer: &racer{portfolio: f, worker: w, search: f.plan.exact}, folder: folder}
	stride := firstStride(root)
	w.board.Prove(folder.Bound())
	for w.spend(0) && !f.over() {
		standing := f.board.Standing()
		p := &probe{limit: stride.target(standing)}
		before := w.effort
		effort := s.ask(p)
		stride.adjust(effort, w.effort-before-effort, standing)
		if !f.answered(p) && w.spend(0) {
			s.wait(effort)
		}
	}
}

// ask publishes a probe, and searches it unless it is stuck.
func (s *prober) ask(p *probe) (effort int) {
	shared := s.turnTo(folding)
	if p.relaxation, p.prices = s.folder.Within(p.limit); p.relaxation == nil {
		shared.Prove(p.limit + 1)
		return 0
	}
	if s.probe.Swap(p) == nil {
		s.startLearners()
		s.startRival()
	}
	if p.stuck {
		return 0
	}
	effort = s.race(p)
	if effort > s.tuning.Shares.HardProbe {
		s.score(p)
	}
	return effort
}

// wait is for when the search on counts has given up. It leaves all that is still open to the native engine, and comes
// back once the bound or the best roster has changed, or else after twice as long as the last time.
func (s *prober) wait(effort int) {
	shared := s.portfolio.board
	before := shared.Standing()
	s.ask(&probe{limit: before.Limit, stuck: true})
	s.patience = min(max(2*s.patience, 4*effort, 10*s.turn), math.MaxInt/4)
	for waited := 0; waited < s.patience && s.spend(s.turn); waited += s.turn {
		if now := shared.Standing(); waited > effort && (now.Limit != before.Limit || now.Bound != before.Bound) {
			return
		}
	}
}

// A stride is how far above the bound a probe is set.
// Each probe should take a few times as long as the last, so that all before it cost little.
type stride struct {
	length, longest  int64
	lastEffort, turn int
}

func firstStride(r *pricing.Relaxation) stride {
	return stride{length: int64(r.Scale / 20), longest: r.Within, turn: r.Tuning.Shares.Turn}
}

func (s *stride) target(standing board.Standing) int64 {
	if standing.Bound+s.length+s.length/2 > standing.Limit {
		return standing.Limit
	}
	return standing.Bound + s.length
}

// adjust is given the effort of a probe's search, and that of building it.
func (s *stride) adjust(effort, building int, standing board.Standing) {
	const leap = 8
	switch {
	case 2*effort < building && building > 10*s.turn:
		s.length = min(leap*s.length+leap/2, s.longest)
	case effort <= 2*s.lastEffort+s.turn || !standing.Found():
		s.length = min(2*s.length+1, s.longest)
	case effort > 8*s.lastEffort && s.lastEffort > 0:
		s.length /= 2
	}
	s.lastEffort = effort
}
