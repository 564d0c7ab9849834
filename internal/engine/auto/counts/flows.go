package counts

import (
	"math"
	"math/rand/v2"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A tally is how many rows of the master's solution have a feature.
type tally struct {
	pricing.Feature
	rows float64
	mark uint64 // is the same for features that the same shifts of the solution have
}

func (t *tally) add(share tally) { t.rows, t.mark = t.rows+share.rows, t.mark+share.mark }

func (t *tally) fraction() float64 { return t.rows - math.Floor(t.rows) }

// shares yields the shifts of the master's solution, each with its own tally.
func (s *Search) shares(yield func(*shift, tally) bool) {
	marks := rand.NewPCG(1, 1)
	for shift, rows := range s.lp.Solution {
		if !yield(shift, tally{rows: rows, mark: marks.Uint64()}) {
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
	for team := range s.Teams {
		tallies = append(tallies, s.andTallies(team)...)
	}
	return s.branchable(tallies)
}

// branchable also turns each total into the k of its count.
func (s *Search) branchable(tallies []tally) (found []tally) {
	const tolerance = 1e-4
	seen := map[uint64]bool{}
	for _, t := range tallies {
		if t.rows == 0 || seen[t.mark] {
			continue
		}
		c := s.countOf(t.Feature)
		least, most := int64(0), c.most
		if c.x != nil {
			least, most = c.x.Min(), c.x.Max()
		}
		t.rows = (t.rows - float64(c.Offset)) / float64(c.Step)
		if t.fraction() > tolerance && t.fraction() < 1-tolerance && float64(least) < t.rows && t.rows < float64(most) {
			found, seen[t.mark] = append(found, t), true
		}
	}
	return found
}

// leafTallies counts each symbol, and then each leaf.
func (s *Search) leafTallies() []tally {
	tallies := make([]tally, s.Symbols+s.Leaves())
	symbols, leaves := tallies[:s.Symbols], tallies[s.Symbols:]
	for shift, share := range s.shares {
		for _, leaf := range shift.leaves {
			_, symbol := s.Split(leaf)
			symbols[symbol].Feature, leaves[leaf].Feature = pricing.Feature{Kind: pricing.OfSymbol, Index: int32(symbol)}, pricing.Feature{Index: int32(leaf)}
			symbols[symbol].add(share)
			leaves[leaf].add(share)
		}
	}
	return tallies
}

// andTallies counts, for each And in use, the rows through it or an earlier And of its node.
func (s *Search) andTallies(team int) (tallies []tally) {
	g := s.Graphs[team]
	each := make([]tally, len(g.Ands))
	for shift, share := range s.shares {
		for i := 0; i < len(shift.ands) && shift.team == team; i++ {
			each[shift.ands[i]].add(share)
		}
	}
	for n := int32(len(g.Terminals)); n <= g.Root(); n++ {
		first, end := g.Span(n)
		sum := tally{Feature: pricing.Feature{Kind: pricing.OfAnds, Index: int32(team), First: first}}
		for at := first; at < end; at++ {
			if sum.End = at + 1; each[at].rows > 0 {
				sum.add(each[at])
				tallies = append(tallies, sum)
			}
		}
	}
	return tallies
}

// round splits the master's solution into rows, and offers them.
func (s *Search) round() {
	r, cover, cost := make(roster.Roster, s.Staff), make([]int, len(s.Cells)), int64(0)
	for team, g := range s.Graphs {
		flow, rows := pricing.Flow{Graph: g, Rows: make([]float64, len(g.Ands))}, s.Teams[team].Rows
		for shift, share := range s.lp.Solution {
			for i := 0; i < len(shift.ands) && shift.team == team; i++ {
				flow.Rows[shift.ands[i]] += share
			}
		}
		for d, count := range flow.Split(len(rows)) {
			weight, row := g.Weight(d.Terminals), g.Row(d.Terminals, s.Model.Slots, s.Symbols)
			if weight > s.Teams[team].Limit {
				return
			}
			for _, t := range d.Terminals {
				if cell := g.Terminals[t].Cell; cell >= 0 {
					cover[cell] += count
				}
			}
			for _, member := range rows[:count] {
				r[member] = row
			}
			rows, cost = rows[count:], cost+weight*int64(count)
		}
	}
	for i := range s.Cells {
		cost = min(cost+s.Cells[i].Cost.At(int64(cover[i])), grammar.Infinite)
	}
	if s.spend(2 * s.Size()); cost <= s.board.Limit() {
		s.board.Offer(r, s.Cost(r))
	}
}
