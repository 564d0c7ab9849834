package compile

// Cells and counters are sums of literals. A gate is a literal for "the row holds one of these leaves", or for an
// event. Clauses tie it to the grid both ways, so search never decides one. As a slot holds exactly one symbol,
// most sets of leaves need no new variable.

import (
	"encoding/binary"
	"slices"

	"github.com/wcfg-lcg/wcfg-lcg/grammar"
	"github.com/wcfg-lcg/wcfg-lcg/lcg"
)

// Gates makes each gate of a grid once, in the order in which they are asked for.
type Gates struct {
	Made []Gate // those with a variable of their own

	problem *Problem
	grid    Grid
	fresh   func() lcg.Lit
	clause  func(...lcg.Lit)
	known   map[string]lcg.Lit
}

// A Gate is true exactly if an event happens in a row.
type Gate struct {
	Lit   lcg.Lit
	Row   int
	Event Event
}

// NewGates is given the means to make variables and clauses.
func NewGates(p *Problem, grid Grid, fresh func() lcg.Lit, clause func(...lcg.Lit)) *Gates {
	return &Gates{problem: p, grid: grid, fresh: fresh, clause: clause, known: map[string]lcg.Lit{}}
}

// Holders returns the literals that add up to a cell's count. No two have the same variable.
func (g *Gates) Holders(c *Cell) (lits []lcg.Lit) {
	seen := map[int]bool{}
	for i := range c.Terms {
		term := &c.Terms[i]
		for _, row := range g.rowsOf(term) {
			lit := g.inSlot(row, term.Leaves)
			if lit == lcg.False && term.Amount > 0 {
				continue // the cell does not count it as able
			}
			for range max(term.Amount, -term.Amount) {
				own := lit
				if len(c.Terms) > 1 || term.Amount > 1 {
					own = g.unseen(seen, Gate{lit, row, Event{Any: term.Leaves}})
				}
				if term.Amount < 0 {
					own = own.Not()
				}
				lits = append(lits, own)
			}
		}
	}
	return lits
}

// rowsOf returns those that count, in order.
func (g *Gates) rowsOf(term *Term) (rows []int) {
	for i := range g.problem.Teams {
		if term.Counts(i) {
			rows = append(rows, g.problem.Teams[i].Rows...)
		}
	}
	slices.Sort(rows)
	return rows
}

// unseen returns a gate's literal, or an equal one if its variable has been seen.
func (g *Gates) unseen(seen map[int]bool, gate Gate) lcg.Lit {
	lit := gate.Lit
	if lit != lcg.True && lit != lcg.False && seen[lit.Var()] {
		gate.Lit = g.fresh()
		g.define(gate.Lit, []lcg.Lit{lit})
		g.Made = append(g.Made, gate)
	}
	seen[lit.Var()] = true
	return gate.Lit
}

// inSlot returns the gate for some leaves of one slot.
func (g *Gates) inSlot(row int, leaves []grammar.Node) lcg.Lit {
	if len(leaves) == 1 {
		return g.grid[row][leaves[0]]
	}
	slot, _ := g.problem.Split(leaves[0])
	var inside, outside []lcg.Lit
	for leaf := g.problem.Leaf(slot, 0); leaf < g.problem.Leaf(slot+1, 0); leaf++ {
		switch lit := g.grid[row][leaf]; {
		case lit == lcg.False:
		case slices.Contains(leaves, leaf):
			inside = append(inside, lit)
		default:
			outside = append(outside, lit)
		}
	}
	switch {
	case len(outside) == 0:
		return lcg.True
	case len(outside) == 1:
		return outside[0].Not()
	}
	gate, isNew := g.either(inside)
	if isNew {
		g.define(gate.Not(), outside)
		g.Made = append(g.Made, Gate{gate, row, Event{Any: leaves}})
	}
	return gate
}

// anyOf returns the gate for some rising leaves.
func (g *Gates) anyOf(row int, leaves []grammar.Node) lcg.Lit {
	var slots []lcg.Lit
	for rest := leaves; len(rest) > 0; {
		slot, _ := g.problem.Split(rest[0])
		end, _ := slices.BinarySearch(rest, g.problem.Leaf(slot+1, 0))
		slots = append(slots, g.inSlot(row, rest[:end]))
		rest = rest[end:]
	}
	gate, isNew := g.either(slots)
	if isNew {
		g.Made = append(g.Made, Gate{gate, row, Event{Any: leaves}})
	}
	return gate
}

func (g *Gates) happens(row int, event Event) lcg.Lit {
	fails, isNew := g.either([]lcg.Lit{g.anyOf(row, event.Any).Not(), g.anyOf(row, event.None)})
	if isNew {
		g.Made = append(g.Made, Gate{fails.Not(), row, event})
	}
	return fails.Not()
}

// either returns a literal that is true exactly if one of some others is.
func (g *Gates) either(lits []lcg.Lit) (gate lcg.Lit, isNew bool) {
	lits = slices.DeleteFunc(lits, func(lit lcg.Lit) bool { return lit == lcg.False })
	switch {
	case len(lits) == 0:
		return lcg.False, false
	case slices.Contains(lits, lcg.True):
		return lcg.True, false
	case len(lits) == 1:
		return lits[0], false
	}
	var key []byte
	for _, lit := range lits {
		key = binary.AppendVarint(key, int64(lit))
	}
	if gate, ok := g.known[string(key)]; ok {
		return gate, false
	}
	gate = g.fresh()
	g.known[string(key)] = gate
	g.define(gate, lits)
	return gate, true
}

func (g *Gates) define(gate lcg.Lit, lits []lcg.Lit) {
	for _, lit := range lits {
		g.clause(lit.Not(), gate)
	}
	g.clause(append([]lcg.Lit{gate.Not()}, lits...)...)
}
