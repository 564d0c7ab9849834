package respond

// Where rows have counters that are not built in, each response is planned on the spine, one window at a time.
// Such a response takes long enough for several workers to share one roster: each holds the lock only to read
// the pay and to enter the result.

import (
	"context"
	"math/rand/v2"
	"sync"
	"time"

	"github.com/wcfg-lcg/wcfg-lcg/internal/compile"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/pricing"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/spine"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/auto/tuning"
	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/board"
)

// parts is how often the duals move in a sweep.
const parts = 5

// A Planning is a search by best responses on the spine. It is safe for concurrent use.
type Planning struct {
	ctx     context.Context
	problem *compile.Problem
	options PlanningOptions
	tuning  *tuning.Spine

	mutex     sync.Mutex
	ledger    *ledger
	market    *market
	random    *rand.Rand
	employees []employee

	turns      []turn // the employees, each once for each of their windows, in the order of this sweep
	taken      int    // of those turns
	cycle      cycle
	rising     bool      // whether ρ is; otherwise there is no noise, and the duals stand
	lastAscent int       // the turns that were taken by then
	adopted    []float64 // the last prices
}

type turn struct {
	employee int
	nudges   bool
}

type employee struct {
	team   int
	member *spine.Member
	busy   bool
}

// PlanningOptions are the choices in a Planning.
type PlanningOptions struct {
	Seed   uint64
	Prices func() []float64 // returns good ones for the cells, or nil while none are known
	// Deadline, unless it is zero, lets the last cycle end just in time. The search then depends on the clock.
	Deadline time.Time
}

// NewPlanning is for a problem that is not Hopeless.
func NewPlanning(ctx context.Context, p *compile.Problem, shared *board.Board, o PlanningOptions) (*Planning, error) {
	teams, err := spine.NewTeams(ctx, p)
	if err != nil {
		return nil, err
	}
	s := &Planning{
		ctx:       ctx,
		problem:   p,
		options:   o,
		tuning:    &tuning.Of(ctx).Spine,
		cycle:     cycle{sweeps: 1, first: 1, last: 1, mending: overwhelming},
		ledger:    newLedger(p, shared, func(int) bool { return ctx.Err() == nil }),
		market:    newMarket(costsOf(p.Cells), pricing.TypicalCost(p)),
		random:    rand.New(rand.NewPCG(o.Seed, 1)),
		employees: make([]employee, p.Staff),
	}
	for i, team := range teams {
		for _, row := range p.Teams[i].Rows {
			s.employees[row] = employee{team: i, member: team.NewMember()}
		}
	}
	return s, nil
}

