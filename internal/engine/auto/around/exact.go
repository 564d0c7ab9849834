package around

import (
	"context"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/choices"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// searchExactly first aims well below the best roster.
func (s *Search) searchExactly(ctx context.Context, r *pricing.Relaxation, prices []float64, pace board.Pace) outcome {
	left := s.tuning.Effort
	spend := func(effort int) bool {
		left -= effort
		return pace(effort) && left > 0
	}
	limit := s.board.Limit()
	r.Within = limit
	if r = r.Shrink(prices, limit); r == nil {
		return exhausted
	}
	top := s.climb(r, prices, spend)
	if top.Bound > limit {
		return exhausted
	}
	folder := r.NewFolder(top.Prices, spend, board.InTurn)
	aim := folder.Bound() + int64(s.tuning.Target*float64(limit-folder.Bound()))
	for _, target := range slices.Compact([]int64{min(aim, limit), limit}) {
		if near, prices := folder.Within(target); near != nil && s.descend(ctx, near, prices, spend) {
			return gained
		}
	}
	if spend(0) {
		return exhausted
	}
	return lost
}

// climb finds rough prices for a neighbourhood, and stops if they rule it out.
func (s *Search) climb(r *pricing.Relaxation, prices []float64, spend board.Pace) (top smooth.Step) {
	t := s.tuning
	c := smooth.Climb{Spread: board.InTurn, Temperature: t.Temperature * r.Scale, Enough: t.Enough * r.Scale}
	c.Spend = func(effort int) bool { return spend(effort) && top.Bound <= r.Within }
	c.Anneal(r, prices, func(step smooth.Step) { top = step })
	return top
}

// descend stops at the first roster, since a new neighbourhood of that is more promising.
func (s *Search) descend(ctx context.Context, r *pricing.Relaxation, prices []float64, spend board.Pace) (found bool) {
	if !spend(0) {
		return false
	}
	own := s.board.Inner(r.Within, func(standing board.Standing) {
		found = true
		s.board.Offer(standing.Best, standing.Cost)
	})
	options := choices.Options{NoLearning: s.options.NoLearning}
	choices.New(r, prices, own, options, func(effort int) bool { return spend(effort) && !found }).Run(ctx)
	s.board.Account(lcg.Stats{}, own.Standing().Work)
	return found
}
