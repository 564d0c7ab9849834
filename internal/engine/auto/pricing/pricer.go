package pricing

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/convex"
)

const maxPlaces = 40

// A Pricer works out Lagrangian bounds.
// Floats only propose: it rounds the prices to fixed point, and the rest is exact.
type Pricer struct {
	relaxation *Relaxation
	heaviest   float64 // of any derivation

	places uint    // the binary places of the fixed point
	prices []int64 // of the constraints
	values []int64 // of the nodes of the graph last priced
	bests  []int64 // the value of each team's best row
	duals

	effort  int
	total   big.Int
	scratch [2]big.Int
}

// NewPricer returns scratch space for one goroutine.
func (r *Relaxation) NewPricer() *Pricer {
	p := &Pricer{relaxation: r, prices: make([]int64, len(r.Constraints))}
	p.onLeaves, p.ofTeams = make([]int64, r.Problem.Leaves()), make([][]int, len(r.Graphs))
	for i := range r.Graphs {
		team := &r.Problem.Teams[i]
		heaviest := float64(team.Heaviest)
		for _, counter := range team.Counters { // its graph may have them built in
			heaviest += float64(counter.Dearest())
		}
		p.heaviest = max(p.heaviest, heaviest)
	}
	p.values = make([]int64, r.MostNodes())
	return p
}

// TakeEffort returns the work since the last call, in about nanoseconds.
func (p *Pricer) TakeEffort() int {
	effort := p.effort
	p.effort = 0
	return effort
}

// Price finds each team's best row. If visit is not nil, it gets the row's weight less its pay, and may call Best.
// Any prices give a valid bound, also those that are out of range or not numbers.
func (p *Pricer) Price(prices []float64, branches []Branch, visit func(team int, value float64)) {
	r := p.relaxation
	fixed := p.choosePlaces(prices, branches)
	p.restart()
	p.effort += 60 * len(prices)
	for i, price := range prices {
		p.priceConstraint(i, fixed(price))
	}
	p.priceBranches(branches, fixed)
	p.bests = p.bests[:0]
	for team := range r.Graphs {
		best := p.lower(team)
		p.bests = append(p.bests, best)
		p.add(best, int64(r.Members(team)))
		if visit != nil {
			visit(team, p.toFloat(best))
		}
	}
}

func (p *Pricer) restart() {
	p.total.SetInt64(0)
	p.add(p.relaxation.Base, 1<<p.places)
}

// choosePlaces takes as many as leave no derivation's value above 2⁶¹, and returns the rounding to them.
func (p *Pricer) choosePlaces(prices []float64, branches []Branch) (fixed func(float64) int64) {
	const mostPay = 1 << 59
	r := p.relaxation
	pay := 0.0
	for i, price := range prices {
		pay += math.Abs(price) * float64(max(r.Constraints[i].PerRow, 1))
	}
	for _, branch := range branches {
		pay += math.Abs(branch.Dual) * float64(r.perRow(branch.Feature))
	}
	usable := pay < mostPay
	if !usable {
		pay = 0
	}
	_, bits := math.Frexp(pay + p.heaviest + 1)
	p.places = uint(min(max(60-bits, 0), maxPlaces))
	one := float64(int64(1) << p.places)
	return func(price float64) int64 {
		if !usable {
			return 0
		}
		return int64(math.RoundToEven(price * one))
	}
}

// priceConstraint adds the least that the constraint's cost plus price × count can be.
func (p *Pricer) priceConstraint(i int, price int64) {
	cost := &p.relaxation.Constraints[i].Cost
	least, most := cost.PriceRange()
	price = min(max(price, -p.fixedRate(-least)), p.fixedRate(most))
	p.prices[i] = price
	p.add(price, cost.Ideal)
	p.add(cost.Base, 1<<p.places)
	p.takePieces(cost.Below, price)
	p.takePieces(cost.Above, -price)
}

// takePieces adds the pieces that cost less than the reward for each step.
func (p *Pricer) takePieces(side convex.Side, reward int64) {
	for _, piece := range side {
		rate := p.fixedRate(piece.Rate)
		if rate >= reward {
			return
		}
		p.add(rate-reward, piece.Length)
	}
}

