package certificate

// The reduced costs of a solution's variables add up to at most the room below the limit, so a variable with more
// is 0. After the l pass, an arc's reduced cost is only what it adds to its own node. What it takes to reach a node
// is pushed down to its arcs, by another multiple of the node's balance. An arc that dies must keep its reduced cost,
// which holds up the pushing, so pruning goes in rounds, each without the arcs that died before.

import (
	"math/big"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/internal/engine/flow"
)

// A Pruning is the variables that no solution within a limit uses, and why.
type Pruning struct {
	Live   []bool // of each variable. Every live arc lies on a derivation of live arcs
	duals  Duals
	deadly int64 // the least reduced cost that passes the room
	rounds []round
}

type round struct {
	pushes []push
	dead   []flow.Var
}

type push struct {
	node   int // its constraint
	amount int64
}

type pruner struct {
	*Pruning
	system  *system
	reduced []int64 // of each variable, understated where it is huge
	left    []int64 // of that, in the present round
}

// Prune is for duals that do not refute the limit by themselves.
func Prune(m *flow.Model, limit int64, duals Duals) *Pruning {
	const huge, mostRoom = 1 << 61, 1 << 40 // leaves room for a derivation of a million nodes
	s := newSystem(m)
	s.limitCost(noLine, limit-m.Constant)
	c := newCombination(s)
	c.price(&duals)
	c.settle()
	p := &pruner{Pruning: &Pruning{Live: slices.Repeat([]bool{true}, len(m.Variables)), duals: duals}, system: s}
	room := c.limit()
	if room.Cmp(big.NewInt(mostRoom)) >= 0 {
		return p.Pruning
	}
	p.deadly = max(room.Int64(), 0) + 1
	for v := range c.reduced {
		reduced := int64(c.reduced[v].Sign()) * huge
		if c.reduced[v].BitLen() < 61 {
			reduced = c.reduced[v].Int64()
		}
		p.reduced = append(p.reduced, reduced)
	}
	p.pruneInRounds()
	return p.Pruning
}

func (p *pruner) pruneInRounds() {
	const maxRounds, worthwhile = 6, 0.2
	arcs := 0
	for _, f := range p.system.model.Flows {
		arcs += len(f.Through)
	}
	for range maxRounds {
		dead := p.round(true)
		if float64(dead) <= worthwhile*float64(arcs) {
			break
		}
		arcs -= dead
	}
	p.round(false)
}

// round returns how many variables die. Without pushAll, only nodes that have lost all their parents push.
func (p *pruner) round(pushAll bool) int {
	var r round
	p.left = append(p.left[:0], p.reduced...)
	for i := range p.system.model.Flows {
		f := &p.system.model.Flows[i]
		sizes := p.sizes(f)
		for node := 1; node < f.Network.Nodes; node++ {
			if amount := p.push(f.FirstNode+node, sizes[node]*p.deadly, pushAll); amount > 0 {
				r.pushes = append(r.pushes, push{f.FirstNode + node, amount})
			}
		}
	}
	for v, left := range p.left {
		if p.Live[v] && left >= p.deadly {
			p.Live[v] = false
			r.dead = append(r.dead, flow.Var(v))
		}
	}
	if r.dead != nil {
		p.rounds = append(p.rounds, r)
	}
	return len(r.dead)
}

// sizes returns the most nodes in a derivation of each node, or 0 if it has no live arc.
func (p *pruner) sizes(f *flow.Flow) []int64 {
	sizes := make([]int64, f.Network.Nodes)
	for i, arc := range slices.Backward(f.Network.Arcs) {
		if !p.Live[f.Through[i]] {
			continue
		}
		size := int64(1)
		for _, child := range arc.Children {
			size += sizes[child]
		}
		sizes[arc.Node] = max(sizes[arc.Node], size)
	}
	return sizes
}

// push moves to a node's arcs what all its parents can spare, up to an amount that would kill all below it.
// A node with a parent that stays gets less than is deadly, so its cheapest arc stays too.
func (p *pruner) push(node int, amount int64, pushAll bool) int64 {
	terms := p.system.rows[node].terms
	for _, term := range terms {
		isParent := term.Coefficient < 0 && p.Live[term.Var]
		switch left := p.left[term.Var]; {
		case !isParent:
		case left >= p.deadly:
			amount = min(amount, left-p.deadly)
		case pushAll:
			amount = min(amount, left)
		default:
			return 0
		}
	}
	for _, term := range terms {
		p.left[term.Var] += term.Coefficient * amount
	}
	return amount
}

func (w *writer) prune(p *Pruning) {
	c := w.combination
	for _, r := range p.rounds {
		dead := sumOf(r.dead, p.deadly)
		if !w.counting {
			c.price(&p.duals)
			c.settle()
			for _, push := range r.pushes {
				c.add(push.node, big.NewInt(push.amount))
			}
			c.aim(dead, 1)
			w.check(c.limit().Cmp(big.NewInt(p.deadly)) < 0)
		}
		scaled := w.combined(statement{dead, atMost, p.deadly - 1}, c)
		w.strike(r.dead, w.divide(statement{sumOf(r.dead, 1), atMost, 0}, scaled, p.deadly))
	}
}
