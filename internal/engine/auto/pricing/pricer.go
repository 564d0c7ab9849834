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

	places   uint    // the binary places of the fixed point
	prices   []int64 // of the constraints
	onLeaves []int64 // the duals of the branches on leaves and symbols, summed for each leaf; nil if there is none
	onAnds   []andDual
	ofTeam   []andDual // those of onAnds in the graph last priced, by node
	values   []int64   // of the nodes of that graph

	total   big.Int
	scratch [2]big.Int
}

// An andDual is the dual of a branch on some Ands of one node.
type andDual struct {
	Feature
	node int32
	dual int64
}

// NewPricer returns scratch space for one goroutine.
func (r *Relaxation) NewPricer() *Pricer {
	p := &Pricer{relaxation: r, prices: make([]int64, len(r.Constraints))}
	nodes := 0
	for i, g := range r.Graphs {
		nodes = max(nodes, g.Nodes())
		p.heaviest = max(p.heaviest, float64(r.Problem.Teams[i].Heaviest))
	}
	p.values = make([]int64, nodes)
	return p
}

// Price finds each team's best row. If visit is not nil, it gets the row's weight less its pay, and may call Best.
// Any prices give a valid bound, also those that are out of range or not numbers.
func (p *Pricer) Price(prices []float64, branches []Branch, visit func(team int, value float64)) {
	r := p.relaxation
	fixed := p.choosePlaces(prices, branches)
	p.total.SetInt64(0)
	for i, price := range prices {
		p.priceConstraint(i, fixed(price))
	}
	p.onLeaves = p.onLeaves[:0]
	p.onAnds = p.onAnds[:0]
	for _, branch := range branches {
		p.priceBranch(branch, fixed(branch.Dual))
	}
	for team := range r.Graphs {
		best := p.lower(team)
		p.add(best, int64(r.Members(team)))
		if visit != nil {
			visit(team, math.Ldexp(float64(best), -int(p.places)))
		}
	}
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
		perRow := r.Problem.Slots // a symbol may be in each
		if branch.Kind == OfAndSet {
			perRow = len(*branch.Set)
		}
		pay += math.Abs(branch.Dual) * float64(perRow)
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

func (p *Pricer) priceBranch(branch Branch, dual int64) {
	r := p.relaxation
	if dual == 0 || dual < 0 != branch.AtMost {
		return
	}
	p.add(dual, branch.Count)
	onAnds := func(first, end int32) {
		ands := Feature{Kind: OfAnds, Index: branch.Index, First: first, End: end}
		p.onAnds = append(p.onAnds, andDual{ands, r.Graphs[branch.Index].Owner(first), dual})
	}
	switch branch.Kind {
	case OfAnds:
		onAnds(branch.First, branch.End)
	case OfAndSet:
		for _, and := range *branch.Set {
			onAnds(and, and+1)
		}
	default:
		if len(p.onLeaves) == 0 {
			p.onLeaves = append(p.onLeaves, make([]int64, r.Problem.Leaves())...)
		}
		for leaf := range r.LeavesOf(branch.Feature) {
			p.onLeaves[leaf] += dual
		}
	}
}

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
	p.priceTerminals(g)
	p.ofTeam = p.ofTeam[:0]
	for _, dual := range p.onAnds {
		if int(dual.Index) == team {
			p.ofTeam = append(p.ofTeam, dual)
		}
	}
	slices.SortFunc(p.ofTeam, func(a, b andDual) int { return cmp.Compare(a.node, b.node) })

	// The plain pass runs between the nodes that have duals.
	next := int32(len(g.Terminals))
	for _, dual := range p.ofTeam {
		if dual.node >= next {
			g.lower(p.values, next, dual.node)
			_, p.values[dual.node] = p.cheapest(g, dual.node)
			next = dual.node + 1
		}
	}
	g.lower(p.values, next, g.Root()+1)
	return p.values[g.Root()]
}

func (p *Pricer) priceTerminals(g *Graph) {
	for i := range g.Terminals {
		t := &g.Terminals[i]
		value := t.Cost << p.places
		for _, entry := range t.Entries {
			value -= p.prices[entry.Constraint] * entry.Amount
		}
		if len(p.onLeaves) > 0 && t.Leaf != grammar.None {
			value -= p.onLeaves[t.Leaf]
		}
		p.values[i] = value
	}
}

// cheapest returns the best And of a node with its value, duals included.
func (p *Pricer) cheapest(g *Graph, n int32) (and int32, least int64) {
	from, _ := slices.BinarySearchFunc(p.ofTeam, n, func(d andDual, n int32) int { return cmp.Compare(d.node, n) })
	to := from
	for to < len(p.ofTeam) && p.ofTeam[to].node == n {
		to++
	}
	least = math.MaxInt64
	for at, end := g.Span(n); at < end; at++ {
		value := p.values[g.Ands[at].Left] + p.values[g.Ands[at].Right]
		for _, d := range p.ofTeam[from:to] {
			if d.First <= at && at < d.End {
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
