package counts

import (
	"math"
	"math/rand/v2"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// tolerance is how far a count of rows may be from a whole number, and still be taken for it.
const tolerance = 1e-4

// A tally is how many rows of the master's solution have a feature.
type tally struct {
	feature pricing.Feature
	rows    float64
	hash    uint64 // is the same for features that the same columns of the solution have
}

func (t *tally) add(share tally) {
	t.rows += share.rows
	t.hash += share.hash
}

func (t *tally) fraction() float64 { return t.rows - math.Floor(t.rows) }

// shares yields the columns of the master's solution, each with its own tally.
func (s *Search) shares(yield func(*column, tally) bool) {
	hashes := rand.NewPCG(1, 1)
	for c, rows := range s.master.lp.Solution {
		if !yield(c, tally{rows: rows, hash: hashes.Uint64()}) {
			return
		}
	}
}

// fractional lists features whose counts are not whole. Symbols and leaves make the better branches, so Ands
// come in only once those are whole. If there is none, the solution splits into rows.
func (s *Search) fractional() []tally {
	if found := s.branchable(s.leafTallies()); len(found) > 0 {
		return found
	}
	var tallies []tally
	for team := range s.relaxation.Graphs {
		tallies = append(tallies, s.andTallies(team)...)
	}
	return s.branchable(tallies)
}

// branchable also turns each total into the k of its count.
func (s *Search) branchable(tallies []tally) (found []tally) {
	seen := map[uint64]bool{}
	for _, t := range tallies {
		if t.rows == 0 || seen[t.hash] || s.journal != nil && !s.journal.Admits(t.feature) {
			continue
		}
		c := s.countOf(t.feature)
		least, most := int64(0), c.most
		if c.k != nil {
			least, most = c.k.Min(), c.k.Max()
		}
		t.rows = (t.rows - float64(c.lattice.Offset)) / float64(c.lattice.Step)
		whole := t.fraction() <= tolerance || t.fraction() >= 1-tolerance
		if !whole && float64(least) < t.rows && t.rows < float64(most) {
			found = append(found, t)
			seen[t.hash] = true
		}
	}
	return found
}

// leafTallies counts each symbol, and then each leaf.
func (s *Search) leafTallies() []tally {
	p := s.relaxation.Problem
	tallies := make([]tally, p.Symbols+p.Leaves())
	symbols, leaves := tallies[:p.Symbols], tallies[p.Symbols:]
	ofAll := func(kind pricing.FeatureKind, index int32) pricing.Feature {
		return pricing.Feature{Kind: kind, Team: pricing.Everyone, Index: index}
	}
	for c, share := range s.shares {
		for _, leaf := range c.leaves {
			_, symbol := p.Split(leaf)
			symbols[symbol].feature = ofAll(pricing.OfSymbol, int32(symbol))
			symbols[symbol].add(share)
			leaves[leaf].feature = ofAll(pricing.OfLeaf, int32(leaf))
			leaves[leaf].add(share)
		}
	}
	return tallies
}

// throughAnds counts the rows through each And of a team's graph.
func (s *Search) throughAnds(team int) []tally {
	each := make([]tally, len(s.relaxation.Graphs[team].Ands))
	for c, share := range s.shares {
		if c.team != team {
			continue
		}
		for _, and := range c.ands {
			each[and].add(share)
		}
	}
	return each
}

// andTallies counts, for each And in use, the rows through it or an earlier And of its node.
func (s *Search) andTallies(team int) (tallies []tally) {
	g := s.relaxation.Graphs[team]
	each := s.throughAnds(team)
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		first, end := g.Span(n)
		sum := tally{feature: pricing.Feature{Kind: pricing.OfAnds, Team: int32(team), First: first}}
		for at := first; at < end; at++ {
			if each[at].rows > 0 {
				sum.feature.End = at + 1
				sum.add(each[at])
				tallies = append(tallies, sum)
			}
		}
	}
	return tallies
}
