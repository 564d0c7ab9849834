package respond

// Up to eight members of a team respond in one l pass, each in a lane of its own and as if they were not in the roster.

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
)

// A batch is some members of one team, who share a pass.
type batch struct {
	team    int
	members []int
}

func (s *Search) respond(b batch) (goOn bool) {
	g := s.relaxation.Graphs[b.team]
	s.priceTerminals(b)
	g.LowerLanes(s.values, len(b.members))
	for lane, employee := range b.members {
		g.BestInLane(s.values, lane, &s.derivation)
		old := s.ledger.columns[employee]
		if old.graph == g && slices.Equal(old.terminals, s.derivation.Terminals) {
			continue
		}
		s.fill(&s.offered, b.team, g, &s.derivation)
		s.ledger.assign(employee, nil)
		// The earlier lanes may have taken what made this row attractive.
		taken := old
		if lane == 0 || old.graph != g || s.profit(&s.offered) > s.profit(old)-s.noise*s.market.rho/2 {
			taken = s.offered.clone()
		}
		s.ledger.assign(employee, taken)
		s.ledger.noteIfBest()
	}
	return s.spend(len(g.Ands) + len(b.members)*(2*len(g.Terminals)+1500))
}

// fill makes c the column of a derivation.
func (s *Search) fill(c *column, team int, g *pricing.Graph, d *pricing.Derivation) {
	*c = column{team: team, graph: g, terminals: append(c.terminals[:0], d.Terminals...), shares: c.shares[:0]}
	for _, t := range d.Terminals {
		terminal := &g.Terminals[t]
		c.weight += terminal.Cost
		for _, entry := range terminal.Entries {
			c.shares = append(c.shares, compile.Share{Cell: entry.Constraint, Amount: int32(entry.Amount)})
		}
	}
}

// profit is for an employee who is not in the roster.
func (s *Search) profit(c *column) float32 {
	profit := -s.market.scaled(float64(c.weight))
	for _, share := range c.shares {
		profit += s.market.pay(share, s.ledger.counts[share.Cell], 0)
	}
	return profit
}

func (s *Search) priceTerminals(b batch) {
	g := s.relaxation.Graphs[b.team]
	s.hold(b, 1)
	defer s.hold(b, -1)
	perUnit := s.market.scaled(1)
	for i := range g.Terminals {
		terminal := &g.Terminals[i]
		cost := float32(terminal.Cost) * perUnit
		s.values[i] = pricing.Lanes{cost, cost, cost, cost, cost, cost, cost, cost}
		for _, entry := range terminal.Entries {
			s.subtractPay(s.values[i][:len(b.members)], entry)
		}
	}
}

// hold adds a multiple of each member's shares to their lane.
func (s *Search) hold(b batch, times int32) {
	for lane, employee := range b.members {
		for _, share := range s.ledger.columns[employee].shares {
			s.held[share.Cell][lane] += float32(times * share.Amount)
		}
	}
}

// subtractPay takes one random byte for the noise of each lane.
func (s *Search) subtractPay(values []float32, entry pricing.Entry) {
	cell, amount := entry.Constraint, float32(entry.Amount)
	rho := s.market.rho
	jitter := s.noise * rho / 128
	price := &s.market.cells[cell]
	pull := s.market.pull(cell, s.ledger.counts[cell], amount)
	held := s.held[cell][:len(values)]
	random := s.random.Uint64()
	for lane := range values {
		pay := pull + rho*held[lane] + jitter*float32(int8(random))
		if pay > price.most || pay < price.least {
			pay = price.prox(pay, rho)
		}
		values[lane] -= amount * pay
		random >>= 8
	}
}
