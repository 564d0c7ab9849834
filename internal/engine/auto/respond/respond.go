// Package respond finds good rosters by best responses, in the manner of ADMM: each employee in turn takes the row
// that pays most, at prices that rise where the others leave a cell short and fall where they crowd it.
// Within a cycle the weight ρ of that pressure grows, until the roster settles.
package respond

import (
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A Search keeps a roster, which may miss hard demand, from one cycle to the next.
type Search struct {
	relaxation *pricing.Relaxation
	ledger     *ledger
	market     *market
	spend      board.Pace
	random     *rand.Rand

	noise   float32 // in each pay, as a share of ρ
	cycle   cycle
	batches []batch
	members [][]int // of each team, in the order of this sweep

	held       []pricing.Lanes // for each cell, what the row in each lane adds to it
	values     []pricing.Lanes
	derivation pricing.Derivation
	offered    column
}

// New gives each employee their lightest row. All counters must be built into the graphs.
func New(r *pricing.Relaxation, shared *board.Board, seed uint64, spend board.Pace) *Search {
	p := r.Problem
	s := &Search{
		relaxation: r,
		ledger:     newLedger(p, shared, spend),
		market:     newMarket(costsOf(p.Cells), r.Scale),
		spend:      spend,
		random:     rand.New(rand.NewPCG(seed, 1)),
		held:       make([]pricing.Lanes, len(p.Cells)),
		values:     make([]pricing.Lanes, r.MostNodes()),
	}
	pricer := r.NewPricer()
	pricer.Price(make([]float64, len(r.Constraints)), nil, func(team int, _ float64) {
		pricer.Best(team, &s.derivation)
		s.addTeam(team, &s.derivation)
	})
	s.ledger.noteIfBest()
	s.ledger.offer()
	return s
}

func (s *Search) addTeam(team int, lightest *pricing.Derivation) {
	c := &column{}
	s.fill(c, team, s.relaxation.Graphs[team], lightest)
	members := slices.Clone(s.relaxation.Problem.Teams[team].Rows)
	for _, employee := range members {
		s.ledger.assign(employee, c)
	}
	for some := range slices.Chunk(members, pricing.Width) {
		s.batches = append(s.batches, batch{team, some})
	}
	s.members = append(s.members, members)
}

// Adopt replaces the roster by the nearest one to each team's flow.
func (s *Search) Adopt(flows []pricing.Flow) {
	for i, flow := range flows {
		members := s.relaxation.Problem.Teams[i].Rows
		for d, count := range flow.Split(len(members)) {
			c := &column{}
			s.fill(c, i, flow.Graph, d)
			for _, employee := range members[:count] {
				s.ledger.assign(employee, c)
			}
			members = members[count:]
		}
	}
	s.ledger.noteIfBest()
}

// Cycle makes some sweeps over the staff, within a shrunk relaxation and from the given prices.
func (s *Search) Cycle(r *pricing.Relaxation, prices []float64, sweeps int) {
	s.relaxation = r
	s.market.adopt(prices)
	next, setting := s.cycle.nextInLanes(&r.Tuning.Lanes, sweeps, s.ledger.board.Standing().Found())
	s.cycle, s.noise = next, setting.Noise
	for goOn := true; goOn && !s.cycle.isOver(); {
		if rho, rising := s.cycle.advance(); rising {
			goOn = s.sweep(rho, setting.Uptake)
		} else {
			goOn = s.sweep(rho, 0)
		}
	}
}

// sweep lets everyone respond once, or of a large staff a sample. On the way, the duals take up a share of what ρ adds.
func (s *Search) sweep(rho, uptake float64) (goOn bool) {
	defer s.ledger.offer()
	s.market.rho = float32(rho)
	for _, members := range s.members {
		shuffle(s.random, members)
	}
	shuffle(s.random, s.batches)
	staff := s.relaxation.Problem.Staff
	active := min(staff, s.relaxation.Tuning.Lanes.Sample)
	batches := min(len(s.batches), (len(s.batches)*active+staff)/max(staff, 1))
	responded := 0
	for _, b := range s.batches[:batches] {
		if !s.respond(b) {
			return false
		}
		responded += len(b.members)
		if responded*parts >= active {
			s.market.ascend(s.ledger.counts, float32(rho*uptake*float64(responded)/float64(active)))
			responded = 0
		}
	}
	return s.spend(100 + 10*len(s.market.cells) + 5*staff)
}

func shuffle[E int | batch | turn](random *rand.Rand, list []E) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}
