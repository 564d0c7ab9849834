package counts

// Reliability branching: take the count whose two sides both raise the cost most. Pseudocosts estimate that,
// and strong branching measures it for the best candidates of which little is known.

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

type pseudocosts struct {
	byFeature map[pricing.Feature]*pseudocost
	overall   pseudocost
}

// A pseudocost sums, for each side, how far the cost rose and how far the count had to move.
type pseudocost struct {
	rises, moves [2]float64
	samples      int
}

type candidate struct {
	tally
	rises [2]float64 // in the master's scale
}

func (c *candidate) moves() [2]float64 { return [2]float64{down: c.fraction(), up: 1 - c.fraction()} }

func (c *candidate) score() float64 {
	const least = 1e-4
	return (c.rises[down] + least) * (c.rises[up] + least)
}

func (p *pseudocosts) reliable(f pricing.Feature, samples int) bool {
	return p.byFeature[f] != nil && p.byFeature[f].samples >= samples
}

func (p *pseudocosts) note(c *candidate) {
	if p.byFeature[c.feature] == nil {
		p.byFeature[c.feature] = &pseudocost{}
	}
	for _, cost := range []*pseudocost{p.byFeature[c.feature], &p.overall} {
		for side, move := range c.moves() {
			cost.rises[side] += c.rises[side]
			cost.moves[side] += move
		}
		cost.samples++
	}
}

func (p *pseudocosts) rank(tallies []tally) []candidate {
	candidates := make([]candidate, len(tallies))
	for i, t := range tallies {
		c := &candidates[i]
		c.tally = t
		c.rises = c.moves()
		if cost := cmp.Or(p.byFeature[t.feature], &p.overall); cost.samples > 0 {
			c.rises[down] *= cost.rises[down] / cost.moves[down]
			c.rises[up] *= cost.rises[up] / cost.moves[up]
		}
	}
	slices.SortStableFunc(candidates, func(p, q candidate) int { return cmp.Compare(q.score(), p.score()) })
	return candidates
}

// Branch implements lcg.Brancher.
func (s *Search) Branch(*lcg.Solver) (lcg.Lit, bool) {
	if s.undone || !s.spend(0) {
		return lcg.False, false
	}
	if s.towardsRing != lcg.True {
		return s.towardsRing, true
	}
	candidates := s.memory.pseudocosts.rank(s.fractional())
	if len(candidates) == 0 {
		return lcg.False, false
	}
	c := s.choose(candidates)
	lit := s.integer(s.counts[c.feature]).AtLeast(int64(c.rows) + 1)
	if c.rises[down] < c.rises[up] {
		return lit.Not(), true
	}
	return lit, true
}

func (s *Search) choose(candidates []candidate) *candidate {
	t := &s.relaxation.Tuning.Counts
	enough := max(float64(s.limit()+1)-s.master.bound, 0) / s.master.scale
	best := 0
	for i := range min(len(candidates), t.Looks) {
		if i >= best+t.Patience {
			break
		}
		c := &candidates[i]
		if !s.memory.pseudocosts.reliable(c.feature, t.Samples) {
			count := s.counts[c.feature]
			below := int64(c.rows)
			sides := [2]pricing.Branch{down: count.branch(below, true), up: count.branch(below+1, false)}
			c.rises = s.master.strongBranch(sides, enough)
			s.memory.pseudocosts.note(c)
		}
		if c.score() > candidates[best].score() {
			best = i
		}
	}
	return &candidates[best]
}
