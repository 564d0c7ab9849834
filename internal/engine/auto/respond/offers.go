package respond

import "slices"

func (q *quote) clamp(pay float32) float32 {
	if pay < q.least {
		return q.least
	}
	if pay > q.most {
		return q.most
	}
	return pay
}

// bid is a cell's pay, before clamping, for a row that is not counted in it.
func (s *Search) bid(cell int32) float32 {
	return s.market[cell].price + s.pressure*(float32(s.short[cell])-0.5)
}

func (s *Search) respond(b batch) (goOn bool) {
	g := s.Graphs[b.team]
	s.quote(b)
	g.LowerLanes(s.values, len(b.rows))
	for lane, row := range b.rows {
		g.BestInLane(s.values, lane, &s.derivation)
		old, offered := s.shifts[row], shift{team: b.team, graph: g, terminals: s.derivation.Terminals}
		if old.graph == g && slices.Equal(old.terminals, offered.terminals) {
			continue
		}
		if offered.weight = g.Weight(offered.terminals); offered.weight > s.Teams[b.team].Limit {
			s.surcharges[b.team] += 0.01
			continue
		}
		s.surcharges[b.team] *= 0.95
		s.enter(old, -1)
		// The earlier lanes may have taken what made this row attractive.
		if lane == 0 || old.graph != g || s.profit(&offered) > s.profit(old)-s.noise*s.pressure/2 {
			s.shifts[row] = newShift(b.team, g, &s.derivation)
		}
		s.enter(s.shifts[row], 1)
		s.noteIfBest()
	}
	return s.spend(len(g.Ands) + len(b.rows)*(2*len(g.Terminals)+1500))
}

func (s *Search) profit(of *shift) float32 {
	profit := -s.grains(float64(of.weight))
	for _, t := range of.terminals {
		if cell := of.graph.Terminals[t].Cell; cell >= 0 {
			profit += s.market[cell].clamp(s.bid(cell))
		}
	}
	return profit
}

// quote sets the values of the terminals, in each lane as if that lane's row were not there.
func (s *Search) quote(b batch) {
	g, rows := s.Graphs[b.team], b.rows
	clear(s.held)
	for lane, row := range rows {
		old := s.shifts[row]
		for _, t := range old.terminals {
			if cell := old.graph.Terminals[t].Cell; cell >= 0 {
				s.held[cell] |= 1 << lane
			}
		}
	}
	jitter, perUnit := s.noise*s.pressure/128, s.grains(1)*(1+s.surcharges[b.team])
	for i, t := range g.Terminals {
		values, cost := s.values[i][:len(rows)], float32(t.Cost)*perUnit
		if t.Cell < 0 {
			for lane := range values {
				values[lane] = cost
			}
			continue
		}
		q, bid, held, random := s.market[t.Cell], s.bid(t.Cell), s.held[t.Cell], s.random.Uint64()
		for lane := range values {
			values[lane] = cost - q.clamp(bid+s.pressure*float32(held&1)+jitter*float32(int8(random)))
			held, random = held>>1, random>>8
		}
	}
}
