package respond

import (
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
	"github.com/wcfg-lcg/wcfg-lcg/roster"
)

// A shift is one derivation of one team.
type shift struct {
	team      int
	graph     *pricing.Graph
	terminals []int32
	weight    int64

	// These are filled in when it is first offered. Another derivation of the row may be lighter.
	row       roster.Row
	rowWeight int64
}

func newShift(team int, g *pricing.Graph, d *pricing.Derivation) *shift {
	return &shift{team: team, graph: g, terminals: slices.Clone(d.Terminals), weight: g.Weight(d.Terminals)}
}

// A ledger keeps the cost of a roster up to date, and hands the best to the board.
type ledger struct {
	problem *compile.Problem
	board   *board.Board
	shifts  []*shift // of each row
	short   []int64  // of each cell; negative for an excess
	cost    int64
	missing int // of the hard demand

	best        []*shift
	bestCost    int64
	lower       []int64
	ruleWeights []bool // whether a team has any; otherwise all derivations of a row weigh the same
}

func newLedger(p *compile.Problem, shared *board.Board) ledger {
	l := ledger{problem: p, board: shared, shifts: make([]*shift, p.Staff), bestCost: shared.Limit() + 1}
	for _, c := range p.Cells {
		if l.short = append(l.short, int64(c.Need())); c.Cost.Min() == c.Need() {
			l.missing += int(c.Need())
		} else {
			l.cost += int64(c.Need()) * c.Cost.Below.Steepest()
		}
	}
	free := make([]int64, p.Leaves())
	for _, team := range p.Teams {
		l.lower, l.ruleWeights = slices.Grow(l.lower, team.DAG.Nodes()), append(l.ruleWeights, team.DAG.Heaviest(free) > 0)
	}
	return l
}

// enter adds a shift to the accounts, or with a sign of -1 takes it out.
func (l *ledger) enter(s *shift, sign int64) {
	l.cost += sign * s.weight
	for _, t := range s.terminals {
		i := s.graph.Terminals[t].Cell
		if i < 0 {
			continue
		}
		c, before := &l.problem.Cells[i], l.short[i]
		switch l.short[i] -= sign; {
		case max(before, l.short[i]) <= 0:
			l.cost += sign * c.Cost.Above.Steepest()
		case c.Cost.Min() == c.Need():
			l.missing -= int(sign)
		default:
			l.cost -= sign * c.Cost.Below.Steepest()
		}
	}
}

func (l *ledger) noteIfBest() {
	if l.missing == 0 && l.cost < l.bestCost {
		if l.best, l.bestCost = append(l.best[:0], l.shifts...), l.cost; l.cost <= l.board.Standing().Bound {
			l.offer()
		}
	}
}

func (l *ledger) offer() {
	p := l.problem
	if limit := l.board.Limit(); l.bestCost > limit {
		l.bestCost = limit + 1
		return
	}
	r, cost := make(roster.Roster, p.Staff), l.bestCost
	for row, s := range l.best {
		if s.row == nil {
			s.row = s.graph.Row(s.terminals, p.Model.Slots, p.Symbols)
			if s.rowWeight = s.weight; l.ruleWeights[s.team] {
				s.rowWeight = p.Teams[s.team].Weigh(s.row, l.lower)
			}
		}
		r[row], cost = s.row, cost-s.weight+s.rowWeight
	}
	l.board.Offer(r, cost)
}
