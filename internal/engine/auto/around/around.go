// Package around searches exactly near the best roster. It keeps all but some people, or all but some days, or what
// the prices agree with, and leaves the rest to the search on choices. It proves nothing.
package around

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/choices"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/smooth"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

const (
	narrowEffort = 20 // for each And
	placeEffort  = 50 // for each slot of each row
	unweighed    = -1
)

// A Search tries one neighbourhood after another.
type Search struct {
	relaxation *pricing.Relaxation
	prices     []float64
	board      *board.Board
	options    Options
	random     *rand.Rand

	chances [][]float32 // for each row, how likely the prices make each leaf
	kinds   []*kind

	best  roster.Roster
	costs []int64 // of its rows
}

// Options are the choices in a search.
type Options struct {
	Seed       uint64
	NoLearning bool
}

// New is given prices near the best ones, and each team's flow at those.
func New(r *pricing.Relaxation, prices []float64, flows []pricing.Flow, shared *board.Board, options Options) *Search {
	p := r.Problem
	s := &Search{
		relaxation: r, prices: prices, board: shared, options: options, random: rand.New(rand.NewPCG(options.Seed, 1)),
		chances: make([][]float32, p.Staff), best: make(roster.Roster, p.Staff), costs: make([]int64, p.Staff),
	}
	for team, flow := range flows {
		chances := flow.Leaves(p.Leaves())
		for _, row := range p.Teams[team].Rows {
			s.chances[row] = chances
		}
	}
	for _, draw := range []func(float64) neighbourhood{s.days, s.people, s.peopleInDays, s.doubts} {
		s.kinds = append(s.kinds, &kind{draw: draw, share: r.Tuning.Around.FirstShare})
	}
	return s
}

// Run goes on until pace says to stop.
func (s *Search) Run(ctx context.Context, pace board.Pace) {
	p := s.relaxation.Problem
	for pace(placeEffort * (p.Staff + 1) * p.Slots) {
		standing := s.board.Standing()
		if !standing.Found() || p.Staff == 0 {
			continue
		}
		s.adopt(standing.Best)
		k := slices.MinFunc(s.kinds, func(a, b *kind) int { return cmp.Compare(a.cost(), b.cost()) })
		effort := 1
		spend := func(step int) bool {
			effort += step
			return pace(step) && effort < s.relaxation.Tuning.Around.Effort
		}
		gained := s.try(ctx, k.draw(k.share), standing.Limit, spend)
		if gained {
			k.gains++
		}
		k.adapt(gained || spend(0))
		k.effort += float64(effort)
	}
}

func (s *Search) adopt(best roster.Roster) {
	for row := range best {
		if !slices.Equal(best[row], s.best[row]) {
			s.costs[row] = unweighed
		}
	}
	s.best = best
}

// try first aims well below the limit, and reports whether it has found a roster within that.
func (s *Search) try(ctx context.Context, isFree neighbourhood, limit int64, spend board.Pace) (gained bool) {
	lotOf := func(team, row int) pricing.Lot { return s.lot(team, row, isFree, spend) }
	r, prices := s.relaxation.Allotted(s.prices, lotOf)
	r.Within = limit
	spend(narrowEffort * r.Size())
	if r = r.Shrink(prices, limit); r == nil {
		return false
	}
	top := climb(r, prices, spend)
	if top.Bound > limit || !spend(0) {
		return false
	}
	folder := r.NewFolder(top.Prices, spend, board.InTurn)
	aim := folder.Bound() + int64(r.Tuning.Around.Target*float64(limit-folder.Bound()))
	for _, target := range slices.Compact([]int64{min(aim, limit), limit}) {
		if near, prices := folder.Within(target); near != nil && s.descend(ctx, near, prices, spend) {
			return true
		}
	}
	return false
}

// lot fixes a row that has no free place, or whose other places the graph lacks.
func (s *Search) lot(team, row int, isFree neighbourhood, spend board.Pace) pricing.Lot {
	p, g, symbols := s.relaxation.Problem, s.relaxation.Graphs[team], s.best[row]
	for slot := range symbols {
		if !isFree(row, slot) {
			continue
		}
		spend(narrowEffort * len(g.Ands))
		held := g.Holding(func(leaf grammar.Node) bool {
			slot, symbol := p.Split(leaf)
			return symbol == symbols[slot] || isFree(row, slot)
		})
		if held != nil {
			return pricing.Lot{Graph: held}
		}
		break
	}
	if s.costs[row] == unweighed {
		whole := &s.relaxation.Whole.Teams[team]
		s.costs[row] = whole.Weigh(symbols, nil)
		spend(3 * whole.DAG.Size())
	}
	return pricing.Lot{Row: symbols, Cost: s.costs[row]}
}

// climb finds rough prices for a neighbourhood, and stops if they rule it out.
func climb(r *pricing.Relaxation, prices []float64, spend board.Pace) (top smooth.Step) {
	t := &r.Tuning.Around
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
