package auto

// Priced counters give a weak bound, since one row's spare hours offset another's excess. So the climb goes on for rows
// that pay their own counters. It works on those that are near the best at the present prices, and keeps within a reach
// of those prices. A folder then judges the result on all rows.

import (
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
)

// An ascent has the best prices so far for a relaxation with priced counters.
type ascent struct {
	root   *pricing.Relaxation
	prices []float64
	folder *pricing.Folder       // at those prices
	flows  func() []pricing.Flow // likewise
}

func (f *portfolio) climbFolded(s *ascent, w *worker) {
	const growth = 2
	t, scale, cells := &f.tuning.Fold, s.root.Scale, len(s.root.Problem.Cells)
	margin, widest, reach := t.Margin*scale, math.Inf(1), t.Reach*scale
	for range t.Rounds {
		w.board.Prove(s.folder.Bound())
		margin = min(max(margin, reach), widest)
		near, start := s.folder.Core(margin, t.CoreSize)
		switch {
		case !w.spend(0) || f.over():
			return
		case near == nil && margin > t.LeastMargin*scale:
			widest = margin / growth
			continue
		case near == nil || 2*(len(near.Constraints)-cells) > len(s.root.Constraints)-cells:
			return // most counters do not fit
		}
		climb := f.climb(w)
		climb.Temperature, climb.Enough = min(reach, margin)/4, t.Enough*reach
		promised, gained := f.stepFolded(s, near.Around(start, reach), start, climb)
		switch {
		case promised < climb.Enough && reach <= t.Reach*scale, reach < t.LeastReach*scale:
			return
		case gained < climb.Enough && near.HasCounters(): // their prices promise what the folder has already
			return
		case promised < climb.Enough: // the top is within reach, and needs only a finer climb
			margin, reach = t.Margin*scale, t.Reach*scale
		case gained < t.Poor*promised && growth*near.Size() <= t.SmallCore:
			margin *= growth
		case gained < t.Poor*promised:
			reach /= growth
		case gained > t.Good*promised:
			reach *= t.Stretch
		}
	}
}

// stepFolded climbs on some rows, and moves there if that is also better for all rows.
func (f *portfolio) stepFolded(
	s *ascent, near *pricing.Relaxation, start []float64, climb smooth.Climb,
) (promised, gained float64) {
	var steps []smooth.Step
	flows := climb.Anneal(near, start, func(step smooth.Step) { steps = append(steps, step) })
	top := steps[len(steps)-1]
	cells := len(near.Problem.Cells)
	prices := slices.Concat(top.Prices[:cells], s.prices[cells:])
	folder := s.root.NewFolder(prices, climb.Spend, climb.Spread)
	promised, gained = top.Value-steps[0].Value, folder.Value()-s.folder.Value()
	if gained > 0 {
		s.prices, s.folder, s.flows = prices, folder, flows
		f.guide.Store(&prices)
	}
	return promised, gained
}

// widestCore doubles the margin until the core has all rows that could beat the best roster, or no longer fits.
// If none has all counters built in, the root must serve.
func (f *portfolio) widestCore(s *ascent) *core {
	const growth, doublings = 2, 8
	t := &f.tuning.Fold
	widest := &core{Relaxation: s.root, prices: s.prices}
	margin := t.Margin * s.root.Scale / growth
	for range doublings {
		r, prices := s.folder.Core(margin, t.CoreSize)
		if r == nil || r.HasCounters() {
			break
		}
		widest = &core{Relaxation: r, prices: prices}
		if growth*r.Size() > t.CoreSize || s.folder.Value()+margin > float64(f.board.Limit()) {
			break
		}
		margin *= growth
	}
	return widest
}
