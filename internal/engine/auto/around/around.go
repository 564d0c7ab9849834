// Package around searches near the best roster. It keeps all but some people, or all but some days, or what the prices
// agree with, and leaves the rest to a blend or to the exact search on choices. It proves nothing.
package around

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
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
	tuning     *tuning.Around
	random     *rand.Rand

	chances   [][]float32 // for each row, how likely the prices make each leaf
	kinds     []*kind
	margin    float64 // within which a blend has its rows
	mostShare float64 // of the roster, that fits in a neighbourhood

	// The centre is the roster around which it searches. That may cost a little more than the best.
	centre   roster.Roster
	cost     int64   // of the centre
	costs    []int64 // of its rows
	bestSeen int64   // on the board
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
		relaxation: r, prices: prices, board: shared, options: options, tuning: &r.Tuning.Around,
		random:  rand.New(rand.NewPCG(options.Seed, 1)),
		chances: make([][]float32, p.Staff), centre: make(roster.Roster, p.Staff), costs: make([]int64, p.Staff),
		cost: grammar.Infinite, bestSeen: grammar.Infinite,
	}
	size := 1
	for team, flow := range flows {
		chances := flow.Leaves(p.Leaves())
		for _, row := range p.Teams[team].Rows {
			s.chances[row] = chances
			size += len(r.Graphs[team].Ands)
		}
	}
	s.mostShare = min(float64(s.tuning.Size)/float64(size), 1)
	s.margin = s.tuning.Margin * r.Scale
	if r.HasCounters() {
		s.margin = s.tuning.TiedMargin * r.Scale
	}
	s.listKinds()
	return s
}

// Run goes on until pace says to stop.
func (s *Search) Run(ctx context.Context, pace board.Pace) {
	p := s.relaxation.Problem
	for pace(placeEffort * (p.Staff + 1) * p.Slots) {
		switch standing := s.board.Standing(); {
		case p.Staff == 0:
		case !standing.Found():
			s.blendAll(ctx, pace)
		case standing.Cost < s.bestSeen:
			s.bestSeen = standing.Cost
			s.moveTo(standing.Best, standing.Cost)
		default:
			k := slices.MinFunc(s.kinds, func(a, b *kind) int { return cmp.Compare(a.cost(), b.cost()) })
			k.note(s.try(ctx, k, k.pace(pace)), s.mostShare)
		}
	}
}

func (s *Search) moveTo(centre roster.Roster, cost int64) {
	for row := range centre {
		if !slices.Equal(centre[row], s.centre[row]) {
			s.costs[row] = unweighed
		}
	}
	s.centre, s.cost = centre, cost
}

func (s *Search) try(ctx context.Context, k *kind, spend board.Pace) outcome {
	isFree := k.draw(k.share)
	lotOf := func(team, row int) pricing.Lot { return s.lot(team, row, isFree, spend) }
	r, prices := s.relaxation.Allotted(s.prices, lotOf)
	spend(1 + narrowEffort*r.Size())
	return k.solve(ctx, r, prices, spend)
}

// lot fixes a row that has no free place, or whose other places the graph lacks.
func (s *Search) lot(team, row int, isFree neighbourhood, spend board.Pace) pricing.Lot {
	p, g, symbols := s.relaxation.Problem, s.relaxation.Graphs[team], s.centre[row]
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
