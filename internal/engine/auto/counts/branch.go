package counts

import (
	"cmp"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// The sides of a branch.
const (
	down = iota
	up
)

// A brancher picks the count whose two sides both raise the cost most. It peeks at those that it knows little of.
type brancher struct {
	history map[pricing.Feature]*record
	overall record
}

// A record sums, for each side, how far the cost rose and how far the count had to move.
type record struct {
	rises, moves [2]float64
	peeks        int
}

type candidate struct {
	tally
	rises [2]float64 // in grains
}

func (c *candidate) moves() [2]float64 { return [2]float64{c.fraction(), 1 - c.fraction()} }

func (c *candidate) score() float64 {
	const least = 1e-4
	return (c.rises[down] + least) * (c.rises[up] + least)
}

func (b *brancher) note(c *candidate) {
	if b.history[c.Feature] == nil {
		b.history[c.Feature] = &record{}
	}
	for _, r := range []*record{b.history[c.Feature], &b.overall} {
		for side, move := range c.moves() {
			r.rises[side] += c.rises[side]
			r.moves[side] += move
		}
		r.peeks++
	}
}

func (b *brancher) rank(tallies []tally) []candidate {
	candidates := make([]candidate, len(tallies))
	for i, t := range tallies {
		c, r := &candidates[i], cmp.Or(b.history[t.Feature], &b.overall)
		c.tally = t
		for side, move := range c.moves() {
			if c.rises[side] = move; r.peeks > 0 {
				c.rises[side] *= r.rises[side] / r.moves[side]
			}
		}
	}
	slices.SortStableFunc(candidates, func(p, q candidate) int { return cmp.Compare(q.score(), p.score()) })
	return candidates
}

// Branch implements lcg.Brancher.
func (s *Search) Branch(*lcg.Solver) (lcg.Lit, bool) {
	const reliable, maxLooks, patience = 2, 12, 5
	if s.undone || !s.spend(0) {
		return lcg.False, false
	}
	candidates := s.rank(s.fractional())
	if len(candidates) == 0 {
		return lcg.False, false
	}
	best, enough := 0, max(float64(s.limit()+1)-s.cost(), 0)/s.Grain
	for i := 0; i < min(len(candidates), maxLooks) && i < best+patience; i++ {
		c := &candidates[i]
		if r := s.history[c.Feature]; r == nil || r.peeks < reliable {
			count, below := s.counts[c.Feature], int64(c.rows)
			c.rises = s.peek([2]pricing.Toll{down: count.bound(below, true), up: count.bound(below+1, false)}, enough)
			s.note(c)
		}
		if c.score() > candidates[best].score() {
			best = i
		}
	}
	c := &candidates[best]
	lit := s.integer(s.counts[c.Feature]).AtLeast(int64(c.rows) + 1)
	if c.rises[down] < c.rises[up] {
		return lit.Not(), true
	}
	return lit, true
}
