package auto

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/choices"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/counts"
)

// Up to three exact searches race on each probe. None is best everywhere, so the time goes to those that win.

// A racer runs the search on counts or on choices, and remembers what serves it on the next probe.
type racer struct {
	*portfolio
	*worker
	search    string
	ofCounts  counts.Memory
	ofChoices choices.Memory
	stalls    uint64 // how often it has given up
}

// race ends once the probe is answered or replaced, or the search gives up.
func (r *racer) race(p *probe) (effort int) {
	spend := func(step int) bool {
		effort += step
		return r.spend(step) && !r.answered(p) && r.probe.Load() == p
	}
	shared := r.turnTo(r.search)
	var proved bool
	if r.search == byCounts {
		options := counts.Options{Seed: r.options.Seed + r.stalls, NoLearning: r.options.NoLearning}
		options.Memory = &r.ofCounts
		proved = counts.New(p.relaxation, p.prices, shared, options, spend).Run(r.ctx)
	} else {
		people, prices := p.relaxation.Individuals(p.prices)
		options := choices.Options{NoLearning: r.options.NoLearning, Memory: &r.ofChoices}
		proved = choices.New(people, prices, shared, options, spend).Run(r.ctx)
	}
	if proved {
		p.winner.CompareAndSwap(nil, &r.search)
		shared.Prove(p.limit + 1)
	} else if !r.answered(p) {
		r.stalls++
	}
	return effort
}

func (f *portfolio) startRival() {
	search := f.plan.rival
	if search == "" {
		return
	}
	share := func() float64 { return f.tuning.Shares.Rival * f.exactShare(search) }
	f.add(search, share, func(w *worker) {
		f.waitOnDays(w, share())
		r := &racer{portfolio: f, worker: w, search: search}
		var raced *probe
		for w.spend(w.turn) {
			if p := f.probe.Load(); p != raced && !f.answered(p) {
				r.race(p)
				raced = p
			}
		}
	})
}

// score moves the leads after a probe.
func (f *portfolio) score(p *probe) {
	winner, most := p.winner.Load(), int64(f.tuning.Shares.MostLead)
	if winner == nil {
		return
	}
	for search, lead := range f.leads {
		if search == *winner {
			lead.Store(min(max(lead.Load(), 0)+1, most))
		} else {
			lead.Store(max(lead.Load()-1, -most))
		}
	}
}
