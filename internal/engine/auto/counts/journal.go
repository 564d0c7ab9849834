package counts

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// A Journal is told of each nogood, as the branches that cannot hold together. It may keep those, but not the prices.
// Each learnt one follows from the earlier ones by unit propagation, and so does the end of a search that proves.
type Journal interface {
	// Admits reports whether the search may branch on a feature.
	Admits(pricing.Feature) bool
	Refuted(prices []float64, branches []pricing.Branch)
	Learnt(branches []pricing.Branch)
}

func (s *Search) noteLearnt(nogood lcg.Nogood) {
	var branches []pricing.Branch
	for _, lit := range nogood.Clause {
		k, value := s.solver.Bound(lit.Not())
		c := s.branched[slices.IndexFunc(s.branched, func(c *count) bool { return c.k == k })]
		branches = append(branches, c.branch(value, lit.Not().Negative()))
	}
	s.journal.Learnt(branches)
}
