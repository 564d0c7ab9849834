package pricing

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
)

// A Pricer works out Lagrangian bounds. Floats only propose: it rounds the prices to fixed point, and all else is exact.
type Pricer struct {
	*Relaxation
	heaviest float64 // of any derivation
	shift    uint    // the binary places
	cells    []int64 // rounded prices
	tolls    []roundedToll
	own      []roundedToll // those on the Ands of the team last priced, by node
	values   []int64
	total    big.Int
	scratch  [2]big.Int
}

type roundedToll struct {
	Feature
	price int64
	node  int32 // that has the Ands
}

// NewPricer returns scratch space for one goroutine.
func (r *Relaxation) NewPricer() *Pricer {
	p := &Pricer{Relaxation: r, cells: make([]int64, len(r.Cells))}
	nodes := 0
	for i, g := range r.Graphs {
		nodes, p.heaviest = max(nodes, g.Nodes()), max(p.heaviest, float64(r.Teams[i].Heaviest))
	}
	p.values = make([]int64, nodes)
	return p
}

// Price finds each team's best row. If visit is not nil, it gets the row's weight less its prices, and may call Best.
// Any prices give a valid bound, also those that are out of range or not numbers.
func (p *Pricer) Price(prices []float64, tolls []Toll, visit func(team int, value float64)) {
	p.round(prices, tolls)
	for team := range p.Graphs {
		best := p.lower(team)
		p.add(best, int64(len(p.Teams[team].Rows)))
		if visit != nil {
			visit(team, math.Ldexp(float64(best), -int(p.shift)))
		}
	}
}

// round picks as many binary places as leave no derivation's value above 2⁶¹, and starts the total.
func (p *Pricer) round(prices []float64, tolls []Toll) {
	const maxPlaces, mostPrices = 40, 1 << 59
	magnitude := 0.0
	for _, price := range prices {
		magnitude += math.Abs(price)
	}
	for _, toll := range tolls {
		magnitude += math.Abs(toll.Price) * float64(p.Model.Slots) // a symbol may be in each
	}
	usable := magnitude < mostPrices
	if !usable {
		magnitude = 0
	}
	_, bits := math.Frexp(magnitude + p.heaviest + 1)
	p.shift = uint(min(max(60-bits, 0), maxPlaces))
	scale := float64(int64(1) << p.shift)
	fixed := func(price float64) int64 {
		if !usable {
			return 0
		}
		return int64(math.RoundToEven(price * scale))
	}
	p.total.SetInt64(0)
	for i := range p.cells {
		p.cells[i] = min(max(fixed(prices[i]), -p.fixedRate(p.rates[i].over)), p.fixedRate(p.rates[i].under))
		p.add(p.cells[i], int64(p.Cells[i].Need()))
	}
	p.tolls = p.tolls[:0]
	for _, toll := range tolls {
		rounded := roundedToll{Feature: toll.Feature, price: fixed(toll.Price)}
		if rounded.price == 0 || rounded.price < 0 != toll.AtMost {
			continue
		}
		if toll.Kind == OfAnds {
			rounded.node = p.Graphs[toll.Index].Owner(toll.First)
		}
		p.tolls = append(p.tolls, rounded)
		p.add(rounded.price, toll.Count)
	}
}

// fixedRate understates a rate that is too large to shift, but keeps it beyond every rounded price.
func (p *Pricer) fixedRate(rate int64) int64 { return min(rate, grammar.Infinite>>p.shift) << p.shift }

func (p *Pricer) add(value, times int64) {
	if value != 0 && times != 0 {
		p.total.Add(&p.total, p.scratch[0].Mul(p.scratch[0].SetInt64(value), p.scratch[1].SetInt64(times)))
	}
}

// lower is the l pass for one team. It returns the root's value.
func (p *Pricer) lower(team int) int64 {
	g, values := p.Graphs[team], p.values
	for i, t := range g.Terminals {
		if values[i] = t.Cost << p.shift; t.Cell >= 0 {
			values[i] -= p.cells[t.Cell]
		}
	}
	p.own = p.own[:0]
	for _, toll := range p.tolls {
		for i := 0; i < len(g.Terminals) && toll.Kind != OfAnds; i++ {
			if p.Marks(toll.Feature, g.Terminals[i].Leaf) {
				values[i] -= toll.price
			}
		}
		if toll.Kind == OfAnds && int(toll.Index) == team {
			p.own = append(p.own, toll)
		}
	}
	slices.SortFunc(p.own, func(a, b roundedToll) int { return cmp.Compare(a.node, b.node) })
	next := int32(len(g.Terminals))
	for _, toll := range p.own {
		if toll.node >= next {
			g.lower(values, next, toll.node)
			_, values[toll.node] = p.cheapest(g, toll.node)
			next = toll.node + 1
		}
	}
	g.lower(values, next, g.Root()+1)
	return values[g.Root()]
}

// cheapest returns the best And of a node with its value, tolls included.
func (p *Pricer) cheapest(g *Graph, n int32) (and int32, least int64) {
	from, tolled := slices.BinarySearchFunc(p.own, n, func(t roundedToll, n int32) int { return cmp.Compare(t.node, n) })
	least = math.MaxInt64
	for at, end := g.Span(n); at < end; at++ {
		value := p.values[g.Ands[at].Left] + p.values[g.Ands[at].Right]
		for i := from; tolled && i < len(p.own) && p.own[i].node == n; i++ {
			if toll := &p.own[i]; toll.First <= at && at < toll.End {
				value -= toll.price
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
	g := p.Graphs[team]
	g.Derive(d, func(n, _, _ int32) int32 {
		and, _ := p.cheapest(g, n)
		return and
	})
}

// Bound returns a cost that no roster in the graphs is below, if it keeps to the tolls' bounds.
func (p *Pricer) Bound() int64 {
	floor := p.scratch[0].Rsh(p.scratch[0].Neg(&p.total), p.shift)
	return -saturate(floor)
}

// Value is the bound before it is rounded up.
func (p *Pricer) Value() float64 {
	value, _ := p.total.Float64()
	return math.Ldexp(value, -int(p.shift))
}

// Room returns how far the bound is below a limit, in fixed point.
func (p *Pricer) Room(limit int64) int64 {
	room := &p.scratch[0]
	return saturate(room.Sub(room.Lsh(room.SetInt64(limit), p.shift), &p.total))
}

func saturate(n *big.Int) int64 {
	if n.BitLen() > 61 {
		return int64(n.Sign()) * grammar.Infinite
	}
	return n.Int64()
}
