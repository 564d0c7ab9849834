// Package respond finds good rosters by best responses: each employee in turn takes the row that pays most,
// at prices that rise where the others leave a cell short and fall where they crowd it.
package respond

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// A Search keeps a roster, which may miss hard demand, from one cycle to the next. Its floats count in grains.
type Search struct {
	*pricing.Relaxation
	ledger
	spend  board.Pace
	random *rand.Rand

	market     []quote // of each cell
	pressure   float32 // what one row of shortfall adds to a cell's pay
	noise      float32
	cycles     int
	surcharges []float32 // on each team's costs, while its best rows break its max_weight
	held       []uint8   // for each cell, the lanes whose rows hold it
	batches    []batch
	members    [][]int // the rows of each team, in the order of this sweep
	values     []pricing.Lanes
	derivation pricing.Derivation
}

// A mood is the pressure at which a cycle starts, and the noise in each pay as a share of the pressure.
type mood struct {
	pressure float64
	noise    float32
}

// moods take turns, since none suits every grammar.
var moods = []mood{{0.15, 0.15}, {0.25, 0.05}, {0.15, 0.15}, {0.12, 0.3}}

// A quote is a cell's price, which moves slowly, and the range of its pay.
type quote struct{ price, least, most float32 }

// A batch is some members of one team, who share a pass.
type batch struct {
	team int
	rows []int
}

// New gives each employee their lightest row.
func New(r *pricing.Relaxation, shared *board.Board, seed uint64, spend board.Pace) *Search {
	s := &Search{Relaxation: r, ledger: newLedger(r.Problem, shared), spend: spend, random: rand.New(rand.NewPCG(seed, 1)), market: make([]quote, len(r.Cells))}
	s.held, s.surcharges = make([]uint8, len(r.Cells)), make([]float32, len(r.Teams))
	nodes, pricer := 0, r.NewPricer()
	pricer.Price(make([]float64, len(r.Cells)), nil, func(team int, _ float64) {
		pricer.Best(team, &s.derivation)
		lightest, rows := newShift(team, r.Graphs[team], &s.derivation), slices.Clone(r.Teams[team].Rows)
		for _, row := range rows {
			s.shifts[row] = lightest
			s.enter(lightest, 1)
		}
		for some := range slices.Chunk(rows, pricing.Width) {
			s.batches = append(s.batches, batch{team, some})
		}
		s.members, nodes = append(s.members, rows), max(nodes, r.Graphs[team].Nodes())
	})
	s.values = make([]pricing.Lanes, nodes)
	s.noteIfBest()
	s.offer()
	return s
}

// Adopt replaces the roster by the nearest one to each team's flow.
func (s *Search) Adopt(flows []pricing.Flow) {
	for team, flow := range flows {
		rows := s.Teams[team].Rows
		for d, count := range flow.Split(len(rows)) {
			taken := newShift(team, flow.Graph, d)
			for i := 0; i < count && taken.weight <= s.Teams[team].Limit; i++ {
				s.enter(s.shifts[rows[i]], -1)
				s.enter(taken, 1)
				s.shifts[rows[i]] = taken
			}
			rows = rows[count:]
		}
	}
	s.noteIfBest()
}

// Cycle makes some sweeps over the staff, within a shrunk relaxation and from the given prices, with ever more pressure to meet demand.
func (s *Search) Cycle(r *pricing.Relaxation, prices []float64, sweeps int) {
	s.Relaxation = r
	for i, price := range prices {
		c := &s.Cells[i]
		if s.market[i] = (quote{s.grains(price), s.grains(-float64(c.Cost.Above.Steepest())), s.grains(float64(c.Cost.Below.Steepest()))}); c.Cost.Min() > 0 {
			s.market[i].most = math.MaxFloat32
		}
	}
	const uptake, rise, greedy = 0.3, 4, 100
	m := moods[s.cycles/2%len(moods)]
	if s.cycles++; !s.board.Standing().Found() {
		m.pressure *= 3
	}
	s.noise = m.noise
	for sweep := range sweeps {
		if !s.sweep(m.pressure*math.Pow(rise, float64(sweep)/float64(sweeps)), uptake) {
			return
		}
	}
	// Under overwhelming pressure each row mends what it can, which often ends in a roster that meets all demand.
	for range 2 {
		s.sweep(greedy, 0)
	}
}

func (s *Search) grains(units float64) float32 { return float32(units / s.Grain) }

// sweep lets everyone respond once, or of a large staff a sample. On the way, prices take up a share of what the pressure adds.
func (s *Search) sweep(pressure, uptake float64) (goOn bool) {
	const sample, parts = 150, 5
	defer s.offer()
	s.pressure = float32(pressure)
	for _, rows := range s.members {
		shuffle(s.random, rows)
	}
	shuffle(s.random, s.batches)
	responded, active := 0, min(s.Staff, sample)
	for _, b := range s.batches[:min(len(s.batches), (len(s.batches)*active+s.Staff)/max(s.Staff, 1))] {
		if !s.respond(b) {
			return false
		}
		if responded += len(b.rows); responded*parts >= active {
			step := float32(pressure * uptake * float64(responded) / float64(active))
			for i := range s.market {
				q := &s.market[i]
				q.price = q.clamp(q.price + step*float32(s.short[i]))
			}
			responded = 0
		}
	}
	return s.spend(100 + 10*len(s.market) + 5*s.Staff)
}

func shuffle[E int | batch](random *rand.Rand, list []E) {
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}
