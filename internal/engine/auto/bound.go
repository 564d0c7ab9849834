package auto

import (
	"math"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	// Past maxMasterRows a pivot takes as long as a pass, so probes are left to prices and to the native engine.
	maxMasterRows = 2500
	shrinkEffort  = 15 // for each And
)

// A probe asks whether there is a roster within a limit.
type probe struct {
	limit      int64
	relaxation *pricing.Relaxation // shrunk to that limit
	stuck      bool                // the search on counts has given up for now
	nogoods    exchange
}

func (f *portfolio) answered(p *probe) bool { return f.board.Standing().Bound > p.limit }

func masterRows(r *pricing.Relaxation) int { return len(r.Constraints) + len(r.Graphs) }

// boundShare puts the prices first, since all else gains from them. After that it falls as the simplex gets slower,
// unless there is a thread to spare for a simplex that is not too slow.
func (f *portfolio) boundShare() float64 {
	const first, quickRows, slowRows, least = 5, 150, 1000, 0.15
	if f.probe.Load() == nil || f.options.Threads > 1 && masterRows(f.root) <= slowRows {
		return first
	}
	if !f.board.Standing().Found() && f.problem.Staff >= quickRows/2 {
		return least // a large staff gets its first roster from best responses
	}
	ratio := quickRows / float64(masterRows(f.root)+1)
	return min(max(ratio*ratio, least), 1)
}

// bound finds the prices, and then sets the probes and searches them by counts.
func (f *portfolio) bound(prices []float64, spend board.Pace) {
	f.flows = f.climb(spend).Anneal(f.root, prices, func(step smooth.Step) {
		prices = step.Prices
		f.prices.Store(&step.Prices)
		f.note(step)
	})
	stride := firstStride(f.root)
	for spend(shrinkEffort*f.root.Size()) && !f.over() {
		standing := f.board.Standing()
		p := &probe{limit: stride.target(standing)}
		effort := f.ask(p, prices, spend)
		stride.adjust(effort, standing)
		if !f.answered(p) && spend(0) {
			f.wait(prices, effort, spend)
		}
	}
}

// note proves a step's bound, and passes its prices on to the planning if they are near the best ones.
func (f *portfolio) note(step smooth.Step) {
	const near = 0.1
	f.board.Prove(step.Bound)
	if f.board.Standing().Bound == step.Bound && step.Top <= (1+near)*float64(step.Bound) {
		f.guide.Store(&step.Prices)
	}
}

// ask publishes a probe, and searches it by counts unless that is stuck.
func (f *portfolio) ask(p *probe, prices []float64, spend board.Pace) (effort int) {
	p.relaxation = f.root.Shrink(prices, p.limit)
	if p.relaxation == nil {
		f.board.Prove(p.limit + 1)
		return 0
	}
	f.publish(p)
	if p.stuck {
		return 0
	}
	return f.searchCounts(p, prices, spend)
}

// wait is for when the search on counts has given up. It leaves all that is still open to the native engine, and comes
// back once the bound or the best roster has changed, or else after twice as long as the last time.
func (f *portfolio) wait(prices []float64, effort int, spend board.Pace) {
	before := f.board.Standing()
	f.ask(&probe{limit: before.Limit, stuck: true}, prices, spend)
	f.stalls++
	f.patience = min(max(2*f.patience, 4*effort, 10*turn), math.MaxInt/4)
	for waited := 0; waited < f.patience && spend(turn); waited += turn {
		if now := f.board.Standing(); waited > effort && (now.Limit != before.Limit || now.Bound != before.Bound) {
			return
		}
	}
}

// A stride is how far above the bound a probe is set.
// Each probe should take a few times as long as the last, so that all before it cost little.
type stride struct {
	length, longest int64
	lastEffort      int
}

func firstStride(r *pricing.Relaxation) stride {
	return stride{length: int64(r.Scale / 20), longest: r.Within}
}

func (s *stride) target(standing board.Standing) int64 {
	if standing.Bound+s.length+s.length/2 > standing.Limit {
		return standing.Limit
	}
	return standing.Bound + s.length
}

func (s *stride) adjust(effort int, standing board.Standing) {
	switch {
	case effort <= 2*s.lastEffort+turn || !standing.Found():
		s.length = min(2*s.length+1, s.longest)
	case effort > 8*s.lastEffort && s.lastEffort > 0:
		s.length /= 2
	}
	s.lastEffort = effort
}

// publish starts the learners with the first probe.
func (f *portfolio) publish(p *probe) {
	if f.probe.Swap(p) != nil {
		return
	}
	learners := (f.options.Threads + 1) / 2
	for i := range learners {
		l := &learner{portfolio: f, number: i}
		f.schedule.add(func() float64 { return l.share() / float64(learners) }, l.run)
	}
}

func (f *portfolio) searchCounts(p *probe, prices []float64, spend board.Pace) (effort int) {
	r, prices, err := p.relaxation.Tightened(f.ctx, prices, fullFold)
	if err != nil {
		return 0
	}
	if r == nil {
		f.board.Prove(p.limit + 1)
		return 0
	}
	spendHere := func(step int) bool {
		effort += step
		return spend(step) && !f.answered(p)
	}
	large := masterRows(r) > maxMasterRows
	if large || len(r.Constraints) < len(p.relaxation.Constraints) {
		prices = f.reprice(r, prices, spendHere)
	}
	if large {
		return effort
	}
	search := counts.New(r, prices, f.board, counts.Options{Seed: uint64(f.stalls)}, spendHere)
	const hardProbe, maxLead = 20 * turn, 3
	winner := int64(-1)
	if search.Run(f.ctx) {
		f.board.Prove(p.limit + 1)
		winner = 1
	}
	if effort > hardProbe {
		f.lead.Store(min(max(f.lead.Load()+winner, -maxLead), maxLead))
	}
	return effort
}

// reprice finds the best prices for a probe's relaxation, which needs no simplex and may refute the probe.
func (f *portfolio) reprice(r *pricing.Relaxation, prices []float64, spend board.Pace) []float64 {
	f.climb(spend).Anneal(r, prices, func(step smooth.Step) {
		prices = step.Prices
		f.board.Prove(min(step.Bound, r.Within+1))
	})
	return prices
}
