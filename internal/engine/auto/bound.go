package auto

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/tune"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	maxMasterRows = 2500 // keeps the dense inverse of the simplex and its copy within 100 MB
	shrinkEffort  = 15   // for each And
)

// A probe asks whether there is a roster within a limit.
type probe struct {
	limit      int64
	relaxation *pricing.Relaxation // shrunk to that limit
	last       bool                // the search on counts has given up, so no other probe follows
	nogoods    exchange
}

func (f *portfolio) answered(p *probe) bool { return f.board.Standing().Bound > p.limit }

func masterRows(r *pricing.Relaxation) int { return len(r.Constraints) + len(r.Graphs) }

// boundShare puts the prices first, since all else gains from them. After that it falls as the simplex gets slower.
func (f *portfolio) boundShare() float64 {
	const first, quickRows, least = 5, 150, 0.15
	if f.probe.Load() == nil {
		return first
	}
	if !f.board.Standing().Found() && f.problem.Staff >= quickRows/2 {
		return least // a large staff gets its first roster from best responses
	}
	ratio := quickRows / float64(masterRows(f.root)+1)
	return min(max(ratio*ratio, least), 1)
}

// anneal returns the best prices for a relaxation, and the flows there.
func (f *portfolio) anneal(r *pricing.Relaxation, start []float64, spend board.Pace) (best []float64, _ []pricing.Flow) {
	const near = 0.1
	flows := smooth.Anneal(r, start, spend, func(step smooth.Step) bool {
		best = step.Prices
		f.board.Prove(step.Bound)
		if r == f.root {
			f.prices.Store(&step.Prices)
		}
		standing := f.board.Standing()
		left := step.Top - float64(step.Bound)
		if !f.roughBound.Load() && standing.Bound == step.Bound && left <= tune.F("NEAR", near)*float64(step.Bound) {
			f.guide.Store(&step.Prices)
		}
		// Only probes need prices that prove the last fraction.
		return r == f.root || left > near || left < -1
	})
	return best, flows
}

// bound finds the prices, and then sets the probes and searches them by counts.
func (f *portfolio) bound(prices []float64, spend board.Pace) {
	prices, f.flows = f.anneal(f.root, prices, spend)
	stride := stride{length: int64(f.root.Scale / 20), longest: f.problem.Ceiling}
	stalled := false
	for spend(shrinkEffort*f.root.Size()) && !f.over() {
		standing := f.board.Standing()
		p := &probe{limit: stride.target(standing), last: stalled}
		if stalled {
			p.limit = standing.Limit
		}
		p.relaxation = f.root.Shrink(prices, p.limit)
		if p.relaxation == nil {
			f.board.Prove(p.limit + 1)
			stride.adjust(0, standing)
			continue
		}
		f.publish(p)
		if p.last {
			return
		}
		stride.adjust(f.searchCounts(p, prices, spend), standing)
		stalled = !f.answered(p)
	}
}

// A stride is how far above the bound a probe is set.
// Each probe should take a few times as long as the last, so that all before it cost little.
type stride struct {
	length, longest int64
	lastEffort      int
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
	if masterRows(p.relaxation) > maxMasterRows {
		return 0
	}
	r, prices, err := p.relaxation.Tightened(f.ctx, prices, foldBudget())
	if err != nil {
		return 0
	}
	if r == nil {
		f.board.Prove(p.limit + 1)
		return 0
	}
	search := counts.New(r, prices, f.board, func(step int) bool {
		effort += step
		return spend(step) && !f.answered(p)
	})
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