// Work makes responses until spend says to stop.
func (s *Planning) Work(spend board.Pace) {
	planner := spine.NewPlanner(s.problem.Leaves())
	planner.Stopped = func() bool { return s.ctx.Err() != nil }
	for spend(planner.TakeEffort() + 2000) {
		index, window, found := s.takeTurn(planner.Pay)
		if !found {
			continue
		}
		e := &s.employees[index]
		plan := planner.Improve(e.member, window)
		s.finishTurn(index, plan, s.newColumn(e.team, plan))
		for _, free := range window.Free {
			spend(12 * (free.To - free.From) * s.problem.Symbols)
		}
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ledger.offer() // a large staff may be far into a sweep
}

// takeTurn finds none if its employee is being planned by another worker.
func (s *Planning) takeTurn(pay []float32) (index int, w spine.Window, found bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.taken == len(s.turns) {
		s.nextSweep()
	}
	if since := s.taken - s.lastAscent; since*parts >= len(s.turns) {
		s.ascend()
	}
	next := s.turns[s.taken]
	index = next.employee
	s.taken++
	e := &s.employees[index]
	if e.busy {
		return index, w, false
	}
	e.busy = true
	w = e.member.Window(s.random, next.nudges)
	s.quote(index, w, pay)
	s.anchor(index, w, pay)
	return index, w, true
}

func (s *Planning) ascend() {
	if s.ledger.missing == 0 && s.rising {
		share := float32(s.taken-s.lastAscent) / float32(len(s.turns))
		s.market.ascend(s.ledger.counts, s.market.rho*s.tuning.Uptake*share)
	}
	s.lastAscent = s.taken
}

// quote fills in the pay of each leaf in the window, as if the employee were not in the roster.
func (s *Planning) quote(index int, w spine.Window, pay []float32) {
	p, m, counts := s.problem, s.market, s.ledger.counts
	var own []compile.Share
	if c := s.ledger.columns[index]; c != nil {
		own = c.shares
	}
	for _, share := range own {
		counts[share.Cell] -= int64(share.Amount)
	}
	var jitter float32
	if s.rising {
		jitter = s.tuning.Noise * m.rho / (1 << 31)
	}
	random := s.random.Uint64()
	for _, free := range w.Free {
		for leaf := p.Leaf(free.From, 0); leaf < p.Leaf(free.To, 0); leaf++ {
			var sum float32
			for share := range p.SharesOf(s.employees[index].team, leaf) {
				random = nextRandom(random)
				sum += m.pay(share, counts[share.Cell], jitter*float32(int32(random>>32)))
			}
			pay[leaf] = sum * float32(m.scale)
		}
	}
	for _, share := range own {
		counts[share.Cell] += int64(share.Amount)
	}
}

func (s *Planning) newColumn(team int, plan *spine.Plan) *column {
	if plan == nil {
		return nil
	}
	c := &column{team: team, row: plan.Row, weight: plan.Cost, broken: plan.Broken}
	c.shares = s.problem.SharesOfRow(team, plan.Row)
	return c
}

func (s *Planning) finishTurn(index int, plan *spine.Plan, c *column) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	e := &s.employees[index]
	e.busy = false
	if plan != nil {
		e.member.Plan = plan
		s.ledger.assign(index, c)
		s.ledger.noteIfBest()
	}
}

func (s *Planning) nextSweep() {
	s.ascend()
	s.ledger.offer()
	if s.cycleIsOver() {
		s.adoptPrices()
		s.cycle = s.cycle.nextOnSpine(s.tuning, s.market.typicalDual(s.ledger.counts), s.options.Deadline)
	} else if s.cycle.progress() < 0.5 && s.hasNewPrices() {
		s.adoptPrices()
	}
	s.cycle.watch(s.ledger.cost, s.tuning.Freezing)
	rho, rising := s.cycle.advance()
	s.market.rho = float32(rho)
	s.rising = rising
	s.drawTurns()
}

// drawTurns has nudges only while ρ rises, since mending a roster may take whole responses.
func (s *Planning) drawTurns() {
	s.turns = s.turns[:0]
	for index, e := range s.employees {
		nudges := s.rising && s.cycle.number > 0 && e.member.CanNudge() && s.random.Float64() >= s.cycle.moves
		for range e.member.Windows(nudges) {
			s.turns = append(s.turns, turn{index, nudges})
		}
	}
	shuffle(s.random, s.turns)
	s.taken, s.lastAscent = 0, 0
}

// cycleIsOver gives the very first cycle some more time to find a legal roster.
func (s *Planning) cycleIsOver() bool {
	if s.cycle.number == 0 && s.ledger.best == nil {
		return s.cycle.settling >= 2*settlingSweeps
	}
	return s.cycle.isOver()
}

func (s *Planning) hasNewPrices() bool {
	prices := s.options.Prices()
	return len(prices) > 0 && (s.adopted == nil || &prices[0] != &s.adopted[0])
}

// adoptPrices takes the best known as the duals.
func (s *Planning) adoptPrices() {
	prices := s.options.Prices()
	if len(prices) == 0 {
		return
	}
	s.adopted = prices
	s.market.adopt(prices)
}
