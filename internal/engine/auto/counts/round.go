package counts

import (
	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// round splits the master's solution into rows, and offers them.
func (s *Search) round() {
	r := s.relaxation
	p := r.Problem
	rounded := make(roster.Roster, p.Staff)
	totals := make([]int64, len(r.Constraints))
	var cost int64
	for team, g := range r.Graphs {
		members := p.Teams[team].Rows
		for d, count := range s.flow(team).Split(len(members)) {
			if s.ctx.Err() != nil {
				return
			}
			row := g.Row(d.Terminals, p.Slots, p.Symbols)
			for _, member := range members[:count] {
				rounded[member] = row
			}
			members = members[count:]
			cost = min(cost+g.Weight(d.Terminals)*int64(count), grammar.Infinite)
			for _, t := range d.Terminals {
				for _, entry := range g.Terminals[t].Entries {
					totals[entry.Constraint] += entry.Amount * int64(count)
				}
			}
		}
	}
	for i := range p.Cells {
		cost = min(cost+p.Cells[i].Cost.At(p.Cells[i].Offset+totals[i]), grammar.Infinite)
	}
	s.spend(2 * r.Size())
	if cost > s.board.Limit() {
		return
	}
	if exact, err := r.Whole.CostInTime(s.ctx, rounded); err == nil {
		s.board.Offer(r.Whole.Join(rounded, exact))
	}
}

func (s *Search) flow(team int) pricing.Flow {
	g := s.relaxation.Graphs[team]
	flow := pricing.Flow{Graph: g, Rows: make([]float64, len(g.Ands))}
	for c, rows := range s.master.lp.Solution {
		if c.team != team {
			continue
		}
		for _, and := range c.ands {
			flow.Rows[and] += rows
		}
	}
	return flow
}