func (p *Pricer) toFixed(cost float64) int64 {
	return int64(min(math.Ldexp(cost, int(p.places)), grammar.Infinite))
}

func (p *Pricer) toFloat(fixed int64) float64 { return math.Ldexp(float64(fixed), -int(p.places)) }

// fixedRate understates a rate that is too large to shift, but keeps it beyond every rounded price.
func (p *Pricer) fixedRate(rate int64) int64 {
	return min(rate, grammar.Infinite>>p.places) << p.places
}

func (p *Pricer) add(value, times int64) {
	if value == 0 || times == 0 {
		return
	}
	term := p.scratch[0].SetInt64(value)
	term.Mul(term, p.scratch[1].SetInt64(times))
	p.total.Add(&p.total, term)
}

// lower is the l pass for one team. It returns the root's value.
func (p *Pricer) lower(team int) int64 {
	g := p.relaxation.Graphs[team]
	p.effort += len(g.Ands) + 2*len(g.Ends) + 4*len(g.Terminals)
	p.takeUpTeam(team)
	p.priceTerminals(g, p.values)
	p.putDownTeam(team)

	// The plain pass runs between the nodes that have duals.
	next := int32(len(g.Terminals))
	for _, dual := range p.onAnds {
		if dual.node >= next {
			g.lower(p.values, next, dual.node)
			_, p.values[dual.node] = p.cheapest(g, dual.node)
			next = dual.node + 1
		}
	}
	g.lower(p.values, next, g.Root()+1)
	return p.values[g.Root()]
}

func (p *Pricer) priceTerminals(g *Graph, values []int64) {
	for i := range g.Terminals {
		t := &g.Terminals[i]
		value := t.Cost << p.places
		for _, entry := range t.Entries {
			value -= p.prices[entry.Constraint] * entry.Amount
		}
		if t.Leaf != grammar.None {
			value -= p.onLeaves[t.Leaf]
		}
		values[i] = value
	}
}

// cheapest returns the best And of a node with its value, duals included.
func (p *Pricer) cheapest(g *Graph, n int32) (and int32, least int64) {
	from, _ := slices.BinarySearchFunc(p.onAnds, n, func(d andDual, n int32) int { return cmp.Compare(d.node, n) })
	to := from
	for to < len(p.onAnds) && p.onAnds[to].node == n {
		to++
	}
	least = math.MaxInt64
	for at, end := g.Span(n); at < end; at++ {
		value := p.values[g.Ands[at].Left] + p.values[g.Ands[at].Right]
		for _, d := range p.onAnds[from:to] {
			if d.first <= at && at < d.end {
				value -= d.dual
			}
		}
		if value < least {
			and, least = at, value
		}
	}
	return and, least
}

// Best fills in the best derivation of the team that Price is visiting.
func (p *Pricer) Best(team int, d *Derivation) {
	g := p.relaxation.Graphs[team]
	g.Derive(d, func(n, _, _ int32) int32 {
		and, _ := p.cheapest(g, n)
		return and
	})
}

// Bound returns a cost that no roster in the graphs is below, if it keeps to the branches.
func (p *Pricer) Bound() int64 {
	// A shift rounds down, so the negated total is shifted.
	negated := p.scratch[0].Neg(&p.total)
	return -saturate(negated.Rsh(negated, p.places))
}

// Value is the bound before it is rounded up.
func (p *Pricer) Value() float64 {
	value, _ := p.total.Float64()
	return math.Ldexp(value, -int(p.places))
}

// Room returns how far the bound is below a limit, in fixed point.
func (p *Pricer) Room(limit int64) int64 {
	room := p.scratch[0].SetInt64(limit)
	room.Lsh(room, p.places)
	return saturate(room.Sub(room, &p.total))
}

func saturate(n *big.Int) int64 {
	if n.BitLen() > 61 {
		return int64(n.Sign()) * grammar.Infinite
	}
	return n.Int64()
}
