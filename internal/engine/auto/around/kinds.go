package around

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A neighbourhood says which places of the centre may change.
type neighbourhood func(row, slot int) (isFree bool)

// An outcome is how the search of a neighbourhood has ended.
type outcome int

const (
	lost      outcome = iota // it was too large for the search
	exhausted                // it seems to have nothing better
	gained
)

// A method solves a neighbourhood.
type method struct {
	solve func(context.Context, *pricing.Relaxation, []float64, board.Pace) outcome
	*tuning.Method
}

// A kind of neighbourhood frees a share of the roster. That grows while its method copes, and falls when not.
type kind struct {
	method
	draw         func(share float64) neighbourhood
	share        float64
	tries, gains int
	effort       float64
}

func (s *Search) listKinds() {
	first := s.mostShare
	if s.relaxation.HasCounters() { // they fit only in a small neighbourhood
		first = min(first, s.tuning.Exact.FirstShare)
	}
	add := func(m method, draws ...func(float64) neighbourhood) {
		for _, draw := range draws {
			s.kinds = append(s.kinds, &kind{method: m, draw: draw, share: min(m.FirstShare, first)})
		}
	}
	add(method{s.blend, &s.tuning.Blended}, s.days, s.peopleInDays, s.doubts)
	add(method{s.searchExactly, &s.tuning.Exact}, s.days, s.people, s.peopleInDays, s.doubts)
}

// cost is what the kind has spent for each better roster. The cheapest is tried next.
func (k *kind) cost() float64 { return k.Handicap * k.effort / float64(1+k.gains) }

// pace keeps the effort up to date.
func (k *kind) pace(spend board.Pace) board.Pace {
	return func(effort int) bool {
		k.effort += float64(effort)
		return spend(effort)
	}
}

// note takes ever smaller steps.
func (k *kind) note(result outcome, mostShare float64) {
	const firstStep, leastStep = 0.5, 0.05
	k.tries++
	if result == gained {
		k.gains++
	}
	step := 1 + max(firstStep/math.Sqrt(float64(k.tries)), leastStep)
	if result == lost {
		k.share /= math.Pow(step, k.Retreat)
	} else {
		k.share = min(k.share*step, mostShare)
	}
}

// people frees some whole rows.
func (s *Search) people(share float64) neighbourhood {
	order := s.random.Perm(len(s.centre))
	free := max(int(share*float64(len(order))), 2)
	return func(row, _ int) bool { return order[row] < free }
}

// days frees some slots that follow one another, for everyone.
func (s *Search) days(share float64) neighbourhood {
	slots := s.relaxation.Problem.Slots
	length := max(int(share*float64(slots)), 1)
	first := min(max(s.random.IntN(slots)-length/2, 0), slots-length)
	return func(_, slot int) bool { return first <= slot && slot < first+length }
}

func (s *Search) peopleInDays(share float64) neighbourhood {
	people, days := s.people(math.Sqrt(share)), s.days(math.Sqrt(share))
	return func(row, slot int) bool { return people(row, slot) && days(row, slot) }
}

// doubts frees the places in which the prices least expect what the roster has, with some noise for each row.
func (s *Search) doubts(share float64) neighbourhood {
	p := s.relaxation.Problem
	var agreements []float32
	for row, symbols := range s.centre {
		noise := s.random.Float32() / 2
		for slot, symbol := range symbols {
			agreements = append(agreements, s.chances[row][p.Leaf(slot, symbol)]+noise)
		}
	}
	most := slices.Sorted(slices.Values(agreements))[int(share*float64(len(agreements)-1))]
	return func(row, slot int) bool { return agreements[row*p.Slots+slot] <= most }
}
