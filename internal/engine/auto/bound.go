package auto

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

const (
	maxMasterRows = 2500 // keeps the dense inverse of the simplex and its copy within 100 MB
	shrinkEffort  = 15   // for each And
)

// A probe asks whether there is a roster Within its relaxation.
type probe struct {
	*pricing.Relaxation
	last    bool // the search on counts has given up, so no other probe follows
	nogoods exchange
}

func (f *portfolio) answered(p *probe) bool { return f.board.Standing().Bound > p.Within }

// boundShare puts the prices first, since all else gains from them. After that it falls as the simplex gets slower.
func (f *portfolio) boundShare() float64 {
	if f.probe.Load() == nil {
		return 5
	}
	const quickRows, least = 150, 0.15
	ratio := quickRows / float64(len(f.root.Cells)+len(f.root.Teams)+1)
	if share := min(max(ratio*ratio, least), 1); f.board.Standing().Found() || f.root.Staff < quickRows/2 {
		return share
	}
	return least // a large staff gets its first roster from best responses
}

// bound finds the prices, and then sets the probes and searches them by counts.
func (f *portfolio) bound(spend board.Pace) {
	f.flows = smooth.Anneal(f.root, spend, func(prices []float64, bound int64) {
		f.prices.Store(&prices)
		f.board.Prove(bound)
	})
	prices, stride, lastEffort := *f.prices.Load(), int64(f.root.Grain/20), 0
	for stalled := false; spend(shrinkEffort*f.root.Size()) && !f.over(); {
		standing := f.board.Standing()
		target := standing.Bound + stride
		if stalled || target+stride/2 > standing.Limit {
			target = standing.Limit
		}
		p, effort := &probe{Relaxation: f.root.Shrink(prices, target), last: stalled}, 0
		if p.Relaxation == nil {
			f.board.Prove(target + 1)
		} else if f.publish(p); p.last {
			return
		} else {
			effort = f.searchCounts(p, prices, spend)
			stalled = !f.answered(p)
		}
		// Each probe should take a few times as long as the last, so that all before it cost little.
		if effort <= 2*lastEffort+turn || !standing.Found() {
			stride = min(2*stride+1, f.root.Ceiling)
		} else if effort > 8*lastEffort && lastEffort > 0 {
			stride /= 2
		}
		lastEffort = effort
	}
}

func (f *portfolio) publish(p *probe) {
	if f.probe.Swap(p) != nil {
		return
	}
	learners := (f.Threads + 1) / 2
	for i := range learners {
		l := &learner{portfolio: f, number: i}
		f.add(func() float64 { return l.share() / float64(learners) }, l.run)
	}
}

func (f *portfolio) searchCounts(p *probe, prices []float64, spend board.Pace) (effort int) {
	if len(p.Cells)+len(p.Teams) > maxMasterRows {
		return 0
	}
	r := p.Tightened(prices)
	if r == nil {
		f.board.Prove(p.Within + 1)
		return 0
	}
	search := counts.New(r, prices, f.board, func(step int) bool {
		effort += step
		return spend(step) && !f.answered(p)
	})
	const hardProbe, maxLead = 20 * turn, 3
	winner := int64(-1)
	if search.Run(f.ctx) {
		f.board.Prove(p.Within + 1)
		winner = 1
	}
	if effort > hardProbe {
		f.lead.Store(min(max(f.lead.Load()+winner, -maxLead), maxLead))
	}
	return effort
}
