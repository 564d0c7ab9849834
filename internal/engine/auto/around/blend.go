package around

import (
	"context"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/respond"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// blendAll is for while there is no roster.
func (s *Search) blendAll(ctx context.Context, spend board.Pace) {
	if s.mostShare == 1 && !s.relaxation.HasCounters() {
		r, prices := s.relaxation.Individuals(s.prices)
		s.blend(ctx, r, prices, spend)
	}
}

// blend also moves the centre to a roster that is a little dearer than the best, so that the search does not stick.
func (s *Search) blend(ctx context.Context, r *pricing.Relaxation, prices []float64, spend board.Pace) outcome {
	folder := r.NewFolder(prices, spend, board.InTurn)
	if folder.Bound() >= s.cost {
		return exhausted
	}
	near, prices := folder.Core(min(s.margin, float64(s.cost)-folder.Value()), r.Tuning.Fold.CoreSize)
	if near == nil || near.HasCounters() {
		return lost
	}
	rows := respond.Blend(near, prices, s.tuning.Sweeps, s.random, spend)
	if rows == nil {
		return lost
	}
	spend(2 * r.Whole.Size())
	cost, _ := r.Whole.CostInTime(ctx, rows)
	limit, before := s.board.Limit(), s.cost
	if cost <= limit+1+int64(s.tuning.Slack*r.Scale) {
		s.moveTo(rows, cost)
	}
	switch {
	case cost <= limit:
		s.board.Offer(rows, cost)
		return gained
	case cost <= before:
		return exhausted
	}
	return lost
}
