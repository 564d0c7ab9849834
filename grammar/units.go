package grammar

// A production is a unit on a span if one side derives the empty word and the other covers all of it.
// Units can form cycles, which a DAG cannot hold. The strongly connected components of the unit graph find
// them, and on each span Dijkstra's algorithm replaces a cycle by its cheapest ways out.

import (
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/graph"
	"github.com/wcfg-lcg/wcfg-lcg/internal/base/heap"
)

const noCycle = -1

// unitCycles labels the variables that may derive each other on one span, the others with noCycle.
func (f *normalForm) unitCycles(lengths []Range) []int32 {
	successors := make([][]int32, len(f.productions))
	for head, productions := range f.productions {
		for _, p := range productions {
			if lengths[p.right].Min == 0 {
				successors[head] = append(successors[head], int32(p.left))
			}
			if lengths[p.left].Min == 0 {
				successors[head] = append(successors[head], int32(p.right))
			}
		}
	}
	component := graph.Components(successors)
	cyclic := make([]bool, len(component))
	for head, next := range successors {
		for _, v := range next {
			if component[v] == component[head] {
				cyclic[component[head]] = true
			}
		}
	}
	for v, label := range component {
		if !cyclic[label] {
			component[v] = noCycle
		}
	}
	return component
}

func (c *compiler) sameCycle(v, w variable) bool {
	return c.cycle[v] != noCycle && c.cycle[v] == c.cycle[w]
}

// A unit is one side of a production, with what it costs to let that side cover the whole span.
type unit struct {
	variable variable
	weight   int64
}

func (c *compiler) units(p *production, i, j int) [2]unit {
	return [2]unit{
		{p.left, c.plusEmpty(p.weight, p.right, j)},
		{p.right, c.plusEmpty(p.weight, p.left, i)},
	}
}

// plusEmpty adds to a weight that of the variable deriving the empty word at a boundary.
func (c *compiler) plusEmpty(weight int64, v variable, boundary int) int64 {
	switch {
	case v == c.form.empty:
		return weight
	case c.lengths[v].Min > 0:
		return Infinite
	case !c.positional:
		boundary = 0
	}
	if c.emptyAt[boundary] == nil {
		const stepsPerVariable = 16 // keeps these tables within the memory that the limits allow
		c.spend(stepsPerVariable * len(c.form.productions))
		if c.err != nil {
			return Infinite
		}
		c.emptyAt[boundary] = c.form.emptyWeights(c.uses, boundary)
	}
	if empty := c.emptyAt[boundary][v]; empty < Infinite {
		return min(weight+empty, tooHeavy)
	}
	return Infinite
}

// closeCycle pushes an And for each variable of v's unit cycle: the cheapest way
// from v to it on this span, followed by a derivation that leaves the cycle.
func (c *compiler) closeCycle(v variable, i, j int) {
	settled := map[variable]bool{}
	var open heap.Min[int64, variable]
	open.Push(0, v)
	for open.Len() > 0 && c.err == nil {
		weight, next := open.Pop()
		if settled[next] {
			continue
		}
		settled[next] = true
		c.spend(len(c.form.productions[next]))
		if child := c.memoised(next, i, j, true); child != None {
			c.pending = append(c.pending, And{child, c.dag.Empty(), weight})
		}
		for k := range c.form.productions[next] {
			p := &c.form.productions[next][k]
			if !p.fits(i, j) {
				continue
			}
			for _, u := range c.units(p, i, j) {
				if u.weight < Infinite && c.sameCycle(v, u.variable) {
					open.Push(min(weight+u.weight, tooHeavy), u.variable)
				}
			}
		}
	}
}
